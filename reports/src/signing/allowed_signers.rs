//! Whether a key is trusted, by a file as ssh-keygen(1) describes it under "Allowed signers".

use jiff::Timestamp;
use ssh_key::certificate::CertType;
use ssh_key::public::KeyData;
use ssh_key::{Algorithm, Certificate, HashAlg, PublicKey};

use super::signature::{NAMESPACE, Signatory, SignatureError};
use super::{moment, pattern};

const BLANKS: [char; 2] = [' ', '\t'];
/// What may stand around the principals.
const SPACES: [char; 3] = [' ', '\t', '\r'];

/// Why a signatory is not trusted.
#[doc(hidden)]
#[derive(Debug, thiserror::Error)]
pub enum Distrust {
    /// No line allows it.
    #[error("{0}")]
    NotAllowed(String),
    /// No line allows it, but one that cannot be read or checked might have been meant to.
    #[error("{0}")]
    Unclear(String),
}

struct Line {
    principals: String,
    options: Options,
    key: KeyData,
}

#[derive(Default)]
struct Options {
    is_authority: bool,
    namespaces: Option<String>,
    valid_after: Option<Timestamp>,
    valid_before: Option<Timestamp>,
}

impl Signatory {
    /// Who this is by `allowed_signers`, at the moment `at`. With an `identity`, it must be that one.
    pub fn principal(&self, allowed_signers: &str, identity: Option<&str>, at: Timestamp) -> Result<String, Distrust> {
        let (mut objections, mut is_unclear) = (String::new(), false);
        for (index, text) in allowed_signers.lines().enumerate() {
            // To OpenSSH, as to all C, a text ends at its first zero.
            let text = text.split('\0').next().unwrap_or_default().trim_start_matches(SPACES);
            if text.is_empty() || text.starts_with('#') {
                continue;
            }
            let objection = match Line::parse(text) {
                Ok(line) if !line.is_about(&self.0) => continue,
                Ok(line) if line.options.is_authority && is_endorsed_with_sha1(&self.0) => {
                    is_unclear = true;
                    "names its authority, but that signed with SHA-1, which proves nothing".to_owned()
                }
                Ok(line) => match line.principal(&self.0, identity, at) {
                    Ok(principal) => return Ok(principal),
                    Err(objection) => objection,
                },
                Err(mistake) => {
                    is_unclear = true;
                    format!("cannot be read: {mistake}")
                }
            };
            objections += &format!("; line {} {objection}", index + 1);
        }
        let key = self.fingerprint();
        let why = format!("it is signed with the key {key}, which is not among the allowed signers{objections}");
        Err(if is_unclear { Distrust::Unclear(why) } else { Distrust::NotAllowed(why) })
    }
}

impl Line {
    fn parse(text: &str) -> Result<Self, String> {
        let (principals, rest) = first_field(text).ok_or("it has no key after its principals")?;
        if let Some(key) = parse_key(rest) {
            return Ok(Self { principals, options: Options::default(), key });
        }
        let (options, rest) = Options::parse(rest.trim_start_matches(SPACES))?;
        Ok(Self { principals, options, key: parse_key(rest).ok_or("its key is not a public key of OpenSSH")? })
    }

    fn is_about(&self, signatory: &KeyData) -> bool {
        if self.options.is_authority {
            signatory.certificate().is_some_and(|certificate| *certificate.signature_key() == self.key)
        } else {
            *signatory == self.key
        }
    }

    /// Whom this line takes `signatory` for, or what it has against it.
    fn principal(&self, signatory: &KeyData, identity: Option<&str>, at: Timestamp) -> Result<String, String> {
        self.options.allow_signing(at)?;
        let mut names: Vec<&str> = match signatory.certificate().filter(|_| self.options.is_authority) {
            Some(certificate) => {
                require_valid(certificate, at)?;
                let named = certificate.valid_principals().iter().map(String::as_str);
                named.filter(|&name| identity.is_none_or(|identity| identity == name)).collect()
            }
            None => identity.map_or_else(|| pattern::positive(&self.principals).collect(), |identity| vec![identity]),
        };
        names.retain(|name| pattern::is_in_list(name, &self.principals));
        if names.is_empty() {
            return Err(format!("does not allow it for {}", identity.unwrap_or("anyone")));
        }
        Ok(names.join(","))
    }
}

/// A quote may open anywhere in it, and ends it where it closes.
fn first_field(text: &str) -> Option<(String, &str)> {
    let (start, rest) = text.split_at(text.find(|c| c == '"' || SPACES.contains(&c))?);
    let (quoted, rest) = rest.strip_prefix('"').map_or(Some(("", rest)), |inside| inside.split_once('"'))?;
    Some((format!("{start}{quoted}"), rest.trim_start_matches(SPACES)))
}

fn is_endorsed_with_sha1(signatory: &KeyData) -> bool {
    signatory
        .certificate()
        .is_some_and(|certificate| certificate.signature().algorithm() == Algorithm::Rsa { hash: None })
}

