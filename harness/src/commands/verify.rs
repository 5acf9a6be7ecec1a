use std::path::PathBuf;

use anyhow::{Context, ensure};
use cutcert_formats::text::{printable, printable_lines};
use cutcert_reports::{Certificate, Conclusion, verify_signature};
use cutcert_suites::sha256;

use super::conclude::verdict_line;
use super::options::LimitOptions;
use super::status::Status;
use crate::files;
use crate::lab::evidence;

/// Check a certificate: its signature, the hash of every piece of evidence, and every verdict.
///
/// The exit status is 0 only if all of that holds and the certificate says pass.
#[derive(clap::Args)]
pub struct Arguments {
    /// The run folder.
    #[arg(value_name = "DIR")]
    run: PathBuf,
    /// The keys to trust, as an `allowed_signers` file of OpenSSH.
    #[arg(long, value_name = "FILE")]
    signers: Option<PathBuf>,
    /// An executable or script, which must be one that was tested; may be repeated.
    #[arg(long, value_name = "FILE")]
    product: Vec<PathBuf>,
    #[command(flatten)]
    limits: LimitOptions,
}

pub fn run(arguments: &Arguments) -> anyhow::Result<Status> {
    // What keeps us from looking is not the certificate's fault.
    let json = files::read(&arguments.run.join(evidence::CERTIFICATE))?;
    let signers = arguments.signers.as_deref().map(files::read_text).transpose()?;
    let products = arguments
        .product
        .iter()
        .map(|path| Ok((path, sha256(&files::read(path)?))))
        .collect::<anyhow::Result<Vec<_>>>()?;
    let certificate = match check(arguments, &json, signers.as_deref(), &products) {
        Ok(certificate) => certificate,
        Err(why) => {
            say!("NOT VERIFIED: {}", printable_lines(&format!("{why:#}")));
            return Ok(Status::Fail);
        }
    };
    certificate.reservations.iter().for_each(|reservation| say!("{}", printable(reservation)));
    say!("{}", verdict_line(&certificate));
    ensure!(
        signers.is_some() || certificate.signer.is_none(),
        "the signature was not checked; give the keys that you trust with --signers"
    );
    Ok(Status::of(certificate.result == Conclusion::Pass))
}

fn check(
    arguments: &Arguments,
    json: &[u8],
    signers: Option<&str>,
    products: &[(&PathBuf, String)],
) -> anyhow::Result<Certificate> {
    let run = &arguments.run;
    let certificate: Certificate = files::read_json(&run.join(evidence::CERTIFICATE))?;
    match signers {
        Some(signers) => {
            let signature =
                files::read_text(&run.join(evidence::SIGNATURE)).context("the certificate is not signed")?;
            let (signer, key) = verify_signature(json, &signature, signers, &certificate.date)?;
            ensure!(certificate.signer.as_ref() == Some(&key), "it is signed with the key {key}, but names another");
            say!("signature: by {} with the key {key}", printable(&signer));
        }
        None if certificate.signer.is_none() => {
            say!("signature: none; this is a self-check, which anyone could have made")
        }
        None => {}
    }
    say!("evidence:  {} files, all unchanged", evidence::check_hashes(run, &certificate)?);
    let regenerated = evidence::check_verdicts(run, &certificate, arguments.limits.get())?;
    say!("verdicts:  the stored outputs give the same again");
    say!(
        "cases:     {}",
        if regenerated {
            "they are those that the seed gives"
        } else {
            "not generated again, since another release made them"
        }
    );
    for (path, hash) in products {
        ensure!(
            certificate.product.files.iter().any(|file| file.sha256 == *hash),
            "{} is not the version that was tested",
            path.display()
        );
        say!("product:   {} is the version that was tested", printable(&path.display().to_string()));
    }
    Ok(certificate)
}
