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
    desk.writer("p/w.toml", ". '{adapter_dir}/in script.sh'", "[run]\nenv = { AGENT = '{adapter_dir}/agent.so' }");
    desk.edit("p/w.toml", "\"{output}\"", &format!("\"{{output}}\",{words}"));
    desk.edit("p/w.toml", "version = '1'", "version = '1'\nfiles = ['listed.dat']");
    desk.run("certify p/w.toml --out run").ends(0);
    for name in names {
        assert!(is_hashed(&desk, &format!("p/{name}")), "{name}");
    }
    assert!(!is_hashed(&desk, "p/unnamed.jar"));
}

#[test]
fn code_that_is_reached_through_a_folder_or_a_wrapper_is_hashed() {
    let desk = Desk::new();
    desk.write("p/lib/impl.sh", "#!/bin/sh\nexit 3");
    desk.write("p/lib/unnamed.sh", "#!/bin/sh\nexit 4");
    desk.write("p/wrapper", "#!/usr/bin/env sh\n# Not unnamed.sh\nexec \"$(dirname \"$0\")/lib/impl.sh\" \"$@\"");
    desk.shell("chmod +x p/wrapper p/lib/*");
    for (command, variables) in [
        (r#"["sh", "-c", "cd '{adapter_dir}/lib' && ./impl.sh"]"#, ""),
        (r#"["sh", "-c", "D='{adapter_dir}'; \"$D\"/lib/impl.sh"]"#, ""),
        (r#"["sh", "-c", "\"${D}/impl.sh\""]"#, "D = '{adapter_dir}/lib'"),
        (r#"["sh", "-c", "impl.sh"]"#, "PATH = '{adapter_dir}/lib:/usr/bin'"),
        (r#"["sh", "-c", "cd '{adapter_dir}' && lib/im*.sh"]"#, ""),
        (r#"["env", "PATH={adapter_dir}/lib:/usr/bin", "impl.sh"]"#, ""),
        (r#"["./wrapper"]"#, ""),
    ] {
        let tables = format!("[write]\ncommand = {command}\nreject_exit_codes = [3]\n[run]\nenv = {{ {variables} }}");
        desk.adapter("p/w.toml", SOLIDS, &tables);
        desk.run("certify p/w.toml --out run --overwrite").ends(1).says("wrongly refused");
        assert!(is_hashed(&desk, "p/lib/impl.sh") && !is_hashed(&desk, "p/lib/unnamed.sh"), "{command}");
    }
}

#[test]
fn a_folder_that_is_run_is_hashed_whole() {
    let desk = Desk::new();
    desk.write("app/__main__.py", "import part");
    for words in ["'{adapter_dir}/app'", "'{adapter_dir}', '-m', 'app'"] {
        desk.adapter("w.toml", SOLIDS, &format!("[write]\ncommand = ['true', {words}]"));
        let files = ["1", "2"].map(|build| {
            desk.write("app/part.py", build);
            desk.run("certify w.toml --out run --overwrite").ends(1);
            desk.json("run/certificate.json")["product"]["files"].clone()
        });
        assert_ne!(files[0], files[1], "{words}");
    }
}

#[test]
fn a_folders_hash_covers_links_and_packed_code_but_not_logs() {
    let desk = Desk::of_a_lab();
    for name in ["app/main.pyc", "app/data.bin", "linked/part.js"] {
        desk.write(name, "1");
    }
    desk.shell("ln -s ../linked app/module && ln -s .. app/up && ln -s . app/again && ln -s gone app/broken");
    let logs = r#"echo >> "$PYTHONPATH/app.log""#;
    desk.writer("searched.toml", logs, "[run]\nenv = { PYTHONPATH = '{adapter_dir}/app' }");
    desk.write("listed.toml", desk.text("searched.toml").replace("version = '1'", "version = '1'\nfiles = ['app']"));
    for (run, covers_data) in [("searched", false), ("listed", true)] {
        desk.run(&format!("certify {run}.toml --out {run}")).ends(0).lacks("changed");
        let verify = |product: &str| desk.run(&format!("verify {run} --product {product}"));
        verify("app/main.pyc").ends(2).says("give that folder");
        for (name, is_covered) in [("app/main.pyc", true), ("linked/part.js", true), ("app/data.bin", covers_data)] {
            desk.write(name, "2");
            verify("app").ends(is_covered.into());
            desk.write(name, "1");
        }
        verify("app").ends(0);
    }
}

#[test]
fn code_that_a_wrapper_writes_anew_is_a_reservation() {
    let desk = Desk::of_a_lab();
    desk.write("p/job.sh", "# of an earlier run");
    desk.write("p/wrapper.sh", r#"JOB="$(dirname "$0")/job.sh"; echo '# of this run' > "$JOB""#);
    desk.writer("w.toml", "sh '{adapter_dir}/p/wrapper.sh'", "");
    desk.run("certify w.toml --out run").ends(0).says("changed during the tests: job.sh");
}

#[test]
fn a_wrapper_does_not_hide_that_the_product_is_cutcert() {
    let desk = Desk::new();
    desk.write("p/wrapper.sh", format!("exec '{CUTCERT}' follow \"$1\" -o \"$2\""));
    desk.adapter("p/w.toml", SOLIDS, "[write]\ncommand = ['sh', 'wrapper.sh', '{brief}', '{output}']");
    desk.run("certify p/w.toml --out run").ends(0).says("The product was cutcert itself");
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
