//! The `replay`, `compare` and `family` commands.

use std::{
    path::Path,
    slice,
    time::{Duration, Instant},
};

use capsule_widgets::Mode;

use super::{
    chart_file, distinct, expected_checks, inputs, load, note_free_draws, picture::Picture,
    print_if_stdout_is_free, protocols::resolve,
};
use crate::{
    cli::args::{CompareArgs, FamilyArgs, JobArgs, ReplayArgs},
    error::{Error, Result},
    experiment::{
        comparison::Comparison,
        counting::Counts,
        progress::ProgressMonitor,
        protocols::ProtocolChoice,
        replay::{Replay, Story},
        workload::Workload,
    },
    figures::{counted, grouped},
    formats::{
        files::{Destination, is_standard_stream},
        scene::Scene,
        script::Script,
    },
    limits,
    names::mode_name,
    report::{
        Breakdown, Invocation, Printable, ReportInput, ReportInputs, RunReport, Totals,
        chart::BarChart, coverage,
    },
};

/// How many times Family is timed, since one run is too short to time reliably.
const FAMILY_ROUNDS: usize = 50;

pub(super) fn replay(args: &ReplayArgs, invocation: &Invocation) -> Result<()> {
    let protocol = slice::from_ref(&args.protocol);
    let mut in_use: Vec<Option<&Path>> = inputs(&job_files(&args.job), protocol)?;
    let saved: Option<Destination> =
        args.save.as_deref().map(|path| Destination::writable(path, &in_use)).transpose()?;
    in_use.push(args.save.as_deref());
    let picture =
        args.png.as_deref().map(|path| Picture::new(path, args.png_zoom, &in_use)).transpose()?;
    Destination::check_not_both_standard_output(
        saved.as_ref(),
        picture.as_ref().map(|picture| &picture.destination),
    )?;
    let (mut report, script) = run(&args.job, &resolve(protocol)?, |scene| {
        picture.iter().try_for_each(|picture| picture.check_size(scene))
    })?;
    report.lists_positions = true;
    if let (Some(saved), Some((_, story))) = (&saved, &report.story) {
        saved.write(story.end.to_string().as_bytes())?;
    }
    if let (Some(picture), Some((_, story))) = (&picture, &report.story) {
        picture.write(&story.end)?;
    }
    let mut written = saved.iter().chain(picture.as_ref().map(|picture| &picture.destination));
    print_and_check_expectations(
        &report,
        invocation,
        &args.job,
        &script,
        written.find(|file| file.is_standard_output()),
    )
}

pub(super) fn compare(args: &CompareArgs, invocation: &Invocation) -> Result<()> {
    let chart = chart_file(&args.comparison, &job_files(&args.job))?;
    let (report, script) = run(&args.job, &resolve(&args.comparison.protocols)?, |_| Ok(()))?;
    chart.iter().try_for_each(|chart| chart.write(&BarChart(&report), invocation))?;
    print_and_check_expectations(
        &report,
        invocation,
        &args.job,
        &script,
        chart.as_ref().map(|chart| &chart.destination),
    )
}

pub(super) fn family(args: &FamilyArgs, invocation: &Invocation) -> Result<()> {
    let chart = chart_file(&args.comparison, &[])?;
    let totals = time_family(&resolve(&args.comparison.protocols)?)?;
    let report = RunReport {
        subject: "The paper's Family".into(),
        summary: "two parents, two births, three years".into(),
        story: None,
        draws: None,
        inputs: None,
        lists_positions: false,
        totals,
    };
    chart.iter().try_for_each(|chart| chart.write(&BarChart(&report), invocation))?;
    print_if_stdout_is_free(chart.as_ref().map(|chart| &chart.destination), || {
        report.print(args.format, invocation)
    })
}

/// Counts and times Family under each protocol.
///
/// The first run warms a protocol up. The protocols then take turns, so that a slow spell of the
/// machine affects them all, and each is given its best time.
fn time_family(protocols: &[ProtocolChoice]) -> Result<Vec<Totals>> {
    let counts: Vec<Counts> =
        protocols.iter().map(|protocol| protocol.run_family()).collect::<Result<_>>()?;
    let mut best_times = vec![Duration::MAX; protocols.len()];
    for _ in 0..FAMILY_ROUNDS {
        for (protocol, best) in protocols.iter().zip(&mut best_times) {
            let started = Instant::now();
            protocol.run_family()?;
            *best = started.elapsed().min(*best);
        }
    }
    let results = protocols.iter().zip(counts).zip(best_times);
    Ok(results
        .map(|((&protocol, counts), time)| Totals::measured(protocol, counts.by_phase(), time))
        .collect())
}

