//! The command line's arguments. The doc comments on commands and options are the text of `--help`.

use std::{
    ffi::OsString,
    path::{Path, PathBuf},
};

use capsule_widgets::Mode;
use clap::{
    Args, Parser, Subcommand, ValueEnum,
    error::{ContextKind, ContextValue, ErrorKind},
};

use crate::{
    cli::{
        protocols::{ProtocolArg, ProtocolParser},
        series::{Series, count, counts, draw_count, draw_counts, seeds},
    },
    experiment::budget::CountingChoice,
    formats::number,
    limits,
    report::{Breakdown, OutputFormat, chart::ChartFile},
};

const EXAMPLES: &str = "\
Examples:
  nestbox                                   open the paper's scene in a window
  nestbox compare                           count the checks of strict, d and eiffel
  nestbox compare --protocols d --by box    see where d's checks come from
  nestbox compare --protocols all,my.toml   add a protocol of your own
  nestbox cheat                             see what each protocol lets through
  nestbox explore                           set cost against safety, for every protocol
  nestbox replay my.replay --scene my.toml --png end.png
  nestbox generate scene --depth 4 --fan-out 3 | nestbox compare --scene -
  nestbox sweep --depth 1..12 --chart growth.svg

Exit status: 0 done, 2 bad arguments or input, 1 anything else.";

/// Nested boxes whose layout cannot break, and a count of the invariant checks it takes.
///
/// With no command, it opens the paper's scene in a window, or runs `compare` if there is no display.
#[derive(Debug, Parser)]
#[command(name = "nestbox", version, after_help = EXAMPLES)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Option<CliCommand>,
}

impl Cli {
    /// Parses the arguments as `parse` does, and adds a tip if a scene is given in the wrong place.
    pub(crate) fn from_environment() -> Self {
        Self::try_parse().unwrap_or_else(|mut error| {
            let is_scene = |argument: OsString| {
                Path::new(&argument).extension().is_some_and(|extension| extension == "toml")
            };
            let is_misplaced =
                matches!(error.kind(), ErrorKind::UnknownArgument | ErrorKind::InvalidSubcommand);
            if is_misplaced
                && error.get(ContextKind::SuggestedArg).is_none()
                && std::env::args_os().any(is_scene)
            {
                let tip =
                    "a scene goes after a command and --scene, as in 'nestbox run --scene my.toml'";
                error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip.into()]));
            }
            error.exit()
        })
    }
}

#[derive(Debug, Subcommand)]
pub(crate) enum CliCommand {
    /// Open a scene in a window
    #[command(
        after_help = "Example:\n  nestbox run --scene my.toml --record demo.replay\n\nIn the window, press ? for the keys."
    )]
    Run(RunArgs),
    /// Run a script under one protocol, and list its refusals and final layout
    #[command(
        after_help = "Example:\n  nestbox replay my.replay --scene my.toml --protocol d --png end.png"
    )]
    Replay(ReplayArgs),
    /// Run a script under several protocols, and compare their counts
    #[command(
        after_help = "Example:\n  nestbox compare --scene my.toml --by box,cause --chart counts.svg"
    )]
    Compare(CompareArgs),
    /// Count the checks of the paper's Family, its own protocol's worst case
    #[command(after_help = "Example:\n  nestbox family --format csv")]
    Family(FamilyArgs),
    /// Try six ways to get at a broken box under each protocol, and search for the worst
    #[command(
        after_help = "Example:\n  nestbox cheat --protocols strict,d,code-contracts,mine.toml"
    )]
    Cheat(CheatArgs),
    /// Go through every protocol that a file can describe, for the cheapest and the safe
    #[command(after_help = "Example:\n  nestbox explore --chart cost-and-safety.svg")]
    Explore(ExploreArgs),
    /// Write a scene of a given shape, or a random script
    #[command(subcommand)]
    Generate(Generate),
    /// Count the checks over a range of depths, fan-outs or draws, or a grid of them
    #[command(
        after_help = "Examples:\n  nestbox sweep --depth 3 --fan-out 1..8 --format csv\n  nestbox sweep --draws 0,1,10,100 --chart mix.svg\n  nestbox sweep --depth 2..5 --fan-out 1..3 --presses 20 --seed 1..5 --chart grid.svg"
    )]
    Sweep(SweepArgs),
    /// List the protocols and their rules
    #[command(after_help = "Example:\n  nestbox protocols all,mine.toml")]
    Protocols {
        /// The protocols to list: names, or protocol files
        #[arg(value_name = "P,P,...", default_value = "all")]
        protocols: Vec<ProtocolArg>,
        /// How to write the list
        #[arg(long, value_enum, default_value_t, ignore_case = true)]
        format: OutputFormat,
    },
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(nestbox completions bash)")]
    Completions {
        /// The shell to complete in
        #[arg(ignore_case = true)]
        shell: clap_complete::Shell,
    },
}

