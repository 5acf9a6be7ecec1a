"""A small JANE cutter for vendors to copy: one piece in one size, as DXF.

It needs only Python's standard library. Exit status 3 means that it refuses the file.
"""

import argparse
import cmath
import math
import re
import sys
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path
from xml.etree.ElementTree import Element, ParseError, fromstring

# Points are complex numbers, in millimetres. A stroke is drawn without lifting the tool.
Stroke = list[complex]

# How far the chords that stand for a curve may stray from it.
ACCURACY = 0.002
NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?")
PATHS = ("perimeter", "closedPath", "openPath", "area")


class RefusedError(Exception):
    """The file does not say clearly what to cut."""


def read_archive(path: Path) -> Element:
    """Return the root of 2d.xml."""
    try:
        with zipfile.ZipFile(path) as archive:
            names = archive.namelist()
            if len(set(names)) != len(names):
                raise RefusedError("two entries have the same name")
            entry = fromstring(archive.read("META-INF/manifest.xml")).find("fileEntry")
            if entry is None or not entry.get("versionString", "").startswith("0.7."):
                raise RefusedError("not JANE 0.7")
            return fromstring(archive.read("2d.xml"))
    except (zipfile.BadZipFile, zlib.error, ParseError, LookupError, RuntimeError, ValueError) as error:
        raise RefusedError(str(error)) from error


def number(element: Element, name: str) -> float:
    text = element.get(name, "").strip()
    if not NUMBER.fullmatch(text) or abs(float(text)) > 1e6:
        raise RefusedError(f"{name} of {element.tag} is not a usable number: {text!r}")
    return float(text)


def word(element: Element, name: str, *allowed: str) -> str:
    value = element.get(name, "")
    if value not in allowed:
        raise RefusedError(f"{name} of {element.tag} cannot be {value!r}")
    return value


def point(element: Element) -> complex:
    return complex(number(element, "x"), number(element, "y"))


def only(parent: Element, tag: str, wanted: str | None) -> Element:
    """Return the one child with this tag and id."""
    found = [child for child in parent.findall(tag) if child.get("id") == wanted]
    if len(found) != 1:
        raise RefusedError(f"there are {len(found)} of {tag} {wanted!r}")
    return found[0]


def find_component(root: Element, size: str, piece: str) -> Element:
    """Return the element that holds the piece's paths, which may be in another size."""
    component = only(only(root, "geometryDependent", size), "component", piece)
    reference = component.find("sameAsGeometry")
    if reference is not None and len(component) == 1:
        component = only(only(root, "geometryDependent", reference.get("id")), "component", piece)
    if component.find("sameAsGeometry") is not None or len(component.findall("perimeter")) != 1:
        raise RefusedError("the piece needs exactly one perimeter")
    return component


def arc(start: complex, bulge: float, end: complex) -> Stroke:
    """Return the points after `start`. A positive bulge lies to the left: the opposite of DXF."""
    if abs(bulge) < 1e-9:
        return [end]
    centre = (start + end) / 2 + (end - start) * 1j * (bulge - 1 / bulge) / 4
    sweep = -4 * math.atan(bulge)
    count = math.ceil(abs(sweep) * math.sqrt(abs(start - centre) / (8 * ACCURACY)))
    return [centre + (start - centre) * cmath.exp(1j * sweep * i / count) for i in range(1, count)] + [end]


def bezier(polygon: Stroke) -> Stroke:
    """Return the points after the first, for a curve of any degree."""
    degree = len(polygon) - 1
    bend = max((abs(a - 2 * b + c) for a, b, c in zip(polygon, polygon[1:], polygon[2:], strict=False)), default=0)
    count = max(1, math.ceil(math.sqrt(degree * (degree - 1) * bend / (8 * ACCURACY))))
    return [
        sum((math.comb(degree, k) * t**k * (1 - t) ** (degree - k) * p for k, p in enumerate(polygon)), 0j)
        for t in (i / count for i in range(1, count + 1))
    ]


