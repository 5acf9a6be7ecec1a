use crate::support::*;

#[test]
fn the_reference_readers_survive_what_is_drawn() {
    let desk = Desk::new();
    for format in desk.run("list formats").text.lines() {
        let done = desk.run(&format!("fuzz reference-{format} --seed 1 --files 100 --time 600"));
        done.ends(0).says("100 files").says(" 0 failures");
    }
}

#[test]
fn a_failure_is_shrunk_and_becomes_a_case_until_it_is_mended() {
    let desk = Desk::new();
    desk.product("p.toml", SOLIDS, &format!(r#"grep -q arcto "$1" && kill -ABRT $$; {READ}"#), "");
    let done = desk.run("fuzz p.toml --seed 1 --files 200 --time 600 --jobs 1").ends(1).says("of 1 kinds");
    let field = |name: &str| done.text.lines().find_map(|line| line.trim().strip_prefix(name)).unwrap().trim();
    assert!(desk.read(field("file:")).len() < 2000);
    let repeat = field("repeat: cutcert");
    desk.run(repeat).ends(1).says("signal 6");
    assert!(desk.text("p.cases/report.html").contains("signal 6"));
    desk.product("p.toml", SOLIDS, READ, "");
    desk.run(repeat).ends(0);
    desk.run("test p.toml --list").says("ptx.solids.fuzz.");
}

#[test]
fn a_corpus_is_uncompressed_and_comes_with_a_dictionary() {
    let desk = Desk::new();
    desk.run("generate jane --area heels --corpus --out seeds").ends(0);
    assert!(desk.text("seeds/jane.dict").contains("\"heelArea\"\n"));
    assert!(String::from_utf8_lossy(&desk.read("seeds/corpus/jane.heels.cone.jane")).contains("<heelArea"));
    desk.run("check seeds/corpus/jane.heels.cone.jane").ends(0);
}
