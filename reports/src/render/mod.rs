//! The record and the certificate as documents.

pub(crate) mod badge;
mod facts;
pub(crate) mod html;
pub(crate) mod junit;
pub(crate) mod pdf;
mod svg;
mod wording;
