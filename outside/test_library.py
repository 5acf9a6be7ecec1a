"""The library as a Rust vendor gets it: without default features, under `cargo test` and under cargo-nextest."""

import re

from support import ROOT, Outside, cutcert, program, run

MOST_CRATES = 120
# PDF and fonts, signing, templates, and the sandbox.
ONLY_FOR_THE_COMMAND = {"krilla", "skrifa", "dejavu", "ssh-key", "askama", "quick-junit", "landlock"}


def cargo(*arguments):
    return run(program("cargo"), *arguments)


def of_the_example(*command):
    return [*command, "--locked", "--manifest-path", ROOT / "examples" / "rust-reader" / "Cargo.toml"]


def crates(*flags):
    """Return the name and version of each crate that cutcert is built from."""
    manifest = ROOT / "Cargo.toml"
    tree = cargo("tree", "--manifest-path", manifest, "-p", "cutcert", "-e", "normal", "--prefix", "none", *flags)
    return {tuple(line.split()[:2]) for line in tree.stdout.splitlines()}


def listed(*flags):
    """Return the ids that the example's test program lists, asked as cargo-nextest asks."""
    lines = cargo(*of_the_example("test"), "--", "--list", "--format", "terse", *flags).stdout.splitlines()
    return [line.removesuffix(": test") for line in lines]


class Library(Outside):
    def test_it_is_small_and_has_nothing_that_only_a_lab_needs(self):
        small = crates("--no-default-features")
        self.assertLessEqual(len(small), MOST_CRATES)
        self.assertEqual({name for name, _ in small} & ONLY_FOR_THE_COMMAND, set())
        self.assertLessEqual(ONLY_FOR_THE_COMMAND, {name for name, _ in crates()})

    def test_the_example_runs_the_commands_cases_under_both_runners(self):
        claim = ["reference-jane", "--area", "cutting", "--level", "basic"]
        of_the_command = cutcert("test", *claim, "--list", "--format", "terse").splitlines()
        every = listed()
        self.assertEqual([f"{name}: test" for name in every], of_the_command)
        self.assertEqual(listed("--ignored"), [])

        self.assertIn(f"{len(every)} passed; 0 failed; 0 ignored", cargo(*of_the_example("test")).stdout)
        program("cargo-nextest")
        said = cargo(*of_the_example("nextest", "run"), "--color", "never").stderr
        self.assertIn(f"{len(every)} tests run: {len(every)} passed, 0 skipped", said)

    def test_the_manual_shows_the_example_as_it_is(self):
        page = (ROOT / "docs" / "library.md").read_text(encoding="utf-8")
        example = (ROOT / "examples" / "rust-reader" / "tests" / "conformance.rs").read_text(encoding="utf-8")
        self.assertIn(example, re.findall(r"^```rust\n(.*?)^```", page, re.S | re.M))
