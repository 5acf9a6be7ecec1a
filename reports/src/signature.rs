//! SSH signatures on certificates, as `ssh-keygen -Y` makes and checks them.

use ssh_key::{HashAlg, LineEnding, PrivateKey, PublicKey, SshSig};

const NAMESPACE: &str = "cutcert";

/// Why a key cannot be used, or a signature does not hold.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct SignatureError(String);

fn failed<E: std::fmt::Display>(what: &str) -> impl Fn(E) -> SignatureError {
    move |error| SignatureError(format!("{what}: {error}"))
}

/// A lab's private key.
pub struct SigningKey(PrivateKey);

impl SigningKey {
    /// Reads an Ed25519, ECDSA P-256 or RSA key in OpenSSH's format, and makes sure that it can sign.
    pub fn from_openssh(text: &str, passphrase: Option<&str>) -> Result<Self, SignatureError> {
        let key = PrivateKey::from_openssh(text).map_err(failed("it is not a private key in OpenSSH's format"))?;
        let key = Self(match passphrase {
            _ if !key.is_encrypted() => key,
            Some(passphrase) => key.decrypt(passphrase).map_err(failed("the passphrase does not open it"))?,
            None => return Err(SignatureError("it needs a passphrase".to_owned())),
        });
        key.sign(b"").map(|_| key)
    }

    /// The fingerprint of its public half.
    pub fn fingerprint(&self) -> String {
        self.0.fingerprint(HashAlg::Sha256).to_string()
    }

    /// The armoured signature of `message`, in the namespace `cutcert`.
    pub fn sign(&self, message: &[u8]) -> Result<String, SignatureError> {
        self.0
            .sign(NAMESPACE, HashAlg::Sha512, message)
            .and_then(|signature| signature.to_pem(LineEnding::LF))
            .map_err(failed("it cannot sign"))
    }
}

/// Checks that `signature` is of `message` and by a key in `allowed_signers` that was valid on `date`.
/// Returns who that is there, and the key's fingerprint.
pub fn verify_signature(
    message: &[u8],
    signature: &str,
    allowed_signers: &str,
    date: &str,
) -> Result<(String, String), SignatureError> {
    let signature = SshSig::from_pem(signature).map_err(failed("the signature cannot be read"))?;
    let key = PublicKey::from(signature.public_key().clone());
    key.verify(NAMESPACE, message, &signature)
        .map_err(|_| SignatureError("the signature does not match the certificate".to_owned()))?;
    let (fingerprint, stamp): (String, String) =
        (key.fingerprint(HashAlg::Sha256).to_string(), date.chars().filter(char::is_ascii_digit).collect());
    let principals = allowed_signers.lines().map(str::trim).filter(|line| !line.starts_with('#')).find_map(|line| {
        let words = split_outside_quotes(line, char::is_whitespace);
        let at = (1..words.len().min(3)).find(|&at| {
            PublicKey::from_openssh(&words[at..].join(" ")).is_ok_and(|allowed| allowed.key_data() == key.key_data())
        })?;
        let mut options = words[1..at].iter().flat_map(|options| split_outside_quotes(options, |c| c == ','));
        options.all(|option| allows(option, &stamp)).then(|| words[0].trim_matches('"').to_owned())
    });
    let unknown =
        || SignatureError(format!("it is signed with the key {fingerprint}, which is not among the allowed signers"));
    Ok((principals.ok_or_else(unknown)?, fingerprint))
}

fn split_outside_quotes(text: &str, is_separator: impl Fn(char) -> bool) -> Vec<&str> {
    let mut quoted = false;
    let parts = text.split(|character| {
        quoted ^= character == '"';
        !quoted && is_separator(character)
    });
    parts.filter(|part| !part.is_empty()).collect()
}

/// Whether an option of `allowed_signers` lets a key sign certificates at `stamp`. One that is not known does not.
fn allows(option: &str, stamp: &str) -> bool {
    let (name, value) = option.split_once('=').unwrap_or((option, ""));
    let value = value.trim_matches('"');
    let moment = format!("{:0<14}", value.trim_end_matches('Z'));
    match &*name.to_ascii_lowercase() {
        "namespaces" => {
            value.split(',').any(|namespace| namespace == NAMESPACE || namespace == "*") && !value.contains('!')
        }
        "valid-after" => *stamp >= *moment,
        "valid-before" => *stamp <= *moment,
        _ => false,
    }
}
