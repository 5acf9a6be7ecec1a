//! The certificate as the first release rendered it. `verify` needs these very bytes, so nothing here may change.

pub mod pdf;
pub mod wording;
