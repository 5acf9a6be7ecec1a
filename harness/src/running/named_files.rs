//! The files that an adapter names, also inside an argument: in a class path, an option or a shell script.

use std::fs;
use std::io::Read;
use std::path::{Path, PathBuf};

use cutcert_formats::Request;

use super::mentions::{self, is_among};
use crate::adapter::command::{CommandLine, Paths};
use crate::adapter::definition::Adapter;

/// The flags whose value lists places to load code from.
const SEARCH_FLAGS: &str = "-cp -classpath --class-path --module-path";
/// The variables that do.
const SEARCH_VARIABLES: &str = "CLASSPATH LD_LIBRARY_PATH NODE_PATH PERL5LIB PYTHONPATH RUBYLIB";
const CODE_EXTENSIONS: &str =
    "bat cjs class cmd dll dylib exe jar js lua mjs node php pl pm ps1 py pyd pyz rb scad sh so tcl wasm";
/// Python and Node run a folder that holds one of these.
const ENTRY_POINTS: [&str; 3] = ["__main__.py", "index.js", "package.json"];
/// A wrapper often starts another. Deeper than that lie the insides of runtimes and version managers.
const DEPTH_OF_SCRIPTS: usize = 2;
const LONGEST_SCRIPT: u64 = 1 << 16;

/// A part of a product.
#[derive(Clone, PartialEq)]
pub enum Named {
    File(PathBuf),
    /// Code that a script names. It may be no more than the script's scratch file.
    InScript(PathBuf),
    /// The code in a folder that is searched for it.
    CodeIn(PathBuf),
    /// A file, or all of a folder, that the adapter lists under `files`.
    Listed(PathBuf),
}

impl Named {
    pub fn path(&self) -> &Path {
        let (Self::File(path) | Self::InScript(path) | Self::CodeIn(path) | Self::Listed(path)) = self;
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
        let words = command.expand(&Paths::default(), &Request::default());
        inside.extend(inside_arguments(&words, &command));
        for (name, value) in &adapter.environment {
            if is_among(name, SEARCH_VARIABLES) {
                inside.extend(search_path(value, &command.folder));
            } else {
                inside.extend(code_among(mentions::of(value, &command.folder).read));
            }
        }
        let texts: Vec<&str> = words[1..].iter().chain(adapter.environment.values()).map(String::as_str).collect();
        inside.extend(in_named_folders(&texts, Vec::new()));
    }
    whole.extend(inside);
    let mut unread = 0;
    for _ in 0..DEPTH_OF_SCRIPTS {
        let started: Vec<Named> = whole[unread..].iter().flat_map(|named| started_by_script(named.path())).collect();
        unread = whole.len();
        whole.extend(started);
    }
    let listed: Vec<Named> = adapter.files.iter().cloned().map(Named::Listed).collect();
    let mut all: Vec<Named> = Vec::new();
    for named in whole {
        let real = fs::canonicalize(named.path()).ok();
        let is_same = |other: &Named| fs::canonicalize(other.path()).ok() == real;
        if !all.iter().chain(&listed).any(is_same) {
            all.push(named);
        }
    }
    all.extend(listed);
    Ok(all)
}

fn code_among(files: Vec<PathBuf>) -> impl Iterator<Item = Named> {
    files.into_iter().filter(|path| is_code(path)).map(Named::File)
}

fn inside_arguments(words: &[String], CommandLine { folder, .. }: &CommandLine) -> Vec<Named> {
    let mut named = Vec::new();
    let launched = mentions::program_of(words.iter().map(String::as_str)).and_then(|name| which::which(name).ok());
    named.extend(launched.map(Named::File));
    let has_shell = words.iter().any(|word| mentions::is_shell(word));
    for (before, word) in words.iter().zip(&words[1..]) {
        if has_shell && before.starts_with('-') && !before.starts_with("--") && before.ends_with('c') {
            named.extend(mentions::programs_of_script(word).map(Named::File));
        }
        let mut parts: Vec<&str> = vec![before];
        parts.extend(word.split([' ', '=']));
        for (flag, value) in parts.iter().zip(&parts[1..]).chain([(&&**before, &&**word)]) {
            if is_among(flag, SEARCH_FLAGS) {
                named.extend(search_path(value.trim_matches(['"', '\'']), folder));
            }
        }
        let mentioned = mentions::of(word, folder);
        named.extend(mentioned.read.into_iter().map(Named::File).chain(code_among(mentioned.written)));
    }
    named
}