#[derive(Debug, Default, Args)]
pub(crate) struct RunArgs {
    /// The scene, which Ctrl+S saves over [default: the paper's]
    #[arg(long, value_name = "FILE")]
    pub(crate) scene: Option<PathBuf>,
    /// A script to play, with pause and step
    #[arg(long, value_name = "FILE")]
    pub(crate) script: Option<PathBuf>,
    /// Write what is done as a script
    #[arg(long, value_name = "FILE")]
    pub(crate) record: Option<PathBuf>,
    /// Where Ctrl+S saves the scene instead
    #[arg(long, value_name = "FILE")]
    pub(crate) save: Option<PathBuf>,
    /// The protocols to count under: names, or protocol files [default: strict,d,eiffel]
    #[arg(long, value_name = "P,P,...")]
    pub(crate) protocols: Vec<ProtocolArg>,
    /// How boxes check their layout and route events
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    pub(crate) mode: ModeName,
}

#[derive(Debug, Args)]
pub(crate) struct ReplayArgs {
    #[command(flatten)]
    pub(crate) job: JobArgs,
    /// When invariants are checked: a name, or a protocol file
    #[arg(long, default_value = "strict", value_parser = ProtocolParser::ONE)]
    pub(crate) protocol: ProtocolArg,
    /// Write the final scene, or with - print it
    #[arg(long, value_name = "FILE")]
    pub(crate) save: Option<PathBuf>,
    /// Write the final frame as a picture, or with - send it to standard output
    #[arg(long, value_name = "FILE")]
    pub(crate) png: Option<PathBuf>,
    /// Pixels to a unit of the scene, in that picture
    #[arg(long, value_name = "FACTOR", default_value = "1", requires = "png", value_parser = positive)]
    pub(crate) png_zoom: f64,
}

#[derive(Debug, Args)]
pub(crate) struct CompareArgs {
    #[command(flatten)]
    pub(crate) job: JobArgs,
    #[command(flatten)]
    pub(crate) comparison: ComparisonArgs,
}

#[derive(Debug, Args)]
#[command(mut_arg("protocols", |arg| arg.default_value("strict,d,eiffel,spec-sharp")))]
pub(crate) struct FamilyArgs {
    #[command(flatten)]
    pub(crate) comparison: ComparisonArgs,
    /// How to write the results
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    pub(crate) format: OutputFormat,
}

#[derive(Debug, Args)]
pub(crate) struct CheatArgs {
    /// The protocols to try: names, or protocol files
    #[arg(long, value_name = "P,P,...", default_value = "all")]
    pub(crate) protocols: Vec<ProtocolArg>,
    /// How to write the results
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    pub(crate) format: OutputFormat,
}

#[derive(Debug, Args)]
pub(crate) struct ExploreArgs {
    #[command(flatten)]
    pub(crate) chart: ChartArgs,
    /// How to write the results; csv has a row for every protocol
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    pub(crate) format: OutputFormat,
}

#[derive(Debug, Args)]
pub(crate) struct SweepArgs {
    /// Levels of boxes, as N, FIRST..LAST or a list such as 1,2,4 [default: 1..8, or 3 if the fan-out or the draws vary]
    #[arg(long, value_name = "VALUES", value_parser = counts)]
    pub(crate) depth: Option<Series>,
    /// Boxes in each box, as N, FIRST..LAST or a list such as 1,2,4
    #[arg(long, value_name = "VALUES", default_value = "1", value_parser = counts)]
    pub(crate) fan_out: Series,
    /// Draws after each press, as N, FIRST..LAST or a list such as 0,1,10 [default: 1]
    #[arg(long, value_name = "VALUES", allow_negative_numbers = true, value_parser = draw_counts)]
    pub(crate) draws: Option<Series>,
    /// Take every Nth value of a range
    #[arg(long, value_name = "N", default_value = "1", value_parser = count)]
    pub(crate) step: usize,
    /// Make this many random presses [default: the four buttons of the last box]
    #[arg(long, value_name = "N", value_parser = presses)]
    pub(crate) presses: Option<u64>,
    /// The seed of those presses. With a range or a list, it gives the median and the range
    #[arg(long, value_name = "VALUES", default_value = "0", requires = "presses", value_parser = seeds)]
    pub(crate) seed: Series<u64>,
    #[command(flatten)]
    pub(crate) comparison: ComparisonArgs,
    #[command(flatten)]
    pub(crate) options: CountingArgs,
}