def trace(form: Element, start: complex, end: complex) -> Iterator[Stroke]:
    """Follow `vector` or `sampled`. The tract's own ends are not repeated in either."""
    stroke, curve = [start], None
    for child in [*form, None]:
        if child is not None and child.tag != "point":
            curve = child
            continue
        here, to = stroke[-1], end if child is None else point(child)
        if curve is None:
            stroke.append(to)
        elif curve.tag == "arc":
            stroke += arc(here, number(curve, "bulge"), to)
        elif curve.tag == "bezier":
            stroke += bezier([here, *map(point, curve), to])
        elif curve.tag in ("circle", "break"):
            # A circle is whole, on the diameter between its points; the path goes on from the second.
            yield stroke + (arc(here, -1, to) + arc(to, -1, here) if curve.tag == "circle" else [])
            stroke = [to]
        else:
            raise RefusedError(f"unknown curve {curve.tag}")
        curve = None
    yield stroke


def tracts(path: Element) -> Iterator[tuple[Element, complex, complex]]:
    """Yield each tract with its ends. A closed path's last tract ends at its first point."""
    pattern = "point(tractpoint)+" if path.tag == "openPath" else "(pointtract)+"
    if not re.fullmatch(pattern, "".join(child.tag for child in path)):
        raise RefusedError(f"points and tracts do not alternate in {path.tag}")
    ends = [point(child) for child in path.findall("point")]
    yield from zip(path.findall("tract"), ends, ends[1:] + ends[:1], strict=False)


def entity(kind: str, layer: str, at: complex, *more: object) -> list[object]:
    return [0, kind, 8, layer, 10, f"{at.real:.5f}", 20, f"{at.imag:.5f}", *more]


def draw(component: Element, mirrored: bool) -> Iterator[list[object]]:
    """Yield the piece as DXF entities, on a layer for each action."""

    def place(at: complex) -> complex:
        return -at.conjugate() if mirrored else at

    for path in (child for child in component if child.tag in PATHS):
        action = word(path, "action", "cut", "etch", "mark", "show", "quality")
        for tract, start, end in tracts(path) if action != "quality" else []:
            text = tract.find("semanticText")
            forms = tract.findall("vector") + tract.findall("sampled")
            if text is not None:
                # The box is to the left of the tract. In the mirror, the words start from the other end.
                start, end = (place(end), place(start)) if mirrored else (start, end)
                words = "".join(c if " " <= c <= "~" else f"\\U+{ord(c):04X}" for c in text.get("text", ""))
                angle = math.degrees(cmath.phase(end - start))
                yield entity("TEXT", action, start, 40, number(text, "height"), 50, angle, 1, words)
            elif not forms:
                raise RefusedError("a tract has no description")
            else:
                for stroke in (stroke for stroke in trace(forms[0], start, end) if len(stroke) > 1):
                    yield entity("POLYLINE", action, 0, 66, 1)
                    yield from (entity("VERTEX", action, place(at)) for at in stroke)
                    yield [0, "SEQEND"]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("archive", type=Path)
    parser.add_argument("--size", required=True)
    parser.add_argument("--piece", required=True)
    parser.add_argument("--side", required=True, choices=["left", "right"])
    parser.add_argument("-o", dest="output", required=True, type=Path)
    arguments = parser.parse_args()
    try:
        root = read_archive(arguments.archive)
        drawn_for = word(only(root, "componentDependent", arguments.piece), "side", "left", "right")
        entities = list(draw(find_component(root, arguments.size, arguments.piece), drawn_for != arguments.side))
    except RefusedError as error:
        print(f"refused: {error}", file=sys.stderr)
        return 3
    millimetres = [0, "SECTION", 2, "HEADER", 9, "$INSUNITS", 70, 4, 0, "ENDSEC"]
    groups = [millimetres, [0, "SECTION", 2, "ENTITIES"], *entities, [0, "ENDSEC", 0, "EOF"]]
    arguments.output.write_text("".join(f"{line}\n" for group in groups for line in group), encoding="ascii")
    return 0


if __name__ == "__main__":
    sys.exit(main())
