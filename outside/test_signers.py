"""`verify --signers` against `ssh-keygen -Y verify`: one accepts a signature exactly when the other does.

No row states its outcome, since OpenSSH is the judge. In a row, `<NAME>` stands for the public key of that name.
"""

import os
import re
import shutil
import subprocess
import tempfile
import unittest
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from pathlib import Path

from support import cutcert, program, run, tool

WRITER = ["certify", "reference-ptx-writer", "--level", "basic", "--seed", "1"]
LAB = "lab@example.org"
KINDS = {
    "ed25519": ["-t", "ed25519"],
    "p256": ["-t", "ecdsa", "-b", "256"],
    "p384": ["-t", "ecdsa", "-b", "384"],
    "p521": ["-t", "ecdsa", "-b", "521"],
    "rsa": ["-t", "rsa", "-b", "2048"],
}
AUTHORITY = f"{LAB} cert-authority <ca>"
SECOND = timedelta(seconds=1)


@dataclass(frozen=True)
class Row:
    signers: str
    signed: str = "ed25519"
    identity: str = LAB
    zone: str = "UTC"
    at: datetime | None = None


def with_options(options: str, zone: str = "UTC", at: datetime | None = None) -> Row:
    return Row(f"{LAB} {options} <ed25519>\n", zone=zone, at=at)


def moment(text: str) -> datetime:
    return datetime.fromisoformat(text).replace(tzinfo=UTC)


