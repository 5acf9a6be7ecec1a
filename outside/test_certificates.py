"""Signatures against OpenSSH, hashes against sha256sum, and the PDF against Poppler."""

import os
import subprocess
from unittest import mock

from support import Outside, cutcert, make_key, program, read_json, run

WRITER = ["certify", "reference-ptx-writer", "--level", "basic", "--seed", "1"]
EASED = """
product = { vendor = "Example", name = "Eased", version = "1" }
claim = { format = "jane", areas = ["cutting"], level = "basic" }
[read]
command = ["{cutcert}", "show", "{input}", "--request", "{request}", "--as", "dxf", "-o", "{output}"]
output = "dxf"
reject_exit_codes = [139]
timeout_s = 600
layers = { KNIFE2 = "ignore" }
"""


class Certificates(Outside):
    def test_stock_ssh_keygen_accepts_the_signature_of_every_kind_of_key(self):
        for kind, passphrase in (("ed25519", ""), ("ecdsa", ""), ("rsa", "a passphrase")):
            key, out = self.folder / kind, self.folder / f"{kind}.run"
            signers = make_key(key, kind, passphrase)
            with mock.patch.dict(os.environ, CUTCERT_KEY_PASSPHRASE=passphrase):
                cutcert(*WRITER, "--out", out, "--key", key)
            verify = ["ssh-keygen", "-Y", "verify", "-f", signers, "-I", "lab@example.org", "-n", "cutcert", "-s"]
            certificate = (out / "certificate.json").read_text(encoding="utf-8")
            run(*verify, out / "certificate.json.sig", stdin=certificate)
            run(*verify, out / "certificate.json.sig", stdin=certificate + " ", status=255)
            cutcert("verify", out, "--signers", signers)
            subprocess.run([program("sha256sum"), "--quiet", "--check", "evidence.sha256"], cwd=out, check=True)

    def pages(self):
        """Return the words on each page of the run's PDF."""
        text = run(program("pdftotext"), "-layout", self.folder / "run" / "certificate.pdf", "-").stdout
        return [" ".join(page.split()) for page in text.split("\f")[:-1]]

    def test_the_pdf_says_what_it_was_given(self):
        cutcert(*WRITER, "--out", self.folder / "run", "--lab", "Лаборатория <script> (\\) è")
        for words in ("Self-check by Лаборатория <script> (\\) è", "PASS", "not an accredited body"):
            self.assertIn(words, " ".join(self.pages()))

    def test_every_page_of_the_pdf_has_the_number_and_nothing_is_cut_off(self):
        deviations = [f"Deviation {number} of many." for number in range(90)]
        cutcert(*WRITER, "--out", self.folder / "run", *(f"--deviation={text}" for text in deviations))
        number, pages = read_json(self.folder / "run" / "certificate.json")["issue"]["number"], self.pages()
        self.assertGreater(len(pages), 1)
        for index, page in enumerate(pages, 1):
            self.assertIn(number, page)
            self.assertIn(f"page {index} of {len(pages)}", page.lower())
        for text in deviations:
            self.assertIn(text, " ".join(pages))

    def test_the_pdf_states_all_that_eased_the_test(self):
        adapter = self.folder / "eased.toml"
        adapter.write_text(EASED)
        key = self.folder / "key"
        make_key(key)
        cutcert("certify", adapter, "--out", self.folder / "run", "--key", key, "--no-sandbox", status=1)
        text, certificate = " ".join(self.pages()), read_json(self.folder / "run" / "certificate.json")
        for words in ("code 139", "“KNIFE2” was ignored", "600 s", "no sandbox", "cutcert itself"):
            self.assertIn(words, " ".join(certificate["reservations"]))
        for sentence in [*certificate["reservations"], "relate only to the item tested"]:
            self.assertIn(sentence, text)

    def test_stock_ssh_keygen_accepts_the_signature_of_a_register(self):
        key, register = self.folder / "key", self.folder / "register"
        signers = make_key(key)
        cutcert(*WRITER, "--out", self.folder / "run", "--key", key)
        cutcert("register", "add", register, self.folder / "run", "--key", key)
        verify = ["ssh-keygen", "-Y", "verify", "-f", signers, "-I", "lab@example.org", "-n", "cutcert", "-s"]
        run(*verify, register / "register.json.sig", stdin=(register / "register.json").read_text(encoding="utf-8"))
