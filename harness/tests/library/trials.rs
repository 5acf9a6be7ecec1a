//! A vendor's product inside `cargo test`. The example crate shows the rest: a whole claim, and cargo-nextest.

use std::sync::{Arc, Mutex};
use std::time::Duration;

use cutcert::formats::{Options, Source};
use cutcert::libtest_mimic::{self, Arguments};
use cutcert::reports::Conditions;
use cutcert::suites::{Case, Claim, Suite, Task};
use cutcert::{Response, Trials};

const KEYHOLE: &str = "jane.cutting.keyhole";
const BROKEN: &str = "jane.cutting.broken.zip.checksum";

fn jane() -> &'static Suite {
    Suite::named("jane").unwrap()
}

fn cutting() -> Claim {
    Claim::new(jane(), &["cutting"], "basic").unwrap()
}

fn read(case: &Case) -> Response {
    let file = Source::from_bytes(&case.file_name, case.bytes.clone());
    let shown = jane().format().show(&file, &case.request, &Options::default());
    shown.map_or_else(Response::refused, |shown| Response::observed(&shown.observation))
}

fn reader(product: impl Fn(&Case) -> Response + Send + Sync + 'static) -> Trials {
    Trials::of_closure(cutting(), Conditions::default(), product)
}

struct Outcome {
    passed: u64,
    failed: u64,
    ignored: u64,
    printed: String,
}

impl Outcome {
    fn of(trials: Trials) -> Self {
        Self::with(trials, Arguments::default())
    }

    fn with(trials: Trials, arguments: Arguments) -> Self {
        let log = tempfile::NamedTempFile::new().unwrap();
        let arguments = Arguments { logfile: Some(log.path().display().to_string()), ..arguments };
        let conclusion = libtest_mimic::run(&arguments, trials.into_trials().unwrap());
        Self {
            passed: conclusion.num_passed,
            failed: conclusion.num_failed,
            ignored: conclusion.num_ignored,
            printed: std::fs::read_to_string(log.path()).unwrap(),
        }
    }

    /// Passed, failed and ignored.
    #[track_caller]
    fn counts(self, wanted: [u64; 3]) -> Self {
        assert_eq!([self.passed, self.failed, self.ignored], wanted, "{}", self.printed);
        self
    }

    #[track_caller]
    fn says(self, words: &str) -> Self {
        assert!(self.printed.contains(words), "{words:?} is not in:\n{}", self.printed);
        self
    }
}

fn names(trials: Trials) -> Vec<String> {
    trials.into_trials().unwrap().iter().map(|trial| trial.name().to_owned()).collect()
}

#[test]
fn there_is_one_trial_for_each_case_of_the_claim() {
    assert_eq!(names(reader(read)), cutting().purposes().map(|purpose| purpose.id.clone()).collect::<Vec<_>>());
}

#[test]
fn filters_choose_and_leave_out() {
    assert_eq!(names(reader(read).with_filter(KEYHOLE).with_filter(BROKEN)), [KEYHOLE, BROKEN]);
    assert_eq!(names(reader(read).with_filter(KEYHOLE).with_filter(BROKEN).without("broken")), [KEYHOLE]);
}

#[test]
fn a_mistake_in_the_trials_is_an_error_and_never_an_empty_pass() {
    let error = |trials: Trials| trials.into_trials().unwrap_err().to_string();
    assert!(error(reader(read).with_filter(KEYHOLE).with_filter("keyhoel")).contains("`keyhoel`"));
    assert!(error(reader(read).without("jane")).contains("leave no case"));
    assert!(error(reader(read).with_known_failures(["jane.cutting.keyhoel"])).contains("is no case"));
    assert!(Trials::of_adapter("absent.toml").err().unwrap().to_string().contains("`absent.toml`"));
}

#[test]
fn a_wrong_reader_fails_with_the_reason() {
    let both = |trials: Trials| Outcome::of(trials.with_filter(KEYHOLE).with_filter(BROKEN));
    both(reader(read)).counts([2, 0, 0]);
    both(reader(|_| Response::refused("too hard"))).counts([1, 1, 0]).says("wrongly refused").says("| too hard");
    both(reader(|_| Response::accepted("{}"))).counts([0, 2, 0]).says("wrong result").says("wrongly accepted");
}

#[test]
fn a_panic_is_a_crash_and_never_a_refusal() {
    Outcome::of(reader(|_| panic!("no checksum")).with_filter(BROKEN))
        .counts([0, 1, 0])
        .says("crash")
        .says("no checksum");
}

#[cfg(target_os = "linux")]
#[test]
fn a_product_that_exits_with_0_passes_nothing() {
    const NAME: &str = "trials::a_product_that_exits_with_0_passes_nothing";
    if std::env::var_os("EXITING_PRODUCT").is_some() {
        Outcome::of(reader(|_| std::process::exit(0)).with_filter(BROKEN));
        return;
    }
    let mut again = std::process::Command::new(std::env::current_exe().unwrap());
    let folder = tempfile::tempdir().unwrap();
    again.args(["--exact", NAME, "--nocapture"]).env("EXITING_PRODUCT", "1").env("TMPDIR", folder.path());
    let output = again.current_dir(&folder).output().unwrap();
    assert!(!output.status.success());
    assert!(String::from_utf8_lossy(&output.stderr).contains("ended the whole test program"));
}

