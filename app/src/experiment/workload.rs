//! Estimates the work that no prediction saves, so that a long run is announced, or declined,
//! before it starts.

use std::{collections::HashMap, rc::Rc};

use capsule_widgets::{Id, Mode};

use crate::{
    cost::{BUTTONS, Footprint, Size, TOO_WIDE, WIDE},
    error::{Error, Result, note},
    experiment::{
        budget::{MAX_MEASURING_STEPS, QUICK_STEPS},
        generate::Shape,
        session::{Options, Session, Setup},
        undo_reach,
    },
    figures::{counted, grouped},
    formats::{
        scene::Scene,
        script::{Action, Command, Script},
    },
};

/// How many times as long a box's first check takes, because a prediction traces each of its calls.
const FIRST_CHECK: u64 = 50;
/// The `Workload::paper` steps that take many minutes. A longer run is declined.
const MAX_PAPER_STEPS: u64 = MAX_MEASURING_STEPS / 10;
/// The `Workload::fast` steps that take about half a minute.
const LONG_RUN_STEPS: u64 = 2_000_000_000;
/// The `Workload::fast` steps that take about half a second, which any dry run may spend.
const DRY_RUN_STEPS: u64 = 30_000_000;
/// The number of scaled boxes that take about a gigabyte to keep.
const MANY_KEPT: u64 = 1_500_000;

/// The work of running a script once, under one protocol.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Workload {
    scenes: u64,
    actions: u64,
    /// The most boxes that there are at any time.
    boxes: u64,
    siblings: u64,
    kept_for_undo: u64,
    /// The steps of `fast` mode, which visits only what changes.
    fast: u64,
    /// The steps that `paper` mode adds, by visiting every box after every action.
    paper: u64,
    /// The part of `paper` that is spent before the first action.
    first_pass: u64,
    /// The steps that a dry run has spent on sizing its layouts.
    dry_run_steps: u64,
    /// Whether the run may be shorter than estimated, because the dry run did not follow its later
    /// deletes.
    is_guess: bool,
}

impl Workload {
    /// Estimates the work of a script. Any action may be refused, so only running a script shows
    /// which boxes it adds and deletes. A script that adds or deletes therefore gets a dry run in
    /// `fast` mode, for as long as that is a small part of the work. After that, if the script
    /// removes no more boxes, each `add` is assumed to be accepted.
    pub(crate) fn of(scene: &Rc<Scene>, script: &Script, mode: Mode) -> Result<Self> {
        let needs_dry_run = script
            .actions()
            .any(|(action, _)| matches!(action, Action::Add(_) | Action::Delete(_)));
        let options = Options { forgets: true, ..Options::default() };
        let open = || Session::open_with(scene, Setup::QUICKEST, options);
        let mut session = needs_dry_run.then(open).transpose()?;
        let mut is_dry_running = needs_dry_run;
        let mut shrinks_left = script.actions().filter(|(action, _)| may_shrink(action)).count();
        let mut child_counts: HashMap<&Id, u64> = HashMap::new();
        let mut known_sizes = HashMap::new();
        let mut size = scene.size();
        let mut total = Self::opening(size);
        let mut scaled: u64 = 0;

        for (step, reach) in script.steps.iter().zip(undo_reach::after_each_step(script)) {
            let Command::Do(action, times) = &step.command else { continue };
            let mut footprint = match &session {
                Some(session) if is_dry_running => session.footprint(action),
                _ => footprint_in(scene, action, &mut known_sizes),
            };
            if let (Some(session), Action::Add(new)) = (&session, action)
                && !is_dry_running
                && shrinks_left == 0
            {
                let in_dry_run = || child_count(session, &new.parent);
                let count = child_counts.entry(&new.parent).or_insert_with(in_dry_run);
                footprint.route = footprint.route.or_slower(Size::of([*count]));
                size = size.with_box_among(*count);
                *count += 1;
            }
            total = total.and(Self::action(footprint, size).times(u64::from(*times)));
            if let boxes @ 1.. = footprint.scaled.boxes {
                scaled = (scaled + boxes).min(boxes * u64::from(reach));
                total.kept_for_undo = total.kept_for_undo.max(scaled);
            }

            let Some(session) = &mut session else { continue };
            is_dry_running &= total.is_dry_run_worthwhile(mode == Mode::Paper && shrinks_left > 0);
            shrinks_left -= usize::from(may_shrink(action));
            if !is_dry_running {
                total.is_guess |= may_shrink(action) && total.paper <= MAX_PAPER_STEPS;
                continue;
            }
            session.keep_undo_steps(reach.into());
            // The real run will stop at the same error, and say why.
            let Ok(Some(outcome)) =
                (0..*times).try_fold(None, |_, _| session.apply(action).map(Some))
            else {
                break;
            };
            if let (Action::Add(new), None) = (action, outcome.refusal) {
                size = size.with_box_among(child_count(session, &new.parent) - 1);
            } else if may_shrink(action) {
                size = session.size();
                total.dry_run_steps += size.boxes;
            }
        }
        Ok(total)
    }

