use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::time::Duration;

use cutcert::suites::{Case, Purpose, Suite};
use cutcert_generators::patch;
use serde_json::{Value, json};

pub const CUTCERT: &str = env!("CARGO_BIN_EXE_cutcert");

/// The smallest claim, for tests that are not about a format.
pub const SOLIDS: &str = "format = 'ptx'\nareas = ['solids']\nlevel = 'basic'";
pub const CUTTING: &str = "format = 'jane'\nareas = ['cutting']\nlevel = 'basic'";

/// In a script: reads the case correctly, or ends with the status of a refusal.
pub const READ: &str = r#""$0" show "$1" --request "$3" -o "$2" || exit 3"#;
/// In a script: follows the brief correctly.
pub const WRITE: &str = r#""$0" follow "$1" -o "$2""#;

pub struct Done {
    pub status: i32,
    /// Standard output, then standard error.
    pub text: String,
}

impl Done {
    pub fn of(output: Output) -> Self {
        let text = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
        Self { status: output.status.code().unwrap_or(-1), text }
    }

    #[track_caller]
    pub fn ends(self, status: i32) -> Self {
        assert_eq!(self.status, status, "{}", self.text);
        self
    }

    #[track_caller]
    pub fn says(self, words: &str) -> Self {
        assert!(self.text.contains(words), "{words:?} is not in:\n{}", self.text);
        self
    }

    #[track_caller]
    pub fn lacks(self, words: &str) -> Self {
        assert!(!self.text.contains(words), "{words:?} is in:\n{}", self.text);
        self
    }

    pub fn json(&self) -> Value {
        serde_json::from_str(self.text.lines().next().unwrap()).unwrap()
    }
}

/// A folder to work in.
pub struct Desk(tempfile::TempDir);

impl Desk {
    pub fn new() -> Self {
        Self(tempfile::Builder::new().prefix("desk è ").tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), bytes).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    pub fn text(&self, name: &str) -> String {
        String::from_utf8(self.read(name)).unwrap()
    }

    pub fn json(&self, name: &str) -> Value {
        serde_json::from_slice(&self.read(name)).unwrap()
    }

    pub fn has(&self, name: &str) -> bool {
        self.path(name).exists()
    }

    #[track_caller]
    pub fn edit(&self, name: &str, old: &str, new: &str) {
        let text = self.text(name);
        assert!(text.contains(old), "{old:?} is not in {name}");
        self.write(name, text.replace(old, new));
    }

    pub fn edit_json(&self, name: &str, change: impl FnOnce(&mut Value)) {
        let mut value = self.json(name);
        change(&mut value);
        self.write(name, value.to_string());
    }

    /// Returns what the script prints.
    #[track_caller]
    pub fn shell(&self, script: &str) -> String {
        self.in_a_shell(script).ends(0).text
    }

    /// The script gets cutcert as `$0`.
    fn in_a_shell(&self, script: &str) -> Done {
        Done::of(Command::new("sh").args(["-c", script, CUTCERT]).current_dir(self.0.path()).output().unwrap())
    }

    /// cutcert, with the words of `line` as its arguments.
    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new(CUTCERT);
        command.args(line.split_whitespace()).current_dir(self.0.path());
        command
    }

    pub fn run(&self, line: &str) -> Done {
        Done::of(self.command(line).output().unwrap())
    }

    /// Runs cutcert from a shell, after the shell's own `setup`.
    pub fn run_after(&self, setup: &str, line: &str) -> Done {
        self.in_a_shell(&format!("{setup}; exec \"$0\" {line}"))
    }

    /// An adapter whose product is `script`. It gets cutcert as `$0`, then the input, the output and the request.
    pub fn product(&self, name: &str, claim: &str, script: &str, more: &str) {
        let command = json!(["sh", "-c", script, "{cutcert}", "{input}", "{output}", "{request}"]);
        let output = if more.contains("output =") { "" } else { "output = 'json'" };
        self.adapter(name, claim, &format!("[read]\ncommand = {command}\nreject_exit_codes = [3]\n{output}\n{more}"));
    }

    pub fn adapter(&self, name: &str, claim: &str, tables: &str) {
        self.write(
            name,
            format!("[product]\nvendor = 'V'\nname = '{name}'\nversion = '1'\n[claim]\n{claim}\n{tables}\n"),
        );
    }

    /// The verdict of every deciding case of a run, by id.
    pub fn verdicts(&self, run: &str) -> BTreeMap<String, String> {
        let record = self.json(&format!("{run}/run.json"));
        let deciding = record["results"].as_array().unwrap().iter().filter(|result| result["reading"].is_null());
        deciding.map(|result| (string(&result["id"]), string(&result["verdict"]))).collect()
    }
}

pub fn string(value: &Value) -> String {
    value.as_str().unwrap().to_owned()
}

pub fn purpose(id: &str) -> &'static Purpose {
    let suite = Suite::named(id.split('.').next().unwrap()).unwrap();
    suite.all_purposes().iter().find(|purpose| purpose.id == id).unwrap_or_else(|| panic!("no case {id}"))
}

pub fn case(id: &str) -> Case {
    purpose(id).case(1)
}

/// The id of a plain valid case of [`SOLIDS`].
pub fn plain_solid() -> &'static str {
    &Suite::named("ptx").unwrap().purposes()[0].id
}

/// A file, or each document of an archive, with `change` made to its text.
pub fn rewritten(bytes: &[u8], change: impl Fn(&str) -> Vec<u8>) -> Vec<u8> {
    let mut entries = patch::unpack(bytes).unwrap();
    for entry in &mut entries {
        entry.data = std::str::from_utf8(&entry.data).map_or(entry.data.clone(), &change);
    }
    patch::repack(entries, &Default::default())
}

pub fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

#[track_caller]
pub fn eventually(what: &str, holds: impl Fn() -> bool) {
    let waited = (0..6000).any(|_| {
        std::thread::sleep(Duration::from_millis(10));
        holds()
    });
    assert!(waited, "{what} never happened");
}
