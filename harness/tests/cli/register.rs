use crate::signing::make_key;
use crate::support::*;

const VERIFY: &str = "verify run --signers key.signers --register list";

/// With the number of the certificate in `run`, which the register lists.
fn with_a_register() -> (Desk, String) {
    let desk = Desk::of_a_lab();
    desk.run("certify w.toml --out run --key key --lab Lab").ends(0);
    let number = string(&desk.json("run/certificate.json")["issue"]["number"]);
    desk.run("register add list run --key key").ends(0).says(&number);
    (desk, number)
}

#[test]
fn a_withdrawal_is_published_with_its_reason_and_is_for_good() {
    let (desk, number) = with_a_register();
    desk.run(VERIFY).ends(0).says("listed, and not withdrawn");
    desk.run("register withdraw list NO-SUCH --key key --reason x").ends(2).says("no certificate");
    desk.run(&format!("register withdraw list {number} --key key --reason <script>wrong-build")).ends(0);
    desk.run("register withdraw list run --key key --reason again").ends(2).says("already");
    desk.run("register add list run --key key").ends(0).says("stays withdrawn");
    desk.run(VERIFY).ends(1).says("WITHDRAWN").says("wrong-build");
    desk.run("register list list").ends(0).says(&number).says("withdrawn");
    let page = desk.text("list/index.html");
    assert!(page.contains(&number) && page.contains("wrong-build") && !page.contains("<script"));
}

#[test]
fn a_register_that_was_changed_is_neither_believed_nor_signed_again() {
    let (desk, _) = with_a_register();
    desk.run("register withdraw list run --key key --reason wrong").ends(0);
    desk.edit_json("list/register.json", |register| register["certificates"][0]["withdrawn"] = ().into());
    desk.run(VERIFY).ends(2).says("not genuine");
    desk.run("register render list --key key").ends(2).says("not genuine");
    desk.shell("rm list/register.json");
    desk.run("register add list run --key key").ends(2).says("register.json");
}

#[test]
fn only_the_labs_own_genuine_certificates_are_listed() {
    let (desk, _) = with_a_register();
    let before = desk.read("list/register.json");
    make_key(&desk, "other", 2);
    for (out, flag) in [("own", ""), ("theirs", "--key other"), ("later", "--key key")] {
        desk.run(&format!("certify w.toml --out {out} {flag}")).ends(0);
    }
    desk.run("verify later --signers key.signers --register list").ends(2).says("is not listed");
    desk.run("register add list later own --key key").ends(2).says("not signed");
    desk.run("register add list theirs --key key").ends(2).says("--signers");
    desk.write("later/report.html", "");
    desk.run("register add list later --key key").ends(2).says("report.html has been changed");
    assert_eq!(desk.read("list/register.json"), before);
}

#[test]
fn a_register_passes_to_a_new_key_only_if_the_old_one_is_named() {
    let (desk, _) = with_a_register();
    make_key(&desk, "new", 2);
    desk.run("register render list --key new").ends(2).says("--signers");
    desk.run("register render list --key new --signers key.signers").ends(0);
    desk.run(VERIFY).ends(2).says("which is not lab@example.org's");
    desk.shell("cat new.signers >> key.signers");
    desk.run(VERIFY).ends(0);
}
