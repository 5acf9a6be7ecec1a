//! The limit on the work of one offset.

use crate::limits::FlattenError;

/// The steps that remain. A tangle within one tool's width has every side near every other.
pub(super) struct Work(pub usize);

impl Work {
    /// What a side costs before it is compared with any other.
    pub const SIDE: usize = 50;

    pub fn spend(&mut self, steps: usize) -> Result<(), FlattenError> {
        self.0 = self.0.checked_sub(steps).ok_or(FlattenError::TooDetailed)?;
        Ok(())
    }
}
