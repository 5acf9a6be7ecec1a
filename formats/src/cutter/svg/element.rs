//! One element, with its attributes and its style.

use std::str::FromStr;

use svgtypes::{Length, LengthUnit};

use crate::cutter::weight::weight;
use crate::error::Error;
use crate::text::{printable, quote};

#[derive(Default)]
pub(super) struct Element {
    pub name: String,
    /// Its attributes, then the properties in its `style`, which override them.
    pub attributes: Vec<(String, String)>,
    pub text: String,
    pub children: Vec<usize>,
}

impl Element {
    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.iter().rfind(|(key, _)| key == name).map(|(_, value)| value.trim())
    }

    pub fn weight(&self) -> u64 {
        let values = self.attributes.iter().map(|(_, value)| value).chain([&self.name, &self.text]);
        values.map(|text| weight(text)).sum::<u64>() + self.attributes.len() as u64 / 16
    }

    pub fn describe(&self, what: &str) -> String {
        let id = self.attribute("id").map(|id| format!(" {}", quote(id))).unwrap_or_default();
        format!("the element {}{id} {}", quote(&self.name), printable(what))
    }

    pub fn malformed(&self, what: &str) -> Error {
        Error::Malformed(self.describe(what))
    }

    pub fn parsed<T: FromStr>(&self, name: &str) -> Result<Option<T>, Error> {
        self.attribute(name)
            .map(|value| value.parse().map_err(|_| self.malformed(&format!("has a bad `{name}`"))))
            .transpose()
    }

    /// A length in user units.
    pub fn length(&self, name: &str) -> Result<Option<f64>, Error> {
        match self.parsed::<Length>(name)? {
            Some(Length { number, unit: LengthUnit::None | LengthUnit::Px }) => Ok(Some(number)),
            Some(_) => {
                Err(Error::Unsupported(self.describe(&format!("has a unit in `{name}`, which is not supported there"))))
            }
            None => Ok(None),
        }
    }
}