/// The code that `texts` name by way of a folder, as in `cd DIR && ./run`, `$DIR/run`, `PATH=DIR run` or `DIR/*.sh`.
fn in_named_folders(texts: &[&str], mut folders: Vec<PathBuf>) -> Vec<Named> {
    folders.extend(texts.iter().flat_map(|text| mentions::folders(text)));
    let names: Vec<&str> = texts.iter().flat_map(|text| mentions::relative_names(text)).collect();
    let mut named = Vec::new();
    for folder in &folders {
        for (before, name) in std::iter::once(&"").chain(&names).zip(&names) {
            if *before == "-m" {
                let module = folder.join(name.split('.').next().unwrap_or(name));
                named.extend(code_among(vec![module.with_extension("py")]).filter(|file| file.path().is_file()));
                named.extend(module.is_dir().then_some(Named::CodeIn(module)));
            } else {
                named.extend(code_among(mentions::matching(&folder.join(name))));
            }
        }
    }
    let is_a_program = |folder: &&Path| ENTRY_POINTS.iter().any(|name| folder.join(name).is_file());
    let arguments = texts.iter().map(Path::new).filter(|path| path.is_absolute());
    named.extend(arguments.filter(is_a_program).map(|folder| Named::CodeIn(folder.to_owned())));
    named
}

/// The code that a file names, if that is a shell script.
fn started_by_script(path: &Path) -> Vec<Named> {
    let is_short = fs::metadata(path).is_ok_and(|file| file.is_file() && file.len() <= LONGEST_SCRIPT);
    let text = if is_short { fs::read_to_string(path).unwrap_or_default() } else { String::new() };
    let interpreter = text.strip_prefix("#!").and_then(|rest| rest.lines().next()).unwrap_or_default();
    if !interpreter.split(' ').any(mentions::is_shell) && path.extension().is_none_or(|extension| extension != "sh") {
        return Vec::new();
    }
    let lines: Vec<&str> = text.lines().filter(|line| !line.trim_start().starts_with('#')).collect();
    let (script, folder) = (lines.join("\n"), fs::canonicalize(path).unwrap_or_default().with_file_name(""));
    let mentioned = mentions::of(&script, &folder);
    let mut named: Vec<Named> = mentions::programs_of_script(&script).map(Named::File).collect();
    named.extend(code_among(mentioned.read).chain(in_named_folders(&[&script], vec![folder])));
    named.retain(|named| !mentioned.written.iter().any(|written| written == named.path()));
    named.into_iter().map(|named| if let Named::File(path) = named { Named::InScript(path) } else { named }).collect()
}

fn search_path(list: &str, folder: &Path) -> Vec<Named> {
    let places = std::env::split_paths(list).filter(|place| !place.as_os_str().is_empty());
    let place = |place: PathBuf| {
        let path = folder.join(if place.ends_with("*") { place.parent()? } else { &place });
        // A relative folder would be looked for where the product runs, not beside the adapter.
        let is_searched = path.is_dir() && place.is_absolute() && !holds_the_systems_libraries(&path);
        if is_searched { Some(Named::CodeIn(path)) } else { path.is_file().then_some(Named::File(path)) }
    };
    places.filter_map(place).collect()
}

fn holds_the_systems_libraries(folder: &Path) -> bool {
    let is_for_one_processor = folder.file_name().is_some_and(|name| name.to_string_lossy().contains("-linux-"));
    let folder = folder.parent().filter(|_| is_for_one_processor).unwrap_or(folder);
    ["/lib", "/lib64", "/usr/lib", "/usr/lib64", "/usr/local/lib"].iter().any(|system| folder == Path::new(system))
}
