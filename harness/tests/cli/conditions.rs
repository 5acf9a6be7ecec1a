//! Every key of `[read]`, `[write]` and `[edit]` changes a verdict or is said to have no effect, in every role.

use std::collections::BTreeSet;

use cutcert::formats::{Format, Observation, Options, Source};
use cutcert::reports::Role;
use cutcert::suites::{Case, Suite};
use regex_lite::{Captures, Regex};
use serde_json::json;

use crate::support::*;

const ROLES: [Role; 4] = [Role::Reader, Role::Validator, Role::Writer, Role::Editor];

const PARTS: &str = "format = 'amf'\nareas = ['parts']\nlevel = 'minimal'";

// What the scripts call their arguments. `$made` is a file that the test has prepared.
const ARGUMENTS: &str = "input=$1 output=$2 request=$3 brief=$4 result=$5 made=$6/made";
const WRITE: &str = r#""$0" follow "$brief" -o "$output""#;
const EDIT: &str = r#""$0" follow "$brief" "$input" -o "$output""#;

/// A product in one role, with the one case that it is tried on.
#[derive(Clone)]
struct Product {
    role: Role,
    claim: &'static str,
    case: &'static str,
    script: String,
    keys: String,
    made: Vec<u8>,
}

impl Product {
    /// One that is right.
    fn new(role: Role) -> Self {
        let (case, script, keys) = match role {
            Role::Reader => ("jane.cutting.keyhole", READ, "output = 'json'"),
            Role::Validator => ("jane.cutting.keyhole", "true", "output = 'verdict'"),
            Role::Writer => ("jane.cutting.write.keyhole", WRITE, ""),
            Role::Editor => ("jane.cutting.edit.bulge", EDIT, ""),
            _ => panic!("the role {role} has no product here"),
        };
        Self { role, claim: CUTTING, case, script: script.to_owned(), keys: keys.to_owned(), made: Vec::new() }
    }

    fn running(self, script: &str) -> Self {
        Self { script: script.to_owned(), ..self }
    }

    fn after(self, first: &str) -> Self {
        Self { script: format!("{first}; {}", self.script), ..self }
    }

    /// With one more line in its table, in place of any for the same key.
    fn with(self, line: &str) -> Self {
        let others = self.keys.lines().filter(|other| key_of(other) != key_of(line));
        Self { keys: others.chain([line]).collect::<Vec<_>>().join("\n"), ..self }
    }

