//! The files that an adapter names, also inside an argument: in a class path, an option or a shell script.

use std::fs;
use std::io::Read;
use std::path::{Path, PathBuf};

use cutcert_formats::Request;

use crate::adapter::command::{CommandLine, Paths};
use crate::adapter::definition::Adapter;

/// What may stand before or after a path.
const SEPARATORS: &str = " \t\r\n:;,='\"`()<>|&@";
/// A path may hold separators itself, such as the spaces in a folder's name, but not endlessly many.
const MOST_SEPARATORS: usize = 16;
/// Programs whose first plain argument is another program.
const LAUNCHERS: &str =
    "env exec command nice nohup setsid stdbuf taskset time timeout valgrind xvfb-run then do else if !";
/// The flags whose value lists places to load code from.
const SEARCH_FLAGS: &str = "-cp -classpath --class-path --module-path";
/// The variables that do.
const SEARCH_VARIABLES: &str = "CLASSPATH LD_LIBRARY_PATH NODE_PATH PERL5LIB PYTHONPATH RUBYLIB";
const CODE_EXTENSIONS: &str =
    "bat cjs class cmd dll dylib exe jar js lua mjs node php pl pm ps1 py pyd pyz rb scad sh so tcl wasm";

fn is_among(word: &str, words: &str) -> bool {
    words.split(' ').any(|known| known.eq_ignore_ascii_case(word))
}

/// A part of a product.
#[derive(PartialEq)]
pub enum Named {
    File(PathBuf),
    /// The code in a folder that is searched for it.
    CodeIn(PathBuf),
    /// A file, or all of a folder, that the adapter lists under `files`.
    Listed(PathBuf),
}

impl Named {
    pub fn path(&self) -> &Path {
        let (Self::File(path) | Self::CodeIn(path) | Self::Listed(path)) = self;
        path
    }
}

pub fn has_code_extension(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    name.contains(".so.") || name.rsplit_once('.').is_some_and(|(_, extension)| is_among(extension, CODE_EXTENSIONS))
}

/// Whether a file is a program, a script or a library, as opposed to settings or data.
pub fn is_code(path: &Path) -> bool {
    let mut start = [0; 2];
    let starts_as_code = fs::File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok()
        && [b"#!", b"MZ", b"\x7FE"].contains(&&start);
    starts_as_code || has_code_extension(path)
}

/// The programs first, each with the files that are whole arguments of it.
pub fn of_adapter(adapter: &Adapter) -> anyhow::Result<Vec<Named>> {
    let (mut whole, mut inside) = (Vec::new(), Vec::new());
    for mut command in adapter.commands.values().cloned() {
        whole.extend(command.locate()?.into_iter().map(Named::File));
        inside.extend(inside_arguments(&command));
        for (name, value) in &adapter.environment {
            if is_among(name, SEARCH_VARIABLES) {
                inside.extend(search_path(value, &command.folder));
            } else {
                inside.extend(
                    mentioned(value, &command.folder).into_iter().filter(|path| is_code(path)).map(Named::File),
                );
            }
        }
    }
    let listed: Vec<Named> = adapter.files.iter().cloned().map(Named::Listed).collect();
    let mut all: Vec<Named> = Vec::new();
    for named in whole.into_iter().chain(inside) {
        let real = fs::canonicalize(named.path()).ok();
        let is_same = |other: &Named| fs::canonicalize(other.path()).ok() == real;
        if !all.iter().chain(&listed).any(is_same) {
            all.push(named);
        }
    }
    all.extend(listed);
    Ok(all)
}

fn inside_arguments(command: &CommandLine) -> Vec<Named> {
    let (words, folder) = (command.expand(&Paths::default(), &Request::default()), &command.folder);
    let mut named = Vec::new();
    let launched = program_of(words.iter().map(String::as_str)).and_then(|program| which::which(program).ok());
    named.extend(launched.map(Named::File));
    for (before, word) in words.iter().zip(&words[1..]) {
        if before.starts_with('-') && !before.starts_with("--") && before.ends_with('c') && is_shell(&words) {
            named.extend(programs_of_script(word).map(Named::File));
        }
        let mut parts: Vec<&str> = vec![before];
        parts.extend(word.split([' ', '=']));
        for (flag, value) in parts.iter().zip(&parts[1..]).chain([(&&**before, &&**word)]) {
            if is_among(flag, SEARCH_FLAGS) {
                named.extend(search_path(value.trim_matches(['"', '\'']), folder));
            }
        }
        named.extend(mentioned(word, folder).into_iter().map(Named::File));
    }
    named
}

