"""PTX solids as trimesh sees them."""

import math
import xml.etree.ElementTree as ET
from pathlib import Path

import numpy as np
import trimesh
from support import Outside, cutcert

# What `show` promises, in millimetres.
TOLERANCE = 0.01


class Solids(Outside):
    def shown(self, path: Path) -> trimesh.Trimesh:
        cutcert("show", path, "--as", "stl", "-o", self.folder / "shown.stl")
        return trimesh.load_mesh(self.folder / "shown.stl")

    def written(self, shape: str) -> trimesh.Trimesh:
        path = self.folder / "shape.ptx"
        path.write_text(f"<parametric-object>{shape}</parametric-object>", encoding="utf-8")
        return self.shown(path)

    def assert_same_solid(self, ours: trimesh.Trimesh, theirs: trimesh.Trimesh) -> None:
        self.assertAlmostEqual(ours.volume, theirs.volume, delta=TOLERANCE * theirs.area)
        self.assertAlmostEqual(ours.area, theirs.area, delta=0.005 * theirs.area)
        np.testing.assert_allclose(ours.bounds, theirs.bounds, atol=TOLERANCE)
        np.testing.assert_allclose(ours.center_mass, theirs.center_mass, atol=TOLERANCE)

    def test_every_valid_case_is_one_watertight_solid_with_the_expected_volume(self) -> None:
        cases = [(case, path) for case, path in self.generated("ptx") if case["demand"] == "read"]
        self.assertGreater(len(cases), 60)
        # Two solids that share a point, six that lie apart, and one whose two ends are the same point.
        euler_numbers = {"revolution.raised": 3, "revolution.discs": 12, "open.returning": 1}
        for case, path in cases:
            with self.subTest(case["id"]):
                mesh = self.shown(path)
                self.assertTrue(mesh.is_volume)
                self.assertEqual(mesh.euler_number, euler_numbers.get(case["id"].removeprefix("ptx.solids."), 2))
                wanted = case["expected"][0]["surface"]["mesh"]
                expected = trimesh.Trimesh(wanted["vertices"], wanted["triangles"])
                self.assertTrue(expected.is_volume)
                self.assertAlmostEqual(mesh.volume, expected.volume, delta=TOLERANCE * expected.area)

    def test_primitives_are_those_of_trimesh(self) -> None:
        make = trimesh.creation
        pairs = {
            "<cylinder height='31' radius='9'/>": make.cylinder(9, segment=[[0, 0, 0], [0, 0, 31]], sections=720),
            "<cone height='31' radius='9'/>": make.cone(9, 31, sections=720),
            "<sphere radius='9'/>": make.icosphere(6, 9),
            "<box x-side-length='4' y-side-length='7' z-side-length='2'/>": make.box(bounds=[[0, 0, 0], [4, 7, 2]]),
            "<rhombo x-diagonal='8' y-diagonal='6' height='3'/>": make.cylinder(1, 3, sections=4)
            .apply_scale([4, 3, 1])
            .apply_translation([0, 0, 1.5]),
        }
        for shape, theirs in pairs.items():
            with self.subTest(shape):
                self.assert_same_solid(self.written(shape), theirs)

    def test_straight_profiles_turn_as_in_trimesh(self) -> None:
        paths = {case["id"]: path for case, path in self.generated("ptx")}
        for name in ["revolution.shaft", "revolution.spindle", "revolution.drill", "open.cup"]:
            with self.subTest(name):
                path, profile = paths[f"ptx.solids.{name}"], [(0.0, 0.0)]
                for step in ET.parse(path).iter("linear"):
                    profile.append((float(step.attrib["width"]), profile[-1][1] + float(step.attrib["height"])))
                self.assert_same_solid(self.shown(path), trimesh.creation.revolve(profile, sections=720))

    def test_a_tube_has_one_hole(self) -> None:
        circles = "".join(
            f"<{start} x='{r}' y='0'/><arcto x='{-r}' y='0' radius='{bend}'/><arcto x='{r}' y='0' radius='{bend}'/>"
            for start, r, bend in [("moveto", 8, 8), ("lineto", 5, -5)]
        )
        tube = self.written(f"<extrusion-object height='12'>{circles}</extrusion-object>")
        self.assertTrue(tube.is_volume)
        self.assertEqual(tube.euler_number, 0)
        self.assertAlmostEqual(tube.volume, math.pi * 39 * 12, delta=TOLERANCE * tube.area)
