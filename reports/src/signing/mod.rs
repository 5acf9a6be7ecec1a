//! SSH signatures, as `ssh-keygen -Y` makes and checks them.

pub(crate) mod allowed_signers;
pub(crate) mod key;
mod moment;
mod pattern;
pub(crate) mod signature;
