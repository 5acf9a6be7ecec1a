"""3D XML against files from CATIA, SOLIDWORKS and Abaqus, and against trimesh."""

import csv
import json
import zipfile

from support import Outside, check, cutcert, read_json, sample


def triangle_corners(observation):
    return [mesh["vertices"][index] for mesh in observation["meshes"] for face in mesh["triangles"] for index in face]


class Samples(Outside):
    def rows(self):
        with sample("3dxml/EXPECTED.tsv").open(encoding="utf-8", newline="") as table:
            rows = list(csv.DictReader(table, delimiter="\t"))
        self.assertEqual(len(rows), 4)
        return rows

    def test_triangle_counts_and_boxes(self):
        for row in self.rows():
            with self.subTest(row["file"]):
                shown = json.loads(cutcert("show", sample("3dxml") / row["file"], "--as", "json"))
                corners = triangle_corners(shown)
                self.assertEqual(len(corners), 3 * int(row["triangles"]))
                self.assertEqual(len(shown["meshes"]), int(row["mesh_occurrences"]))
                for axis, values in zip("xyz", zip(*corners, strict=True), strict=True):
                    self.assertAlmostEqual(min(values), float(row[f"min_{axis}"]), places=5)
                    self.assertAlmostEqual(max(values), float(row[f"max_{axis}"]), places=5)

    def test_real_files_conform_the_guides_quad_among_them(self):
        for row in self.rows():
            with self.subTest(row["file"]):
                path = sample("3dxml") / row["file"]
                self.assertIs(check(path)["conforming"], True)
                cutcert("check", path, status=0)

    def test_the_quads_appearance(self):
        shown = json.loads(cutcert("show", sample("3dxml/quad.3dxml"), "--area", "appearance", "--as", "json"))
        values = shown["values"]
        self.assertEqual(sum(row["count"] for row in values["colors"]), 35014)
        self.assertEqual({image["file"] for image in values["images"]}, {"concrete.jpg", "dashboard.jpg"})
        self.assertEqual((len(values["materials"]), len(values["connections"])), (5, 4))
        self.assertEqual(values["viewpoint"]["type"], "parallel")

    def test_uvr_geometry_is_neither_passed_nor_shown(self):
        path = self.folder / "uvr.3dxml"
        with zipfile.ZipFile(sample("3dxml/quad.3dxml")) as quad, zipfile.ZipFile(path, "w") as changed:
            for name in quad.namelist():
                changed.writestr(name, b"V5_CFV3\0" + bytes(80) if name == "Wheel.3DRep" else quad.read(name))
        self.assertIn("UVR geometry in `Wheel.3DRep`", cutcert("check", "--json", path, status=2))
        self.assertEqual(cutcert("show", path, "--as", "json", status=2), "")


class Trimesh(Outside):
    def test_its_two_known_faults_cost_the_certificate(self):
        out = self.folder / "run"
        cutcert("certify", "trimesh", "--out", out, "--seed", 1, status=1)
        self.assertEqual(read_json(out / "certificate.json")["result"], "fail")
        cases = {case["id"].removeprefix("3dxml.structure."): case for case in read_json(out / "run.json")["results"]}
        for name in ("one-part", "nested", "strips", "several-sets"):
            self.assertEqual(cases[name]["verdict"], "pass", name)
        for name in ("levels-of-detail", "several-faces"):
            self.assertEqual(cases[name]["verdict"], "wrong-result", name)
        self.assertIn("something else as well", json.dumps(cases["levels-of-detail"]))
        # Repeated faces lie exactly on the right surface, so only their area gives them away.
        self.assertIn("there more than once", json.dumps(cases["several-faces"]))
        self.assertLess(cases["several-faces"]["comparison"]["max_deviation_mm"], 0.01)
