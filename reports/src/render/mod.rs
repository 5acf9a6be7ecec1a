//! The record, the certificate and the register as documents.

pub(crate) mod badge;
mod facts;
mod first_edition;
pub(crate) mod html;
pub(crate) mod junit;
mod method;
pub(crate) mod pdf;
mod svg;
mod typeset;
pub(crate) mod wording;
