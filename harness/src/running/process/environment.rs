//! The variables that a product gets.

use std::path::Path;
use std::process::Command;

/// The variable that holds the passphrase of a lab's key.
pub const PASSPHRASE: &str = "CUTCERT_KEY_PASSPHRASE";

/// The variables that any program may need to start. Everything else, which may hold secrets, is withheld.
const INHERITED: &str = "PATH HOME USER LOGNAME LANG LANGUAGE LC_ALL LC_CTYPE TZ DISPLAY XAUTHORITY LD_LIBRARY_PATH JAVA_HOME \
    DOTNET_ROOT \
    PYTHONPATH PYTHONHOME VIRTUAL_ENV PYENV_ROOT PYENV_VERSION SYSTEMROOT SYSTEMDRIVE WINDIR COMSPEC PATHEXT USERPROFILE APPDATA \
    LOCALAPPDATA PROGRAMDATA PROGRAMFILES";

/// Gives `command` only those variables, and `scratch` for its temporary files.
pub(super) fn restrict(command: &mut Command, scratch: &Path) {
    command.env_clear();
    command.envs(INHERITED.split(' ').filter_map(|name| Some((name, std::env::var_os(name)?))));
    command.envs(["TMPDIR", "TEMP", "TMP"].map(|name| (name, scratch)));
}
