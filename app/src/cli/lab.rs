//! The `cheat` and `explore` commands.

use super::{print_if_stdout_is_free, protocols::resolve};
use crate::{
    cli::args::{CheatArgs, ExploreArgs},
    error::Result,
    experiment::lab::{example_boxes::ExampleBoxes, exploration::Exploration, trial::Trial},
    report::{Invocation, Printable, chart::ScatterChart},
};

pub(super) fn cheat(args: &CheatArgs, invocation: &Invocation) -> Result<()> {
    let example_boxes = ExampleBoxes::in_papers_scene()?;
    Trial::run_each(&resolve(&args.protocols)?, &example_boxes)?.print(args.format, invocation)
}

pub(super) fn explore(args: &ExploreArgs, invocation: &Invocation) -> Result<()> {
    let chart = args.chart.file(&[])?;
    let exploration = Exploration::run()?;
    chart.iter().try_for_each(|chart| chart.write(&ScatterChart(&exploration), invocation))?;
    print_if_stdout_is_free(chart.as_ref().map(|chart| &chart.destination), || {
        exploration.print(args.format, invocation)
    })
}
