//! A desk with a key and a small product, whose runs can be held up and interrupted.

use std::process::{Child, Stdio};

use serde_json::json;

use crate::signing::make_key;
use crate::support::*;

/// Gets a line whenever the product starts.
pub const STARTS: &str = "log/starts";
/// While this is there, the product waits, once it has answered a few cases.
const STALL: &str = "log/stall";
const ANSWERED_BEFORE_STALLING: usize = 2;

impl Desk {
    /// With `key`, `key.signers` and the right writer `w.toml`.
    pub fn of_a_lab() -> Self {
        let desk = Self::new();
        make_key(&desk, "key", 1);
        desk.write(STARTS, "");
        desk.writer("w.toml", "true", "");
        desk
    }

    /// A writer, since that has few cases. It runs `first` with cutcert as `$0`, the brief and the output.
    pub fn writer(&self, name: &str, first: &str, more: &str) {
        let [starts, stall] = [STARTS, STALL].map(|name| format!("'{}'", self.path(name).display()));
        let is_late = format!("[ $(wc -l < {starts}) -gt {ANSWERED_BEFORE_STALLING} ]");
        let script =
            format!("echo >> {starts}; while [ -e {stall} ] && {is_late}; do sleep 0.05; done; {first}; {WRITE}");
        let command = json!(["sh", "-c", script, "{cutcert}", "{brief}", "{output}"]);
        self.adapter(name, SOLIDS, &format!("[write]\ncommand = {command}\n{more}"));
    }

    pub fn starts(&self) -> usize {
        self.read(STARTS).len()
    }

    /// Starts cutcert, and returns when its product is waiting for [`Self::go_on`].
    pub fn stalled(&self, line: &str) -> Child {
        self.write(STARTS, "");
        self.write(STALL, "");
        let harness = self.command(&format!("{line} --jobs 1")).stdout(Stdio::null()).spawn().unwrap();
        eventually("the stall", || self.starts() > ANSWERED_BEFORE_STALLING);
        harness
    }

    pub fn go_on(&self) {
        std::fs::remove_file(self.path(STALL)).unwrap();
    }

    /// Leaves a run that was killed after a few cases.
    pub fn interrupt(&self, line: &str) {
        let mut harness = self.stalled(line);
        harness.kill().unwrap();
        harness.wait().unwrap();
        self.go_on();
    }

    /// The name of everything on the desk, and the checksum of each file.
    pub fn files(&self) -> String {
        self.shell("find . -path ./log -prune -o -type f -exec cksum {} + -o -print | sort")
    }
}
