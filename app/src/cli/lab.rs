//! The `cheat` and `explore` commands.

use super::{print_if_stdout_is_free, protocols::resolve};
use crate::{
    cli::args::{CheatArgs, ExploreArgs},
    error::Result,
    experiment::lab::{example_boxes::ExampleBoxes, exploration::Exploration, trial::Trial},
    report::{Printed, Recipe, chart::Scatter},
};

pub(super) fn cheat(args: &CheatArgs, recipe: &Recipe) -> Result<()> {
    let example_boxes = ExampleBoxes::in_papers_scene()?;
    Trial::run_each(&resolve(&args.protocols)?, &example_boxes)?.print(args.format, recipe)
}

pub(super) fn explore(args: &ExploreArgs, recipe: &Recipe) -> Result<()> {
    let chart = args.chart.file(&[])?;
    let exploration = Exploration::run()?;
    chart.iter().try_for_each(|chart| chart.write(&Scatter(&exploration), recipe))?;
    print_if_stdout_is_free(chart.as_ref().map(|chart| &chart.destination), || {
        exploration.print(args.format, recipe)
    })
}