class Signers(unittest.TestCase):
    folder: Path

    @classmethod
    def setUpClass(cls) -> None:
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        for name, kind in KINDS.items():
            for key in (name, f"ca-{name}"):
                run(program("ssh-keygen"), "-q", *kind, "-N", "", "-f", cls.folder / key)
            cls.publish(name, cls.folder / name)
        for key in ("ca", "other"):
            run(program("ssh-keygen"), "-q", *KINDS["ed25519"], "-N", "", "-f", cls.folder / key)

    @classmethod
    def publish(cls, name: str, key: Path) -> None:
        """Have cutcert sign a run, and keep only the certificate."""
        out, published = cls.folder / f"{name}.run", cls.folder / f"{name}.published"
        cutcert(*WRITER, "--out", out, "--key", key)
        published.mkdir()
        for path in out.glob("certificate.*"):
            shutil.copy(path, published)

    def sign_again(self, name: str, original: str, key: Path, *options: str, namespace: str = "cutcert") -> str:
        """Publish a copy whose signature is OpenSSH's own."""
        published = shutil.copytree(self.folder / f"{original}.published", self.folder / f"{name}.published")
        (published / "certificate.json.sig").unlink()
        run(program("ssh-keygen"), "-Y", "sign", "-f", key, "-n", namespace, *options, published / "certificate.json")
        return name

    def endorse(self, name: str, *options: str, key: str = "ed25519", authority: str = "ca") -> Path:
        """Return an authority's certificate for a key, with the private key beside it."""
        home = self.folder / f"{name}.keys"
        home.mkdir()
        for ending in ("", ".pub"):
            shutil.copy(self.folder / f"{key}{ending}", home / f"key{ending}")
        run(program("ssh-keygen"), "-q", "-s", self.folder / authority, "-I", name, *options, home / "key.pub")
        return home / "key-cert.pub"

    def endorsed(self, name: str, *options: str, key: str = "ed25519", authority: str = "ca") -> str:
        return self.sign_again(name, key, self.endorse(name, *options, key=key, authority=authority))

    def public(self, name: re.Match[str]) -> str:
        return " ".join((self.folder / f"{name[1]}.pub").read_text().split()[:2])

    def ask_both(self, row: Row) -> list[subprocess.CompletedProcess[bytes]]:
        published = self.folder / f"{row.signed}.published"
        with tempfile.NamedTemporaryFile(dir=self.folder) as signers:
            # A lone surrogate stands for a byte that is not UTF-8.
            signers.write(re.sub(r"<([\w./-]+)>", self.public, row.signers).encode(errors="surrogateescape"))
            signers.flush()
            theirs = [program("ssh-keygen"), "-Y", "verify", "-f", signers.name, "-I", row.identity, "-n", "cutcert"]
            theirs += ["-s", str(published / "certificate.json.sig")]
            ours = [tool(), "verify", str(published), "--signers", signers.name, "--identity", row.identity]
            if row.at:
                theirs.append(f"-Overify-time={row.at:%Y%m%d%H%M%S}Z")
                ours.append(f"--at={row.at:%Y-%m-%dT%H:%M:%S}Z")
            message, variables = (published / "certificate.json").read_bytes(), {**os.environ, "TZ": row.zone}
            return [
                subprocess.run(command, input=message, env=variables, capture_output=True, check=False)
                for command in (theirs, ours)
            ]

    def agree(self, rows: list[Row], each_outcome: int) -> None:
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            answers = list(pool.map(self.ask_both, rows))
        for row, (theirs, ours) in zip(rows, answers, strict=True):
            with self.subTest(row=row):
                self.assertIn(theirs.returncode, (0, 255), theirs.stderr)
                said = (
                    f"\nssh-keygen: {theirs.stdout + theirs.stderr!r}\ncutcert: {(ours.stderr + ours.stdout)[:400]!r}"
                )
                self.assertIn(ours.returncode, (0,) if theirs.returncode == 0 else (1, 2), said)
        # A table that OpenSSH refused throughout would prove nothing.
        accepted = sum(theirs.returncode == 0 for theirs, _ in answers)
        self.assertGreaterEqual(min(accepted, len(rows) - accepted), each_outcome, f"{accepted} of {len(rows)}")

    def test_principals(self):
        fields = [LAB, "LAB@example.org", "lab@EXAMPLE.org", "lab", "lab@example.org.uk", "xlab@example.org"]
        fields += ["*", "*@example.org", "*@example.com", "l?b@*.???", "lab?@example.org", f"{LAB}**", "*a*a*g", "*a*z"]
        fields += ["[l]ab@example.org", r"lab\@example.org", "lab@example.or.", "?"]
        fields += [f"a,{LAB},b", "a,b", f",,{LAB},", ",", f"a, {LAB}", f"a;{LAB}"]
        fields += [f"!{LAB}", "!other", f"*,!{LAB}", f"!{LAB},*", "!*@example.com,*", f"{LAB},!*", f"!!{LAB}", "!,*"]
        fields += [f'"{LAB}"', f'"a b,{LAB}"', f'"a, {LAB}"', '"*,!lab@*"', f'"{LAB}', f'{LAB}"', f"'{LAB}'", '""']
        fields += [f'"a","{LAB}"', f'a,"{LAB}"', f'"{LAB}",a', 'lab@"example.org"', f"{LAB}=", f"a=b,{LAB}"]
        # OpenSSH gives up on a list with a pattern of over a kilobyte.
        fields += ["x" * length + f",{LAB}" for length in (1022, 1023, 1024)] + [f"{LAB}," + "x" * 1024]
        rows = [Row(f"{field} <ed25519>\n") for field in fields]
        for field, identity in (
            ('"The Lab"', "The Lab"),
            ("The Lab", "The Lab"),
            ("a,b", "a,b"),
            ("a?b", "a,b"),
            (LAB, "*"),
            ("!a", "!a"),
            ("a#b", "a#b"),
            ("labò", "labò"),
            ("lab?", "labò"),
            ("lab??", "labò"),
        ):
            rows.append(Row(f"{field} <ed25519>\n", identity=identity))
        self.agree(rows, each_outcome=15)

    def test_namespaces(self):
        lists = ["cutcert", "file", "CUTCERT", "cut", "cutcerts", "", "*", "c?t*", "cutcert?", "git,cutcert,file"]
        lists += ["git, cutcert", "a b,cutcert", "!cutcert", "!git", "*,!cutcert", "!cut*,cutcert", "!git,*"]
        lists += [r"a\"b,cutcert", "cutcert\\", r"cut\cert"]
        rows = [with_options(f'namespaces="{names}"') for names in lists]
        self.sign_again("for-files", "ed25519", self.folder / "ed25519", namespace="file")
        rows += [Row(f"{LAB} {option} <ed25519>\n", "for-files") for option in ("", 'namespaces="file,cutcert"')]
        self.agree(rows, each_outcome=5)

    def test_spelling_of_options(self):
        ours, after, before = 'namespaces="cutcert"', 'valid-after="20200101"', 'valid-before="20990101"'
        options = ['NAMESPACES="cutcert"', 'NameSpaces="git"', after.upper(), before.title(), 'VALID-BEFORE="20200101"']
        options += [f"{before},{ours},{after}", f"{ours} {after}", f"{ours}, {after}", f"{ours};{after}", ours + after]
        options += [f"{ours},", f",{ours}", f"{ours},,{after}", ",", ",,", f"{ours}x", f'"{ours}"', '""']
        options += [f"{ours},{ours}", f"{after},{after}", f"{before},{before}"]
        options += ["namespaces=cutcert", "namespaces='cutcert'", 'namespaces="cutcert', "namespaces=", "namespaces"]
        options += ['namespaces ="cutcert"', 'namespace="cutcert"', "valid-after=20200101", 'valid-after=""']
        options += ["unknown", f"{ours},unknown", 'unknown="x"', "restrict", "no-touch-required", "verify-required"]
        options += [f'principals="{LAB}"', 'expiry-time="20990101"', "cert-authority", "no-cert-authority"]
        self.agree([with_options(option) for option in options], each_outcome=4)

    def test_spelling_of_times(self):
        times = ["20200101Z", "20200101z", "20200101UTC", "20200101utc", "20200101GMT", "20200101ZZ", "20200101+0100"]
        times += ["2020", "202001", "2020010", "2020010112", "20200101123", "2020010112345", "202001011234567", "Z"]
        times += ["2020-01-01", "20200101T120000Z", " 20200101", "20200101 ", "2020 1 1", "+0200101", "-1d", "always"]
        times += ["20200001", "20201301", "20200100", "20200132", "20200229", "20210229", "20200431Z"]
        times += ["202001012400", "202001011260", "20200101123460Z", "20200101123461Z", "20200101123462Z"]
        times += ["00000101Z", "19691231Z", "19700101Z", "19700101000001Z", "２０２００１０１", "202001é"]
        rows = [with_options(f'valid-after="{time}"') for time in times]
        rows += [with_options(f'valid-before="{time}"') for time in ("99991231235959Z", "99991231", "19700101Z")]
        # A day that its month lacks runs over into the next.
        rows += [with_options('valid-after="20210231Z"', at=moment(f"2021-03-0{day}")) for day in (2, 3)]
        self.agree(rows, each_outcome=8)

    def test_validity_to_the_second(self):
        rows = []
        for written, meant in (
            ("20240615", "2024-06-15"),
            ("202406151234", "2024-06-15 12:34"),
            ("20240615123456", "2024-06-15 12:34:56"),
        ):
            # Z must prevail over the zone.
            for time, zone in ((written, "UTC"), (f"{written}Z", "Asia/Tokyo")):
                rows += self.around(time, zone, moment(meant))
        at = moment("2024-06-15")
        for after, before in (("14", "16"), ("15", "15"), ("16", "14"), ("13", "14"), ("16", "17")):
            rows.append(with_options(f'valid-after="202406{after}Z",valid-before="202406{before}Z"', at=at))
        self.agree(rows, each_outcome=10)

    def test_validity_now(self):
        times = [f"{datetime.now(UTC) + timedelta(hours=hours):%Y%m%d%H%M}" for hours in (-2, 2)]
        rows = [
            with_options(f'{option}="{time}"', zone)
            for option in ("valid-after", "valid-before")
            for time in times
            for zone in ("UTC", "Asia/Tokyo", "America/Los_Angeles")
        ]
        self.agree(rows, each_outcome=6)

    def around(self, time: str, zone: str, edge: datetime) -> list[Row]:
        """Return the rows on both sides of an edge, as a start and as an end."""
        starts = [with_options(f'valid-after="{time}"', zone, at) for at in (edge - SECOND, edge)]
        return starts + [with_options(f'valid-before="{time}"', zone, at) for at in (edge, edge + SECOND)]

    def test_local_time(self):
        self.assertTrue(
            Path("/usr/share/zoneinfo/Europe/Rome").exists(), "install the packages in outside/packages.txt"
        )
        winter, summer = "2024-01-15 12:00", "2024-07-15 12:00"
        rows = []
        # The offsets are those of standard time. They only aim the rows at the edge.
        for zone, hours, times in (
            ("Asia/Kolkata", 5.5, [summer]),
            ("Pacific/Honolulu", -10, [summer]),
            # The last two are an hour that the clocks skip, and one that they repeat.
            ("Europe/Rome", 1, [winter, summer, "2024-03-31 02:30", "2024-10-27 02:30"]),
            ("America/New_York", -5, [winter, summer]),
            ("Australia/Sydney", 10, [winter, summer]),
            ("Australia/Lord_Howe", 10.5, [winter]),
            ("Europe/Dublin", 1, [winter]),
            ("Europe/Moscow", 4, ["2013-07-15 12:00"]),
            (":Asia/Tokyo", 9, [summer]),
            ("CET-1CEST,M3.5.0,M10.5.0/3", 1, [summer]),
            ("ABC+3:30", -3.5, [summer]),
            ("", 0, [summer]),
        ):
            for local in map(moment, times):
                rows += self.around(f"{local:%Y%m%d%H%M}", zone, local - timedelta(hours=hours))[:2]
        rows += self.around("20240715", "America/New_York", moment("2024-07-15 05:00"))
        rows += self.around("20240715123456", "Europe/Rome", moment("2024-07-15 11:34:56"))
        self.agree(rows, each_outcome=18)

    def test_layout_of_the_file(self):
        good = f"{LAB} <ed25519>"
        kind, text = (self.folder / "ed25519.pub").read_text().split()[:2]
        files = ["", "\n", good, f"# a comment\n\n \t\n  # another\n{good}\n", f"#{good}\n", f" \t#,{good}\n"]
        files += [f'{good} a "comment # with a quote\n', f"{good}#comment\n", f'{good} namespaces="git"\n']
        files += [f"# CRLF\r\n\r\n{good}\r\n", f"# CR\r{good}\n", f"{good}\rx\n", f"{LAB}\r<ed25519>\n"]
        files += [f' \t{LAB}\t \tnamespaces="cutcert"\t\t{kind} \t{text}\t\n', f'"{LAB}"<ed25519>\n']
        files += [f"{LAB}\v<ed25519>\n", f"{LAB}\xa0<ed25519>\n", f"\f{good}\n"]
        files += [f"# Latin-1 \udce8\n{good} \udce8\n", f"{good}\0x\n", f"\0{good}\n"]
        files += [f"{LAB}\n", "<ed25519>\n", f"{LAB} {kind}\n", f"{LAB} {text}\n", f"{LAB} \\\n<ed25519>\n"]
        files += [f"{LAB} {key}\n" for key in (f"ssh-rsa {text}", f"{kind.upper()} {text}", f"ED25519 {text}")]
        files += [f"{LAB} {kind} {damaged}\n" for damaged in (text[:-4], f"{text}AAAA", f"{text}=")]
        self.agree([Row(file) for file in files], each_outcome=6)

    def test_several_lines(self):
        good = f"{LAB} <ed25519>\n"
        others = [f"{LAB} <other>", "someone <ed25519>", f"!{LAB} <ed25519>", f"{LAB} cert-authority <ed25519>"]
        others += [f'{LAB} namespaces="git" <ed25519>', f'{LAB} valid-before="20200101" <ed25519>']
        others += [f"{LAB} unknown <ed25519>", f"{LAB} ssh-ed25519 damaged", "someone ssh-future AAAA", '"open', LAB]
        files = [file for other in others for file in (f"{other}\n{good}", f"{other}\n")]
        # Neither a later refusal nor later damage undoes a match, and two half matches make none.
        files += [good + "\n".join(others), "\n".join(others), f"{LAB} <other>\nsomeone <ed25519>\n"]
        self.agree([Row(file) for file in files], each_outcome=6)

    def test_kinds_of_key(self):
        rows = [Row(f"{LAB} <{listed}>\n", signed) for signed in KINDS for listed in (*KINDS, f"ca-{signed}")]
        for name in KINDS:
            self.sign_again(f"{name}-again", name, self.folder / name, "-Ohashalg=sha256")
            rows.append(Row(f"{LAB} <{name}>\n", f"{name}-again"))
        for signed, kind in (("rsa", "rsa-sha2-512"), ("p256", "ecdsa-sha2-nistp384")):
            rows.append(Row(f"{LAB} {kind} {(self.folder / f'{signed}.pub').read_text().split()[1]}\n", signed))
        self.agree(rows, each_outcome=10)

    def test_certificates_of_an_authority(self):
        rows = []
        for name, options in {
            "valid": ["-n", LAB, "-V", "-1d:+1d"],
            "forever": ["-n", f"a,{LAB},b"],
            "expired": ["-n", LAB, "-V", "20200101:20210101"],
            "early": ["-n", LAB, "-V", "+1d:+2d"],
            "host": ["-n", LAB, "-h"],
            "nameless": [],
            "stranger": ["-n", "someone@example.org"],
        }.items():
            certificate = self.endorse(name, *options)
            self.publish(name, certificate)
            for signed in (name, self.sign_again(f"{name}-again", "ed25519", certificate)):
                rows += [Row(signers, signed) for signers in (AUTHORITY, f"{LAB} cert-authority <other>")]
        for name, options in {
            "pattern": ["-n", "*@example.org"],
            "capitals": ["-n", LAB.upper()],
            "command": ["-n", LAB, "-O", "force-command=true"],
            "critical": ["-n", LAB, "-O", "critical:unknown@example.org=x"],
            "extension": ["-n", LAB, "-O", "clear", "-O", "extension:unknown@example.org", "-z", "7"],
        }.items():
            rows.append(Row(AUTHORITY, self.endorsed(name, *options)))
        rows.append(Row(AUTHORITY, self.endorsed("foreign", "-n", LAB, authority="other")))
        self.agree(rows, each_outcome=4)

    def test_lines_for_an_authority(self):
        signed = self.endorsed("plain", "-n", f"{LAB},second")
        lines = ["*@example.org CERT-AUTHORITY <ca>", f"*,!{LAB} cert-authority <ca>", "second cert-authority <ca>"]
        lines += [f"{LAB} <ca>", f"{LAB} <ed25519>", f"{LAB} cert-authority <ed25519>"]
        lines += [f"{LAB} <plain.keys/key-cert>", f"{LAB} cert-authority <plain.keys/key-cert>"]
        lines += [f"{LAB} cert-authority <other>\n{AUTHORITY}"]
        for rest in (',namespaces="cutcert"', ',namespaces="git"', ',valid-before="20200101"', ",cert-authority"):
            lines.append(f"{LAB} cert-authority{rest} <ca>")
        for option in ('cert-authority="yes"', "cert-authorityx", 'cert-authoritynamespaces="*"', "no-cert-authority"):
            lines.append(f"{LAB} {option} <ca>")
        rows = [Row(line, signed) for line in lines]
        rows += [Row("* cert-authority <ca>", signed, identity) for identity in ("second", "third", "*")]
        # The key without its certificate.
        rows += [Row(AUTHORITY), Row(f"{LAB} <plain.keys/key-cert>")]
        dated = self.endorsed("dated", "-n", LAB, "-V", "20240101Z:20240201Z")
        for edge in map(moment, ("2024-01-01", "2024-02-01")):
            rows += [Row(AUTHORITY, dated, at=at) for at in (edge - SECOND, edge)]
        rows.append(Row(f'{LAB} cert-authority,valid-after="20240120Z" <ca>', dated, at=moment("2024-01-10")))
        self.agree(rows, each_outcome=6)

    def test_kinds_of_authority(self):
        rows = []
        for key, kind in zip(KINDS, [*list(KINDS)[1:], "ed25519"], strict=True):
            name = f"{key}-by-{kind}"
            certificate = self.endorse(name, "-n", LAB, key=key, authority=f"ca-{kind}")
            self.publish(name, certificate)
            for signed in (name, self.sign_again(f"{name}-again", key, certificate)):
                rows += [Row(f"{LAB} cert-authority <{listed}>", signed) for listed in (f"ca-{kind}", kind)]
        signed = self.endorsed("sha256", "-n", LAB, "-t", "rsa-sha2-256", authority="ca-rsa")
        self.agree([*rows, Row(f"{LAB} cert-authority <ca-rsa>", signed)], each_outcome=10)

    def test_the_departures_that_the_manual_names(self):
        for file in (f"\ufeff{LAB} <ed25519>\n", f"# CR\r{LAB} <ed25519>\r"):
            self.assertEqual([done.returncode for done in self.ask_both(Row(file))], [255, 0], file)
        signed = self.endorsed("sha1", "-n", LAB, "-t", "ssh-rsa", authority="ca-rsa")
        _, ours = self.ask_both(Row(f"{LAB} cert-authority <ca-rsa>", signed))
        self.assertEqual(ours.returncode, 2)
        self.assertIn(b"SHA-1", ours.stderr)
