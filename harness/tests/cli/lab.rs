use std::process::Stdio;

use crate::support::*;

/// A reader with a fault, so that there are verdicts of several kinds to keep.
fn flawed(desk: &Desk, first: &str) {
    desk.product("p.toml", SOLIDS, &format!(r#"{first} grep -q arcto "$1" && exit 3; {READ}"#), "");
}

#[test]
fn a_kit_run_by_hand_gives_the_verdicts_of_a_run() {
    let desk = Desk::new();
    flawed(&desk, "");
    desk.run("certify p.toml --out run --seed 424242").ends(1);
    desk.run("generate ptx --level basic --out suite --seed 424242 --product Крой<script>").ends(0);
    let procedures = desk.text("suite/kit/procedures.html");
    assert!(procedures.contains("Крой") && !procedures.contains("<script"));
    for secret in ["424242", "ptx.solids", "expected"] {
        assert!(!(desk.text("suite/kit/requests.json") + &desk.text("suite/kit/procedures.html")).contains(secret));
    }
    desk.write("back/readme.txt", "");
    for step in desk.json("suite/kit/requests.json")["steps"].as_array().unwrap() {
        let (row, file) = (string(&step["name"]), format!("suite/kit/{}", string(&step["file"])));
        let has_arc = String::from_utf8_lossy(&desk.read(&file)).contains("arcto");
        if has_arc || desk.run(&format!("show {file} -o back/{row}.json")).status != 0 {
            desk.write(&format!("back/{row}.refused"), "no");
        }
    }
    desk.run("judge suite back --adapter p.toml --out judged").ends(1).says("by hand");
    assert_eq!(desk.verdicts("judged"), desk.verdicts("run"));
    desk.run("verify judged").ends(1).says("all unchanged");
}

#[test]
fn a_missing_result_is_never_a_pass() {
    let desk = Desk::new();
    desk.run("generate ptx --level basic --out suite").ends(0);
    desk.write("back/readme.txt", "");
    desk.run("judge suite back --out judged").ends(2).says("--vendor");
    desk.run("judge suite back --vendor V --product P --product-version 1 --out judged").ends(1);
    assert!(desk.verdicts("judged").values().all(|verdict| verdict == "missing"));
}

#[test]
fn a_run_that_was_killed_goes_on_where_it_stopped() {
    let desk = Desk::new();
    let (count, stall) = (desk.path("log/count"), desk.path("log/stall"));
    desk.write("log/count", "");
    let (count, stalls) = (count.display(), stall.display());
    flawed(&desk, &format!("echo >> '{count}'; [ -e '{stalls}' ] && [ $(wc -l < '{count}') -gt 40 ] && sleep 600;"));
    desk.run("certify p.toml --out whole --seed 3").ends(1);
    let all = desk.read("log/count").len();

    desk.write("log/count", "");
    desk.write("log/stall", "");
    let mut harness = desk.command("certify p.toml --out run --seed 3 --jobs 1").stdout(Stdio::null()).spawn().unwrap();
    eventually("the stall", || desk.read("log/count").len() > 40);
    harness.kill().unwrap();
    harness.wait().unwrap();
    assert!(!desk.path("run/certificate.json").exists());
    std::fs::remove_file(stall).unwrap();
    desk.run("certify p.toml --out run --resume --seed 4").ends(2).says("cannot resume");
    desk.run("certify p.toml --out run --resume").ends(1).says("FAIL");
    assert_eq!(desk.verdicts("run"), desk.verdicts("whole"));
    assert_eq!(desk.read("log/count").len(), all + 1);
    desk.run("verify run").says("all unchanged");
}

#[test]
fn three_shards_merge_into_the_whole_run() {
    let desk = Desk::new();
    flawed(&desk, "");
    desk.run("certify p.toml --out whole --seed 3").ends(1);
    for shard in 1..=3 {
        desk.run(&format!("certify p.toml --out s{shard} --seed 3 --shard {shard}/3"));
        assert!(!desk.path(&format!("s{shard}/certificate.json")).exists());
    }
    desk.run("judge s1 s2 --out merged").ends(2).says("each of the 3 shards");
    desk.run("judge s1 s2 s2 --out merged").ends(2);
    desk.run("certify p.toml --out other --seed 4 --shard 3/3");
    desk.run("judge s1 s2 other --out merged").ends(2).says("seed");
    desk.run("judge s3 s1 s2 --out merged").ends(1);
    assert_eq!(desk.verdicts("merged"), desk.verdicts("whole"));
    assert_eq!(desk.json("merged/certificate.json")["suite"], desk.json("whole/certificate.json")["suite"]);
}
