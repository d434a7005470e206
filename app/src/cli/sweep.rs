//! The `sweep` command.

use std::rc::Rc;

use capsule_widgets::{Direction, Mode};

use super::{
    chart_file, note_free_draws, print_if_stdout_is_free, protocols::resolve, series::Series,
};
use crate::{
    cli::args::SweepArgs,
    error::{Error, Result, note},
    experiment::{
        budget::{Budget, CountingChoice},
        comparison::Comparison,
        generate::{Shape, random_script},
        progress::ProgressMonitor,
        protocols::ProtocolChoice,
        replay::Replay,
        workload::Workload,
    },
    formats::{scene::Scene, script::Script},
    limits,
    report::{
        Invocation, Printable, ReportInput, Totals,
        chart::LineChart,
        sweep::{RandomPresses, Sample, Sweep, SweepPoint, shape_note},
    },
};

pub(super) fn sweep(args: &SweepArgs, invocation: &Invocation) -> Result<()> {
    let chart = chart_file(&args.comparison, &[])?;
    let protocols = resolve(&args.comparison.protocols)?;
    let draws = args.draws.as_ref().map_or(vec![1], |draws| values(draws, args.step));
    let shapes = shapes(args)?;
    if shapes.len() * draws.len() > limits::SWEEP_POINTS {
        let message = format!("a sweep has a limit of {} points", limits::SWEEP_POINTS);
        return Err(Error::input(message).help("thin it out with --step".to_owned()));
    }
    let random = random_presses(args)?;
    let mode = args.options.mode.into();
    let plan = SweepPlan {
        shapes: &shapes,
        draws: &draws,
        random: random.as_ref(),
        protocols: &protocols,
        mode,
        counting: args.options.count,
    };
    plan.check_workload()?;
    shape_note(shapes.iter().copied()).iter().for_each(|text| note(text));
    note_free_draws(mode, draws[draws.len() - 1]);
    let points = plan.run()?;
    let sweep = Sweep { mode, protocols, random, has_chosen_draws: args.draws.is_some(), points };
    if let Some(chart) = &chart {
        chart.write(&LineChart::of(&sweep, args.comparison.chart.chart_bare), invocation)?;
    }
    print_if_stdout_is_free(chart.as_ref().map(|chart| &chart.destination), || {
        sweep.print(args.options.format, invocation)
    })
}

fn shapes(args: &SweepArgs) -> Result<Vec<Shape>> {
    let has_other_axis = args.fan_out.varies() || args.draws.as_ref().is_some_and(Series::varies);
    let default_depths = Series::from(if has_other_axis { 3..=3 } else { 1..=8 });
    let depths = args.depth.as_ref().unwrap_or(&default_depths);
    let fan_outs = &args.fan_out;
    Shape { depth: depths.largest(args.step), fan_out: fan_outs.largest(args.step) }.box_count()?;
    let mut shapes = Vec::new();
    for depth in values(depths, args.step) {
        shapes.extend(
            values(fan_outs, args.step).into_iter().map(|fan_out| Shape { depth, fan_out }),
        );
    }
    Ok(shapes)
}

/// Returns the values of one axis. It stops at one more than a sweep may have, which is enough to
/// refuse the sweep.
fn values(series: &Series, step: usize) -> Vec<usize> {
    series.values(step, limits::SWEEP_POINTS + 1)
}

fn random_presses(args: &SweepArgs) -> Result<Option<RandomPresses>> {
    let seeds = args.seed.values(1, limits::SEEDS + 1);
    if seeds.len() > limits::SEEDS {
        return Err(Error::input(format!("a sweep has a limit of {} seeds", limits::SEEDS)));
    }
    Ok(args.presses.map(|count| RandomPresses { count, seeds }))
}

struct SweepPlan<'a> {
    shapes: &'a [Shape],
    /// The numbers of draws, in rising order. The sweep has a point for each shape with each
    /// number.
    draws: &'a [usize],
    random: Option<&'a RandomPresses>,
    protocols: &'a [ProtocolChoice],
    mode: Mode,
    counting: CountingChoice,
}

