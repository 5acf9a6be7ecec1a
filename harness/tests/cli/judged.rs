//! Judged coverage is whole in every format, and the certificate says what was judged.

use cutcert::suites::Suite;
use serde_json::json;

use crate::support::*;

fn is_wholly_judged(format: &str) {
    let done = Desk::new().run(&format!("list coverage {format} --json"));
    let judged = &done.json()["judged"];
    for measure in ["files", "briefs", "answers"] {
        assert_eq!(judged[measure]["missing"], json!([]), "{measure}");
        assert!(judged[measure]["judged"].as_u64() > Some(20), "{measure}");
    }
    assert_eq!(judged["idle_exceptions"], json!([]));
    done.ends(0);

    let suite = Suite::named(format).unwrap();
    assert!(!suite.sizes.is_empty());
    for size in suite.sizes {
        assert!(suite.all_purposes().iter().any(|purpose| purpose.id == size.case), "there is no {}", size.case);
    }
}

#[test]
fn all_of_jane_is_judged() {
    is_wholly_judged("jane");
}

#[test]
fn all_of_rwpm_is_judged() {
    is_wholly_judged("rwpm");
}

#[test]
fn all_of_amf_is_judged() {
    is_wholly_judged("amf");
}

#[test]
fn all_of_3d_xml_is_judged() {
    is_wholly_judged("3dxml");
}

#[test]
fn all_of_ptx_is_judged() {
    is_wholly_judged("ptx");
}