    /// Estimates the work of pressing the innermost boxes of a generated scene, without building
    /// the scene.
    pub(crate) fn of_shape(shape: Shape, presses: u64) -> Result<Self> {
        let child_counts = shape.child_counts()?;
        let mut size = Size::default();
        let mut boxes_at_level: u64 = 1;
        for &children in &child_counts {
            size = size.with(boxes_at_level, children);
            boxes_at_level = boxes_at_level.saturating_mul(shape.fan_out as u64);
        }
        let press = Footprint { route: Size::of(child_counts), ..Footprint::default() };
        Ok(Self::opening(size).and(Self::action(press, size).times(presses)))
    }

    /// Returns the work of constructing a scene of this size, and drawing it.
    fn opening(size: Size) -> Self {
        Self {
            scenes: 1,
            boxes: size.boxes,
            siblings: size.siblings,
            fast: size.building(Mode::Fast),
            paper: size.paper_pass(),
            first_pass: size.paper_pass(),
            ..Self::default()
        }
    }

    /// Returns the work of one action in a scene of this size.
    fn action(footprint: Footprint, size: Size) -> Self {
        let fast = footprint.route.changing(Mode::Fast) + footprint.scaled.building(Mode::Fast);
        Self { scenes: 0, actions: 1, fast, first_pass: 0, ..Self::opening(size) }
    }

    /// Returns the total for this work followed by `next`.
    pub(crate) fn and(self, next: Self) -> Self {
        Self {
            scenes: self.scenes + next.scenes,
            actions: self.actions + next.actions,
            boxes: self.boxes.max(next.boxes),
            siblings: self.siblings.max(next.siblings),
            fast: self.fast.saturating_add(next.fast),
            paper: self.paper.saturating_add(next.paper),
            first_pass: self.first_pass.saturating_add(next.first_pass),
            ..self
        }
    }

    fn times(self, times: u64) -> Self {
        Self {
            actions: self.actions * times,
            fast: self.fast.saturating_mul(times),
            paper: self.paper.saturating_mul(times),
            first_pass: self.first_pass.saturating_mul(times),
            ..self
        }
    }

    /// Whether the dry run should go on. It may take longer if it `decides`, which means that
    /// nothing else can tell whether the run must be declined.
    fn is_dry_run_worthwhile(self, decides: bool) -> bool {
        let extra = if decides && self.paper <= MAX_PAPER_STEPS { self.paper / 20 } else { 0 };
        self.fast + self.dry_run_steps < DRY_RUN_STEPS + extra
    }

    /// Warns about a run that is slow even to predict, and declines one that is too slow in `paper`
    /// mode.
    pub(crate) fn check(self, mode: Mode, protocols: usize) -> Result<()> {
        const ADVICE: &str = "`--mode fast` makes the same decisions, without testing every pair or drawing every box";
        let all: Self = self.times(protocols as u64);
        if mode == Mode::Paper {
            if self.siblings > TOO_WIDE || self.paper > MAX_PAPER_STEPS && !self.is_guess {
                let message: String = format!("too much for `paper` mode: {}", self.summary());
                return Err(Error::input(message).help(ADVICE.to_owned()));
            }
            let steps: u64 = all.first_pass.saturating_mul(FIRST_CHECK).saturating_add(all.paper);
            if self.siblings > WIDE || steps > 4 * QUICK_STEPS {
                note(&format!("this is slow in `paper` mode; {ADVICE}"));
            }
        }
        if all.fast > LONG_RUN_STEPS {
            note(&format!("{} will take a long time", self.summary()));
        }
        if self.kept_for_undo > MANY_KEPT {
            let boxes: String = grouped(self.kept_for_undo);
            note(&format!(
                "undo may have to keep {boxes} scaled boxes, in over a gigabyte of memory"
            ));
        }
        Ok(())
    }

    fn summary(self) -> String {
        format!(
            "{} on {} of up to {} and {} siblings",
            counted(self.actions, "action", "actions"),
            counted(self.scenes, "scene", "scenes"),
            counted(self.boxes, "box", "boxes"),
            grouped(self.siblings)
        )
    }
}

/// Returns how many children a box has. A box that the dry run has not seen is new, and so has only
/// its buttons.
fn child_count(session: &Session, id: &Id) -> u64 {
    session.find(id).map_or(BUTTONS, |(drawn, _)| drawn.children().len() as u64)
}

fn may_shrink(action: &Action) -> bool {
    matches!(action, Action::Delete(_) | Action::Undo | Action::Redo | Action::Reset)
}

/// Returns an action's footprint in the scene as it was opened. `known_sizes` remembers what each
/// scaled box holds, which would take long to count again for every line.
fn footprint_in(
    scene: &Scene,
    action: &Action,
    known_sizes: &mut HashMap<usize, Size>,
) -> Footprint {
    let target = action.target().and_then(|id| scene.number_of(id));
    let Some(number) = target else { return Footprint::default() };
    let mut footprint = Footprint { route: scene.size_of_route(number), ..Footprint::default() };
    if matches!(action, Action::Scale { .. }) {
        footprint.scaled = *known_sizes.entry(number).or_insert_with(|| scene.size_within(number));
    }
    footprint
}
