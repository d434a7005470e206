//! The command line: its arguments, and what each command does.

mod args;
mod compare;
mod expected_checks;
mod generate;
mod lab;
mod picture;
mod protocols;
mod run;
mod series;
mod sweep;

use std::{path::Path, process::ExitCode, rc::Rc};

use capsule_widgets::Mode;
use clap::{CommandFactory, Parser};

use crate::{
    cli::args::{Cli, CliCommand, ComparisonArgs, RunArgs},
    cli::protocols::ProtocolArg,
    error::{Error, Result, note},
    formats::{
        files::{self, Destination, Source, is_standard_stream},
        scene::Scene,
        script::Script,
    },
    platform::{Current, Platform},
    report::{Invocation, Printable, chart::ChartFile},
};

/// Runs the program.
pub fn main() -> ExitCode {
    Current::set_up_console();
    let invocation = Invocation::of(std::env::args_os().skip(1));
    execute(Cli::from_environment(), &invocation).map_or_else(Error::report, |()| ExitCode::SUCCESS)
}

fn execute(cli: Cli, invocation: &Invocation) -> Result<()> {
    match cli.command {
        None => match capsule_widgets::Gui::connect() {
            Ok(gui) => run::run(&RunArgs::default(), || Ok(gui)),
            Err(error) => {
                note(&format!("{error}; running `nestbox compare` instead"));
                execute(
                    Cli::parse_from(["nestbox", "compare"]),
                    &Invocation::of(["compare".into()].into_iter()),
                )
            }
        },
        Some(CliCommand::Run(args)) => run::run(&args, capsule_widgets::Gui::connect),
        Some(CliCommand::Replay(args)) => compare::replay(&args, invocation),
        Some(CliCommand::Compare(args)) => compare::compare(&args, invocation),
        Some(CliCommand::Family(args)) => compare::family(&args, invocation),
        Some(CliCommand::Cheat(args)) => lab::cheat(&args, invocation),
        Some(CliCommand::Explore(args)) => lab::explore(&args, invocation),
        Some(CliCommand::Generate(what)) => generate::generate(what),
        Some(CliCommand::Sweep(args)) => sweep::sweep(&args, invocation),
        Some(CliCommand::Protocols { protocols, format }) => {
            protocols::resolve(&protocols)?.print(format, invocation)
        }
        Some(CliCommand::Completions { shell }) => {
            // The script is written to memory first, because the generator panics on a closed pipe.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "nestbox", &mut script);
            files::print(|out| out.write_all(&script))
        }
    }
}

/// Reads the scene and the script, if one is named. The default scene is the paper's.
fn load(scene: Option<&Path>, script: Option<&Path>) -> Result<(Rc<Scene>, Option<Script>)> {
    if scene.is_some_and(is_standard_stream) && script.is_some_and(is_standard_stream) {
        return Err(Error::input("standard input cannot be both the scene and the script"));
    }
    let scene = scene.map_or_else(Scene::paper, |path| Scene::parse(&Source::read(path)?))?;
    let script = script.map(|path| Script::parse(Source::read(path)?, &scene)).transpose()?;
    Ok((Rc::new(scene), script))
}

/// Lists the files that a command reads, and so must not write. Only one of them can be standard
/// input.
fn inputs<'a>(
    others: &[Option<&'a Path>],
    protocols: &'a [ProtocolArg],
) -> Result<Vec<Option<&'a Path>>> {
    let mut paths: Vec<Option<&Path>> =
        protocols.iter().flat_map(ProtocolArg::paths).map(Some).collect();
    let piped = |paths: &[Option<&Path>]| {
        paths.iter().filter(|path| path.is_some_and(is_standard_stream)).count()
    };
    if piped(&paths) > 0 && piped(&paths) + piped(others) > 1 {
        return Err(Error::input("standard input cannot be both a protocol and another file"));
    }
    paths.extend(others);
    Ok(paths)
}

fn chart_file(args: &ComparisonArgs, others: &[Option<&Path>]) -> Result<Option<ChartFile>> {
    args.chart.file(&inputs(others, &args.protocols)?)
}

/// Prints a report, unless a file has gone to standard output, which the report would spoil.
fn print_if_stdout_is_free(
    file: Option<&Destination>,
    print: impl FnOnce() -> Result<()>,
) -> Result<()> {
    match file.filter(|file| file.is_standard_output()) {
        Some(file) => {
            if !is_standard_stream(file.path()) {
                note(&format!(
                    "{} is standard output, so no report is printed",
                    file.path().display()
                ));
            }
            Ok(())
        }
        None => print(),
    }
}

/// Tells the user that in `fast` mode further draws make no checks, as they would expect otherwise.
fn note_free_draws(mode: Mode, max_draws: usize) {
    if mode == Mode::Fast && max_draws > 1 {
        note(
            "in `fast` mode a draw reads only what has changed, so only the first after an action makes checks",
        );
    }
}

/// Returns the choices in order, with repeats left out.
fn distinct<T: Copy + PartialEq>(choices: &[T]) -> Vec<T> {
    let firsts =
        choices.iter().enumerate().filter(|(index, choice)| !choices[..*index].contains(choice));
    firsts.map(|(_, choice)| *choice).collect()
}
