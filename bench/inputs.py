"""Large valid files, written as streams."""

import json
import math
import zipfile
from collections.abc import Iterable, Iterator
from pathlib import Path

DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'


def write(path: Path, chunks: Iterable[str]) -> Path:
    with path.open("w", encoding="utf-8") as file:
        file.writelines(chunks)
    return path


def piece(number: int, points: int, flags: str) -> Iterator[str]:
    """Yield a lens of two arcs, each given as samples and as a vector form."""
    radius, half = 100 + number % 37 * 1.37, points // 2
    yield f'<component id="p{number}"><perimeter id="1" action="cut">\n'
    for side, care in ((1, "high"), (-1, "low")):
        yield f'<point x="{side * radius:.3f}" y="0" flags="sharp"/>'
        yield f'<tract id="{care}{number}" smoothness="{care}" fidelity="high"><sampled>\n'
        for angle in (math.pi * i / half for i in range(1, half)):
            x, y = side * radius * math.cos(angle), side * radius * math.sin(angle)
            yield f'<point x="{x:.4f}" y="{y:.4f}" flags="{flags}"/>\n'
        yield '</sampled><vector><arc bulge="-1"/></vector></tract>\n' if half > 50 else "</sampled></tract>\n"
    yield "</perimeter></component>\n"


def jane(folder: Path, pieces: int, points: int, flags: str = "smooth") -> Path:
    """Write 2d.xml and an archive of it."""

    def part() -> Iterator[str]:
        yield DECLARATION + "<root2d>\n"
        counts = 'rightCount="1" leftCount="1" side="right" direction="0" directionTolerance="5"'
        yield from (f'<componentDependent id="p{i}" materialClassId="m" {counts}/>\n' for i in range(pieces))
        yield '<geometryDependent id="s" sizeUnit="eu" sizeValue="39" footLength="249">\n'
        for number in range(pieces):
            yield from piece(number, points, flags)
        yield "</geometryDependent></root2d>\n"

    manifest = '<manifest><fileEntry mediaType="assomac/jane" versionString="0.7.0"/></manifest>'
    with zipfile.ZipFile(folder / "large.jane", "w", zipfile.ZIP_DEFLATED, compresslevel=3) as archive:
        archive.writestr("META-INF/manifest.xml", manifest)
        archive.writestr("general.xml", "<rootGeneral/>")
        archive.write(write(folder / "2d.xml", part()), "2d.xml")
    return folder / "large.jane"


def amf(folder: Path, triangles: int) -> Path:
    """Write a torus."""
    across = round(math.sqrt(triangles / 4))
    around = 2 * across

    def document() -> Iterator[str]:
        yield DECLARATION + '<amf unit="millimeter"><object id="0"><mesh><vertices>\n'
        for u in (math.tau * i / around for i in range(around)):
            for v in (math.tau * k / across for k in range(across)):
                reach = 100 + 40 * math.cos(v)
                x, y, z = reach * math.cos(u), reach * math.sin(u), 40 * math.sin(v)
                yield f"<vertex><coordinates><x>{x:.5f}</x><y>{y:.5f}</y><z>{z:.5f}</z></coordinates></vertex>\n"
        yield "</vertices><volume>\n"
        for i in range(around):
            ring, following = i * across, (i + 1) % around * across
            for k in range(across):
                a, b, c, d = ring + k, following + k, following + (k + 1) % across, ring + (k + 1) % across
                yield f"<triangle><v1>{a}</v1><v2>{b}</v2><v3>{c}</v3></triangle>\n"
                yield f"<triangle><v1>{a}</v1><v2>{c}</v2><v3>{d}</v3></triangle>\n"
        yield "</volume></mesh></object></amf>\n"

    return write(folder / "large.amf", document())


def rwpm(folder: Path, pieces: int) -> Path:
    """Write a pattern whose pieces have 500 points each."""
    points, stride = 500, 504

    def document() -> Iterator[str]:
        yield "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\n"
        yield "FILE_NAME('large','2000-01-01T12:00:00',(''),(''),'','','');\n"
        yield "FILE_SCHEMA(('RWPM_SCHEMA'));\nENDSEC;\nDATA;\n"
        for first in range(1, pieces * stride, stride):
            for i in range(points):
                radius, angle = 20 + first % 11, math.tau * i / points
                yield f"#{first + i}=POINT({radius * math.cos(angle):.4f},{radius * math.sin(angle):.4f});\n"
            curve = first + points
            yield f"#{curve}=POLYLINE(({','.join(f'#{first + i % points}' for i in range(points + 1))}));\n"
            yield f"#{curve + 1}=COMPOSITE_CURVE_FEATURE(.BOUNDARY_CUT.,(#{curve}));\n"
            yield f"#{curve + 2}=BASIC_PATTERN_PIECE('PIECE {first}',$,(#{curve + 1}),$);\n"
            yield f"#{curve + 3}=PATTERN_PIECE(#{curve + 2},.BASIC.,1);\n"
        last = pieces * stride
        yield f"#{last + 1}=PATTERN('STYLE',$,$,({','.join(f'#{i}' for i in range(stride, last + 1, stride))}));\n"
        yield f"#{last + 2}=PATTERN_SIZE(7.,$);\n#{last + 3}=READY_TO_WEAR_PATTERN(.INCH.,#{last + 2},#{last + 1},$);\n"
        yield "ENDSEC;\nEND-ISO-10303-21;\n"

    return write(folder / "large.stp", document())


def outlines(folder: Path, points: int) -> list[Path]:
    """Write a wavy outline, and a cut of it that is sampled elsewhere and up to 0.03 mm off."""

    def outline(name: str, phase: float, ripple: float) -> Path:
        angles = [math.tau * (i + phase) / points for i in range(points)]
        radii = [100 + 12 * math.sin(3 * a) + 5 * math.cos(7 * a) + ripple * math.sin(40 * a) for a in angles]
        line = [[round(r * math.cos(a), 6), round(r * math.sin(a), 6)] for r, a in zip(radii, angles, strict=True)]
        return write(folder / name, [json.dumps({"strokes": [{"action": "cut", "points": line, "closed": True}]})])

    return [outline("wanted.json", 0, 0), outline("got.json", 0.5, 0.03)]
