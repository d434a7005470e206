//! Runs a script on a scene under one protocol, with no window.

use std::{rc::Rc, time::Duration};

use capsule_widgets::{Id, Mode, Refusal};
use num_bigint::BigUint;
use web_time::Instant;

use crate::{
    cost::Footprint,
    error::Result,
    experiment::{
        counting::{ByPhase, Cascade, Counts, Span},
        progress::Progress,
        session::{ActionError, Options, Session, Setup},
        undo_reach,
    },
    formats::{
        scene::Scene,
        script::{Action, Command, Script},
    },
    limits,
    slicing::Pacer,
};

/// What happened when a script was run, which is the same under every protocol.
#[derive(Debug, PartialEq)]
pub struct Story {
    pub presses: u64,
    pub edits: u64,
    pub refusals: Vec<RefusedAction>,
    /// Each `expect` that failed: its line, and what was found.
    pub unmet: Vec<(u32, String)>,
    /// The actions that the counts cover besides the start, if there was a `reset`.
    pub since_reset: Option<SinceReset>,
    pub end: Scene,
}

/// The actions after a script's last `reset`, which is on `line`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SinceReset {
    pub line: u32,
    pub presses: u64,
    pub edits: u64,
}

/// A line whose action was refused. A refusal changes nothing, so once one of a line's presses is
/// refused, the rest are too.
#[derive(Debug, PartialEq)]
pub struct RefusedAction {
    pub line: u32,
    pub action: Action,
    pub times: u32,
    pub reason: Refusal,
}

/// What running a script cost under one protocol.
#[derive(Debug)]
pub struct Run {
    pub setup: Setup,
    pub counts: Counts,
    /// The checks that were made, but that a `reset` took out of `counts`.
    pub before_resets: BigUint,
    pub time: Duration,
    /// Each `expect checks` of this protocol that failed: its line, and what was found.
    pub unmet_checks: Vec<(u32, String)>,
    /// The checks of each box. Unless `Replay::by_box` is set, this may leave out boxes that the
    /// script added.
    pub by_box: Vec<(Id, ByPhase)>,
    /// The checks of the start, and then of each action since the last reset. This is empty unless
    /// `Replay::by_press` is set.
    pub by_press: Vec<(Option<PressRecord>, ByPhase)>,
    /// The run's cascade, if `Replay::explains` is set. Its boxes are numbered as in `by_box`.
    pub cascade: Option<Cascade>,
}

#[derive(Debug, PartialEq)]
pub struct PressRecord {
    pub(crate) number: u64,
    pub(crate) line: u32,
    pub(crate) action: Action,
    pub(crate) refused: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Replay<'a> {
    pub scene: &'a Rc<Scene>,
    pub script: &'a Script,
    /// The draws that follow each action.
    pub draws: usize,
    pub by_box: bool,
    pub by_press: bool,
    /// Whether the run is to have a cascade, which needs `by_box`.
    pub explains: bool,
}

impl<'a> Replay<'a> {
    /// Returns a replay with one draw after each action, and no breakdown.
    pub fn of(scene: &'a Rc<Scene>, script: &'a Script) -> Self {
        Self { scene, script, draws: 1, by_box: false, by_press: false, explains: false }
    }

