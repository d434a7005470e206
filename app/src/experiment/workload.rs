//! Judges the work that no prediction saves, so that a long run is announced, or declined, before
//! it starts. The unit is `estimate`'s step.

mod amount;
mod census;

use std::rc::Rc;

use capsule_widgets::Mode;

use crate::{
    error::{Error, Result, note},
    experiment::{
        counting::Method,
        estimate::{HOPELESS, QUICK, WIDE},
        generate::Shape,
        protocols::BuiltIn,
        session::{Options, Session, Setup},
        undo_reach,
    },
    figures::{counted, grouped},
    formats::{
        scene::Scene,
        script::{Action, Command, Script},
    },
    limits,
};
pub(crate) use amount::Workload;
use amount::{BUILD, build_steps, change_steps, pass_steps};
use census::Census;

/// Siblings past which one check in `paper` mode takes most of a minute.
const TOO_WIDE: u64 = 50_000;
/// How many times as long a box's first check takes, as a prediction traces its every call.
const TRACED: u64 = 50;
/// About half a minute, and half a second, of `Workload::fast`.
const LONG: u64 = 2_000_000_000;
const REHEARSAL: u64 = 30_000_000;
/// Scaled boxes that take about a gigabyte to keep.
const MANY_KEPT: u64 = 1_500_000;

impl Workload {
    /// Follows the scene as the script adds to it and deletes from it.
    pub(crate) fn of(scene: &Rc<Scene>, script: &Script) -> Result<Self> {
        let assumed: Self = Self::tally(scene, script, None);
        let adds: bool = script.actions().any(|(action, _)| matches!(action, Action::Add(_)));
        if !adds || assumed.siblings <= WIDE || scene.boxes().len() as u64 * BUILD > REHEARSAL {
            return Ok(assumed);
        }
        // A refused box makes nothing wider, and only a trial shows which are refused.
        let setup =
            Setup { protocol: BuiltIn::Strict.into(), method: Method::Measured, mode: Mode::Fast };
        let options =
            Options { undo_steps: limits::UNDO_STEPS, forgets: true, ..Options::default() };
        Ok(Self::tally(scene, script, Some(Session::open_with(scene, setup, options)?)))
    }

    /// An action is taken to be accepted, unless the rehearsal, for as long as that is quick,
    /// shows otherwise.
    fn tally(scene: &Scene, script: &Script, mut rehearsal: Option<Session>) -> Self {
        let mut census = Census::of(scene);
        let mut total: Self = census.opening();
        let mut scaled: u64 = 0;
        for (step, reach) in script.steps.iter().zip(undo_reach::after_each_step(script)) {
            let Command::Do(action, times) = &step.command else { continue };
            let cost: Self = census.cost(action).times(u64::from(*times));
            total = total.and(cost);
            if let Action::Scale { id, .. } = action {
                let boxes: u64 = census.boxes_in(id);
                scaled = (scaled + boxes).min(boxes * u64::from(reach));
                total.kept_for_undo = total.kept_for_undo.max(scaled);
            }
            rehearsal.take_if(|_| total.fast > REHEARSAL);
            // To the census, more presses than can be undone make no difference.
            let most: u32 = if rehearsal.is_some() { *times } else { u32::from(reach) + 1 };
            for _ in 0..most.min(*times) {
                match rehearsal.as_mut().map(|session| session.apply(action)) {
                    Some(Ok(outcome)) if outcome.refusal.is_some() => break,
                    // The run will stop here too, and say why.
                    Some(Err(_)) => return total,
                    Some(Ok(_)) | None => census.accept(action),
                }
            }
        }
        total
    }

    /// For presses of the innermost boxes of a generated scene, which is not built.
    pub(crate) fn of_shape(shape: Shape, presses: u64) -> Result<Self> {
        let mut opening = Self { scenes: 1, ..Self::default() };
        let mut press = Self { actions: 1, ..Self::default() };
        let mut boxes_at_level: u64 = 1;
        for children in shape.child_counts()? {
            opening.boxes += boxes_at_level;
            opening.siblings = opening.siblings.max(children);
            opening.fast += boxes_at_level * build_steps(children);
            opening.paper += boxes_at_level * pass_steps(children);
            press.fast += change_steps(children);
            boxes_at_level = boxes_at_level.saturating_mul(shape.fan_out as u64);
        }
        opening.first_pass = opening.paper;
        Ok(opening.and(Self { paper: opening.paper, ..press }.times(presses)))
    }

    /// Warns of a run that even a prediction makes slowly, or declines one that `fast` would save.
    pub(crate) fn check(self, mode: Mode, protocols: usize) -> Result<()> {
        const ADVICE: &str = "`--mode fast` makes the same decisions, without testing every pair or drawing every box";
        let all: Self = self.times(protocols as u64);
        if mode == Mode::Paper {
            if self.siblings > TOO_WIDE || self.paper > HOPELESS / 10 {
                let message: String = format!("too much for `paper` mode: {}", self.size());
                return Err(Error::input(message).help(ADVICE.to_owned()));
            }
            let steps: u64 = all.first_pass.saturating_mul(TRACED).saturating_add(all.paper);
            if self.siblings > WIDE || steps > 4 * QUICK {
                note(&format!("this is slow in `paper` mode; {ADVICE}"));
            }
        }
        if all.fast > LONG {
            note(&format!("{} will take a long time", self.size()));
        }
        if self.kept_for_undo > MANY_KEPT {
            let boxes: String = grouped(self.kept_for_undo);
            note(&format!(
                "undo may have to keep {boxes} scaled boxes, in over a gigabyte of memory"
            ));
        }
        Ok(())
    }

    fn size(self) -> String {
        format!(
            "{} on {} of up to {} and {} siblings",
            counted(self.actions, "action", "actions"),
            counted(self.scenes, "scene", "scenes"),
            counted(self.boxes, "box", "boxes"),
            grouped(self.siblings)
        )
    }
}
