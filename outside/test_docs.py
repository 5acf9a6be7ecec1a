"""Runs the commands of the manual, page by page, each page in a folder of its own.

Every line of an `sh` block must succeed, unless it ends with `# exits with N`. A block whose first line is `# NAME`
with an extension is saved as that file. `console` blocks are for what the Makefile runs.
"""

import os
import re
import shutil
import subprocess
from pathlib import Path

from support import ROOT, Outside, tool

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


class Manual(Outside):
    def test_every_command_works(self):
        environment, count = os.environ | {"PATH": f"{Path(tool()).parent}{os.pathsep}{os.environ['PATH']}"}, 0
        for number, page in enumerate(PAGES):
            folder = self.folder / str(number)
            shutil.copytree(ROOT / "examples", folder / "examples")
            for language, block in re.findall(r"^```(\w+)\n(.*?)^```", page.read_text(encoding="utf-8"), re.S | re.M):
                if name := re.match(r"# (\S+\.\w+)\n", block):
                    (folder / name[1]).write_text(block, encoding="utf-8")
                for line in block.replace("\\\n", " ").splitlines() if language == "sh" else []:
                    # Users get a fresh seed; a test must give the same result each time.
                    line = line if "--seed" in line else re.sub(r"^(cutcert (certify|generate))", r"\1 --seed 1", line)
                    status = re.search(r"# exits with (\d)", line)
                    done = subprocess.run(line, shell=True, cwd=folder, env=environment, capture_output=True, text=True)
                    said = f"{page.name}: {line}\n{done.stdout[-2000:]}{done.stderr[-2000:]}"
                    self.assertEqual(done.returncode, int(status[1]) if status else 0, said)
                    count += 1
        self.assertGreater(count, 20)

    def test_every_link_leads_to_a_file(self):
        for page in PAGES:
            for target in re.findall(r"\]\(([^)#:]+)[)#]", page.read_text(encoding="utf-8")):
                self.assertTrue((page.parent / target).exists(), f"{page.name}: {target}")
