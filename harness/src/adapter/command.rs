//! A product's command: an argument list with placeholders, never a shell line.

use std::path::{Path, PathBuf};

use anyhow::anyhow;
use cutcert_formats::Request;
use cutcert_formats::text::{list, quote};

/// What stands for something that changes from case to case.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Placeholder {
    Input,
    Output,
    Request,
    Brief,
    OwnResult,
    /// One of [`Request::selectors`], by its name.
    Selector(&'static str),
}

impl Placeholder {
    fn all() -> impl Iterator<Item = Self> {
        let selectors = Request::default().selectors().map(|(name, _)| Self::Selector(name));
        [Self::Input, Self::Output, Self::Request, Self::Brief, Self::OwnResult].into_iter().chain(selectors)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Input => "input",
            Self::Output => "output",
            Self::Request => "request",
            Self::Brief => "brief",
            Self::OwnResult => "result",
            Self::Selector(name) => name,
        }
    }

    fn value(self, paths: &Paths, request: &Request) -> String {
        let path = match self {
            Self::Input => &paths.input,
            Self::Output => &paths.output,
            Self::Request => &paths.request,
            Self::Brief => &paths.brief,
            Self::OwnResult => &paths.own_result,
            Self::Selector(wanted) => {
                let selector = request.selectors().into_iter().find(|(name, _)| *name == wanted);
                return selector.and_then(|(_, value)| value).unwrap_or("").to_owned();
            }
        };
        path.to_string_lossy().into_owned()
    }
}

/// Where the files of a case are.
#[derive(Default)]
pub struct Paths {
    pub input: PathBuf,
    pub output: PathBuf,
    pub request: PathBuf,
    pub brief: PathBuf,
    pub own_result: PathBuf,
}

/// What the placeholders of these names stand for, in every case.
pub struct Places {
    pub adapter_dir: PathBuf,
    pub cutcert: PathBuf,
}

impl Places {
    fn by_name(&self) -> [(&'static str, &Path); 2] {
        [("adapter_dir", &self.adapter_dir), ("cutcert", &self.cutcert)]
    }

    /// `text` with their placeholders replaced, and all other braces as they are.
    pub fn filled_into(&self, text: &str) -> String {
        let mut text = text.to_owned();
        for (name, path) in self.by_name() {
            text = text.replace(&format!("{{{name}}}"), &path.to_string_lossy());
        }
        text
    }
}

#[derive(Clone)]
enum Piece {
    Text(String),
    Placeholder(Placeholder),
}

#[derive(Clone)]
pub struct CommandLine {
    words: Vec<Vec<Piece>>,
    /// The same on every machine, wherever the adapter lies.
    #[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only a record names the product"))]
    pub as_written: Vec<String>,
    /// Where relative names are looked for.
    pub folder: PathBuf,
}

impl CommandLine {
    /// The error gives the position of the word that is wrong.
    pub fn parse(words: &[&str], places: &Places) -> Result<Self, (usize, String)> {
        if words.first().is_none_or(|program| program.is_empty()) {
            return Err((0, "it must start with the program to run".to_owned()));
        }
        let as_written = words.iter().map(|&word| word.to_owned()).collect();
        let words = words.iter().enumerate().map(|(i, word)| pieces(word, places).map_err(|why| (i, why)));
        Ok(Self { words: words.collect::<Result<_, _>>()?, as_written, folder: places.adapter_dir.clone() })
    }

    pub fn mentions(&self, wanted: Placeholder) -> bool {
        self.words.iter().flatten().any(|piece| matches!(piece, Piece::Placeholder(found) if *found == wanted))
    }

    /// Whether it is the same for every case.
    pub fn is_fixed(&self) -> bool {
        self.words.iter().flatten().all(|piece| matches!(piece, Piece::Text(_)))
    }

    /// Finds the program, and any file beside the adapter that an argument names, and from then on uses their full
    /// paths, since the product runs in another folder. Returns them, the program first.
    pub fn locate(&mut self) -> anyhow::Result<Vec<PathBuf>> {
        let mut files = Vec::new();
        for (i, word) in self.words.iter_mut().enumerate() {
            let [Piece::Text(text)] = &mut word[..] else { continue };
            let beside = self.folder.join(&*text);
            let path = if i == 0 {
                let found =
                    which::which_in(&*text, std::env::var_os("PATH"), &self.folder).or_else(|_| which::which(&beside));
                let hint = match () {
                    () if beside.is_file() => "; it is there, but not executable",
                    () if text.contains(' ') => "; the command is a list of arguments, not a shell line",
                    () => " on the PATH or beside the adapter",
                };
                found.map_err(|_| anyhow!("cannot find the program {}{hint}", quote(text)))?
            } else if text.contains(['.', '/', '\\']) && beside.is_file() {
                beside
            } else {
                *text = full_path_list(text, &self.folder).unwrap_or(std::mem::take(text));
                continue;
            };
            *text = path.to_string_lossy().into_owned();
            files.push(path);
        }
        Ok(files)
    }

    /// The arguments for one case. A value is put in as it is, and never looked into for further placeholders.
    pub fn expand(&self, paths: &Paths, request: &Request) -> Vec<String> {
        let value = |piece: &Piece| match piece {
            Piece::Text(text) => text.clone(),
            Piece::Placeholder(placeholder) => placeholder.value(paths, request),
        };
        self.words.iter().map(|word| word.iter().map(value).collect()).collect()
    }
}

/// A list such as `a.jar:b.jar` with full paths, if all its files lie in `folder`.
fn full_path_list(list: &str, folder: &Path) -> Option<String> {
    let paths: Vec<PathBuf> = std::env::split_paths(list).map(|path| folder.join(path)).collect();
    let is_list = paths.len() > 1 && paths.iter().all(|path| path.exists()) && paths.iter().any(|path| path.is_file());
    is_list.then(|| std::env::join_paths(paths).ok()?.into_string().ok())?
}

/// Only braces around a plain word make a placeholder, so JSON and shell scripts can stand as they are.
fn pieces(mut word: &str, places: &Places) -> Result<Vec<Piece>, String> {
    let fixed = places.by_name();
    let (mut pieces, mut text) = (Vec::new(), String::new());
    while let Some((before, rest)) = word.split_once('{') {
        text += before;
        let is_word = |name: &str| !name.is_empty() && name.chars().all(|c| c.is_ascii_alphabetic() || c == '_');
        let Some((name, after)) = rest.split_once('}').filter(|(name, _)| is_word(name) && !before.ends_with('$'))
        else {
            text.push('{');
            word = rest;
            continue;
        };
        word = after;
        if let Some((_, path)) = fixed.iter().find(|(known, _)| *known == name) {
            text += &path.to_string_lossy();
        } else if let Some(placeholder) = Placeholder::all().find(|known| known.name() == name) {
            pieces.extend([Piece::Text(std::mem::take(&mut text)), Piece::Placeholder(placeholder)]);
        } else {
            let known = Placeholder::all().map(Placeholder::name).chain(fixed.map(|(name, _)| name));
            return Err(format!("`{{{name}}}` is none of the placeholders {}", list(known, "and")));
        }
    }
    pieces.push(Piece::Text(text + word));
    Ok(pieces)
}
