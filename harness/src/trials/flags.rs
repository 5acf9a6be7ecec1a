//! The flags that people give to `cargo test`, and that cargo-nextest gives to a test program.

use libtest_mimic::{ColorSetting, FormatSetting, Trial};

#[derive(clap::Args)]
pub struct TestFlags {
    /// Only the cases whose id holds one of these.
    #[arg(value_name = "FILTER")]
    filters: Vec<String>,
    /// Match whole ids.
    #[arg(long)]
    exact: bool,
    /// Leave out the cases whose id holds this; may be repeated.
    #[arg(long, value_name = "FILTER")]
    skip: Vec<String>,
    /// Only the cases that decide nothing; for `cutcert test`, those on open readings.
    #[arg(long)]
    pub ignored: bool,
    /// Run the cases that decide nothing too. `cutcert test` always does.
    #[arg(long)]
    pub include_ignored: bool,
    /// List the cases and run none.
    #[arg(long)]
    pub list: bool,
    /// One character for each case.
    #[arg(short, long)]
    quiet: bool,
    /// How to print the results.
    #[arg(long, value_name = "STYLE")]
    pub format: Option<FormatSetting>,
    /// When to use colour.
    #[arg(long, value_name = "WHEN")]
    color: Option<ColorSetting>,
    /// How many cases to run at once [default: one for each processor].
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub test_threads: Option<u16>,
    /// Print what the product logs for every case, not only for failures.
    #[arg(long, aliases = ["no-capture", "show-output"], overrides_with = "nocapture")]
    pub nocapture: bool,
    /// Write the results to this file.
    #[arg(long, value_name = "FILE", hide = true)]
    logfile: Option<String>,
    // What editors pass, to no effect.
    #[arg(long = "test", hide = true)]
    _test: bool,
    #[arg(short = 'Z', hide = true)]
    _unstable: Option<String>,
}

impl TestFlags {
    /// Whether the filters let this id through.
    pub fn chooses(&self, id: &str) -> bool {
        let matches = |filter: &String| if self.exact { id == filter } else { id.contains(filter) };
        (self.filters.is_empty() || self.filters.iter().any(matches)) && !self.skip.iter().any(matches)
    }

    pub fn run(&self, trials: Vec<Trial>) -> libtest_mimic::Conclusion {
        let mut arguments = libtest_mimic::Arguments {
            filter: self.filters.first().cloned(),
            exact: self.exact,
            skip: self.skip.clone(),
            ignored: self.ignored,
            include_ignored: self.include_ignored,
            list: self.list,
            quiet: self.quiet,
            format: self.format,
            color: self.color,
            test_threads: self.test_threads.map(usize::from),
            logfile: self.logfile.clone(),
            ..Default::default()
        };
        // libtest-mimic takes one filter, so for several it is told the ids to skip.
        if self.filters.len() > 1 {
            arguments.filter = None;
            arguments.exact = true;
            arguments.skip = trials.iter().map(Trial::name).filter(|id| !self.chooses(id)).map(str::to_owned).collect();
        }
        libtest_mimic::run(&arguments, trials)
    }
}