fn stem(word: &str) -> &str {
    Path::new(word).file_name().and_then(|name| name.to_str()).unwrap_or(word)
}

fn is_shell(words: &[String]) -> bool {
    words.iter().any(|word| is_among(stem(word), "ash bash dash ksh sh zsh"))
}

/// The first word that is no launcher, and no option, number or assignment for one.
fn program_of<'a>(mut words: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    words.find(|word| {
        let is_setting = word.starts_with(|c: char| c == '-' || c == '{' || c.is_ascii_digit()) || word.contains('=');
        !is_setting && !is_among(stem(word), LAUNCHERS)
    })
}

/// The programs on the PATH that a shell script starts.
fn programs_of_script(script: &str) -> impl Iterator<Item = PathBuf> {
    const BUILT_IN: &str = "[ cd echo exit false kill printf pwd test true";
    let commands = script.split([';', '&', '|', '(', '`', '\n']);
    let programs = commands.filter_map(|command| program_of(command.split_whitespace()));
    let programs = programs.map(|program| program.trim_matches(['"', '\'', ')']));
    programs
        .filter(|program| !program.contains('/') && !is_among(program, BUILT_IN))
        .filter_map(|program| which::which(program).ok())
}

fn search_path(list: &str, folder: &Path) -> Vec<Named> {
    let places = std::env::split_paths(list).filter(|place| !place.as_os_str().is_empty());
    let place = |place: PathBuf| {
        let path = folder.join(if place.ends_with("*") { place.parent()? } else { &place });
        // A relative folder would be looked for where the product runs, not beside the adapter.
        let is_searched = path.is_dir() && place.is_absolute();
        if is_searched { Some(Named::CodeIn(path)) } else { path.is_file().then_some(Named::File(path)) }
    };
    places.filter_map(place).collect()
}

/// The files whose paths stand in `text`, but for those that are plainly there to be written.
fn mentioned(text: &str, folder: &Path) -> Vec<PathBuf> {
    let separators: Vec<usize> = text.match_indices(|c| SEPARATORS.contains(c)).map(|(at, _)| at).collect();
    let ends: Vec<usize> = separators.iter().copied().chain([text.len()]).collect();
    let starts = std::iter::once(0).chain(separators.iter().map(|at| at + 1));
    let (mut found, mut written, mut taken_until) = (Vec::new(), Vec::new(), 0);
    for (index, start) in starts.enumerate() {
        let file = |&end: &usize| {
            // An option may be joined to its value, as in `-I/opt/cam/start.py`.
            let name = &text[start..end];
            let name = name.strip_prefix('-').map_or(Some(name), |option| Some(&option[option.find('/')?..]))?;
            let path = folder.join(name);
            (name.contains(['.', '/', '\\']) && path.is_file()).then_some((end, path))
        };
        let longest = (start >= taken_until).then(|| ends[index..].iter().take(MOST_SEPARATORS).rev().find_map(file));
        let Some((end, path)) = longest.flatten() else { continue };
        taken_until = end;
        let is_redirected_to = text[..start].trim_end_matches([' ', '"', '\'']).ends_with('>');
        if is_redirected_to { written.push(path) } else { found.push(path) }
    }
    // An empty file is no part of a product, and neither is one of `/proc`, which all seem empty.
    let is_part = |path: &PathBuf| {
        let is_log = written.contains(path) || path.extension().is_some_and(|extension| extension == "log");
        (!is_log || is_code(path)) && fs::metadata(path).is_ok_and(|file| file.len() > 0)
    };
    found.into_iter().filter(is_part).collect()
}
