"""Both sandboxes, which `make test` tries only where the system allows them, for a user who is not root."""

import os
import shutil
import subprocess
from pathlib import Path

from support import Outside, make_key, read_json, tool

NOBODY = 65534
ADAPTER = """
product = { vendor = "Example", name = "Homely", version = "1" }
claim = { format = "ptx", areas = ["solids"], level = "basic" }
write = { command = ["closed/product/write.sh", "{cutcert}", "{brief}", "{output}"] }
"""
PRODUCT = """#!/bin/sh
echo > "$HOME/.history$$" || exit 9
echo "read $(cat "$HOME/closed/key" | wc -c) bytes of the key"
exec "$1" follow "$2" -o "$3"
"""


class Sandboxes(Outside):
    def test_a_product_under_a_closed_folder_writes_in_its_home_and_cannot_read_the_key(self):
        user = NOBODY if os.geteuid() == 0 else None
        closed = self.folder / "closed"
        (closed / "product").mkdir(parents=True)
        (closed / "product" / "write.sh").write_text(PRODUCT)
        (closed / "product" / "write.sh").chmod(0o755)
        (self.folder / "adapter.toml").write_text(ADAPTER)
        make_key(closed / "key")
        binary = Path(shutil.copy(tool(), self.folder))
        for path in (self.folder, closed / "key") if user else ():
            os.chown(path, NOBODY, NOBODY)
        closed.chmod(0o111)
        self.addCleanup(closed.chmod, 0o700)

        for kind, bytes_read in (("namespaces", 0), ("landlock", 0), ("none", (closed / "key").stat().st_size)):
            flags = ["--no-sandbox"] if kind == "none" else ["--sandbox", kind]
            done = subprocess.run(
                [binary, "certify", "adapter.toml", "--out", kind, "--key", "closed/key", *flags],
                cwd=self.folder,
                env={"PATH": os.defpath, "HOME": str(self.folder)},
                user=user,
                group=user,
                capture_output=True,
                text=True,
                check=False,
            )
            self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
            self.assertEqual(read_json(self.folder / kind / "certificate.json")["setup"]["isolation"], kind)
            log = self.folder / kind / "cases" / "ptx.solids.write.box" / "log.txt"
            self.assertIn(f"read {bytes_read} bytes of the key", log.read_text())
