use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, bail, ensure};
use cutcert_formats::text::{printable, quote};
use cutcert_reports::register::{Register, Withdrawal};
use cutcert_reports::{Conclusion, SCHEMA_VERSION, Signatory, SigningKey, terminal};

use super::issue_options::LabOptions;
use super::status::Status;
use crate::lab::issuer::on_one_line;
use crate::lab::lock::Lock;
use crate::lab::out_folder::require_outside_certified_runs;
use crate::lab::verification::Opened;
use crate::lab::{record, register, run_folder, signers_file};

/// Keep a signed list of a lab's certificates, with withdrawals, and a page to publish.
///
/// The register is a folder with register.json, its signature and index.html.
#[derive(clap::Args)]
pub struct Arguments {
    #[command(subcommand)]
    action: Action,
}

#[derive(clap::Subcommand)]
enum Action {
    /// Check certificates and list them. The first makes the register.
    Add {
        #[command(flatten)]
        keeper: Keeper,
        /// Run folders, or published certificates.
        #[arg(required = true, value_name = "RUN")]
        runs: Vec<PathBuf>,
    },
    /// Take a certificate back, for good.
    Withdraw {
        #[command(flatten)]
        keeper: Keeper,
        /// Its number, or its run folder.
        #[arg(value_name = "NUMBER")]
        certificate: String,
        /// Why; this is published.
        #[arg(long, value_name = "TEXT")]
        reason: String,
    },
    /// Sign the list as of now, and write its page again.
    Render {
        #[command(flatten)]
        keeper: Keeper,
    },
    /// Print the list.
    List {
        /// The register's folder.
        register: PathBuf,
    },
}

#[derive(clap::Args)]
struct Keeper {
    /// The register's folder.
    register: PathBuf,
    #[command(flatten)]
    lab: LabOptions,
    /// The lab's other keys, as an `allowed_signers` file, if one of them signed the register or a certificate.
    #[arg(long, value_name = "FILE")]
    signers: Option<PathBuf>,
}

/// The keys that are the lab's own.
struct Keys<'a> {
    signing: &'a SigningKey,
    others: String,
}

impl Keys<'_> {
    fn require_ours(&self, signatory: &Signatory, what: &Path) -> anyhow::Result<()> {
        let key = signatory.fingerprint();
        let is_ours = key == self.signing.fingerprint()
            || signatory.principal(&self.others, None, jiff::Timestamp::now()).is_ok();
        ensure!(
            is_ours,
            "{} is signed with the key {key}; if that is the lab's too, list it in --signers",
            what.display()
        );
        Ok(())
    }
}

pub fn run(arguments: &Arguments) -> anyhow::Result<Status> {
    match &arguments.action {
        Action::Add { keeper, runs } => {
            keeper.change(Missing::IsMade, |register, keys| runs.iter().map(|run| add(register, keys, run)).collect())
        }
        Action::Withdraw { keeper, certificate, reason } => {
            keeper.change(Missing::IsAnError, |register, _| Ok(vec![withdraw(register, certificate, reason)?]))
        }
        Action::Render { keeper } => keeper.change(Missing::IsAnError, |_, _| Ok(Vec::new())),
        Action::List { register } => list(register),
    }?;
    Ok(Status::Pass)
}

#[derive(PartialEq)]
enum Missing {
    IsMade,
    IsAnError,
}

