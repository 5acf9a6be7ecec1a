//! A lab's paperwork: run folders, kits, evidence and disputes.

pub mod dispute;
pub mod evidence;
pub mod kit;
pub mod record;
pub mod returned;
pub mod run_folder;
pub mod save;
