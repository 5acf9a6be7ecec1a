"""Ready-to-wear patterns against the report's sample, real STEP files and an independent parser."""

import json
import re
from collections import Counter
from pathlib import Path

from steputils import p21
from support import Outside, check, cutcert, sample


def errors(path: Path) -> Counter[str]:
    return Counter(finding["rule"] for finding in check(path)["findings"] if finding["severity"] == "error")


class Samples(Outside):
    def test_the_printed_sample_shows_its_three_faults_in_one_run(self) -> None:
        wanted = {"p21.terminator": 12, "rwpm.attribute.type": 14, "rwpm.grade.unknown-piece": 1}
        self.assertEqual(errors(sample("rwpm/as-printed.stp")), wanted)

    def test_the_corrected_sample_conforms_with_two_warnings(self) -> None:
        report = check(sample("rwpm/corrected.stp"))
        self.assertTrue(report["conforming"])
        self.assertEqual([found["rule"] for found in report["findings"]], ["p21.header.level", "p21.header.time-stamp"])

    def test_the_corrected_sample_draws_as_a_nest_of_five_sizes(self) -> None:
        path = sample("rwpm/corrected.stp")
        strokes = json.loads(cutcert("show", path, "--as", "json"))["strokes"]
        outlines = [stroke["points"] for stroke in strokes if stroke["action"] == "cut"]
        self.assertTrue(all(points[0] == points[-1] for points in outlines))
        heights = [max(y for _, y in points) - min(y for _, y in points) for points in outlines]
        self.assertEqual(len(set(heights)), 5)
        self.assertEqual(heights, sorted(heights))
        self.assertAlmostEqual(heights[2], (21.90 - 10.58) * 25.4)
        cut = re.findall(r'<g id="cut".*?</g>', cutcert("show", path, "--as", "svg"), re.DOTALL)
        self.assertEqual(cut[0].count("<path"), 5)

    def test_real_files_get_one_error_that_names_their_schema(self) -> None:
        paths = [path for path in sample("step").iterdir() if path.suffix in {".stp", ".p21"}]
        self.assertGreaterEqual(len(paths), 4)
        for path in paths:
            with self.subTest(path.name):
                self.assertEqual(errors(path), {"rwpm.schema": 1})
                schema = re.findall(r"FILE_SCHEMA\s*\(\s*\(\s*'(\w+)", path.read_text(encoding="ascii"))[0]
                self.assertIn(schema, json.dumps(check(path)["findings"]))


class IndependentParser(Outside):
    def test_steputils_finds_the_same_instances_in_every_valid_file_without_scopes(self) -> None:
        read = 0
        for case, path in self.generated("rwpm"):
            text = path.read_text(encoding="utf-8")
            if not case["conforming"] or "&SCOPE" in text.replace("\n", "") or ".large." in case["id"]:
                continue
            if "\\S\\'" in text or "/*/" in text:
                # The count of names below cannot find the end of such a string or comment.
                continue
            if case.get("reading") == "p21.reading.line-breaks":
                # steputils takes the other side of this open reading: a token must stay on one line.
                text = text.replace("\n", "")
            with self.subTest(case["id"]):
                bare = re.sub(r"/\*.*?\*/|'[^']*'", "", re.sub(r"[\r\n]", "", text))
                written = re.findall(r"#(\d+) *=", bare)
                parsed = [name for section in p21.loads(text).data for name in section.instances]
                self.assertGreater(len(written), 10)
                self.assertEqual([int(name[1:]) for name in parsed], [int(name) for name in written])
                read += 1
        self.assertGreater(read, 60)
