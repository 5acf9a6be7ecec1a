//! What `verify` takes for genuine, for forged, and for unclear. `make outside` compares it with OpenSSH.

use cutcert::reports::{Certificate, HashedFile, SigningKey, badge_svg, certificate_html, certificate_pdf};
use cutcert::suites::sha256;

use crate::support::*;

fn signed_run() -> Desk {
    let desk = Desk::of_a_lab();
    desk.run("certify w.toml --out run --key key").ends(0);
    desk.shell("mkdir published && cp run/certificate.* run/badge.svg published");
    desk
}

fn sign(desk: &Desk, folder: &str) {
    let key = SigningKey::from_openssh(&desk.text("key"), None).unwrap();
    let signature = key.sign(&desk.read(&format!("{folder}/certificate.json"))).unwrap();
    desk.write(&format!("{folder}/certificate.json.sig"), signature);
}

/// Changes a certificate as its signer could, with renderings and a signature that fit.
fn reissue(desk: &Desk, folder: &str, change: impl FnOnce(&mut Certificate)) {
    let mut certificate = serde_json::from_slice(&desk.read(&format!("{folder}/certificate.json"))).unwrap();
    change(&mut certificate);
    let renderings = [
        ("certificate.html", certificate_html(&certificate).into_bytes()),
        ("certificate.pdf", certificate_pdf(&certificate).unwrap()),
        ("badge.svg", badge_svg(&certificate).into_bytes()),
    ];
    certificate.renderings = renderings.iter().map(|(name, bytes)| HashedFile::new(name, sha256(bytes))).collect();
    for (name, bytes) in renderings {
        desk.write(&format!("{folder}/{name}"), bytes);
    }
    desk.write(&format!("{folder}/certificate.json"), serde_json::to_vec(&certificate).unwrap());
    sign(desk, folder);
}

#[test]
fn a_reworded_page_is_found_though_its_hash_fits() {
    let desk = signed_run();
    for folder in ["run", "published"] {
        let page = format!("{folder}/certificate.html");
        let old_hash = sha256(&desk.read(&page));
        desk.edit(&page, "The product was cutcert itself, or ran it.", "");
        desk.edit(&format!("{folder}/certificate.json"), &old_hash, &sha256(&desk.read(&page)));
        sign(&desk, folder);
        desk.run(&format!("verify {folder} --signers key.signers")).ends(1).says("certificate.html does not say");
    }
}

#[test]
fn the_reservations_and_the_conditions_must_be_those_of_the_record() {
    let desk = signed_run();
    let verify = || desk.run("verify run --signers key.signers");
    reissue(&desk, "run", |_| ());
    verify().ends(0);
    reissue(&desk, "run", |certificate| certificate.conditions.endings.clear());
    verify().ends(1).says("does not say what the record");
    reissue(&desk, "run", |certificate| certificate.reservations.clear());
    verify().ends(1).says("its reservations are not those");
}

#[test]
fn a_published_certificate_is_checked_as_far_as_it_goes() {
    let desk = signed_run();
    let verify = |flags: &str| desk.run(&format!("verify published --signers key.signers {flags}"));
    verify("").ends(0).says("not here, so the verdicts and the cases were not checked");
    verify("--require-evidence").ends(2);
    desk.run("verify published").ends(2).says("the signature was not checked");
    desk.edit("published/badge.svg", ", with reservations", "");
    verify("").ends(1).says("badge.svg has been changed");
    desk.shell("cd published && rm badge.svg certificate.html certificate.pdf");
    desk.run("verify published/certificate.json --signers key.signers").ends(0).says("none is here");

    desk.run("certify w.toml --out own").ends(0);
    desk.run("verify own").ends(0).says("self-check");
    desk.shell("rm -r own/cases");
    desk.run("verify own").ends(2).says("neither a signature nor evidence");
}

#[test]
fn what_cannot_be_told_is_not_called_forged() {
    let desk = signed_run();
    desk.write("damaged", "lab@example.org ssh-ed25519 AAAA\n");
    desk.run("verify run --signers damaged").ends(2).says("line 1 cannot be read");
    desk.run("verify run --signers missing").ends(2);
    desk.run("verify log --signers key.signers").ends(2).says("certificate.json");
    desk.edit_json("published/certificate.json", |certificate| certificate["edition"] = 99.into());
    sign(&desk, "published");
    desk.run("verify published --signers key.signers").ends(2).says("later release");
}

#[test]
fn a_key_must_be_valid_now_whatever_date_its_owner_wrote() {
    let desk = signed_run();
    reissue(&desk, "published", |certificate| {
        certificate.date = "2020-06-01T00:00:00Z".to_owned();
        certificate.issue.as_mut().unwrap().issued = certificate.date.clone();
    });
    desk.edit("key.signers", "lab@example.org", "lab@example.org valid-before=\"20210101\"");
    desk.run("verify published --signers key.signers").ends(1).says("allowed it only until");
    desk.run("verify published --signers key.signers --at 2020-07-01").ends(0);
}

#[test]
fn the_lines_of_a_signers_file_are_heeded() {
    let desk = signed_run();
    let line = desk.text("key.signers");
    for (start, status) in [
        ("*@example.org", 0),
        ("*,!lab@*", 1),
        ("someone", 1),
        ("* namespaces=\"git,cut*\"", 0),
        ("* namespaces=\"*,!cutcert\"", 1),
        ("* valid-after=\"29990101Z\"", 1),
        ("* cert-authority", 1),
    ] {
        desk.write("signers", line.replace("lab@example.org", start));
        let done = desk.run("verify published --signers signers --identity lab@example.org");
        assert_eq!(done.status, status, "{start}: {}", done.text);
    }
}

#[test]
fn an_expired_certificate_fails() {
    let desk = signed_run();
    for (day, status, words) in [("2999-01-01", 0, "at the end of 2999-01-01"), ("2020-01-01", 1, "EXPIRED")] {
        reissue(&desk, "published", |certificate| certificate.issue.as_mut().unwrap().expires = Some(day.to_owned()));
        desk.run("verify published --signers key.signers").ends(status).says(words);
    }
}
