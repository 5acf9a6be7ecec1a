use std::path::{Path, PathBuf};

use anyhow::{Context, anyhow, bail, ensure};
use cutcert_formats::text::{printable, printable_lines};
use cutcert_reports::register::Entry;
use cutcert_reports::{Certificate, Conclusion, Distrust, Signatory, certificate_facts};
use jiff::Timestamp;
use jiff::tz::Offset;

use super::conclude::verdict_line;
use super::issue_options::day;
use super::options::LimitOptions;
use super::status::Status;
use crate::lab::verification::{Checked, Forgery, Opened};
use crate::lab::{register, signers_file};
use crate::running::product_folder::{self, Share};

/// Check a certificate: its signature, its page, the hash of every piece of evidence, and every verdict.
///
/// A certificate that comes without its evidence is checked as far as it goes. The exit status is 0 if it is genuine
/// and says pass; 1 if it is forged, says fail, has expired or is withdrawn; and 2 if that cannot be told.
#[derive(clap::Args)]
pub struct Arguments {
    /// The run folder, or a published certificate.json.
    #[arg(value_name = "DIR")]
    run: PathBuf,
    /// The keys to trust, as an `allowed_signers` file of OpenSSH.
    #[arg(long, value_name = "FILE")]
    signers: Option<PathBuf>,
    /// Who the signer must be, as for `ssh-keygen -I` [default: anyone in --signers].
    #[arg(short = 'I', long, value_name = "NAME", requires = "signers")]
    identity: Option<String>,
    /// Test the key's validity for this day or moment, at which you know the signature to have existed [default: now].
    #[arg(long, value_name = "TIME", value_parser = moment, requires = "signers")]
    at: Option<Timestamp>,
    /// The signer's register, in which the certificate must be listed and not withdrawn.
    #[arg(long, value_name = "DIR", requires = "signers")]
    register: Option<PathBuf>,
    /// Exit with 2 if the evidence is not there.
    #[arg(long)]
    require_evidence: bool,
    /// An executable, a script or a folder, which must be one that was tested; may be repeated.
    #[arg(long, value_name = "FILE")]
    product: Vec<PathBuf>,
    #[command(flatten)]
    limits: LimitOptions,
}

fn moment(text: &str) -> Result<Timestamp, String> {
    let start_of_day = || Offset::UTC.to_timestamp(day(text).ok()?.at(0, 0, 0, 0)).ok();
    text.parse().ok().or_else(start_of_day).ok_or_else(|| "expected 2026-01-31 or 2026-01-31T12:00:00Z".to_owned())
}

pub fn run(arguments: &Arguments) -> anyhow::Result<Status> {
    verify(arguments).or_else(|error| {
        let forgery: Forgery = error.downcast()?;
        say!("NOT VERIFIED: {}", printable_lines(&forgery.to_string()));
        Ok(Status::Fail)
    })
}

fn state(label: &str, text: &str) {
    say!("{:<15}{}", if label.is_empty() { String::new() } else { format!("{label}:") }, printable(text));
}

fn verify(arguments: &Arguments) -> anyhow::Result<Status> {
    let signers = arguments.signers.as_deref().map(signers_file::read).transpose()?;
    let opened = Opened::at(&arguments.run)?;
    let certificate = &opened.certificate;
    let principal = signers.as_deref().map(|signers| trusted_signer(arguments, &opened, signers)).transpose()?;
    if certificate.signer.is_none() {
        state("signature", "none; this is a self-check, which anyone could have made");
    }
    let checked = opened.check(|recorded| arguments.limits.applied_to(recorded))?;
    state_how_far(&checked);
    for path in &arguments.product {
        check_product(path, certificate)?;
    }
    let entry = opened.entry();
    let listing = arguments.register.as_deref().zip(signers.as_deref().zip(principal.as_deref()));
    let listed = listing.map(|(path, (signers, principal))| look_up(path, &entry, certificate, signers, principal));
    let withdrawal = listed.transpose()?.and_then(|listed| listed.withdrawn);

    say!();
    for (label, value) in certificate_facts(certificate) {
        state(label, &value);
    }
    say!();
    for reservation in &certificate.reservations {
        say!("{}", printable(reservation));
    }
    if let Checked::WithEvidence { unstated, .. } = &checked {
        for reservation in unstated {
            say!("Not on its face: {reservation}");
        }
    }
    let is_signature_checked = principal.is_some() || certificate.signer.is_none();
    let doubt = match checked {
        _ if !is_signature_checked => {
            Some("the signature was not checked; give the keys that you trust with --signers")
        }
        Checked::Alone(_) if principal.is_none() => Some("it has neither a signature nor evidence"),
        Checked::Alone(_) if arguments.require_evidence => Some("its evidence is not here"),
        Checked::Alone(_) | Checked::WithEvidence { .. } => None,
    };
    if let Some(doubt) = doubt {
        say!("It says: {}", verdict_line(certificate));
        bail!(doubt);
    } else if let Some(withdrawal) = withdrawal {
        say!("WITHDRAWN on {}: {}", printable(&withdrawal.date), printable(&withdrawal.reason));
        return Ok(Status::Fail);
    } else if entry.has_expired_by(&Timestamp::now().to_string()) {
        say!("EXPIRED at the end of {}", printable(&entry.expires.unwrap_or_default()));
        return Ok(Status::Fail);
    }
    say!("{}", verdict_line(certificate));
    Ok(Status::of(certificate.result == Conclusion::Pass))
}

