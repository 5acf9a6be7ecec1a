//! A lab's key.

use hmac::{Hmac, KeyInit, Mac};
use sha2::Sha256;
use ssh_key::encoding::Encode;
use ssh_key::{Certificate, HashAlg, LineEnding, PrivateKey, SshSig};

use super::signature::{NAMESPACE, SignatureError, failed};

/// A lab's private key.
pub struct SigningKey {
    private: PrivateKey,
    /// An authority's certificate for it, which then stands in signatures in the key's place.
    certificate: Option<Certificate>,
    authenticator: Hmac<Sha256>,
}

impl SigningKey {
    /// Reads an Ed25519, ECDSA or RSA key in OpenSSH's format, and makes sure that it can sign.
    pub fn from_openssh(text: &str, passphrase: Option<&str>) -> Result<Self, SignatureError> {
        let stored = PrivateKey::from_openssh(text).map_err(failed("it is not a private key in OpenSSH's format"))?;
        let private = match passphrase {
            _ if !stored.is_encrypted() => stored,
            Some(passphrase) => stored.decrypt(passphrase).map_err(failed("the passphrase does not open it"))?,
            None => return Err(SignatureError("it needs a passphrase".to_owned())),
        };
        // The key's numbers alone, so that a new passphrase or comment changes nothing.
        let secret = private.key_data().encode_vec().map_err(failed("it cannot be read"))?;
        let authenticator = Hmac::new_from_slice(&secret).map_err(failed("it cannot be read"))?;
        let key = Self { private, certificate: None, authenticator };
        key.sign(b"").map(|_| key)
    }

    /// With an authority's certificate for this key, in OpenSSH's format.
    pub fn with_certificate(self, text: &str) -> Result<Self, SignatureError> {
        let certificate = Certificate::from_openssh(text.trim()).map_err(failed("it is not an SSH certificate"))?;
        if certificate.public_key() != self.private.public_key().key_data() {
            return Err(SignatureError("the certificate is for another key".to_owned()));
        }
        Ok(Self { certificate: Some(certificate), ..self })
    }

    /// The fingerprint of its public half.
    pub fn fingerprint(&self) -> String {
        self.private.fingerprint(HashAlg::Sha256).to_string()
    }

    /// The armoured signature of `message`, in the namespace `cutcert`.
    pub fn sign(&self, message: &[u8]) -> Result<String, SignatureError> {
        let signed = || {
            let mut signature = self.private.sign(NAMESPACE, HashAlg::Sha512, message)?;
            if let Some(certificate) = &self.certificate {
                let bare = signature.signature().clone();
                signature = SshSig::new(certificate.clone().into(), NAMESPACE, HashAlg::Sha512, bare)?;
            }
            signature.to_pem(LineEnding::LF)
        };
        signed().map_err(failed("it cannot sign"))
    }

    /// A code for `parts` that only this key gives. It is far quicker than a signature, and shows nothing to others.
    #[doc(hidden)]
    pub fn authenticate(&self, parts: &[&[u8]]) -> String {
        let mut code = self.authenticator.clone();
        for part in parts {
            code.update(&(part.len() as u64).to_be_bytes());
            code.update(part);
        }
        code.finalize().into_bytes().iter().map(|byte| format!("{byte:02x}")).collect()
    }
}
