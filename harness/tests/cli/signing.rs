use std::fs;

use cutcert::suites::sha256;
use ssh_key::private::Ed25519Keypair;
use ssh_key::{LineEnding, PrivateKey};

use crate::support::*;

/// Writes a private key, and `NAME.signers` that allows it.
pub fn make_key(desk: &Desk, name: &str, seed: u8) {
    let key = PrivateKey::from(Ed25519Keypair::from_seed(&[seed; 32]));
    desk.write(name, key.to_openssh(LineEnding::LF).unwrap().as_bytes());
    desk.write(&format!("{name}.signers"), format!("lab@example.org {}\n", key.public_key().to_openssh().unwrap()));
}

#[test]
fn any_change_to_a_signed_run_is_found_and_named() {
    let desk = Desk::new();
    make_key(&desk, "key", 1);
    make_key(&desk, "other", 2);
    desk.run("certify reference-ptx --level basic --out run --key key --lab Lab").ends(0);
    assert!(!desk.text("run/certificate.html").contains("Self-check"));
    let verify = || desk.run("verify run --signers key.signers");
    verify().ends(0).says("lab@example.org");
    desk.run("verify run").ends(2).says("--signers");
    desk.run("verify run --signers other.signers").ends(1).says("not among the allowed signers");
    desk.run(&format!("verify run --signers key.signers --product {CUTCERT}")).ends(0);
    desk.run("verify run --signers key.signers --product key").ends(1).says("not the version that was tested");

    let case = format!("cases/{}", plain_solid());
    let of_case = ["input.ptx", "output.json", "case.json"].map(|name| format!("{case}/{name}"));
    let of_run =
        ["run.json", "report.html", "junit.xml", "certificate.html", "certificate.pdf", "badge.svg", "evidence.sha256"];
    for name in of_case.iter().map(String::as_str).chain(of_run).chain(["certificate.json", "certificate.json.sig"]) {
        let (path, original) = (format!("run/{name}"), desk.read(&format!("run/{name}")));
        let mut changed = original.clone();
        // A digit, so that JSON stays JSON.
        changed[original.iter().rposition(|byte| (b'2'..=b'9').contains(byte)).unwrap()] ^= 1;
        desk.write(&path, changed);
        verify().ends(1).says(if name.starts_with("certificate.json") { "signature" } else { name });
        desk.write(&path, original);
    }
    desk.write("run/added.txt", "");
    verify().ends(1).says("added.txt was not part of the run");
    fs::remove_file(desk.path("run/added.txt")).unwrap();
    verify().ends(0);
    fs::remove_dir_all(desk.path(&format!("run/{case}"))).unwrap();
    verify().ends(1).says(&case).says("is missing");
    fs::remove_file(desk.path("run/certificate.json.sig")).unwrap();
    verify().ends(1).says("not signed");
}

#[test]
fn an_output_is_judged_again_even_if_its_hashes_were_made_to_fit() {
    let desk = Desk::new();
    desk.run("certify reference-ptx --level basic --out run").ends(0);
    desk.run("verify run").ends(0).says("self-check");
    let mut changed = (format!("run/cases/{}/output.json", plain_solid()), "{}".to_owned());
    for holder in ["run/evidence.sha256", "run/certificate.json"] {
        let refitted = desk.text(holder).replace(&sha256(&desk.read(&changed.0)), &sha256(changed.1.as_bytes()));
        desk.write(&changed.0, changed.1);
        changed = (holder.to_owned(), refitted);
    }
    desk.write(&changed.0, changed.1);
    desk.run("verify run").ends(1).says("its stored output gives wrong result");
}

#[test]
fn a_key_that_cannot_sign_stops_the_run_before_it_starts() {
    let desk = Desk::new();
    make_key(&desk, "key", 1);
    desk.run("certify reference-ptx --out run --key key.signers").ends(2).says("not a private key");
    assert!(!desk.path("run").exists());
}
