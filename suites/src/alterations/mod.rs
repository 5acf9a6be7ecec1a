//! Ways to change one thing in a file, a brief or an answer. Whatever is judged cannot change without a verdict changing.

mod answer;
mod brief;
mod edit;
mod file;
mod other_texts;
mod part21;
mod xml;
mod xml_groups;

pub use answer::{WrongAnswer, wrong_answers};
pub use brief::{Restatement, restatements};
pub use edit::{Alteration, Vocabulary};
pub use file::AlterableFile;