fn job_files(job: &JobArgs) -> [Option<&Path>; 2] {
    [job.scene.as_deref(), job.script.as_deref()]
}

fn run(
    job: &JobArgs,
    protocols: &[ProtocolChoice],
    check_scene: impl FnOnce(&Scene) -> Result<()>,
) -> Result<(RunReport, Script)> {
    let (scene, script) = load(job.scene.as_deref(), job.script.as_deref())?;
    let script = match (script, &job.scene) {
        (Some(script), _) => script,
        (None, Some(_)) => Script::pressing(scene.boxes()),
        (None, None) => Script::paper(&scene)?,
    };
    let mode: Mode = job.options.mode.into();
    script.note_other_mode(mode);
    let limited: Option<&Breakdown> =
        job.by.iter().find(|by| matches!(by, Breakdown::Press | Breakdown::Cascade));
    if let Some(by) = limited
        && script.action_count() > limits::PRESS_ROWS
    {
        return Err(Error::input(format!(
            "`--by {}` has a limit of {} presses",
            by.name(),
            grouped(limits::PRESS_ROWS)
        )));
    }
    check_scene(&scene)?;
    let unreported = expected_checks::other_protocols(&script, protocols)?;
    let monitor = &ProgressMonitor::start();
    Workload::of(&scene, &script, mode)?.check(mode, protocols.len() + unreported.len())?;
    script.note_say_lines();
    let draws: usize = job.draws.unwrap_or(1);
    note_free_draws(mode, draws);

    let replay = Replay {
        scene: &scene,
        script: &script,
        draws,
        by_box: job.by.iter().any(|by| by.names_boxes()),
        by_press: job.by.contains(&Breakdown::Press),
        explains: job.by.contains(&Breakdown::Cascade),
    };
    let comparison = Comparison { replay, mode, counting: job.options.count, monitor, label: "" };
    let (mut story, runs) = comparison.run(protocols)?;
    story.unmet.extend(expected_checks::unmet(comparison, &runs, &unreported)?);
    story.unmet.sort_by_key(|(line, _)| *line);
    let totals = runs.into_iter().map(|run| Totals::of(run, &distinct(&job.by))).collect();
    let mut summary = format!("{}, {} mode", count_summary(&scene, &story), mode_name(mode));
    if draws != 1 {
        summary += &format!(", {} after each action", counted(draws as u64, "draw", "draws"));
    }
    if let Some(since_reset) = story.since_reset {
        summary += &format!("; {}", coverage(since_reset));
    }
    let inputs: Option<ReportInputs> = Some(describe_inputs(job, &scene, &script));
    Ok((
        RunReport {
            subject: scene_name(job),
            summary,
            story: Some((mode, story)),
            draws: job.draws,
            inputs,
            lists_positions: false,
            totals,
        },
        script,
    ))
}

fn describe_inputs(job: &JobArgs, scene: &Scene, script: &Script) -> ReportInputs {
    let name = |path: Option<&Path>, default: &str| match path {
        None => default.to_owned(),
        Some(path) if is_standard_stream(path) => "standard input".into(),
        Some(path) => path.display().to_string(),
    };
    let [scene_file, script_file] = job_files(job);
    ReportInputs {
        scene: ReportInput { name: name(scene_file, "the paper's scene"), digest: scene.digest() },
        script: ReportInput {
            name: name(script_file, "every button once"),
            digest: script.digest(),
        },
        has_files: scene_file.or(script_file).is_some(),
    }
}

fn scene_name(job: &JobArgs) -> String {
    match job.scene.as_deref() {
        None => "The paper's scene".into(),
        Some(path) if is_standard_stream(path) => "The scene".into(),
        Some(path) => path.file_name().unwrap_or_default().display().to_string(),
    }
}

fn count_summary(scene: &Scene, story: &Story) -> String {
    let mut parts = vec![
        counted(scene.boxes().len() as u64, "box", "boxes"),
        counted(story.presses, "press", "presses"),
    ];
    parts.extend((story.edits > 0).then(|| counted(story.edits, "edit", "edits")));
    parts.push(format!("{} refused", grouped(story.refused())));
    parts.join(", ")
}

/// Prints the results. An unmet expectation fails the command even if nobody is reading them.
fn print_and_check_expectations(
    report: &RunReport,
    invocation: &Invocation,
    job: &JobArgs,
    script: &Script,
    file: Option<&Destination>,
) -> Result<()> {
    let printed = print_if_stdout_is_free(file, || report.print(job.options.format, invocation));
    script.verdict(report.story.as_ref().map_or(&[], |(_, story)| &story.unmet)).and(printed)
}