#[test]
fn the_files_of_a_failure_are_saved_and_named() {
    let parent = tempfile::tempdir().unwrap();
    let saving = |trials: Trials| Outcome::of(trials.with_filter(KEYHOLE).with_seed(9).with_failures_in(parent.path()));
    let folder = parent.path().join(KEYHOLE);
    saving(reader(read)).counts([1, 0, 0]);
    assert!(!folder.exists());
    saving(reader(|_| Response::accepted("{}"))).says(&format!("for seed 9, are in {}", folder.display()));
    let case = cutting().purposes().find(|purpose| purpose.id == KEYHOLE).unwrap().case(9);
    assert!(std::fs::read(folder.join("input.jane")).unwrap() == case.bytes);
    assert_eq!(std::fs::read(folder.join("output.json")).unwrap(), b"{}");
    saving(reader(|_| Response::refused("too hard"))).counts([0, 1, 0]);
    assert!(folder.join("request.json").exists() && !folder.join("output.json").exists());
}

#[test]
fn conditions_made_in_code_have_the_bounds_of_an_adapters() {
    let error = |change: fn(&mut Conditions)| {
        let mut conditions = Conditions::default();
        change(&mut conditions);
        Trials::of_closure(cutting(), conditions, read).into_trials().unwrap_err().to_string()
    };
    assert!(error(|conditions| conditions.tool_width_mm = f64::NAN).contains("`tool_width_mm`"));
    assert!(error(|conditions| conditions.loosen_to(f64::INFINITY)).contains("`loosened_to_mm`"));
}

#[test]
fn a_hang_is_a_time_out() {
    let hanging = reader(|_| {
        loop {
            std::thread::park();
        }
    });
    Outcome::of(hanging.with_filter(BROKEN).with_timeout(Duration::from_millis(20))).counts([0, 1, 0]).says("time-out");
}

#[test]
fn a_known_failure_may_fail_but_not_pass() {
    let known = |trials: Trials| Outcome::of(trials.with_filter(KEYHOLE).with_known_failures([KEYHOLE]));
    known(reader(|_| Response::refused("too hard"))).counts([0, 0, 1]).says("known failure");
    known(reader(read)).counts([0, 1, 0]).says("take it out of `known_failures`");
}

#[test]
fn the_seed_gives_the_cases_of_the_suite() {
    let purpose = cutting().purposes().find(|purpose| purpose.id == KEYHOLE).unwrap();
    let seen = Arc::new(Mutex::new(Vec::new()));
    let noting = || {
        let seen = Arc::clone(&seen);
        let trials = reader(move |case| {
            seen.lock().unwrap().push(case.bytes.clone());
            read(case)
        });
        trials.with_filter(KEYHOLE)
    };
    Outcome::of(noting()).counts([1, 0, 0]);
    Outcome::of(noting().with_seed(9)).counts([1, 0, 0]);
    assert!(*seen.lock().unwrap() == [purpose.case(1).bytes, purpose.case(9).bytes]);
}

#[test]
fn a_case_on_an_open_reading_runs_like_any_other() {
    let open = |response: Response| reader(move |_| response.clone()).with_filter("jane.cutting.open.same-as-chain");
    Outcome::of(open(Response::refused("too hard"))).counts([1, 0, 0]);
    Outcome::of(open(Response::accepted("{}"))).counts([0, 1, 0]);
}

#[test]
fn a_closure_can_be_a_writer_and_an_editor() {
    let follow = |case: &Case| {
        Response::accepted(jane().follow_brief(case.brief.as_ref().unwrap(), &case.bytes, "output.jane").unwrap())
    };
    let mut claim = cutting();
    claim.tasks = vec![Task::Write, Task::Edit];
    let cases = claim.purposes().count() as u64;
    Outcome::of(Trials::of_closure(claim.clone(), Conditions::default(), follow)).counts([cases, 0, 0]);
    let unchanged = Trials::of_closure(claim, Conditions::default(), |case| Response::accepted(case.bytes.clone()));
    Outcome::of(unchanged.with_filter("edit.bulge").with_filter("write.every-entity")).counts([0, 2, 0]);
}

#[cfg(unix)]
#[test]
fn an_adapter_brings_its_claim_its_conditions_and_its_known_failures() {
    let folder = tempfile::tempdir().unwrap();
    let trials = |flags: &str, more: &str| {
        let script = format!(r#""$0" show "$1" --request "$2" {flags} || exit 3"#);
        let command = serde_json::json!(["sh", "-c", script, env!("CARGO_BIN_EXE_cutcert"), "{input}", "{request}"]);
        let adapter = format!(
            "[product]\nvendor = 'V'\nname = 'P'\nversion = '1'\n\
             [claim]\nformat = 'jane'\nareas = ['cutting']\nlevel = 'basic'\n\
             [read]\ncommand = {command}\noutput = 'dxf'\nreject_exit_codes = [3]\n{more}"
        );
        std::fs::write(folder.path().join("p.toml"), adapter).unwrap();
        Trials::of_adapter(folder.path().join("p.toml")).unwrap().with_filter(KEYHOLE).with_filter(BROKEN)
    };
    Outcome::of(trials("--as dxf", "")).counts([2, 0, 0]);
    Outcome::of(trials("--as svg", "")).counts([1, 1, 0]).says("unreadable output");
    Outcome::of(trials("--as svg", &format!("[test]\nknown_failures = ['{KEYHOLE}']"))).counts([1, 0, 1]);
}
