//! A certificate names the very files that were tested.

use cutcert::suites::sha256;

use crate::lab_desk::STARTS;
use crate::support::*;

fn is_hashed(desk: &Desk, name: &str) -> bool {
    let certificate = desk.json("run/certificate.json");
    certificate["product"]["files"].as_array().unwrap().iter().any(|file| file["sha256"] == sha256(&desk.read(name)))
}

#[test]
fn a_file_that_is_named_inside_an_argument_or_a_variable_is_hashed() {
    let desk = Desk::of_a_lab();
    let names = ["a.jar", "b.jar", "in script.sh", "cam.cfg", "start.py", "agent.so", "listed.dat"];
    for name in names.iter().chain(&["unnamed.jar"]) {
        desk.write(&format!("p/{name}"), format!("# {name}"));
    }
    let words = r#""-cp","{adapter_dir}/a.jar:{adapter_dir}/b.jar","--config={adapter_dir}/cam.cfg","-I{adapter_dir}/start.py""#;
    let variables = format!("[run]\nenv = {{ AGENT = '{}' }}", desk.path("p/agent.so").display());
    desk.writer("p/w.toml", ". '{adapter_dir}/in script.sh'", &variables);
    desk.edit("p/w.toml", "\"{output}\"", &format!("\"{{output}}\",{words}"));
    desk.edit("p/w.toml", "version = '1'", "version = '1'\nfiles = ['listed.dat']");
    desk.run("certify p/w.toml --out run").ends(0);
    for name in names {
        assert!(is_hashed(&desk, &format!("p/{name}")), "{name}");
    }
    assert!(!is_hashed(&desk, "p/unnamed.jar"));
}

#[test]
fn a_product_that_replaces_itself_gets_no_certificate() {
    for change in [
        "echo '# new' >> \"$0\"",
        "cp \"$0\" \"$0.$$\" && echo '# new' >> \"$0.$$\" && mv \"$0.$$\" \"$0\"",
        // It has its old bytes again when anyone looks.
        "cp \"$0\" old; echo '# new' >> \"$0\"; cat old > \"$0\"",
    ] {
        let desk = Desk::of_a_lab();
        let is_late = format!("[ $(wc -l < '{}') -gt 2 ]", desk.path(STARTS).display());
        desk.write("p/part.sh", format!("if {is_late}; then {change}; fi\n"));
        desk.writer("w.toml", "sh '{adapter_dir}/p/part.sh'", "");
        desk.run("certify w.toml --out run --key key --jobs 1").ends(2).says("the product changed during the run");
        assert!(!desk.has("run/certificate.json"), "{change}");
    }
}

#[test]
fn settings_that_a_product_writes_back_are_a_reservation() {
    let desk = Desk::of_a_lab();
    desk.write("p/cam.ini", "runs =");
    desk.writer("w.toml", "echo 1 | tee -a '{adapter_dir}/p/cam.ini'", "");
    desk.run("certify w.toml --out run").ends(0).says("changed during the tests: cam.ini");
}

#[test]
fn another_build_cannot_resume_a_run() {
    let desk = Desk::of_a_lab();
    desk.write("p/part.sh", "# 1");
    desk.writer("w.toml", ". '{adapter_dir}/p/part.sh'", "");
    desk.interrupt("certify w.toml --out run --key key");
    desk.write("p/part.sh", "# 2");
    desk.run("certify w.toml --out run --resume --key key").ends(2).says("product or its version");
}
