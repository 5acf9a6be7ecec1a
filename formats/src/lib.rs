//! Strict readers and checkers for CAD/CAM exchange formats.
//!
//! A [`Format`] can [check](Format::check) a file against its [rules](Rule) and [show](Format::show) what it means,
//! as an [`Observation`].
//!
//! ```
//! use cutcert_formats::{Format, Options, Source};
//!
//! let source = Source::from_bytes("general.xml", b"<rootGeneral><description field='name'/></rootGeneral>".to_vec());
//! let format = Format::detect(&source)?.expect("a part of a JANE archive");
//! let report = format.check(&source, &Options::default())?;
//! assert_eq!(report.findings[0].rule, "jane.structure.missing-attribute");
//! # Ok::<(), cutcert_formats::Error>(())
//! ```

#[macro_use]
mod rule;
#[macro_use]
mod grammar;

mod amf;
mod archive;
mod checker;
pub mod coverage;
pub mod cutter;
mod error;
mod finding;
mod format;
mod jane;
mod limit;
mod limits;
mod locate;
mod observation;
mod options;
mod part21;
mod ptx;
mod registry;
mod request;
mod rwpm;
mod shown;
mod source;
pub mod text;
mod xml;
mod xml3d;

pub use error::Error;
pub use finding::{Finding, Report, Snippet};
pub use format::Format;
pub use grammar::{Breach, Edit};
pub use limit::Limit;
pub use limits::Limits;
pub use observation::{NamedMesh, Observation, Stroke, Text};
pub use options::Options;
pub use request::{Request, Side};
pub use rule::{Duty, Reading, Rule, Severity, State, Untestable};
pub use shown::{FreeShape, Shown};
pub use source::Source;
#[doc(hidden)]
pub use xml::transcribe as transcribe_xml;
