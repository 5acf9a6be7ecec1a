//! A lab's paperwork: run folders, kits, evidence, the register and disputes.

mod authentication;
pub mod dispute;
pub mod earlier_suite;
pub mod evidence;
pub mod inventory;
pub mod issuer;
pub mod joining;
pub mod kept_mode;
pub mod kit;
pub mod lock;
pub mod neighbours;
pub mod out_folder;
pub mod part;
pub mod record;
pub mod register;
pub mod returned;
pub mod run_folder;
pub mod save;
pub mod signers_file;
pub mod verification;
