//! Whether a signature is of a message, whoever made it.

use ssh_key::public::KeyData;
use ssh_key::{HashAlg, PublicKey, SshSig};

pub(super) const NAMESPACE: &str = "cutcert";

/// Why a key cannot be used, or a signature does not hold.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct SignatureError(pub(super) String);

pub(super) fn failed<E: std::fmt::Display>(what: &str) -> impl Fn(E) -> SignatureError {
    move |error| SignatureError(format!("{what}: {error}"))
}

/// The key, or the certificate for a key, that has signed a message. It may be anybody's.
#[doc(hidden)]
pub struct Signatory(pub(super) KeyData);

impl Signatory {
    /// Checks that the armoured `signature` is of `message`.
    pub fn of(message: &[u8], signature: &str) -> Result<Self, SignatureError> {
        let signature = SshSig::from_pem(signature.trim()).map_err(failed("the signature cannot be read"))?;
        let signatory = Self(signature.public_key().clone());
        let (key, bare) = (signatory.key(), signature.signature().clone());
        SshSig::new(key.clone(), signature.namespace(), signature.hash_alg(), bare)
            .and_then(|signature| PublicKey::from(key.clone()).verify(NAMESPACE, message, &signature))
            .map_err(|_| SignatureError("the signature does not match what it is said to sign".to_owned()))?;
        Ok(signatory)
    }

    fn key(&self) -> &KeyData {
        self.0.certificate().map_or(&self.0, |certificate| certificate.public_key())
    }

    /// The fingerprint of the key.
    pub fn fingerprint(&self) -> String {
        self.key().fingerprint(HashAlg::Sha256).to_string()
    }
}