    pub fn run(self, setup: Setup, progress: &Progress) -> Result<(Story, Run)> {
        let started = Instant::now();
        let mut session = Session::open_with(self.scene, setup, self.options(progress))?;
        let mut by_press =
            Vec::from_iter(self.by_press.then(|| (None, session.counts().by_phase())));
        let mut presses = 0;
        let mut edits = 0;
        let mut refusals: Vec<RefusedAction> = Vec::new();
        let mut unmet = Vec::new();
        let opening: BigUint = session.counts().by_phase().total();
        let mut before_resets = BigUint::ZERO;
        let mut unmet_checks = Vec::new();
        for (step, reach) in self.script.steps.iter().zip(undo_reach::after_each_step(self.script))
        {
            session.keep_undo_steps(reach.into());
            let line = step.line;
            let (action, times) = match &step.command {
                Command::Do(action, times) => (action, *times),
                Command::Expect(expectation) => {
                    unmet.extend(
                        session.meets(expectation).err().map(|found| (line, found.to_string())),
                    );
                    continue;
                }
                Command::ExpectChecks(expected) if setup.protocol.is_called(&expected.protocol) => {
                    let found = expected.mismatch(&session.counts().by_phase().total());
                    unmet_checks.extend(found.map(|found| (line, found)));
                    continue;
                }
                Command::ExpectChecks(_) | Command::Say(_) => continue,
            };
            if *action == Action::Reset {
                before_resets += session.counts().by_phase().total() - &opening;
            }
            for _ in 0..times {
                let outcome = session
                    .apply(action)
                    .map_err(|error| self.script.error(line, error.to_string()))?;
                match action {
                    Action::Press(..) => presses += 1,
                    _ => edits += 1,
                }
                if *action == Action::Reset {
                    by_press.truncate(1);
                } else if self.by_press {
                    let number = presses + edits;
                    let refused = outcome.refusal.is_some();
                    by_press.push((
                        Some(PressRecord { number, line, action: action.clone(), refused }),
                        outcome.cost,
                    ));
                }
                match (outcome.refusal, refusals.last_mut()) {
                    (Some(_), Some(last)) if last.line == line => last.times += 1,
                    (Some(reason), _) => refusals.push(RefusedAction {
                        line,
                        action: action.clone(),
                        times: 1,
                        reason,
                    }),
                    (None, _) => {}
                }
                if let Progress::Actions(bar) = progress {
                    bar.inc(1);
                }
            }
        }
        let time = started.elapsed();
        let counts = session.counts().clone();
        let since_reset: Option<SinceReset> = SinceReset::of(self.script);
        let story = Story { presses, edits, refusals, unmet, since_reset, end: session.to_scene() };
        let cascade: Option<Cascade> = session.cascade(Span::WholeRun);
        Ok((
            story,
            Run {
                setup,
                counts,
                before_resets,
                time,
                unmet_checks,
                by_box: session.into_checks_by_box(),
                by_press,
                cascade,
            },
        ))
    }

    fn options(self, progress: &Progress) -> Options {
        Options {
            draws: self.draws,
            undo_steps: 0,
            explains: self.explains,
            forgets: !self.by_box,
            progress: match progress {
                Progress::Checks(bar) => Some(bar.clone()),
                Progress::Hidden | Progress::Actions(_) => None,
            },
        }
    }
}

/// Returns the layout that a script ends with. The script holds the window's own actions, as a
/// draft's script does.
pub(crate) async fn final_scene(
    scene: &Rc<Scene>,
    script: &Script,
    pacer: &Pacer,
) -> Result<Scene> {
    let size = scene.size();
    let small_action = Footprint { route: scene.slowest_route(), ..Footprint::default() };
    let acting = Session::action_steps(small_action, size, Mode::Fast) * script.action_count();
    pacer.expect(2 * Session::opening_steps(size, Mode::Fast) + acting);
    let options = Options { undo_steps: limits::UNDO_STEPS, forgets: true, ..Options::default() };
    let opened = Session::open_in_slices(scene, Setup::QUICKEST, options, None, pacer).await?;

    // The window's limit on undo is enough, unless a script or an earlier release made the undos.
    let mut outcome = play(opened.clone(), script, 0, pacer).await;
    if let Err((_, ActionError::UndoNotKept)) = outcome {
        outcome = play(opened, script, undo_reach::furthest(script), pacer).await;
    }
    let session = outcome.map_err(|(line, error)| script.error(line, error.to_string()))?;
    Ok(session.to_scene_in_slices(pacer).await)
}

/// Applies each of the script's actions. An error comes with the line that could not be done.
async fn play(
    mut session: Session,
    script: &Script,
    least_undo_steps: usize,
    pacer: &Pacer,
) -> std::result::Result<Session, (u32, ActionError)> {
    session.limit_undo_memory(least_undo_steps);
    for step in &script.steps {
        let Command::Do(action, times) = &step.command else { continue };
        for _ in 0..*times {
            let outcome = session.apply_in_slices(action, session.footprint(action), pacer).await;
            outcome.map_err(|error| (step.line, error))?;
        }
    }
    Ok(session)
}

impl SinceReset {
    fn of(script: &Script) -> Option<Self> {
        let mut presses: u64 = 0;
        let mut edits: u64 = 0;
        for step in script.steps.iter().rev() {
            match step.command {
                Command::Do(Action::Reset, _) => {
                    return Some(Self { line: step.line, presses, edits });
                }
                Command::Do(Action::Press(..), times) => presses += u64::from(times),
                Command::Do(_, times) => edits += u64::from(times),
                Command::Expect(_) | Command::ExpectChecks(_) | Command::Say(_) => {}
            }
        }
        None
    }
}

impl Story {
    pub(crate) fn refused(&self) -> u64 {
        self.refusals.iter().map(|refused| u64::from(refused.times)).sum()
    }
}
