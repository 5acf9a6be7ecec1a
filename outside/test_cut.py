"""Cutter files from real programs, and DXF against ezdxf."""

import json
import math

import ezdxf
import ezdxf.disassemble
import ezdxf.path
from support import Outside, cutcert, run, sample, tool


def size(path, *flags):
    strokes = json.loads(cutcert("show", path, *flags))["strokes"]
    points = [point for stroke in strokes if stroke["action"] == "cut" for point in stroke["points"]]
    return [max(axis) - min(axis) for axis in zip(*points, strict=True)]


class Files(Outside):
    def assert_agrees(self, path, entities, scale, *flags):
        """Our cut strokes are those that ezdxf makes of `entities`."""
        curves = (ezdxf.path.make_path(entity, segments=64, level=8) for entity in entities)
        lines = [[[at.x * scale, at.y * scale] for at in curve.flattening(0.001 / scale)] for curve in curves]
        self.assertTrue(lines)
        ours = [stroke for stroke in json.loads(cutcert("show", path, *flags))["strokes"] if stroke["action"] == "cut"]
        theirs = [{"action": "cut", "points": line} for line in lines]
        for name, strokes in (("ours.json", ours), ("theirs.json", theirs)):
            (self.folder / name).write_text(json.dumps({"strokes": strokes}), encoding="utf-8")
        cutcert("compare", self.folder / "theirs.json", self.folder / "ours.json", "--tolerance", 0.005)

    def test_every_sample_has_a_test(self):
        self.assertEqual(len([path for path in sample("cut").iterdir() if path.suffix != ".tsv"]), 6)

    def test_gerber_cut_data_has_the_size_that_it_states(self):
        self.assertAlmostEqual(size(sample("cut/gerber-busgang-csm.nc"))[0] / 25.4, 62.992, delta=0.005)

    def test_packed_hpgl_is_refused_by_name(self):
        self.assertIn("`PE`", run(tool(), "show", sample("cut/PLOTFILE.plt"), status=2).stderr)

    def test_a_drawing_without_a_unit_needs_one(self):
        path = sample("cut/vierkant100_afgerond.dxf")
        self.assertIn("--units", run(tool(), "show", path, status=2).stderr)
        drawing = ezdxf.readfile(path).modelspace()
        layers = [f"--layer={name}=cut" for name in {entity.dxf.layer for entity in drawing}]
        self.assert_agrees(path, drawing, 1, "--units", "mm", *layers)

    def test_apparel_pieces(self):
        for name in ("clo-box.dxf", "ORILEGWB_ASTM.DXF", "WM_SLIM_TANK.DXF"):
            drawing, compared = ezdxf.readfile(sample(f"cut/{name}")), 0
            units = next(
                entity for entity in drawing.modelspace().query("TEXT") if entity.dxf.text.lower().startswith("units")
            )
            scale = 25.4 if "ENGLISH" in units.dxf.text.upper() else 1
            for insert in drawing.modelspace().query("INSERT"):
                block = list(insert.virtual_entities())
                texts = (entity.dxf.text.partition(":") for entity in block if entity.dxftype() == "TEXT")
                fields = {key.lower(): value.strip() for key, _, value in texts}
                flags = ["--piece", fields["piece name"], "--size", fields["size"]]
                cuts = [
                    entity for entity in block if entity.dxf.layer in ("1", "11") and entity.dxftype() == "POLYLINE"
                ]
                # ezdxf does not unfold half a piece, so the mirror line is left out on our side too.
                self.assert_agrees(sample(f"cut/{name}"), cuts, scale, *flags, "--layer=6=ignore")
                compared += 1
            self.assertGreater(compared, 0)

    def test_every_kind_of_entity_that_ezdxf_writes(self):
        drawing = ezdxf.new(units=ezdxf.units.IN)
        block, model = drawing.blocks.new("piece", base_point=(1, 2)), drawing.modelspace()
        for extrusion in ((0, 0, 1), (0, 0, -1)):
            plane = {"extrusion": extrusion}
            block.add_lwpolyline([(0, 0, 0.5), (2, 0, -2), (2, 1, 0), (0, 3, 0.2)], "xyb", close=True, dxfattribs=plane)
            block.add_polyline2d([(5, 0, -0.7), (6, 1, 0), (7, 0, 0)], "xyb", dxfattribs=plane)
            block.add_arc((3, 4), 1.5, 300, 100, dxfattribs=plane)
            block.add_circle((-4, 6), 0.3, dxfattribs=plane)
            block.add_ellipse((8, 5), (2, 1), 0.4, 0.5, 1.7 * math.pi, dxfattribs=plane)
        controls = [(0, -2), (1, -4), (3, -1), (4, -5), (6, -3), (7, -6)]
        block.add_open_spline(controls, degree=3)
        block.add_rational_spline([(x, y - 5) for x, y in controls], [1, 2, 0.5, 3, 1, 1], degree=4)
        block.add_line((0, 9), (3, 11))
        drawing.blocks.new("pair").add_blockref("piece", (3, 1), {"rotation": 25, "xscale": -1})
        model.add_blockref("piece", (0, 0))
        model.add_blockref("piece", (40, 0), {"rotation": 70, "xscale": 2, "yscale": 2})
        model.add_blockref("pair", (0, 60), {"rotation": -40, "extrusion": (0, 0, -1)})
        model.add_blockref("piece", (0, -90), {"rotation": 10}).grid((2, 2), (30, 30))
        drawing.saveas(self.folder / "all.dxf")
        self.assert_agrees(self.folder / "all.dxf", ezdxf.disassemble.recursive_decompose(model), 25.4, "--layer=0=cut")

    def test_ezdxf_reads_what_we_write(self):
        path = self.folder / "alien.dxf"
        cutcert("show", sample("jane/examples/alien.2d.xml"), "--as", "dxf", "-o", path)
        cuts = [entity for entity in ezdxf.readfile(path).modelspace() if entity.dxf.layer == "cut"]
        self.assert_agrees(sample("jane/examples/alien.2d.xml"), cuts, 1)
