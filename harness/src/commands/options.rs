//! Options that several commands share.

use std::io::IsTerminal;
use std::path::{Path, PathBuf};

use anyhow::{Context, anyhow};
use clap::Args;
use cutcert_formats::cutter::{Kind, Settings, ToolDown, Unit};
use cutcert_formats::text::{self, list, printable, quote};
use cutcert_formats::{Error, Format, Limit, Limits, Options, Request, Shown, Side, Source};
use cutcert_suites::{Claim, Suite};

pub fn suite(id: &str) -> Result<&'static Suite, String> {
    Suite::named(id)
        .ok_or_else(|| format!("the formats are {}", list(Suite::all().iter().map(|suite| suite.id), "and")))
}

fn pair(text: &str) -> Result<(String, String), String> {
    text.rsplit_once('=')
        .map(|(name, value)| (name.to_owned(), value.to_owned()))
        .ok_or_else(|| "expected NAME=VALUE".to_owned())
}

fn limit(text: &str) -> Result<(Limit, u64), String> {
    let (name, value) = pair(text)?;
    Ok((name.parse()?, value.parse().map_err(|_| format!("{} is not a whole number", quote(&value)))?))
}

/// A tolerance in millimetres.
pub fn tolerance(text: &str) -> Result<f64, String> {
    text.parse()
        .ok()
        .filter(|mm| (1e-4..=1000.0).contains(mm))
        .ok_or_else(|| "expected millimetres from 0.0001 to 1000, with a decimal point".to_owned())
}

pub fn colour() -> bool {
    std::io::stdout().is_terminal() && std::env::var_os("NO_COLOR").is_none()
}

#[derive(Args)]
pub struct LimitOptions {
    /// Change a limit; `cutcert list limits` shows them.
    #[arg(long = "limit", value_name = "NAME=N", value_parser = limit)]
    limits: Vec<(Limit, u64)>,
}

impl LimitOptions {
    pub fn get(&self) -> Limits {
        self.applied_to(Limits::default())
    }

    pub fn applied_to(&self, mut limits: Limits) -> Limits {
        for &(limit, value) in &self.limits {
            limits.set(limit, value);
        }
        limits
    }
}

/// The format that was named, or else the file's own.
pub fn format_of(source: &Source, named: Option<&'static Suite>) -> anyhow::Result<&'static Format> {
    let detected = || Format::detect(source)?.ok_or_else(|| anyhow!("cannot tell its format; name it with --format"));
    named.map_or_else(detected, |suite| Ok(suite.format()))
}

/// What to take from a file, and what it does not say about itself.
#[derive(Args)]
pub struct Selection {
    /// The format, if it cannot be told from the file.
    #[arg(long, value_parser = suite)]
    format: Option<&'static Suite>,
    /// The area of the standard [default: the first that the file has].
    #[arg(long)]
    pub area: Option<String>,
    /// The id of a size.
    #[arg(long, allow_hyphen_values = true)]
    size: Option<String>,
    /// The id of a piece.
    #[arg(long, allow_hyphen_values = true)]
    piece: Option<String>,
    /// left or right [default: as drawn].
    #[arg(long)]
    side: Option<Side>,
    /// The id of a stitching, sampling, material combination or order.
    #[arg(long, allow_hyphen_values = true)]
    item: Option<String>,
    /// The coordinate system to answer in.
    #[arg(long)]
    frame: Option<String>,
    /// A JSON file with these selectors and probe points, as a product gets it.
    #[arg(long, value_name = "FILE")]
    request: Option<PathBuf>,
    /// Follow the centre of a cutting tool this wide.
    #[arg(long, value_name = "MM", value_parser = tolerance)]
    tool_width: Option<f64>,
    /// The unit of a cutter file that states none: mm, cm, m, inch, px, px90 or pt.
    #[arg(long)]
    units: Option<Unit>,
    /// What lowers the tool in G-code: z, spindle, knife or feed.
    #[arg(long, value_name = "SIGNAL")]
    tool_down: Option<ToolDown>,
    /// The action of a layer, pen or colour, or `ignore`.
    #[arg(long = "layer", value_name = "NAME=ACTION", value_parser = pair)]
    layers: Vec<(String, String)>,
    #[command(flatten)]
    limits: LimitOptions,
}

impl Selection {
    pub fn limits(&self) -> Limits {
        self.limits.get()
    }

    pub fn request(&self) -> anyhow::Result<Request> {
        let stored = |path: &PathBuf| -> anyhow::Result<Request> {
            let json = text::decode(&Source::from_path(path).read(&self.limits.get(), Limit::OutputBytes)?)?;
            Ok(serde_json::from_str(&json)?)
        };
        let mut request = self
            .request
            .as_ref()
            .map(|path| stored(path).with_context(|| path.display().to_string()))
            .transpose()?
            .unwrap_or_default();
        let fields = [&mut request.area, &mut request.size, &mut request.piece, &mut request.item, &mut request.frame];
        // An adapter passes an empty argument for a selector that a case does not use.
        for (field, given) in fields.into_iter().zip([&self.area, &self.size, &self.piece, &self.item, &self.frame]) {
            *field = given.clone().filter(|given| !given.is_empty()).or(field.take());
        }
        request.side = self.side.or(request.side);
        Ok(request)
    }

    /// What a file of any kind means. Notes go to standard error.
    pub fn show(&self, path: &Path, request: &Request) -> anyhow::Result<Shown> {
        let source = Source::from_path(path);
        let shown = match (Kind::detect(&source), format_of(&source, self.format)) {
            (Some(kind), _) if Format::detect(&source).ok().flatten().is_none() => self.read_cutter_file(kind, &source),
            (_, format) => {
                let mut options = Options::default();
                (options.limits, options.tool_width_mm) = (self.limits.get(), self.tool_width.unwrap_or(0.0));
                format.with_context(|| path.display().to_string())?.show(&source, request, &options)
            }
        };
        let shown = shown.with_context(|| path.display().to_string())?;
        shown.notes.iter().for_each(|note| note!("note: {}", printable(&format!("{}: {note}", path.display()))));
        Ok(shown)
    }

    fn read_cutter_file(&self, kind: Kind, source: &Source) -> Result<Shown, Error> {
        let mut settings = Settings::default();
        (settings.layers, settings.unit, settings.limits) =
            (self.layers.iter().cloned().collect(), self.units, self.limits.get());
        (settings.tool_down, settings.piece, settings.size) = (self.tool_down, self.piece.clone(), self.size.clone());
        kind.read(source, &settings)
    }
}

#[derive(Args)]
pub struct ClaimOptions {
    /// Only this area; may be repeated.
    #[arg(long = "area", value_name = "AREA", value_delimiter = ',')]
    areas: Vec<String>,
    /// This level instead.
    #[arg(long)]
    level: Option<String>,
}

impl ClaimOptions {
    pub fn applied_to(&self, claim: &Claim) -> anyhow::Result<Claim> {
        let areas = if self.areas.is_empty() {
            claim.areas.iter().map(|area| area.id.to_owned()).collect()
        } else {
            self.areas.clone()
        };
        let mut changed = Claim::new(claim.suite, &areas, self.level.as_deref().unwrap_or(claim.level.id))?;
        changed.tasks.clone_from(&claim.tasks);
        Ok(changed)
    }
}
