//! `sweep`.

use std::rc::Rc;

use capsule_widgets::Direction;

use super::{
    chart_file, generate::WITHOUT_BUTTONS, print_beside, protocols::resolve, series::Series,
};
use crate::{
    cli::args::SweepArgs,
    error::{Error, Result, note},
    experiment::{
        comparison::Comparison,
        estimate::{Counting, Spent},
        generate::{Shape, random_script},
        progress::Monitor,
        protocols::ProtocolChoice,
        replay::Replay,
        workload::Workload,
    },
    formats::{scene::Scene, script::Script},
    limits,
    report::{Input, Inputs, Sweep, SweepPoint, Totals, chart::Lines},
};

pub(super) fn sweep(args: &SweepArgs) -> Result<()> {
    let chart = chart_file(&args.comparison, &[])?;
    let protocols: Vec<ProtocolChoice> = resolve(&args.comparison.protocols)?;
    let shapes = shapes(args)?;
    check_workload(args, &shapes, protocols.len())?;
    if let Some(Shape { depth, fan_out }) = shapes.iter().find(|shape| shape.lacks_buttons()) {
        note(&format!(
            "from depth {depth} with fan-out {fan_out} on, {WITHOUT_BUTTONS}, so the counts grow at another rate"
        ));
    }
    let sweep = Sweep {
        mode: args.options.mode.into(),
        seed: args.presses.map(|_| args.seed),
        points: points(args, &protocols, &shapes)?,
    };
    chart.iter().try_for_each(|chart| chart.write(&Lines(&sweep)))?;
    print_beside(chart.as_ref().map(|it| &it.destination), || sweep.print(args.options.format))
}

fn shapes(args: &SweepArgs) -> Result<Vec<Shape>> {
    let fan_outs: &Series = &args.fan_out;
    let default_depths = Series::from(if fan_outs.varies() { 3..=3 } else { 1..=8 });
    let depths: &Series = args.depth.as_ref().unwrap_or(&default_depths);
    if depths.varies() && fan_outs.varies() {
        return Err(Error::input(
            "give a range or list for --depth or for --fan-out, not for both",
        ));
    }
    Shape { depth: depths.largest(args.step), fan_out: fan_outs.largest(args.step) }.box_count()?;
    let values = |series: &Series| series.values(args.step, limits::SWEEP_POINTS + 1);
    let mut shapes: Vec<Shape> = Vec::new();
    for depth in values(depths) {
        shapes.extend(values(fan_outs).into_iter().map(|fan_out| Shape { depth, fan_out }));
    }
    if shapes.len() > limits::SWEEP_POINTS {
        let message = format!("a sweep has a limit of {} points", limits::SWEEP_POINTS);
        return Err(Error::input(message).help("thin it out with --step".to_owned()));
    }
    Ok(shapes)
}

fn check_workload(args: &SweepArgs, shapes: &[Shape], protocols: usize) -> Result<()> {
    let presses: u64 = args.presses.unwrap_or(Direction::ALL.len() as u64);
    let mut whole = Workload::default();
    for &shape in shapes {
        whole = whole.and(Workload::of_shape(shape, presses)?);
    }
    whole.check(args.options.mode.into(), protocols)
}

/// The points share one allowance for measuring, which `auto` spends on the smallest.
fn points(
    args: &SweepArgs,
    protocols: &[ProtocolChoice],
    shapes: &[Shape],
) -> Result<Vec<SweepPoint>> {
    let monitor = Monitor::start();
    if args.options.count == Counting::Measure {
        let mut spent: Vec<Spent> = vec![Spent::before(shapes.len()); protocols.len()];
        for &shape in shapes.iter().rev() {
            Job::new(args, shape)?
                .comparison(args, &monitor, "")
                .check_after(protocols, &mut spent)?;
        }
    }
    let mut spent: Vec<Spent> = vec![Spent::before(shapes.len()); protocols.len()];
    let mut points: Vec<SweepPoint> = Vec::new();
    for &shape in shapes {
        let job = Job::new(args, shape)?;
        let label: String = format!("{}/{} ", points.len() + 1, shapes.len());
        let (story, runs) =
            job.comparison(args, &monitor, &label).run_after(protocols, &mut spent)?;
        let totals = runs.into_iter().map(|run| Totals::of(run, &[])).collect();
        points.push(SweepPoint {
            shape,
            inputs: identify(args, shape, &job),
            boxes: job.scene.boxes().len(),
            presses: story.presses,
            totals,
        });
    }
    Ok(points)
}

/// What is run at one point.
struct Job {
    scene: Rc<Scene>,
    script: Script,
}

impl Job {
    fn new(args: &SweepArgs, shape: Shape) -> Result<Self> {
        let scene: Rc<Scene> = Rc::new(shape.scene()?);
        let script: Script = match args.presses {
            Some(presses) => random_script(&scene, presses, args.seed),
            None => Script::pressing(scene.boxes().last()),
        };
        Ok(Self { scene, script })
    }

    fn comparison<'a>(
        &'a self,
        args: &SweepArgs,
        monitor: &'a Monitor,
        label: &'a str,
    ) -> Comparison<'a> {
        let Self { scene, script } = self;
        let replay = Replay::of(scene, script);
        Comparison {
            replay,
            mode: args.options.mode.into(),
            counting: args.options.count,
            monitor,
            label,
        }
    }
}

/// Names each input by the command that writes it.
fn identify(args: &SweepArgs, shape: Shape, Job { scene, script }: &Job) -> Inputs {
    let Shape { depth, fan_out } = shape;
    let scene_name: String = format!("generate scene --depth {depth} --fan-out {fan_out}");
    let script_name: String = match args.presses {
        Some(presses) => format!("generate script --presses {presses} --seed {}", args.seed),
        None => "the last box's buttons once".into(),
    };
    Inputs {
        scene: Input { name: scene_name, digest: scene.digest() },
        script: Input { name: script_name, digest: script.digest() },
    }
}
