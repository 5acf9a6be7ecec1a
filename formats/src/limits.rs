//! Bounds on what a stranger's file may make us do.

use crate::error::Error;
use crate::limit::Limit;

/// A value for every [`Limit`]. The defaults are well above real files.
#[derive(Clone, Copy, Debug)]
pub struct Limits([u64; Limit::ALL.len()]);

impl Default for Limits {
    fn default() -> Self {
        Self(std::array::from_fn(|position| Limit::ALL[position].default_value()))
    }
}

impl Limits {
    /// The value of one limit.
    pub fn get(&self, limit: Limit) -> u64 {
        self.0[limit as usize]
    }

    /// Changes one limit.
    pub fn set(&mut self, limit: Limit, value: u64) {
        self.0[limit as usize] = value;
    }

    /// Fails, naming the limit and `what`, if `amount` is past it.
    pub fn require(&self, limit: Limit, amount: u64, what: impl FnOnce() -> String) -> Result<(), Error> {
        let value = self.get(limit);
        if amount <= value { Ok(()) } else { Err(Error::Limit { limit, value, what: what() }) }
    }
}