/// Who has signed it, by `signers`. The certificate's own dates play no part, since its signer chose them.
fn trusted_signer(arguments: &Arguments, opened: &Opened, signers: &str) -> anyhow::Result<String> {
    let signatory: &Signatory =
        opened.signatory.as_ref().ok_or_else(|| Forgery::of("the certificate is not signed"))?;
    let at = arguments.at.unwrap_or_else(Timestamp::now);
    let principal = signatory.principal(signers, arguments.identity.as_deref(), at).map_err(|why| match why {
        Distrust::NotAllowed(why) => Forgery::of(why),
        Distrust::Unclear(why) => anyhow!(why),
    })?;
    state("signature", &format!("by {principal} with the key {}", signatory.fingerprint()));
    Ok(principal)
}

fn state_how_far(checked: &Checked) {
    match checked {
        Checked::Alone(renderings) => {
            let here = if renderings.is_empty() {
                "none is here".to_owned()
            } else {
                format!("{}, as the certificate gives them", renderings.join(", "))
            };
            state("renderings", &here);
            state("evidence", "not here, so the verdicts and the cases were not checked");
        }
        Checked::WithEvidence { files, cases_were_regenerated, .. } => {
            state("renderings", "the page, the PDF and the badge are what the record gives");
            state("evidence", &format!("{files} files, all unchanged"));
            state("verdicts", "the stored outputs give the same again");
            let not_generated = "not generated again, since they are of an earlier version of the suite";
            state("cases", if *cases_were_regenerated { "they are those that the seed gives" } else { not_generated });
        }
    }
}

fn check_product(path: &Path, certificate: &Certificate) -> anyhow::Result<()> {
    let hashes = if path.is_dir() {
        let of_share = |share| product_folder::hashes(path, share, &[]).map(|all| product_folder::hash_of_all(&all));
        vec![of_share(Share::Code)?, of_share(Share::AllButLogs)?]
    } else {
        vec![product_folder::hash_file(path)?]
    };
    let files = &certificate.product.files;
    ensure!(!files.is_empty(), "the certificate names no file of the product to compare with");
    if files.iter().all(|file| !hashes.contains(&file.sha256)) {
        let is_named = files.iter().any(|file| path.ends_with(&file.name));
        if let Some(folder) = files.iter().find(|file| file.name.ends_with('/')).filter(|_| !is_named) {
            bail!(
                "{} may have been tested as a part of a folder such as {}; give that folder",
                path.display(),
                folder.name
            );
        }
        return Err(Forgery::of(format!("{} is not the version that was tested", path.display())));
    }
    state("product", &format!("{} is the version that was tested", path.display()));
    Ok(())
}

/// The certificate's entry in its signer's register.
fn look_up(
    path: &Path,
    wanted: &Entry,
    certificate: &Certificate,
    signers: &str,
    principal: &str,
) -> anyhow::Result<Entry> {
    let (register, signatory) = register::read(path)?;
    let is_known_as = |name: &str| signatory.principal(signers, Some(name), Timestamp::now()).is_ok();
    let is_the_signers = certificate.signer.as_ref() == Some(&register.signer) || principal.split(',').any(is_known_as);
    ensure!(is_the_signers, "the register is signed with the key {}, which is not {principal}'s", register.signer);
    let (number, updated) = (&wanted.number, &register.updated);
    let listed = register.certificates.iter().find(|listed| listed.number == *number);
    let listed = listed.with_context(|| format!("{number} is not listed in the register as of {updated}"))?;
    if listed.sha256 != wanted.sha256 {
        return Err(Forgery::of(format!("the register lists another certificate under the number {number}")));
    }
    state(
        "register",
        &format!(
            "{} as of {updated}",
            if listed.withdrawn.is_some() { "withdrawn" } else { "listed, and not withdrawn" }
        ),
    );
    Ok(listed.clone())
}
