"""What the checks against outside programs and samples share. Whatever is missing is a failure, never a skip."""

import json
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent


def sample(name: str) -> Path:
    """Return a file or folder of the samples, which belong to others and are not part of the project."""
    path = Path(os.environ.get("CUTCERT_SAMPLES", ROOT.parent / "shared" / "samples")) / name
    if not path.exists():
        raise AssertionError(f"{path} is missing; set CUTCERT_SAMPLES to the folder of samples")
    return path


def program(name: str) -> str:
    found = shutil.which(name)
    if found is None:
        raise AssertionError(f"{name} is missing; install the packages in outside/packages.txt")
    return found


def run(*command: object, status: int | None = 0, stdin: str | None = None) -> subprocess.CompletedProcess[str]:
    """Run a command, which must end with `status` unless that is None."""
    done = subprocess.run([str(word) for word in command], capture_output=True, text=True, input=stdin, check=False)
    if status is not None and done.returncode != status:
        raise AssertionError(f"{command} ended with {done.returncode}:\n{done.stdout[-3000:]}{done.stderr[-3000:]}")
    return done


def make_key(key: Path, kind: str = "ed25519", passphrase: str = "") -> Path:
    """Have OpenSSH write a private key, and return a file of allowed signers that lists it as lab@example.org."""
    run(program("ssh-keygen"), "-q", "-t", kind, "-N", passphrase, "-f", key)
    signers = key.with_suffix(".signers")
    signers.write_text("lab@example.org " + key.with_suffix(".pub").read_text())
    return signers


def tool() -> str:
    return os.environ.get("CUTCERT", str(ROOT / "target" / "release" / "cutcert"))


def cutcert(*arguments: object, status: int | None = 0) -> str:
    return run(tool(), *arguments, status=status).stdout


def read_json(path: Path) -> dict[str, Any]:
    document: dict[str, Any] = json.loads(path.read_text(encoding="utf-8"))
    return document


def check(path: Path) -> dict[str, Any]:
    report: dict[str, Any] = json.loads(cutcert("check", "--json", path, status=None))
    return report


class Outside(unittest.TestCase):
    """A test with a folder of its own."""

    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def generated(self, format_id: str, seed: int = 1) -> list[tuple[dict[str, Any], Path]]:
        """Return every case of a format's suite, with its file."""
        out = self.folder / f"{format_id}-{seed}"
        cutcert("generate", format_id, "--out", out, "--seed", seed)
        return [(case, out / case["file"]) for case in read_json(out / "manifest.json")["cases"]]
