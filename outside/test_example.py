"""The Python example: certified, run by hand, and fuzzed with faults planted in it."""

import os
import re
import shutil
import sys
import zipfile
from concurrent.futures import ThreadPoolExecutor

from support import ROOT, Outside, cutcert, read_json, run

EXAMPLE = ROOT / "examples" / "python-cutter"

# Each fault needs features that no case of the suite has together. It is a condition, and what then goes wrong.
SETTING = """
    tags = {node.tag for node in component.iter()}
    bulges = [float(node.get("bulge", "0").replace(",", "") or 0) for node in component.iter("arc")]
    degrees = {len(node) + 1 for node in component.iter("bezier")}
    actions = {node.get("action") for node in component}
    raw = Path(sys.argv[1]).read_bytes()
    with zipfile.ZipFile(sys.argv[1]) as archive:
        part = archive.read("2d.xml")
"""
WRONG, CRASH, REFUSE = "mirrored = not mirrored", "raise IndexError", "raise RefusedError('no')"
RARE = {
    "a mirrored piece in a stored archive": ("mirrored and raw[8] == 0", WRONG),
    "a major arc beside text": ("'semanticText' in tags and any(1.2 < abs(bulge) < 10 for bulge in bulges)", WRONG),
    "a mirrored piece in UTF-16": ("mirrored and part[:2] in (b'\\xff\\xfe', b'\\xfe\\xff')", CRASH),
    "a quality area in a mirrored piece": ("mirrored and 'quality' in actions", WRONG),
    "a circle in UTF-16": ("'circle' in tags and part[:2] in (b'\\xff\\xfe', b'\\xfe\\xff')", REFUSE),
    "text in a shared piece": ("'semanticText' in tags and b'sameAsGeometry' in part", CRASH),
    "a circle in a stored archive": ("'circle' in tags and raw[8] == 0", WRONG),
    "a high degree beside a circle": ("max(degrees, default=0) > 8 and 'circle' in tags", CRASH),
    "a notch in a stored archive": ("'referenceNotch' in tags and raw[8] == 0 and 'etch' in actions", REFUSE),
    "notes beside a major arc": ("b'<info' in part and any(abs(bulge) > 1.2 for bulge in bulges)", CRASH),
}


def verdicts(folder):
    return {result["id"]: result["verdict"] for result in read_json(folder / "run.json")["results"]}


class Example(Outside):
    def planted(self, faults):
        """Return the adapter of a copy of the example with these faults."""
        folder = shutil.copytree(EXAMPLE, self.folder / str(len(list(self.folder.iterdir()))))
        source, mark = (folder / "cutter.py").read_text(encoding="utf-8"), "    def place("
        self.assertEqual(source.count(mark), 1)
        lines = "".join(f"    if {condition}:\n        {effect}\n" for condition, effect in faults)
        (folder / "cutter.py").write_text(source.replace(mark, SETTING + lines + mark), encoding="utf-8")
        return folder / "adapter.toml"

    def test_it_passes_both_levels_and_by_hand_gets_the_same_verdicts(self):
        adapter, suite, back = EXAMPLE / "adapter.toml", self.folder / "suite", self.folder / "back"
        cutcert("certify", adapter, "--seed", 1, "--out", self.folder / "vector")
        cutcert("certify", adapter, "--level", "basic", "--seed", 8, "--out", self.folder / "basic")
        cutcert("generate", "jane", "--area", "cutting", "--level", "basic", "--seed", 8, "--out", suite)
        back.mkdir()

        def by_hand(step):
            flags = [f"--{name}={step['request'][name]}" for name in ("size", "piece", "side")]
            file, output = suite / "kit" / step["file"], back / f"{step['name']}.dxf"
            done = run(sys.executable, EXAMPLE / "cutter.py", file, *flags, "-o", output, status=None)
            if done.returncode:
                output.with_suffix(".refused" if done.returncode == 3 else ".crashed").write_text(done.stderr)

        with ThreadPoolExecutor(os.cpu_count()) as pool:
            list(pool.map(by_hand, read_json(suite / "kit" / "requests.json")["steps"]))
        names = ["--vendor", "V", "--product", "P", "--product-version", "1"]
        cutcert("judge", suite, back, *names, "--out", self.folder / "judged")
        self.assertEqual(verdicts(self.folder / "judged"), verdicts(self.folder / "basic"))

    def test_the_rare_faults_slip_through_all_cases_but_the_jumbles(self):
        adapter = self.planted(RARE.values())
        cutcert("test", adapter, "--skip", ".broken.", "--skip", ".jumble.")
        cutcert("test", adapter, ".jumble.", status=1)

    def test_fuzz_finds_and_shrinks_each_rare_fault(self):
        sound, search = self.planted([]), ["--seed", 1, "--time", 600, "--fail-fast"]
        cutcert("fuzz", sound, *search, "--files", 400)
        for name, fault in RARE.items():
            with self.subTest(name):
                adapter = self.planted([fault])
                # The rarest of these meetings is in about one file in a thousand.
                said = cutcert("fuzz", adapter, *search, "--files", 3000, status=1)
                sizes = []
                for file in re.findall(r"file: +(.*)", said):
                    with zipfile.ZipFile(file) as archive:
                        sizes.append(archive.read("2d.xml").count(b"\n"))
                print(f"\n{name}: {said.splitlines()[0]}; {min(sizes)} lines", end="", file=sys.stderr)
                self.assertLess(min(sizes), 200)
                self.assertLessEqual(min(line.count("`, `") + 1 for line in said.splitlines() if "combines" in line), 3)
                cutcert("test", adapter, ".fuzz.", status=1)
                # Without the fault the same files pass, so what is found is what was planted.
                cutcert("test", sound, ".fuzz.", "--extra", adapter.with_suffix(".cases"))
