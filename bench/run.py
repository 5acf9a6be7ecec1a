"""Runs cutcert beside each peer and prints ratios and peak memory: run.py CUTCERT [BENCHMARK...]."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import inputs

HERE = Path(__file__).resolve().parent
SAMPLES = Path(os.environ.get("CUTCERT_SAMPLES", HERE.parent.parent / "shared" / "samples"))
CUTCERT = sys.argv[1]
RAISED = [f"--limit={name}=4000000000" for name in ("unpacked-bytes", "elements", "triangles", "output-bytes")]

# What was measured, and whether that meets its target.
Row = tuple[str, bool]


class Cost(NamedTuple):
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.megabytes:.0f} MB"


def measure(*command: object, status: int = 0, runs: int = 3) -> Cost:
    """Return the best of some runs. GNU time gives the memory, since a child of this process would inherit its peak."""

    def once() -> Cost:
        start = time.perf_counter()
        words = ["time", "--format=%M", *map(str, command)]
        done = subprocess.run(words, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True, check=False)
        if done.returncode != status:
            sys.exit(f"{command} ended with {done.returncode}:\n{done.stderr[-2000:]}")
        return Cost(time.perf_counter() - start, int(done.stderr.split()[-1]) / 1000)

    return min(once() for _ in range(runs))


def python_peer(*arguments: object, timeout: float | None = None) -> float:
    return float(subprocess.check_output([sys.executable, HERE / "peers.py", *map(str, arguments)], timeout=timeout))


def faster(ours: Cost, peer: str, seconds: float, target: float) -> Row:
    ratio = seconds / ours.seconds
    return f"{ours}; {peer} {seconds:.2f} s: {ratio:.1f}x faster (target {target}x)", ratio >= target


def growth(what: str, small: Cost, large: Cost) -> Row:
    ratios = large.seconds / small.seconds, large.megabytes / small.megabytes
    return f"{what}: {large}: time {ratios[0]:.1f}x, memory {ratios[1]:.1f}x (target about 12x)", max(ratios) <= 13


def check(path: Path, status: int = 0, runs: int = 3) -> Cost:
    return measure(CUTCERT, "check", "--json", *RAISED, path, status=status, runs=runs)


def jane(folder: Path) -> Iterator[Row]:
    ours, part = check(inputs.jane(folder, 1100, 1000)), folder / "2d.xml"
    peer = measure("xmllint", "--noout", "--stream", "--schema", SAMPLES / "jane/schemas/2d.xsd", part)
    yield faster(ours, f"xmllint on {part.stat().st_size / 1e6:.0f} MB", peer.seconds, 3)
    yield f"{ours.megabytes:.0f} MB (target under 150 MB)", ours.megabytes < 150
    yield growth("ten times the size", ours, check(inputs.jane(folder, 11000, 1000), runs=1))


def awkward(folder: Path) -> Iterator[Row]:
    for what, small, large, flags in [
        ("one huge piece, 110,000 to 1,100,000 points", (1, 110_000), (1, 1_100_000), "smooth"),
        ("tiny pieces, 20,000 to 200,000", (20_000, 4), (200_000, 4), "smooth"),
        ("findings, 110,000 to 1,100,000", (110, 1000), (1100, 1000), "round"),
    ]:
        yield growth(
            what, *(check(inputs.jane(folder, *size, flags), int(flags == "round")) for size in (small, large))
        )


def amf(folder: Path) -> Iterator[Row]:
    path = inputs.amf(folder, 1_000_000)
    ours, peer = check(path), measure("prusa-slicer", "--info", path, runs=2)
    yield faster(ours, f"PrusaSlicer on {path.stat().st_size / 1e6:.0f} MB", peer.seconds, 2)
    yield f"{ours.megabytes:.0f} MB; PrusaSlicer {peer.megabytes:.0f} MB (target less)", ours.megabytes < peer.megabytes
    yield growth("ten times the size", ours, check(inputs.amf(folder, 10_000_000), runs=1))


def rwpm(folder: Path) -> Iterator[Row]:
    path = inputs.rwpm(folder, 1000)
    ours = check(path)
    yield faster(ours, f"steputils on {path.stat().st_size / 1e6:.0f} MB", python_peer("steputils", path), 30)
    yield growth("ten times the size", ours, check(inputs.rwpm(folder, 10_000), runs=1))


def compare(folder: Path) -> Iterator[Row]:
    files = inputs.outlines(folder, 100_000)
    ours, peers = measure(CUTCERT, "compare", *files), {"SciPy": python_peer("scipy", *files)}
    # Only the faster peer counts.
    with suppress(subprocess.TimeoutExpired):
        peers["shapely"] = python_peer("shapely", *files, timeout=peers["SciPy"] + 2)
    yield faster(ours, *min(peers.items(), key=lambda peer: peer[1]), 10)
    yield growth("ten times the size", ours, measure(CUTCERT, "compare", *inputs.outlines(folder, 1_000_000)))


def runner(folder: Path) -> Iterator[Row]:
    count, jobs, nothing = 4000, os.cpu_count() or 1, shutil.which("true") or "true"
    measure(CUTCERT, "generate", "ptx", "--level", "basic", "--seed", 1, "--out", folder / "suite", runs=1)
    cases = json.loads((folder / "suite/manifest.json").read_text(encoding="utf-8"))["cases"]
    case = next(case for case in cases if case["demand"] == "survive" and not case["reading"])
    for number in range(count):
        case_folder = folder / "cases" / str(number)
        case_folder.mkdir(parents=True)
        shutil.copy(folder / "suite" / case["file"], case_folder)
        inputs.write(case_folder / "case.json", [json.dumps(case | {"id": f"ptx.solids.extra.{number}"})])
    product = "[product]\nvendor = 'V'\nname = 'N'\nversion = '1'\n"
    claim = "[claim]\nformat = 'ptx'\nareas = ['solids']\nlevel = 'basic'\n"
    read = f"[read]\ncommand = ['{nothing}', '{{input}}', '{{output}}']\noutput = 'json'\n"
    adapter = inputs.write(folder / "nothing.toml", [product, claim, read])
    test = [CUTCERT, "test", adapter, "--quiet", "--jobs", jobs, "--extra", folder / "cases"]
    # Running one case loads them all, and that is no part of the cost of running.
    ours = measure(*test, ".extra.").seconds - measure(*test, "--exact", "ptx.solids.extra.0").seconds

    def bare() -> float:
        def start_some(_: int) -> None:
            for _ in range(count // jobs):
                os.waitpid(os.posix_spawn(nothing, [nothing], {}), 0)

        start = time.perf_counter()
        with ThreadPoolExecutor(jobs) as pool:
            list(pool.map(start_some, range(jobs)))
        return time.perf_counter() - start

    peer = min(bare() for _ in range(3))
    each = f"{ours / count * 1e3:.2f} ms a case; a bare start {peer / count * 1e3:.2f} ms"
    yield f"{each}: {ours / peer:.1f}x (target at most 2x)", ours <= 2 * peer


def references(folder: Path) -> Iterator[Row]:
    formats = subprocess.check_output([CUTCERT, "list", "formats"], text=True).split()
    costs = {name: measure(CUTCERT, "certify", f"reference-{name}", "--out", folder / name, runs=1) for name in formats}
    total, each = (
        sum(cost.seconds for cost in costs.values()),
        (f"{name} {cost.seconds:.1f}" for name, cost in costs.items()),
    )
    yield f"{total:.1f} s: {', '.join(each)} (target under 60 s)", total < 60


BENCHMARKS: list[Callable[[Path], Iterator[Row]]] = [jane, awkward, amf, rwpm, compare, runner, references]


def main() -> int:
    by_name, missed = {bench.__name__: bench for bench in BENCHMARKS}, 0
    for name in sys.argv[2:] or by_name:
        with tempfile.TemporaryDirectory() as folder:
            for text, is_met in by_name[name](Path(folder)):
                print(f"{'met   ' if is_met else 'MISSED'} {name}: {text}", flush=True)
                missed += not is_met
    return int(missed > 0)


if __name__ == "__main__":
    sys.exit(main())