    /// A reader whose output, or a writer whose own result, is this G-code.
    fn cutting(self, gcode: String) -> Self {
        let script = if self.role == Role::Writer {
            format!(r#"{WRITE}; cp "$made" "$result""#)
        } else {
            r#"cp "$made" "$output""#.to_owned()
        };
        Self { made: gcode.into_bytes(), script, ..self }.with("output = 'gcode'")
    }

    /// A persistent product that does `body` for each line.
    fn answering(self, body: &str) -> Self {
        self.running(&format!("while read -r line; do {body}; done"))
    }

    fn save(&self, desk: &Desk) {
        let mut command = vec!["sh".to_owned(), "-c".to_owned(), format!("{ARGUMENTS}; {}", self.script)];
        if !self.script.starts_with("while read") {
            let places = ["cutcert", "input", "output", "request", "brief", "result", "adapter_dir"];
            command.extend(places.map(|name| format!("{{{name}}}")));
        }
        let table = string(&json!(self.role.task()));
        desk.adapter("p.toml", self.claim, &format!("[{table}]\ncommand = {}\n{}", json!(command), self.keys));
        desk.write("made", &self.made);
    }

    /// Its verdict, and what was printed.
    fn tried(&self) -> (String, Done) {
        let desk = Desk::new();
        self.save(&desk);
        let done = desk.run(&format!("test p.toml --exact {} --out run", self.case));
        assert!(done.status < 2, "{}", done.text);
        (desk.verdicts("run")[self.case].clone(), done)
    }

    #[track_caller]
    fn gets(&self, wanted: &str) -> Done {
        let (verdict, done) = self.tried();
        assert_eq!(verdict, wanted, "a {} with\n{}\n{}", self.role, self.keys, done.text);
        done
    }

    /// What is in the right product's file, or in the one that it reads.
    fn observation(&self) -> Observation {
        let case = case(self.case);
        let (bytes, request) = match case.checks.first() {
            Some(check) => (followed(&case), &check.request),
            None => (case.bytes.clone(), &case.request),
        };
        let source = Source::from_bytes("a.jane", bytes);
        Format::named("jane").unwrap().show(&source, request, &Options::default()).unwrap().observation
    }

    /// G-code for the right outline, after `start`, with each coordinate put through `written`.
    fn gcode(&self, start: &str, written: fn(f64) -> f64) -> String {
        let mut program = format!("{start}\n");
        for stroke in self.observation().strokes {
            for (i, point) in stroke.path.flatten(0.001).unwrap().into_iter().enumerate() {
                program += &format!("G{} X{:.5} Y{:.5}\n", i.min(1), written(point.x), written(point.y));
            }
        }
        program
    }
}

fn key_of(line: &str) -> &str {
    line.split(' ').next().unwrap()
}

/// The file that the reference writes for a brief.
fn followed(case: &Case) -> Vec<u8> {
    let suite = Suite::named(case.id.split('.').next().unwrap()).unwrap();
    let name = format!("output.{}", suite.format().extensions[0]);
    suite.follow_brief(case.brief.as_ref().unwrap(), &case.bytes, &name).unwrap()
}

/// A product, and the line that changes its verdict.
struct Effect {
    product: Product,
    line: &'static str,
    without: &'static str,
    with: &'static str,
}

fn on_endings(role: Role) -> Vec<Effect> {
    let right = || Product::new(role);
    // With no line to answer, the loop ends at once and its empty standard output is the output.
    let never_answers = match role {
        Role::Validator => "pass",
        Role::Reader => "unreadable-output",
        Role::Writer | Role::Editor => "wrong-result",
        _ => unreachable!("a variant from a later release"),
    };
    vec![
        Effect {
            product: right().running("exit 3"),
            line: "reject_exit_codes = [3]",
            without: "crash",
            with: "wrongly-refused",
        },
        Effect {
            product: right().running("echo out of memory >&2; exit 3").with("reject_exit_codes = [3]"),
            line: "reject_pattern = '^invalid'",
            without: "wrongly-refused",
            with: "crash",
        },
        Effect {
            product: right().after("echo Traceback >&2"),
            line: "crash_pattern = '^Traceback'",
            without: "pass",
            with: "crash",
        },
        Effect { product: right().after("sleep 0.3"), line: "timeout_s = 0.05", without: "pass", with: "time-out" },
        Effect {
            product: right().answering(r#"echo '{"status": "refused"}'"#),
            line: "persistent = true",
            without: never_answers,
            with: "wrongly-refused",
        },
    ]
}

/// For a reader's output, or a writer's own result.
fn on_outputs(role: Role) -> Vec<Effect> {
    let right = Product::new(role);
    let cutting = |start, written| right.clone().cutting(right.gcode(start, written));
    let with_a_stray_stroke = right.gcode("G21 T1 M6 M3", |mm| mm) + "T2 M6\nG0 X900 Y900\nG1 X950\n";
    vec![
        Effect {
            product: cutting("G21 M3", |mm| mm).with("output = 'json'"),
            line: "output = 'gcode'",
            without: "unreadable-output",
            with: "pass",
        },
        Effect {
            product: cutting("G21 M3", |mm| mm + 50.0),
            line: "placement = 'as-drawn'",
            without: "pass",
            with: "wrong-result",
        },
        Effect {
            product: cutting("M3", |mm| mm / 25.4),
            line: "units = 'inch'",
            without: "wrong-result",
            with: "pass",
        },
        Effect {
            product: cutting("G21", |mm| mm),
            line: "tool_down = 'feed'",
            without: "unreadable-output",
            with: "pass",
        },
        Effect {
            product: right.clone().cutting(with_a_stray_stroke),
            line: "layers = { 1 = 'cut', 2 = 'ignore' }",
            without: "wrong-result",
            with: "pass",
        },
        Effect {
            product: with_one_tool(role),
            line: "same_tool = { etch = 'mark' }",
            without: "wrong-result",
            with: "pass",
        },
    ]
}

/// A product that marks what it should etch.
fn with_one_tool(role: Role) -> Product {
    let shown = |file| format!(r#""$0" show "{file}" --request "$request" --as dxf | sed s/^etch/mark/"#);
    let (case, script) = if role == Role::Writer {
        ("jane.cutting.write.vamp", format!(r#"{WRITE}; {} > "$result""#, shown("$output")))
    } else {
        ("jane.cutting.vamp", format!(r#"{} > "$output""#, shown("$input")))
    };
    Product { case, script, ..Product::new(role) }.with("output = 'dxf'")
}

/// A writer or an editor whose file has everything 5 units along.
fn shifting(role: Role) -> Product {
    let id = if role == Role::Writer { "amf.parts.write.wedge" } else { "amf.parts.edit.vertex" };
    let x = Regex::new("<x>([^<]+)</x>").unwrap();
    let shifted = |found: &Captures<'_>| format!("<x>{}</x>", found[1].parse::<f64>().unwrap() + 5.0);
    let made = rewritten(&followed(&case(id)), |text| x.replace_all(text, shifted).into_owned().into());
    Product { claim: PARTS, case: id, made, ..Product::new(role) }.running(r#"cp "$made" "$output""#)
}

fn effects(role: Role) -> Vec<Effect> {
    let mut effects = on_endings(role);
    if matches!(role, Role::Reader | Role::Writer) {
        effects.extend(on_outputs(role));
    }
    if matches!(role, Role::Writer | Role::Editor) {
        let line = "placement = 'shifted'";
        effects.push(Effect { product: shifting(role), line, without: "wrong-result", with: "pass" });
    }
    if role == Role::Reader {
        let script = r#""$0" show "$input" --request "$request" --tool-width 1.2 -o "$output""#;
        let product = Product { case: "jane.cutting.tool-left", ..Product::new(role) }.running(script);
        effects.push(Effect { product, line: "tool_width_mm = 1.2", without: "wrong-result", with: "pass" });
    }
    if role == Role::Validator {
        let product = Product::new(role).with("output = 'json'");
        effects.push(Effect { product, line: "output = 'verdict'", without: "unreadable-output", with: "pass" });
    }
    effects
}

/// Products, each with a line that can do nothing for it.
fn idle_lines(role: Role) -> Vec<(Product, &'static str)> {
    let right = Product::new(role);
    let of_outputs = ["units = 'cm'", "layers = { 1 = 'cut' }", "tool_down = 'z'"];
    let of_strokes = ["same_tool = { etch = 'mark' }", "tool_width_mm = 1"];
    let mut lines = [&of_outputs[..], &["reject_pattern = 'invalid'"]].concat();
    lines.extend(of_strokes.iter().filter(|_| role != Role::Reader));
    lines.extend((role == Role::Validator).then_some("placement = 'free'"));
    lines.extend((role == Role::Editor).then_some("output = 'dxf'"));
    let mut idle: Vec<_> = lines.into_iter().map(|line| (right.clone(), line)).collect();
    if role == Role::Writer {
        idle.push((right.clone().cutting(right.gcode("G21 M3", |mm| mm)), "tool_width_mm = 1"));
    }
    idle
}

#[test]
fn each_key_changes_a_verdict_and_then_draws_no_warning() {
    for Effect { product, line, without, with } in ROLES.into_iter().flat_map(effects) {
        product.gets(without);
        let done = product.with(line).gets(with);
        assert!(!done.text.contains("warning:"), "{}", done.text);
    }
}

#[test]
fn a_key_that_can_have_no_effect_is_named_with_its_line() {
    for (product, line) in ROLES.into_iter().flat_map(idle_lines) {
        let product = product.with(line);
        let number = 10 + product.keys.lines().count();
        product.gets("pass").says(&format!("warning: p.toml, line {number}: `{}`: it has no effect", key_of(line)));
    }
}

#[test]
fn those_are_all_the_keys_in_every_role() {
    let desk = Desk::new();
    Product::new(Role::Reader).with("unknown = 1").save(&desk);
    let message = desk.run("test p.toml").ends(2).text;
    let listed = message.lines().next().unwrap().split_once("expected one of").unwrap().1;
    let accepted: BTreeSet<&str> = listed.split('`').skip(1).step_by(2).collect();
    for role in ROLES {
        let effective = effects(role).into_iter().map(|effect| effect.line);
        let lines = effective.chain(idle_lines(role).into_iter().map(|(_, line)| line));
        assert_eq!(lines.map(key_of).chain(["command"]).collect::<BTreeSet<_>>(), accepted, "{role}");
    }
}

/// The warning about a writer's `tool_width_mm` rests on this.
#[test]
fn a_writers_own_result_is_not_judged_where_a_tool_is_set_off_its_line() {
    let mut conditions = cutcert::reports::Conditions::default();
    conditions.own_result = Some(Box::default());
    let fails_with_an_empty_result = |name: &str| {
        let suite = Suite::named("jane").unwrap();
        let id = format!("jane.cutting.write.{name}");
        let case = suite.all_purposes().iter().find(|purpose| purpose.id == id).unwrap().case(1);
        let file = suite.follow_brief(case.brief.as_ref().unwrap(), &[], "output.jane").unwrap();
        let response = cutcert::Response::accepted(file).with_own_result("{}");
        cutcert::judge_response(&case, &conditions, &response, &Default::default()).fails()
    };
    assert!(fails_with_an_empty_result("vamp"));
    assert!(!fails_with_an_empty_result("tool-between"));
}

#[test]
fn a_persistent_products_answer_and_log_are_tried_against_the_patterns() {
    for role in ROLES {
        let product = |body| Product::new(role).answering(body).with("persistent = true");
        for body in [
            r#"echo '{"status": "refused", "why": "Traceback (most recent call last)"}'"#,
            r#"echo Traceback >&2; echo '{"status": "refused"}'"#,
        ] {
            product(body).with("crash_pattern = '^Segmentation'").gets("wrongly-refused");
            product(body).with("crash_pattern = '^Traceback'").gets("crash").says("`crash_pattern`");
            product(body).with("reject_pattern = '^Traceback'").gets("wrongly-refused");
            product(body).with("reject_pattern = '^invalid'").gets("crash").says("`reject_pattern`");
        }
    }
}

#[test]
fn the_patterns_see_the_middle_of_a_log_that_is_too_long_to_keep() {
    let log = "{ yes progress | head -n 5000; echo FATAL here; yes progress | head -n 5000; } >&2";
    let reader = || Product::new(Role::Reader);
    let refusing = reader().running("exit 3").after(log).with("reject_exit_codes = [3]");
    let persistent = reader().answering(&format!(r#"{log}; echo '{{"status": "refused"}}'"#)).with("persistent = true");
    for product in [refusing, persistent] {
        product.clone().with("crash_pattern = '^FATAL here$'").gets("crash");
        product.clone().with("crash_pattern = '^here'").gets("wrongly-refused");
        product.with("reject_pattern = '^FATAL'").gets("wrongly-refused");
    }
}

#[test]
fn a_misspelt_action_draws_a_warning() {
    for line in ["same_tool = { ecth = 'mark' }", "same_tool = { etch = 'ecth' }", "layers = { A = 'ecth' }"] {
        let product = Product { case: "jane.cutting.keyhole", ..with_one_tool(Role::Reader) };
        product.with(line).gets("pass").says("line 12").says("no case has the action `ecth`");
    }
}

#[test]
fn a_key_that_no_case_of_the_claim_needs_draws_a_warning() {
    let certify = |claim, keys: &str| {
        let desk = Desk::new();
        desk.product("p.toml", claim, "exit 3", keys);
        desk.run("certify p.toml --out run --seed 1 --shard 1/1000")
    };
    let keys = "placement = 'free'\nsame_tool = { etch = 'mark' }\ntool_width_mm = 2";
    certify("format = 'jane'\nareas = ['planning']\nlevel = 'basic'", keys)
        .says("`[read]`: `placement` has no effect")
        .says("`same_tool` has no effect")
        .says("`tool_width_mm` has no effect");
    certify(SOLIDS, "placement = 'free'").says("`placement` allows only a shift");
    assert!(!certify(CUTTING, keys).says("shard 1 of").text.contains("warning:"));
}

/// Certifies the product, checks that the run verifies, and gives the text of the certificate's page.
fn certified(product: &Product, desk: &Desk, status: i32) -> String {
    product.save(desk);
    desk.run("certify p.toml --out run --seed 1").ends(status);
    desk.run("verify run").ends(status).says("give the same again");
    assert_eq!(desk.json("run/certificate.json")["conditions"], desk.json("run/run.json")["conditions"]);
    desk.text("run/certificate.html").replace("&#39;", "'")
}

#[test]
fn a_writers_same_tool_is_on_the_certificate() {
    let desk = Desk::new();
    let page = certified(&with_one_tool(Role::Writer).with("same_tool = { etch = 'mark' }"), &desk, 0);
    assert!(page.contains("The writer's own result: One tool does both etch and mark"), "{page}");
    assert_eq!(desk.json("run/certificate.json")["conditions"]["own_result"]["same_tool"], json!({ "etch": "mark" }));
}

#[test]
fn a_writers_units_and_placement_are_on_the_certificate() {
    let desk = Desk::new();
    let script = format!(r#"{WRITE}; "$0" show "$output" --request "$request" --as stl -o "$result""#);
    let product = Product { claim: PARTS, script, ..Product::new(Role::Writer) };
    let product = product.with("output = 'stl'").with("placement = 'shifted'");
    assert!(!certified(&product, &Desk::new(), 0).contains("own unit"));
    // Its result is in millimetres, so the key costs it the case in inches.
    let page = certified(&product.with("units = 'file'"), &desk, 1);
    assert!(page.contains("The writer's own result: The output is in each file's own unit"), "{page}");
    assert!(page.contains("Written file") && page.contains("shifted freely"), "{page}");
}

#[test]
fn shards_that_were_run_under_other_conditions_do_not_merge() {
    let desk = Desk::new();
    let product = Product { claim: PARTS, ..Product::new(Role::Writer) };
    product.save(&desk);
    desk.run("certify p.toml --out run --seed 1 --shard 1/2");
    product.with("crash_pattern = 'Traceback'").save(&desk);
    desk.run("certify p.toml --out other --seed 1 --shard 2/2");
    desk.run("judge run other --out merged").ends(2).says("the way of judging");
}
