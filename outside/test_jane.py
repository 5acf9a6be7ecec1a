"""JANE against the standard's own examples and schemas."""

import math
import re
import zipfile
from collections import Counter
from xml.etree import ElementTree

import trimesh
from support import Outside, check, cutcert, program, run, sample

SAMPLING_ERRORS = {"alien": [0.157, 0.143, 1.266], "mess": [0.293], "sizes": [0.182, 0.954, 1.049], "rectangle": []}

# Where the text outranks the schemas: each reading, and what libxml2 says of a part that follows it.
EXPLAINED = {
    "several-sizes": r"More than one match found for key-sequence|No match found for key-sequence",
    "seams": r"Element '(stitching|path)': This element is not expected|closedStitchPath.*swingPoints.*'0'"
    r"|Missing child element.*Expected is \( stitching \)",
    "heels": r"Element '(heelFastening|cone)': This element is not expected",
    "seam-control-points": r"assembly.xml.*Element 'bezierControlPoint': This element is not expected",
}


class Examples(Outside):
    def test_appendix_d_has_seven_sampling_errors_and_no_other(self):
        for name, distances in SAMPLING_ERRORS.items():
            findings = check(sample(f"jane/examples/{name}.2d.xml"))["findings"]
            errors = [found for found in findings if found["severity"] == "error"]
            self.assertEqual([found["rule"] for found in errors], ["jane.2d.sampling-distance"] * len(distances), name)
            self.assertEqual([float(re.search(r"stray (\S+) mm", found["message"])[1]) for found in errors], distances)

    def test_the_cylinder_conforms_and_has_the_volume_of_its_prism(self):
        path = sample("jane/examples/cylinder.3d.xml")
        self.assertIs(check(path)["conforming"], True)
        rings = [
            [[float(point.get(axis)) for axis in "xyz"] for point in ring]
            for ring in ElementTree.parse(path).find(".//sample")
        ]
        widest = max(rings, key=lambda ring: math.dist(ring[0], ring[1]))
        area = sum(a[0] * b[1] - a[1] * b[0] for a, b in zip(widest, widest[1:] + widest[:1], strict=True)) / 2
        heights = [point[2] for ring in rings for point in ring]
        cutcert("show", path, "--as", "stl", "-o", self.folder / "last.stl")
        volume = trimesh.load(self.folder / "last.stl", process=False).volume
        self.assertAlmostEqual(abs(volume / (area * (max(heights) - min(heights)))), 1, places=5)


class Schemas(Outside):
    def test_every_generated_valid_part_passes_except_as_the_readings_explain(self):
        parts = {schema.stem: [] for schema in sample("jane/schemas").glob("*.xsd")}
        for case, path in self.generated("jane"):
            if case["conforming"] and case["demand"] == "read" and not case["reading"]:
                with zipfile.ZipFile(path) as archive:
                    for name in parts.keys() & {name.removesuffix(".xml") for name in archive.namelist()}:
                        parts[name].append(archive.extract(f"{name}.xml", self.folder / case["id"]))
        unexplained, explained = Counter(), set()
        for name, files in parts.items():
            schema = sample(f"jane/schemas/{name}.xsd")
            said = run(program("xmllint"), "--noout", "--noent", "--schema", schema, *files, status=None).stderr
            self.assertGreater(said.count(" validates"), 0, name)
            for line in (line for line in said.splitlines() if not line.endswith(("validates", "fails to validate"))):
                readings = {reading for reading, pattern in EXPLAINED.items() if re.search(pattern, line)}
                explained |= readings
                unexplained[name + re.sub(r"^.*?:\d+:", "", line)] += not readings
        self.assertFalse(+unexplained)
        self.assertEqual(explained, set(EXPLAINED))
