//! What the commands that sign share.

use std::path::PathBuf;
use std::sync::Arc;

use anyhow::ensure;
use cutcert_reports::Issue;
use jiff::civil::Date;

use crate::lab::issuer::{self, Issuer, LabFile, on_one_line};

pub fn day(text: &str) -> Result<Date, String> {
    Date::strptime("%Y-%m-%d", text).map_err(|_| "expected a day as YYYY-MM-DD".to_owned())
}

/// Who signs.
#[derive(clap::Args)]
pub struct LabOptions {
    /// Sign with this SSH private key, or with KEY-cert.pub, its certificate. A passphrase is taken from
    /// CUTCERT_KEY_PASSPHRASE.
    #[arg(long)]
    key: Option<PathBuf>,
    /// The lab's own details, and perhaps its key, as TOML. A flag overrides it.
    #[arg(long, value_name = "FILE")]
    lab_file: Option<PathBuf>,
    /// The lab's name.
    #[arg(long, value_name = "NAME")]
    lab: Option<String>,
}

impl LabOptions {
    pub fn issuer(&self) -> anyhow::Result<Issuer> {
        let names_a_file = self.lab.as_ref().is_some_and(|name| name.ends_with(".toml"));
        ensure!(!names_a_file, "--lab is the lab's name; give its file with --lab-file");
        let file = self.lab_file.as_deref().map(LabFile::read).transpose()?.unwrap_or_default();
        let key_file = self.key.clone().or(file.key);
        let key = key_file.as_deref().map(issuer::load_key).transpose()?;
        let mut draft = Issue::default();
        draft.lab = self.lab.clone().or(file.name);
        draft.lab_address = file.address;
        draft.lab_contact = file.contact;
        draft.place_of_test = file.place_of_test;
        draft.authorised_by = file.authorised_by;
        draft.signer = key.as_ref().map(|key| key.fingerprint());
        Ok(Issuer {
            key: key.map(Arc::new),
            key_file: key_file.as_deref().map(issuer::private_key_file),
            draft,
            number_prefix: file.number_prefix,
            valid_days: file.valid_days,
        })
    }
}

/// Where a certificate goes, and its particulars.
#[derive(clap::Args)]
pub struct IssueOptions {
    /// The run folder, which must be new or empty.
    #[arg(long, value_name = "DIR")]
    pub out: PathBuf,
    /// Replace an earlier run folder, if it holds nothing else.
    #[arg(long)]
    pub overwrite: bool,
    #[command(flatten)]
    lab: LabOptions,
    /// The customer's name, and how to reach them.
    #[arg(long, value_name = "TEXT")]
    customer: Option<String>,
    /// The day on which the lab got the product.
    #[arg(long, value_name = "YYYY-MM-DD", value_parser = day)]
    received: Option<Date>,
    /// What the lab added to the method, left out or did otherwise; may be repeated.
    #[arg(long = "deviation", value_name = "TEXT")]
    deviations: Vec<String>,
    /// Who authorises the certificate.
    #[arg(long, value_name = "NAME")]
    authorised_by: Option<String>,
    /// The last day on which the certificate holds, in UTC.
    #[arg(long, value_name = "YYYY-MM-DD", value_parser = day)]
    expires: Option<Date>,
}

impl IssueOptions {
    pub fn issuer(&self) -> anyhow::Result<Issuer> {
        ensure!(self.expires.is_none_or(|day| day >= issuer::today()), "the day of --expires has passed");
        // East of Greenwich it may be tomorrow already.
        let latest = issuer::today().tomorrow()?;
        ensure!(self.received.is_none_or(|day| day <= latest), "the day of --received has not come yet");
        let mut issuer = self.lab.issuer()?;
        let draft = &mut issuer.draft;
        draft.customer = self.customer.as_deref().and_then(on_one_line);
        draft.received = self.received.map(|day| day.to_string());
        draft.deviations = self.deviations.iter().filter_map(|deviation| on_one_line(deviation)).collect();
        draft.authorised_by = self.authorised_by.as_deref().and_then(on_one_line).or(draft.authorised_by.take());
        draft.expires = self.expires.map(|day| day.to_string());
        Ok(issuer)
    }
}
