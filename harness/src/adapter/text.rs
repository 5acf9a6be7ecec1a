//! The text of an adapter file. Every mistake in it is reported with its key and line.

use std::ops::{Range, RangeInclusive};

use anyhow::anyhow;
use cutcert_formats::text::printable;
use cutcert_judge::Pattern;
use toml::Spanned;

use super::command::{CommandLine, Places};
use super::tables::Text;

pub struct AdapterText<'a> {
    pub name: &'a str,
    pub text: &'a str,
    pub places: Places,
}

impl AdapterText<'_> {
    /// A message about a key, with its place.
    pub fn remark(&self, span: Range<usize>, key: &str, message: &str) -> String {
        format!("{}, line {}: `{key}`: {message}", self.name, line_of(self.text, span.start).0)
    }

    pub fn error(&self, span: Range<usize>, key: &str, message: &str) -> anyhow::Error {
        anyhow!(self.remark(span, key, message))
    }

    pub fn syntax_error(&self, error: &toml::de::Error) -> anyhow::Error {
        let (_, line) = line_of(self.text, error.span().map_or(0, |span| span.start));
        let hint = match () {
            () if line.contains("tolerance") => "; an adapter cannot change a tolerance",
            () if line.contains(['“', '”', '‘', '’']) => "; use straight quotes",
            () if line.starts_with("command") && error.message().contains("sequence") => {
                "; the command is a list of arguments, not a shell line"
            }
            () if line.contains('\\') && !error.message().contains("field") => {
                "; write a Windows path in single quotes"
            }
            () => "",
        };
        anyhow!("{}, {}{hint}\n    {}", self.name, toml_mistake(self.text, error), printable(line))
    }

    pub fn filled(&self, text: &Text, key: &str) -> anyhow::Result<String> {
        let value = text.get_ref().trim();
        if value.is_empty() { Err(self.error(text.span(), key, "it must not be empty")) } else { Ok(value.to_owned()) }
    }

    pub fn number(
        &self,
        value: &Option<Spanned<f64>>,
        key: &str,
        range: RangeInclusive<f64>,
    ) -> anyhow::Result<Option<f64>> {
        let Some(value) = value else { return Ok(None) };
        if !range.contains(value.get_ref()) {
            return Err(self.error(
                value.span(),
                key,
                &format!("it must be from {} to {}", range.start(), range.end()),
            ));
        }
        Ok(Some(*value.get_ref()))
    }

    pub fn pattern(&self, text: &Option<Text>, key: &str) -> anyhow::Result<Option<Pattern>> {
        let Some(text) = text else { return Ok(None) };
        Pattern::try_from(text.get_ref().clone()).map(Some).map_err(|why| self.error(text.span(), key, &why))
    }

    pub fn command(&self, words: &Spanned<Vec<Text>>, key: &str) -> anyhow::Result<CommandLine> {
        let plain: Vec<&str> = words.get_ref().iter().map(|word| &**word.get_ref()).collect();
        CommandLine::parse(&plain, &self.places)
            .map_err(|(i, why)| self.error(words.get_ref().get(i).map_or(words.span(), Spanned::span), key, &why))
    }
}

/// The number and the words of the line at `offset`.
fn line_of(text: &str, offset: usize) -> (usize, &str) {
    let number = text.get(..offset).unwrap_or(text).matches('\n').count();
    (number + 1, text.lines().nth(number).unwrap_or("").trim())
}

/// What is wrong with the TOML `text`, and in which line.
pub fn toml_mistake(text: &str, error: &toml::de::Error) -> String {
    let (number, _) = line_of(text, error.span().map_or(0, |span| span.start));
    format!("line {number}: {}", printable(&error.message().replace("field", "key")))
}
