//! A product's command: an argument list with placeholders, never a shell line.

use std::path::{Path, PathBuf};

use anyhow::anyhow;
use cutcert_formats::Request;
use cutcert_formats::text::{list, quote};

/// The placeholders that stand for files of a case.
const FILES: [&str; 5] = ["input", "output", "request", "brief", "result"];

#[derive(Clone)]
enum Piece {
    Text(String),
    Placeholder(&'static str),
}

/// Where the files of a case are, in the order of [`FILES`].
pub type Paths = [PathBuf; FILES.len()];

#[derive(Clone)]
pub struct CommandLine {
    words: Vec<Vec<Piece>>,
    /// Where relative names are looked for.
    folder: PathBuf,
}

impl CommandLine {
    /// The error gives the position of the word that is wrong.
    pub fn parse(words: &[&str], folder: &Path) -> Result<Self, (usize, String)> {
        if words.first().is_none_or(|program| program.is_empty()) {
            return Err((0, "it must start with the program to run".to_owned()));
        }
        let words = words.iter().enumerate().map(|(i, word)| pieces(word, folder).map_err(|why| (i, why)));
        Ok(Self { words: words.collect::<Result<_, _>>()?, folder: folder.to_owned() })
    }

    pub fn mentions(&self, name: &str) -> bool {
        self.words.iter().flatten().any(|piece| matches!(piece, Piece::Placeholder(own) if *own == name))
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
            Piece::Placeholder(name) => match FILES.iter().position(|file| file == name) {
                Some(i) => paths[i].to_string_lossy().into_owned(),
                None => request
                    .selectors()
                    .into_iter()
                    .find(|(own, _)| own == name)
                    .and_then(|(_, value)| value)
                    .unwrap_or("")
                    .to_owned(),
            },
        };
        self.words.iter().map(|word| word.iter().map(value).collect()).collect()
    }

    /// The arguments of a command that is the same for every case.
    pub fn fixed(&self) -> Vec<String> {
        self.expand(&Paths::default(), &Request::default())
    }
}

/// Only braces around a plain word make a placeholder, so JSON and shell scripts can stand as they are.
fn pieces(mut word: &str, folder: &Path) -> Result<Vec<Piece>, String> {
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
        let known = || FILES.into_iter().chain(Request::default().selectors().map(|(name, _)| name));
        match (name, known().find(|known| *known == name)) {
            ("adapter_dir", _) => text += &folder.to_string_lossy(),
            ("cutcert", _) => text += &std::env::current_exe().map_err(|error| error.to_string())?.to_string_lossy(),
            (_, Some(name)) => pieces.extend([Piece::Text(std::mem::take(&mut text)), Piece::Placeholder(name)]),
            (_, None) => {
                return Err(format!(
                    "`{{{name}}}` is none of the placeholders {}",
                    list(known().chain(["adapter_dir", "cutcert"]), "and")
                ));
            }
        }
    }
    pieces.push(Piece::Text(text + word));
    Ok(pieces)
}
