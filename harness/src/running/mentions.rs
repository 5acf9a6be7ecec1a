//! Finding files, folders and programs in a text of unknown grammar, such as an argument or a shell script.

use std::fs;
use std::path::{Path, PathBuf};

/// What may stand before or after a path.
const SEPARATORS: &str = " \t\r\n:;,='\"`()<>|&@";
/// A path may hold separators itself, such as the spaces in a folder's name, but not endlessly many.
const MOST_SEPARATORS: usize = 16;
/// Programs whose first plain argument is another program.
const LAUNCHERS: &str =
    "env exec command nice nohup setsid stdbuf taskset time timeout valgrind xvfb-run then do else if !";
/// What any script uses. They are the system's, and would keep shards from two machines apart.
const UTILITIES: &str = "[ basename cat cd chmod cp cut dirname echo exit false grep head kill ln ls mkdir mktemp mv \
    printf pwd readlink realpath rm sed sleep tail tee test touch tr true uname wc";

pub fn is_among(word: &str, words: &str) -> bool {
    words.split(' ').any(|known| known.eq_ignore_ascii_case(word))
}

fn stem(word: &str) -> &str {
    Path::new(word).file_name().and_then(|name| name.to_str()).unwrap_or(word)
}

pub fn is_shell(word: &str) -> bool {
    is_among(stem(word), "ash bash dash ksh sh zsh")
}

/// The first word that is no launcher, and no option, number or assignment for one.
pub fn program_of<'a>(mut words: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    words.find(|word| {
        let is_setting = word.starts_with(|c: char| c == '-' || c == '{' || c.is_ascii_digit()) || word.contains('=');
        !is_setting && !is_among(stem(word), LAUNCHERS)
    })
}

/// The programs on the PATH that a shell script starts.
pub fn programs_of_script(script: &str) -> impl Iterator<Item = PathBuf> {
    let commands = script.split([';', '&', '|', '(', '`', '\n']);
    let programs = commands.filter_map(|command| program_of(command.split_whitespace()));
    let programs = programs.map(|program| program.trim_matches(['"', '\'', ')']));
    programs
        .filter(|program| !program.contains('/') && !is_among(program, UTILITIES))
        .filter_map(|program| which::which(program).ok())
}

/// The files whose paths stand in a text.
#[derive(Default)]
pub struct Mentioned {
    pub read: Vec<PathBuf>,
    /// Those that are plainly there to be written.
    pub written: Vec<PathBuf>,
}

/// Relative paths are taken to start at `folder`.
pub fn of(text: &str, folder: &Path) -> Mentioned {
    // An empty file is no part of a product, and neither is one of `/proc`, which all seem empty.
    let is_filled = |path: &Path| fs::metadata(path).is_ok_and(|file| file.is_file() && file.len() > 0);
    let file = |name: &str| Some(folder.join(name)).filter(|path| name.contains(['.', '/', '\\']) && is_filled(path));
    let mut mentioned = Mentioned::default();
    for (start, path) in longest_paths(text, file) {
        let is_redirected_to = text[..start].trim_end_matches([' ', '"', '\'']).ends_with('>');
        if is_redirected_to || path.extension().is_some_and(|extension| extension == "log") {
            mentioned.written.push(path);
        } else {
            mentioned.read.push(path);
        }
    }
    mentioned.read.retain(|path| !mentioned.written.contains(path));
    mentioned
}

/// The folders whose full paths stand in `text`, alone or before a name with a wildcard.
pub fn folders(text: &str) -> impl Iterator<Item = PathBuf> {
    let folder = |name: &str| {
        let path = Path::new(name);
        let path = if stem(name).contains('*') { path.parent()? } else { path };
        (path.is_absolute() && path.parent().is_some() && path.is_dir()).then(|| path.to_owned())
    };
    longest_paths(text, folder).into_iter().map(|(_, path)| path)
}

/// The words of `text`, each as it would stand after the path of a folder.
pub fn relative_names(text: &str) -> impl Iterator<Item = &str> {
    let words = text.split(|c| SEPARATORS.contains(c) || c == '}').map(|word| match word.split_once('/') {
        Some((variable, rest)) if variable.is_empty() && word.contains('*') => stem(rest),
        Some((variable, rest)) if variable.is_empty() || variable.starts_with('$') => rest.trim_start_matches('/'),
        Some(_) | None => word,
    });
    // A star alone is mostly a shell's `case`.
    words.filter(|word| !["", "*"].contains(word) && !is_among(word, UTILITIES) && !is_among(word, LAUNCHERS))
}

/// The file at `path`, or those that fit it if its name has a `*`.
pub fn matching(path: &Path) -> Vec<PathBuf> {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let Some((start, end)) = name.split_once('*') else {
        return Vec::from_iter(path.is_file().then(|| path.to_owned()));
    };
    let entries = fs::read_dir(path.with_file_name("")).into_iter().flatten().flatten();
    let fits = |name: &str| name.strip_prefix(start).is_some_and(|rest| rest.ends_with(end));
    let fitting = entries.filter(|entry| fits(&entry.file_name().to_string_lossy())).map(|entry| entry.path());
    let mut files: Vec<PathBuf> = fitting.filter(|path| path.is_file()).collect();
    files.sort();
    files
}

/// From each separator on, the longest stretch that `find` knows, with where it starts.
fn longest_paths(text: &str, find: impl Fn(&str) -> Option<PathBuf>) -> Vec<(usize, PathBuf)> {
    let separators: Vec<usize> = text.match_indices(|c| SEPARATORS.contains(c)).map(|(at, _)| at).collect();
    let ends: Vec<usize> = separators.iter().copied().chain([text.len()]).collect();
    let starts = std::iter::once(0).chain(separators.iter().map(|at| at + 1));
    let (mut found, mut taken_until) = (Vec::new(), 0);
    for (index, start) in starts.enumerate() {
        let path = |&end: &usize| {
            // An option may be joined to its value, as in `-I/opt/cam/start.py`.
            let name = &text[start..end];
            let name = name.strip_prefix('-').map_or(Some(name), |option| Some(&option[option.find('/')?..]))?;
            Some((end, find(name)?))
        };
        let longest = (start >= taken_until).then(|| ends[index..].iter().take(MOST_SEPARATORS).rev().find_map(path));
        if let Some((end, path)) = longest.flatten() {
            taken_until = end;
            found.push((start, path));
        }
    }
    found
}