impl Keeper {
    /// Makes all of `change` or none of it, and prints what it says of itself.
    fn change(
        &self,
        missing: Missing,
        change: impl FnOnce(&mut Register, &Keys<'_>) -> anyhow::Result<Vec<String>>,
    ) -> anyhow::Result<()> {
        let (issuer, folder) = (self.lab.issuer()?, &self.register);
        let signing =
            issuer.key.as_deref().context("a register is signed; give --key, or a --lab-file that names one")?;
        let keys =
            Keys { signing, others: self.signers.as_deref().map(signers_file::read).transpose()?.unwrap_or_default() };
        ensure!(
            !folder.join(run_folder::RECORD).exists(),
            "{} is a run folder; name the register first",
            folder.display()
        );
        require_outside_certified_runs(folder)?;
        if missing == Missing::IsMade {
            fs::create_dir_all(folder).with_context(|| format!("cannot create {}", folder.display()))?;
        }
        let _lock = Lock::for_writing(folder)?;
        let is_new = missing == Missing::IsMade && !register::has_begun(folder);
        let mut register = if is_new {
            let (signer, updated) = Default::default();
            Register { schema_version: SCHEMA_VERSION, lab: None, signer, updated, certificates: Vec::new() }
        } else {
            // Or whoever can write to the folder could have a withdrawal undone under our signature.
            let (register, signatory) = register::read(folder)?;
            keys.require_ours(&signatory, folder)?;
            register
        };
        register.lab = issuer.draft.lab.clone().or(register.lab);
        let changes = change(&mut register, &keys)?;
        register::write(folder, &mut register, signing)?;
        for change in changes {
            say!("{}", printable(&change));
        }
        say!("page: {}", printable(&folder.join(register::PAGE).display().to_string()));
        Ok(())
    }
}

fn add(register: &mut Register, keys: &Keys<'_>, run: &Path) -> anyhow::Result<String> {
    let unfit = || format!("{} cannot be listed", run.display());
    let opened = Opened::at(run).with_context(unfit)?;
    keys.require_ours(opened.signatory.as_ref().context("it is not signed").with_context(unfit)?, run)?;
    opened.check(|recorded| recorded).with_context(unfit)?;
    let entry = opened.entry();
    let number = entry.number.clone();
    match register.certificates.iter().find(|listed| listed.number == number) {
        Some(listed) if listed.sha256 != entry.sha256 => {
            bail!("{}: another certificate has the number {number}", unfit())
        }
        Some(listed) if listed.withdrawn.is_some() => Ok(format!("{number} is listed already, and stays withdrawn")),
        Some(_) => Ok(format!("{number} is listed already")),
        None => {
            register.lab = register.lab.take().or(opened.certificate.lab.clone());
            register.certificates.push(entry);
            Ok(format!("added {number}"))
        }
    }
}

fn withdraw(register: &mut Register, certificate: &str, reason: &str) -> anyhow::Result<String> {
    let reason = on_one_line(reason).context("a withdrawal needs its reason")?;
    let is_a_number = register.certificates.iter().any(|listed| listed.number == certificate);
    let path = Some(Path::new(certificate)).filter(|path| !is_a_number && path.exists());
    let number = path.map(Opened::at).transpose()?.map_or(certificate.to_owned(), |opened| opened.entry().number);
    let listed = register.certificates.iter_mut().find(|listed| listed.number == number);
    let listed = listed.with_context(|| format!("the register has no certificate {}", quote(&number)))?;
    if let Some(earlier) = &listed.withdrawn {
        bail!("{number} was withdrawn on {} already: {}", earlier.date, earlier.reason);
    }
    listed.withdrawn = Some(Withdrawal { date: record::now(), reason });
    Ok(format!("withdrew {number}"))
}

fn list(path: &Path) -> anyhow::Result<()> {
    let (register, _) = register::read(path)?;
    let now = record::now();
    let rows = register.certificates.iter().map(|entry| {
        let standing = match &entry.withdrawn {
            Some(withdrawal) => format!("withdrawn: {}", withdrawal.reason),
            None if entry.result == Conclusion::Fail => "fail".to_owned(),
            None if entry.has_expired_by(&now) => "expired".to_owned(),
            None if entry.reservations.is_empty() => "pass".to_owned(),
            None => "pass, with reservations".to_owned(),
        };
        [
            entry.number.clone(),
            format!("{} {}", entry.product.name, entry.product.version),
            entry.claim_in_words(),
            standing,
        ]
    });
    say!("{}", terminal::table(["number", "product", "claim", "standing"], rows));
    say!("\nas of {}, signed with the key {}", printable(&register.updated), register.signer);
    Ok(())
}