#[derive(Debug, Subcommand)]
pub(crate) enum Generate {
    /// Write a valid scene in which every box but the innermost holds the same number of boxes
    #[command(
        after_help = "Example:\n  nestbox generate scene --depth 4 --fan-out 3 --output tree.toml"
    )]
    Scene {
        /// Levels of boxes, the root being the first
        #[arg(long, value_name = "N", default_value = "3", value_parser = count)]
        depth: usize,
        /// Boxes in each box
        #[arg(long, value_name = "N", default_value = "1", value_parser = count)]
        fan_out: usize,
        /// Where to write it [default: standard output]
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,
    },
    /// Write random presses for a scene, the same for the same seed
    #[command(
        after_help = "Example:\n  nestbox generate script --scene tree.toml --presses 100 --seed 7"
    )]
    Script {
        /// The scene, or - for standard input [default: the paper's]
        #[arg(long, value_name = "FILE")]
        scene: Option<PathBuf>,
        /// How many presses
        #[arg(long, value_name = "N", default_value = "100", value_parser = presses)]
        presses: u64,
        /// Picks the presses
        #[arg(long, default_value_t = 0)]
        seed: u64,
        /// Where to write it [default: standard output]
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,
    },
}

/// What `replay` and `compare` share.
#[derive(Debug, Args)]
pub(crate) struct JobArgs {
    /// The script, or - for standard input [default: press every button once]
    pub(crate) script: Option<PathBuf>,
    /// The scene, or - for standard input [default: the paper's]
    #[arg(long, value_name = "FILE")]
    pub(crate) scene: Option<PathBuf>,
    /// Draws after each action, which sets the mix of reads and writes [default: 1]
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = draw_count)]
    pub(crate) draws: Option<usize>,
    /// Break the totals down
    #[arg(long, value_enum, value_delimiter = ',', ignore_case = true)]
    pub(crate) by: Vec<Breakdown>,
    #[command(flatten)]
    pub(crate) options: CountingArgs,
}

#[derive(Debug, Args)]
pub(crate) struct CountingArgs {
    /// How to write the results
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    pub(crate) format: OutputFormat,
    /// How boxes check their layout and route events
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    pub(crate) mode: ModeName,
    /// How to get the counts
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    pub(crate) count: CountingChoice,
}

#[derive(Debug, Args)]
pub(crate) struct ComparisonArgs {
    /// The protocols to compare: names, or protocol files
    #[arg(long, value_name = "P,P,...", default_value = "strict,d,eiffel")]
    pub(crate) protocols: Vec<ProtocolArg>,
    #[command(flatten)]
    pub(crate) chart: ChartArgs,
}

#[derive(Debug, Args)]
pub(crate) struct ChartArgs {
    /// Write a chart, as .svg or .png, or - for SVG on standard output
    #[arg(long, value_name = "FILE")]
    pub(crate) chart: Option<PathBuf>,
    /// Leave out the chart's title, notes and command, for a figure that has its own caption
    #[arg(long, requires = "chart")]
    pub(crate) chart_bare: bool,
}

impl ChartArgs {
    /// Returns the file for the chart, if one was asked for. It must not be among `in_use`, the
    /// files that the command reads.
    pub(super) fn file(&self, in_use: &[Option<&Path>]) -> crate::error::Result<Option<ChartFile>> {
        self.chart.as_deref().map(|path| ChartFile::new(path, self.chart_bare, in_use)).transpose()
    }
}

#[derive(Clone, Copy, Debug, Default, ValueEnum)]
pub(crate) enum ModeName {
    /// Call for call as in the paper
    #[default]
    Paper,
    /// The same decisions with less work, for large scenes
    Fast,
}

impl From<ModeName> for Mode {
    fn from(name: ModeName) -> Self {
        match name {
            ModeName::Paper => Self::Paper,
            ModeName::Fast => Self::Fast,
        }
    }
}

fn presses(text: &str) -> Result<u64, String> {
    number::whole(text, "the number of presses", 0..=limits::PRESSES as i64)
        .map(|presses| presses as u64)
}

fn positive(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|factor: &f64| factor.is_normal() && *factor > 0.0)
        .ok_or("it must be a positive number")
}
