"""Signatures against OpenSSH, hashes against sha256sum, and the PDF against Poppler."""

import os
import subprocess
from unittest import mock

from support import Outside, cutcert, program, run

WRITER = ["certify", "reference-ptx-writer", "--level", "basic", "--seed", "1"]


class Certificates(Outside):
    def test_stock_ssh_keygen_accepts_the_signature_of_every_kind_of_key(self):
        for kind, passphrase in (("ed25519", ""), ("ecdsa", ""), ("rsa", "a passphrase")):
            key, out, signers = (self.folder / f"{kind}{ending}" for ending in ("", ".run", ".signers"))
            run(program("ssh-keygen"), "-q", "-t", kind, "-N", passphrase, "-f", key)
            signers.write_text("lab@example.org " + key.with_suffix(".pub").read_text())
            with mock.patch.dict(os.environ, CUTCERT_KEY_PASSPHRASE=passphrase):
                cutcert(*WRITER, "--out", out, "--key", key)
            verify = ["ssh-keygen", "-Y", "verify", "-f", signers, "-I", "lab@example.org", "-n", "cutcert", "-s"]
            certificate = (out / "certificate.json").read_text(encoding="utf-8")
            run(*verify, out / "certificate.json.sig", stdin=certificate)
            run(*verify, out / "certificate.json.sig", stdin=certificate + " ", status=255)
            cutcert("verify", out, "--signers", signers)
            subprocess.run([program("sha256sum"), "--quiet", "--check", "evidence.sha256"], cwd=out, check=True)

    def test_the_pdf_is_one_page_that_says_what_it_was_given(self):
        cutcert(*WRITER, "--out", self.folder / "run", "--lab", "Лаборатория <script> (\\) è")
        text = run(program("pdftotext"), self.folder / "run" / "certificate.pdf", "-").stdout
        self.assertEqual(text.count("\f"), 1)
        for words in ("Self-check by Лаборатория <script> (\\) è", "PASS", "not an accredited body"):
            self.assertIn(words, " ".join(text.split()))
