"""Runs a Python peer, and prints the seconds that its work took, without starting and importing."""

import json
import sys
import time
from collections.abc import Callable
from pathlib import Path


def points(name: str) -> list[list[float]]:
    line: list[list[float]] = json.loads(Path(name).read_text(encoding="utf-8"))["strokes"][0]["points"]
    return line


def prepare(peer: str, files: list[str]) -> Callable[[], object]:
    if peer == "steputils":
        from steputils import p21

        return lambda: p21.readfile(files[0])
    import numpy as np

    a, b = (np.array(points(name)) for name in files)
    if peer == "scipy":
        from scipy.spatial.distance import directed_hausdorff

        return lambda: max(directed_hausdorff(a, b)[0], directed_hausdorff(b, a)[0])
    import shapely

    return lambda: shapely.hausdorff_distance(shapely.LinearRing(a), shapely.LinearRing(b))


if __name__ == "__main__":
    work, start = prepare(sys.argv[1], sys.argv[2:]), time.perf_counter()
    work()
    print(time.perf_counter() - start)