fn require_valid(certificate: &Certificate, at: Timestamp) -> Result<(), String> {
    let authority = certificate.signature_key().fingerprint(HashAlg::Sha256);
    if certificate.cert_type() != CertType::User {
        Err("names its authority, but its certificate is a host's".to_owned())
    } else if certificate.validate_at(at.as_second().max(0) as u64, [&authority]).is_err() {
        Err(format!("names its authority, but its certificate is not valid at {at:.0}"))
    } else {
        Ok(())
    }
}

fn parse_key(text: &str) -> Option<KeyData> {
    let mut words = text.split(BLANKS).filter(|word| !word.is_empty());
    // OpenSSH also knows an RSA key by the names of its signatures.
    let kind = words.next()?.replace("rsa-sha2-256", "ssh-rsa").replace("rsa-sha2-512", "ssh-rsa");
    let key = format!("{kind} {}", words.next()?.replace('\r', ""));
    let certificate = Certificate::from_openssh(&key).map(KeyData::from);
    certificate.or_else(|_| PublicKey::from_openssh(&key).map(KeyData::from)).ok()
}

impl Options {
    /// The options at the start of `text`, and what follows them.
    fn parse(mut text: &str) -> Result<(Self, &str), String> {
        let mut options = Self::default();
        loop {
            let (name, mut rest) = text.split_at(text.find([' ', '\t', ',', '=']).unwrap_or(text.len()));
            let name = name.to_ascii_lowercase();
            let mut value = || dequote(&mut rest).ok_or(format!("the value of `{name}` must stand in double quotes"));
            let time = |value: String| moment::parse(&value).ok_or(format!("`{name}` must be YYYYMMDD[HHMM[SS]][Z]"));
            let is_repeated = match &*name {
                "" => false,
                "cert-authority" => {
                    options.is_authority = true;
                    false
                }
                "namespaces" => options.namespaces.replace(value()?).is_some(),
                "valid-after" => options.valid_after.replace(time(value()?)?).is_some(),
                "valid-before" => options.valid_before.replace(time(value()?)?).is_some(),
                _ => return Err("it has neither a public key nor a known option after its principals".to_owned()),
            };
            if is_repeated {
                return Err(format!("it has `{name}` twice"));
            }
            match rest.strip_prefix(',') {
                Some(more) if !more.starts_with(BLANKS) => text = more,
                None if rest.starts_with(BLANKS) => return options.checked().map(|options| (options, rest)),
                Some(_) | None => return Err("its options must be joined by commas, and a key must follow".to_owned()),
            }
        }
    }

    fn checked(self) -> Result<Self, String> {
        match self.valid_after.zip(self.valid_before) {
            Some((after, before)) if before <= after => Err("`valid-before` is not after `valid-after`".to_owned()),
            Some(_) | None => Ok(self),
        }
    }

    fn allow_signing(&self, at: Timestamp) -> Result<(), String> {
        if self.namespaces.as_ref().is_some_and(|namespaces| !pattern::is_in_list(NAMESPACE, namespaces)) {
            Err(format!("does not allow it the namespace `{NAMESPACE}`"))
        } else if let Some(start) = self.valid_after.filter(|start| at.as_second() < start.as_second()) {
            Err(format!("allows it only from {start}"))
        } else if let Some(end) = self.valid_before.filter(|end| at.as_second() > end.as_second()) {
            Err(format!("allowed it only until {end}"))
        } else {
            Ok(())
        }
    }
}

/// Takes `="..."` from the start of `text`. Only a quote can be escaped.
fn dequote(text: &mut &str) -> Option<String> {
    let inside = text.strip_prefix("=\"")?;
    let (end, _) = inside.match_indices('"').find(|&(at, _)| !inside[..at].ends_with('\\'))?;
    *text = &inside[end + 1..];
    Some(inside[..end].replace("\\\"", "\""))
}

/// Checks that `signature` is of `message` and by a key in `allowed_signers` that was valid on `date`.
/// Returns who that is there, and the key's fingerprint.
///
/// `date` is in UTC, as in `2026-01-31T12:00:00Z`; anything that is no date stands for the present.
/// Give the present, or a moment at which you know the
/// signature to have existed: a date from the message is whatever its signer chose.
pub fn verify_signature(
    message: &[u8],
    signature: &str,
    allowed_signers: &str,
    date: &str,
) -> Result<(String, String), SignatureError> {
    let digits: String = date.chars().filter(char::is_ascii_digit).take(14).collect();
    let at = moment::parse(&format!("{digits:0<14}Z")).unwrap_or_else(Timestamp::now);
    let signatory = Signatory::of(message, signature)?;
    let principal = signatory.principal(allowed_signers, None, at).map_err(|why| SignatureError(why.to_string()))?;
    Ok((principal, signatory.fingerprint()))
}
