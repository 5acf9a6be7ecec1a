"""Right products on runtimes that reserve far more than they use pass, and those that eat memory are stopped."""

import hashlib
import json
import subprocess
from pathlib import Path
from typing import Any

from support import ROOT, Outside, cutcert, make_key, program, read_json, run, tool

SOURCES = ROOT / "outside" / "runtimes"
READ = ["{cutcert}", "show", "{input}", "--request", "{request}", "--as", "json", "-o", "{output}"]
WRITE = ["{cutcert}", "follow", "{brief}", "-o", "{output}"]
EDIT = ["{cutcert}", "follow", "{brief}", "{input}", "-o", "{output}"]
LITTLE_MB = 8
SMALL_LIMIT = "memory_mb = 200"
# An eater stops here and does its work, so that a broken limit fails the test and spares the machine.
MUCH_MB = 800


class Runtimes(Outside):
    def setUp(self) -> None:
        super().setUp()
        self.key = self.folder / "key"
        self.signers = make_key(self.key)
        self.home = self.folder / "product"
        self.home.mkdir()

    def java(self) -> list[str]:
        classes = self.folder / "classes"
        run(program("javac"), "-d", classes, *SOURCES.glob("*.java"))
        for jar, name in (("a.jar", "Product.class"), ("b.jar", "Ballast.class")):
            run(program("jar"), "--create", "--file", self.home / jar, "-C", classes, name)
        return [program("java"), "-XX:+UseZGC", "-cp", "{adapter_dir}/a.jar:{adapter_dir}/b.jar", "Product"]

    def node(self) -> list[str]:
        return [program("node"), str(SOURCES / "product.js")]

    def asan(self) -> list[str]:
        run(program("gcc"), "-g", "-fsanitize=address", "-o", self.home / "product", SOURCES / "product.c")
        return ["{adapter_dir}/product"]

    def adapter(
        self, start: list[str], megabytes: int = LITTLE_MB, *, reader: bool = False, settings: str = ""
    ) -> Path:
        """Write an adapter: by default a writer's and editor's, which has few cases."""

        def command(words: list[str]) -> str:
            return "command = " + json.dumps([*start, str(megabytes), *words])

        lines = ["[product]", 'vendor = "Example"', 'name = "Thin"', 'version = "1"']
        lines += ["[claim]", 'format = "ptx"', 'areas = ["solids"]', 'level = "basic"']
        if reader:
            # A sanitizer exits with 1, as a refusal does.
            lines += ["[read]", command(READ), 'output = "json"', "reject_exit_codes = [1, 2]"]
            lines += ['crash_pattern = "Sanitizer"']
        else:
            lines += ["[write]", command(WRITE), "[edit]", command(EDIT)]
        path = self.home / "adapter.toml"
        path.write_text("\n".join([*lines, "[run]", settings, ""]))
        return path

    def certify(self, adapter: Path, out: Path, *options: str, status: int) -> subprocess.CompletedProcess[str]:
        return run(tool(), "certify", adapter, "--out", out, "--key", self.key, *options, status=status)

    def passes(self, runtime: str, adapter: Path, *options: str) -> dict[str, Any]:
        """Return the certificate, which must be a signed pass of a product that ran in every case."""
        out = self.folder / "run"
        self.certify(adapter, out, *options, status=0)
        cutcert("verify", out, "--signers", self.signers, "--require-evidence")
        for result in read_json(out / "run.json")["results"]:
            # One case only looks over the files of the others.
            if "every-entity" not in result["id"]:
                log = (out / "cases" / result["id"] / "log.txt").read_text(errors="replace")
                self.assertIn(f"{runtime} held {LITTLE_MB} MB", log, result["id"])
        certificate = read_json(out / "certificate.json")
        self.assertEqual((certificate["result"], certificate["witnessed"]), ("pass", True))
        self.assertGreater(certificate["counts"]["passed"], 10)
        setup = certificate["setup"]
        self.assertEqual((setup["memory_mb"], setup["disk_mb"]), (4096, 1024))
        self.assertIn(setup["isolation"], ["landlock"] if "landlock" in options else ["namespaces", "landlock"])
        return certificate

    def assert_hashed(self, certificate: dict[str, Any], *paths: Path) -> None:
        hashes = [file["sha256"] for file in certificate["product"]["files"]]
        for path in paths:
            self.assertIn(hashlib.sha256(path.read_bytes()).hexdigest(), hashes, path.name)

    def assert_stopped_only_if_it_eats(self, start: list[str]) -> None:
        out = self.folder / "run"
        eater = self.adapter(start, MUCH_MB, settings=SMALL_LIMIT)
        self.assertIn("memory_mb", cutcert("test", eater, status=1))
        for options in ([], ["--sandbox", "landlock"]):
            with self.subTest(options=options):
                self.assertIn("memory_mb", self.certify(eater, out, *options, status=2).stderr)
                self.assertEqual(list(out.glob("*")), [])
        # So it was the eating that passed the limit, and not the runtime's start.
        self.certify(self.adapter(start, settings=SMALL_LIMIT), out, status=0)

    def test_java_with_zgc_passes_and_both_jars_are_hashed(self):
        certificate = self.passes("java", self.adapter(self.java()))
        self.assert_hashed(certificate, self.home / "a.jar", self.home / "b.jar")

    def test_java_with_zgc_passes_under_landlock(self):
        self.passes("java", self.adapter(self.java()), "--sandbox", "landlock")

    def test_java_that_eats_memory_is_stopped(self):
        # The heap's default sizes follow the machine's memory, and ZGC really takes the first at once.
        java, *rest = self.java()
        self.assert_stopped_only_if_it_eats([java, "-Xms32m", "-Xmx4g", *rest])

    def test_node_passes_and_its_script_is_hashed(self):
        self.assert_hashed(self.passes("node", self.adapter(self.node())), SOURCES / "product.js")

    def test_node_passes_under_landlock(self):
        self.passes("node", self.adapter(self.node()), "--sandbox", "landlock")

    def test_node_that_eats_memory_is_stopped(self):
        self.assert_stopped_only_if_it_eats(self.node())

    def test_asan_passes_as_a_reader(self):
        self.assert_hashed(self.passes("asan", self.adapter(self.asan(), reader=True)), self.home / "product")

    def test_asan_passes_under_landlock(self):
        self.passes("asan", self.adapter(self.asan()), "--sandbox", "landlock")

    def test_asan_that_eats_memory_is_stopped(self):
        self.assert_stopped_only_if_it_eats(self.asan())

    def test_asan_still_finds_a_leak_in_a_sandbox(self):
        adapter = self.adapter(self.asan(), settings='env = { LEAK = "1" }')
        out = self.folder / "run"
        # Landlock might be what ends every case, so there is no verdict under it.
        self.assertIn("leaked", self.certify(adapter, out, "--sandbox", "landlock", status=2).stderr)
        self.certify(adapter, out, "--sandbox", "namespaces", status=1)
        self.assertIn("detected memory leaks", (out / "report.html").read_text(encoding="utf-8"))

    def test_asan_can_be_fuzzed(self):
        adapter = self.adapter(self.asan(), reader=True)
        said = cutcert("fuzz", adapter, "--files", 20, "--seed", 1, "--out", self.folder / "found")
        self.assertRegex(said, r"\b20 files")
