//! The capsule, and the only two ways to change what is in it.

use std::panic::{AssertUnwindSafe, catch_unwind};

use capsule_protocol::{BrokenPart, Capsule, TransformError, Violation};

use super::{app::App, effects::Effects, work::words_of};
use crate::{
    screen::{History, Travel},
    tree::Refusal,
};

pub(super) struct Program<A: App> {
    model: Capsule<A>,
    history: History<A>,
}

/// Why the model is as it was.
pub(super) struct Refused {
    pub(super) reason: String,
    /// The broken rules that read one field each.
    pub(super) fields: Vec<BrokenPart>,
}

impl<A: App> Program<A> {
    pub(super) fn new(model: A) -> Result<Self, Refusal> {
        let model = Capsule::new(model).map_err(|violation| Refusal::Rule(violation.message()))?;
        Ok(Self { model, history: History::default() })
    }

    pub(super) fn model(&self) -> &A {
        &self.model
    }

    pub(super) fn travels(&self) -> Vec<Travel> {
        [Travel::Undo, Travel::Redo]
            .into_iter()
            .filter(|&it| self.history.peek(it).is_some())
            .collect()
    }

    pub(super) fn update(
        &mut self,
        message: A::Message,
        is_step: bool,
    ) -> Result<Effects<A::Message>, Refused> {
        let before = is_step.then(|| self.model().clone());
        let effects = self.attempt(|model| {
            let mut effects = Effects::new();
            model.update(message, &mut effects);
            effects.refusal.take().map_or(Ok(effects), Err)
        })?;
        if let Some(before) = before {
            self.history.record(before);
        }
        Ok(effects)
    }

    pub(super) fn travel(&mut self, travel: Travel) -> Result<(), Refused> {
        let Some(snapshot) = self.history.peek(travel).cloned() else { return Ok(()) };
        let mut left = self.model().clone();
        self.attempt(|model| {
            model.restore(snapshot);
            Ok(())
        })?;
        self.history.travel(travel, &mut left);
        Ok(())
    }

    fn attempt<R>(
        &mut self,
        change: impl FnOnce(&mut A) -> Result<R, String>,
    ) -> Result<R, Refused> {
        let refused = |reason| Refused { reason, fields: Vec::new() };
        // A transform works on a copy, so a panic leaves nothing half done.
        match catch_unwind(AssertUnwindSafe(|| self.model.try_transform(change))) {
            Ok(Ok(result)) => Ok(result),
            Ok(Err(TransformError::Aborted(reason))) => Err(refused(reason)),
            Ok(Err(TransformError::Violated(violation))) => {
                Err(Refused { reason: reason_for::<A>(&violation), fields: violation.fields() })
            }
            Err(panic) => Err(refused(format!(
                "nothing was changed, as the program failed: {}",
                words_of(&*panic)
            ))),
        }
    }
}

/// A part's path is made of private fields, which mean nothing on a screen.
fn reason_for<A: App>(violation: &Violation<A::Error>) -> String {
    let mut reasons: Vec<String> = violation.parts().iter().map(|it| it.message().into()).collect();
    reasons.dedup();
    if reasons.is_empty() { violation.message() } else { reasons.join("; ") }
}
