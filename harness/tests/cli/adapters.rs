use serde_json::json;

use crate::support::*;

#[test]
fn every_mistake_in_an_adapter_is_named_with_its_line() {
    let desk = Desk::new();
    let good = "[read]\ncommand = ['true', '{input}']\noutput = 'json'\ntimeout_s = 5";
    for (old, new, line, words) in [
        ("timeout_s", "timeout", 12, "unknown key `timeout`"),
        ("timeout_s = 5", "timeout_s = -1", 12, "`timeout_s`"),
        ("timeout_s = 5", "tolerance_mm = 5", 12, "cannot change a tolerance"),
        ("timeout_s = 5", "reject_exit_codes = [0]", 12, "`reject_pattern`"),
        ("timeout_s = 5", "crash_pattern = '('", 12, "`crash_pattern`"),
        ("{input}", "{inptu}", 10, "`{inptu}`"),
        ("['true', '{input}']", "'true {input}'", 10, "not a shell line"),
        ("'json'", "'pdf'", 11, "`output`"),
        ("'json'", "“json”", 11, "straight quotes"),
        ("'ptx'", "'step'", 6, "`format`"),
        ("'solids'", "'cutting'", 7, "`areas`"),
        ("'basic'", "'gold'", 8, "`level`"),
    ] {
        desk.adapter("p.toml", SOLIDS, good);
        desk.write("p.toml", desk.text("p.toml").replace(old, new));
        desk.run("certify p.toml --out run").ends(2).says(&format!("p.toml, line {line}:")).says(words);
    }
    assert!(!desk.path("run").exists());
}

#[test]
fn a_missing_program_is_not_the_products_failure() {
    let desk = Desk::new();
    desk.adapter("p.toml", SOLIDS, "[read]\ncommand = ['no-such-cutter']\noutput = 'json'");
    desk.run("certify p.toml --out run").ends(2).says("cannot find the program `no-such-cutter`");
    assert!(!desk.path("run").exists());
}

#[test]
fn a_claim_that_the_output_cannot_prove_is_refused_before_the_run() {
    let desk = Desk::new();
    desk.product("p.toml", SOLIDS, READ, "output = 'stl'");
    desk.run("certify p.toml --level full --out run").ends(2).says("cannot prove").says("`appearance`");
    assert!(!desk.path("run").exists());
}

#[test]
fn init_writes_an_adapter_that_works_for_every_format() {
    let desk = Desk::new();
    for format in desk.run("list formats").text.lines() {
        desk.run(&format!("init {format}.toml --format {format}")).ends(0).says(": pass");
    }
}

#[test]
fn the_version_is_asked_of_the_product() {
    let desk = Desk::new();
    desk.product("p.toml", SOLIDS, READ, "");
    desk.write("p.toml", desk.text("p.toml").replace("version = '1'", "version_command = ['echo', 'Cut 4.2.1 beta']"));
    desk.run(&format!("test p.toml --exact {} --out run", plain_solid())).ends(0);
    assert_eq!(desk.json("run/run.json")["product"]["version"], "4.2.1");
}

#[test]
fn a_persistent_product_is_started_once_and_again_after_a_crash_or_a_hang() {
    let desk = Desk::new();
    desk.write("log/starts", "");
    let script = r#"echo >> "$1/log/starts"; count=0
        while read -r line; do
            count=$((count + 1))
            [ $count = 20 ] && [ $(wc -l < "$1/log/starts") = 1 ] && exit 9
            [ $count = 20 ] && [ $(wc -l < "$1/log/starts") = 2 ] && sleep 600
            echo '{"status": "refused"}'
        done"#;
    let command = json!(["sh", "-c", script, "sh", "{adapter_dir}"]);
    desk.adapter(
        "p.toml",
        SOLIDS,
        &format!("[read]\ncommand = {command}\noutput = 'json'\npersistent = true\ntimeout_s = 3"),
    );
    desk.run("certify p.toml --out run --seed 1 --jobs 1").ends(1);
    let record = desk.json("run/run.json");
    let count = |kind: &str| {
        record["results"].as_array().unwrap().iter().filter(|result| result["ending"]["kind"] == kind).count()
    };
    assert_eq!((count("crashed"), count("timed-out"), desk.text("log/starts").len()), (1, 1, 3));
    assert!(count("refused") > 50);
}
