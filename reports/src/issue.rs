//! Who issues a certificate, for whom and when: what ISO/IEC 17025, 7.8.2 asks for beyond the tests themselves.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// The particulars of one certificate. Whatever the lab did not state is `null`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[non_exhaustive]
pub struct Issue {
    /// The number of the certificate and its report, which no other has.
    pub number: String,
    /// When it was issued, in UTC.
    pub issued: String,
    /// The last day on which it holds, in UTC.
    pub expires: Option<String>,
    /// The lab's name.
    pub lab: Option<String>,
    /// The lab's address.
    pub lab_address: Option<String>,
    /// How to reach the lab.
    pub lab_contact: Option<String>,
    /// Where the tests were run, if not at the lab's address.
    pub place_of_test: Option<String>,
    /// The customer's name, and how to reach them.
    pub customer: Option<String>,
    /// The day on which the lab got the product.
    pub received: Option<String>,
    /// What the lab added to the method, left out of it or did otherwise.
    pub deviations: Vec<String>,
    /// Who authorised it.
    pub authorised_by: Option<String>,
    /// The fingerprint of the key that signs it.
    pub signer: Option<String>,
}
