"""Reads 3D XML with trimesh: one JSON line in and one out for each case."""

import json
import sys
from pathlib import Path

try:
    # trimesh puts off these imports until it needs them, and a missing one would then look like a refusal.
    import lxml  # noqa: F401
    import networkx  # noqa: F401
    import PIL  # noqa: F401
    import trimesh
except ImportError as error:
    sys.exit(f"{error}; run: pip install trimesh lxml networkx pillow")


def observe(path: str) -> str:
    """Return the triangles as trimesh gives them, in the coordinates of the root."""
    scene = trimesh.load_scene(path, file_type="3dxml")
    meshes = []
    for node in scene.graph.nodes_geometry:
        matrix, name = scene.graph[node]
        placed = scene.geometry[name].copy().apply_transform(matrix)
        meshes.append({"name": str(node), "vertices": placed.vertices.tolist(), "triangles": placed.faces.tolist()})
    return json.dumps({"meshes": meshes})


def answer(case: dict[str, str]) -> dict[str, str]:
    try:
        observation = observe(case["input"])
    except (MemoryError, RecursionError):
        raise
    except Exception as error:  # trimesh has no exception of its own for a bad file.
        return {"status": "refused", "message": f"{type(error).__name__}: {error}"}
    Path(case["output"]).write_text(observation, encoding="utf-8")
    return {"status": "accepted"}


def main() -> None:
    if sys.argv[1:] == ["--version"]:
        print(trimesh.__version__)
        return
    for line in sys.stdin:
        print(json.dumps(answer(json.loads(line))), flush=True)


if __name__ == "__main__":
    main()
