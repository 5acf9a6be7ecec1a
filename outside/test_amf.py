"""AMF against other people's files and programs."""

import json
import re
import shutil

import numpy as np
import trimesh
from support import Outside, check, cutcert, program, read_json, run, sample

SOUP = {"amf.mesh.coincident-vertices", "amf.mesh.edge-use"}
LATIN_1 = {"amf.file.encoding"}
RENAMED = {"amf.file.entry-name"}

# The rules that make each sample non-conforming; docs/real-readers.md gives the reasons.
ERRORS = {
    "assimp-test1": set(),
    "assimp-test5": set(),
    "assimp-test8": set(),
    "assimp-test9": set(),
    "ender5-lid": RENAMED | {"amf.id.duplicate"},
    "jscad-Amf_Cube": LATIN_1,
    "jscad-Amf_Cube_Gradient": set(),
    "jscad-CurveEdgeTest": {"amf.mesh.vertex-use"},
    "jscad-FaceColors": LATIN_1,
    "jscad-Sphere20Face": set(),
    "jscad-VertColors": LATIN_1,
    "jscad-colorsByObject": {"amf.structure.missing-element"},
    "jscad-colorsByTriangle": SOUP,
    "jscad-colorsByVolume": SOUP,
    "jscad-cube-with-hole": SOUP,
    "jscad-example_02": set(),
    "neon22-test": set(),
    "usco-Constellation": LATIN_1 | {"amf.id.duplicate"},
    "usco-Material": set(),
    "usco-compositeMaterials": {"amf.formula.syntax", "amf.structure.missing-element"},
    "usco-hackaday_dual_color": RENAMED | SOUP | {"amf.mesh.self-intersection"},
    "usco-stapel_dual": RENAMED | SOUP | {"zip.entry-name"},
}
CURVED = {"jscad-CurveEdgeTest", "jscad-Sphere20Face", "usco-Constellation", "usco-Material"}
UNCLEAR = "usco-compositeMaterials"

UNSCALED_AND_FLAT = {
    "wedge": "pass",
    "cavity": "pass",
    "unit.inch": "wrong-result",
    "instance.about-z": "wrong-result",
    "curved.normals": "wrong-result",
}
COLUMNS = ["zipped", "spelling.utf-16le", "volumes.apart", "broken.index-one-past", "broken.holds-itself"]
COLUMNS += ["broken.unknown-encoding"]
VERDICTS = {
    "assimp": ["wrongly-refused", "wrongly-refused", "wrong-result", "pass", "pass", "wrongly-accepted"],
    "openscad": ["pass", "pass", "pass", "wrongly-accepted", "wrongly-accepted", "pass"],
    "prusa-slicer": ["pass", "pass", "pass", "pass", "wrongly-accepted", "pass"],
}


def mesh(path):
    return trimesh.load(path, process=False)


class Samples(Outside):
    def shown(self, name):
        out = self.folder / "ours.stl"
        cutcert("show", sample(f"amf/{name}.amf"), "--as", "stl", "-o", out)
        return mesh(out)

    def test_every_sample_has_its_verdict(self):
        self.assertEqual({path.stem for path in sample("amf").glob("*.amf")}, set(ERRORS))
        for name, rules in ERRORS.items():
            with self.subTest(name):
                report = check(sample(f"amf/{name}.amf"))
                self.assertEqual({found["rule"] for found in report["findings"] if found["severity"] == "error"}, rules)
                self.assertEqual(report["conforming"], not rules)

    def test_a_zipped_sample_under_its_own_name_keeps_the_naming_rule(self):
        report = check(shutil.copy(sample("amf/ender5-lid.amf"), self.folder / "lid.amf"))
        self.assertNotIn("amf.file.entry-name", {found["rule"] for found in report["findings"]})

    def test_a_sample_without_geometry_is_not_shown_and_its_formulas_are_placed(self):
        path = sample(f"amf/{UNCLEAR}.amf")
        cutcert("show", path, "--as", "json", status=1)
        lines = [found["line"] for found in check(path)["findings"] if found["rule"] == "amf.formula.syntax"]
        self.assertEqual(lines, [21, 22])

    def test_curved_samples_are_subdivided(self):
        for name in CURVED:
            self.assertGreater(len(self.shown(name).faces), 1024, name)
        sphere = self.shown("jscad-Sphere20Face")
        radii = np.linalg.norm(sphere.vertices - sphere.bounds.mean(axis=0), axis=1)
        self.assertLess(np.ptp(radii) / radii.max(), 0.014)

    def test_flat_samples_have_the_volume_that_prusa_slicer_finds(self):
        for name in sorted(set(ERRORS) - CURVED - {UNCLEAR}):
            with self.subTest(name):
                path, out = sample(f"amf/{name}.amf"), self.folder / f"{name}.stl"
                run(program("prusa-slicer"), "--export-stl", "--dont-arrange", "--no-ensure-on-bed", "-o", out, path)
                # PrusaSlicer leaves inches as they are.
                scale = 25.4**3 if b'unit="inch"' in path.read_bytes() else 1
                # It also ignores the outer constellation of this file, which places the inner one twice.
                copies = 2 if name == "assimp-test9" else 1
                self.assertAlmostEqual(self.shown(name).volume / (mesh(out).volume * scale), copies, places=4)


class RealReaders(Outside):
    def assert_faults(self, name):
        program(name)
        out = self.folder / name
        cutcert("certify", name, "--out", out, "--seed", 1, status=1)
        record = read_json(out / "run.json")
        results = {result["id"].removeprefix("amf.parts."): result for result in record["results"]}
        wanted = UNSCALED_AND_FLAT | dict(zip(COLUMNS, VERDICTS[name], strict=True))
        self.assertEqual({case: results[case]["verdict"] for case in wanted}, wanted)
        self.assertNotIn("harness-error", {result["verdict"] for result in results.values()})
        self.assertRegex(record["product"]["version"], r"^\d+\.\d+")
        self.assertIn("in inches", json.dumps(results["unit.inch"]))
        self.assertIn("<svg", (out / "report.html").read_text(encoding="utf-8"))
        return out / "cases"

    def assert_turn_becomes(self, cases, misread):
        """The product's own output is exactly what the misreading predicts, so the harness is not at fault."""
        for axis, name in enumerate("xyz"):
            folder = cases / f"amf.parts.instance.about-{name}"
            text = (folder / "input.amf").read_text(encoding="utf-8")
            points = np.array(re.findall(r"<[xyz]>(.*?)<", text), float).reshape(-1, 3)
            angle = float(re.findall(f"<r{name}>(.*?)<", text)[0])
            got = mesh(folder / "output.stl").vertices
            for point in misread(points, angle, np.eye(3)[axis]):
                self.assertLess(np.linalg.norm(got - point, axis=1).min(), 1e-3)

    def test_assimp(self):
        self.assert_turn_becomes(self.assert_faults("assimp"), lambda points, angle, axis: points + angle * axis)

    def test_openscad(self):
        self.assert_turn_becomes(self.assert_faults("openscad"), lambda points, _angle, _axis: points)

    def test_prusa_slicer(self):
        def in_radians(points, angle, axis):
            return points @ trimesh.transformations.rotation_matrix(angle, axis)[:3, :3].T

        self.assert_turn_becomes(self.assert_faults("prusa-slicer"), in_radians)