impl SweepPlan<'_> {
    /// Returns the seed of each run at one point, or a single `None` if the presses are not random.
    fn seeds(&self) -> Vec<Option<u64>> {
        self.random.map_or(vec![None], |random| random.seeds.iter().copied().map(Some).collect())
    }

    fn runs_for_each_shape(&self) -> usize {
        self.draws.len() * self.seeds().len()
    }

    fn check_workload(&self) -> Result<()> {
        let presses = self.random.map_or(Direction::ALL.len() as u64, |random| random.count);
        let mut whole = Workload::default();
        for &shape in self.shapes {
            let one = Workload::of_shape(shape, presses)?;
            whole = (0..self.runs_for_each_shape()).fold(whole, |whole, _| whole.and(one));
        }
        whole.check(self.mode, self.protocols.len())
    }

    /// Runs every point. The runs share one budget for measuring, which `auto` spends on the
    /// earliest.
    fn run(&self) -> Result<Vec<SweepPoint>> {
        let monitor = ProgressMonitor::start();
        let runs = self.shapes.len() * self.runs_for_each_shape();
        let mut budgets = vec![Budget::for_runs(runs); self.protocols.len()];
        if self.counting == CountingChoice::Measure {
            self.check_measuring(&monitor, &mut budgets.clone())?;
        }
        let mut labels = (1..).map(|number| format!("{number}/{runs} "));
        let mut points = Vec::new();
        for &shape in self.shapes {
            let scene = Rc::new(shape.scene()?);
            let name =
                format!("generate scene --depth {} --fan-out {}", shape.depth, shape.fan_out);
            let input = ReportInput { name, digest: scene.digest() };
            for &draws in self.draws {
                let mut samples = Vec::new();
                for (seed, label) in self.seeds().into_iter().zip(&mut labels) {
                    let (script, name) = self.script(&scene, seed);
                    let replay = Replay { draws, ..Replay::of(&scene, &script) };
                    let comparison = self.comparison(replay, &monitor, &label);
                    let (story, runs) =
                        comparison.run_with_budgets(self.protocols, &mut budgets)?;
                    samples.push(Sample {
                        seed,
                        script: ReportInput { name, digest: script.digest() },
                        presses: story.presses,
                        totals: runs.into_iter().map(|run| Totals::of(run, &[])).collect(),
                    });
                }
                let boxes = scene.boxes().len();
                points.push(SweepPoint { shape, draws, scene: input.clone(), boxes, samples });
            }
        }
        Ok(points)
    }

    /// Fails if the sweep is too large to measure. The largest points are tested first, so that a
    /// hopeless sweep is refused at once.
    fn check_measuring(&self, monitor: &ProgressMonitor, budgets: &mut [Budget]) -> Result<()> {
        for shape in self.shapes.iter().rev() {
            let scene = Rc::new(shape.scene()?);
            for seed in self.seeds() {
                let (script, _) = self.script(&scene, seed);
                for &draws in self.draws.iter().rev() {
                    let replay = Replay { draws, ..Replay::of(&scene, &script) };
                    self.comparison(replay, monitor, "")
                        .check_with_budgets(self.protocols, budgets)?;
                }
            }
        }
        Ok(())
    }

    /// Returns the script for one run, and its name. A random script is named by the command that
    /// writes it.
    fn script(&self, scene: &Scene, seed: Option<u64>) -> (Script, String) {
        match self.random.zip(seed) {
            Some((&RandomPresses { count, .. }, seed)) => (
                random_script(scene, count, seed),
                format!("generate script --presses {count} --seed {seed}"),
            ),
            None => (Script::pressing(scene.boxes().last()), "the last box's buttons once".into()),
        }
    }

    fn comparison<'a>(
        &self,
        replay: Replay<'a>,
        monitor: &'a ProgressMonitor,
        label: &'a str,
    ) -> Comparison<'a> {
        Comparison { replay, mode: self.mode, counting: self.counting, monitor, label }
    }
}
