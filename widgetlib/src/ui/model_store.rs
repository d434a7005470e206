//! The model's capsule and its undo history, and the only ways to change the model.

use capsule_protocol::{Capsule, TransformError};

use super::{
    app::App,
    effects::Effects,
    refusal_details::{RefusalDetails, catching_panics},
};
use crate::{
    screen::{History, UndoDirection},
    tree::Refusal,
};

pub(super) struct ModelStore<A: App> {
    model: Capsule<A>,
    history: History<A>,
    /// How many times the model has changed.
    pub(super) revision: u64,
}

impl<A: App> ModelStore<A> {
    pub(super) fn new(model: A) -> Result<Self, Refusal> {
        let model = Capsule::new(model).map_err(|violation| Refusal::Rule(violation.message()))?;
        Ok(Self { model, history: History::default(), revision: 0 })
    }

    pub(super) fn model(&self) -> &A {
        &self.model
    }

    pub(super) fn undo_directions(&self) -> Vec<UndoDirection> {
        [UndoDirection::Undo, UndoDirection::Redo]
            .into_iter()
            .filter(|&direction| self.history.peek(direction).is_some())
            .collect()
    }

    pub(super) fn update(
        &mut self,
        message: A::Message,
        is_step: bool,
    ) -> Result<Effects<A::Message>, RefusalDetails> {
        let before = is_step.then(|| self.model().clone());
        let effects = self.try_change(|model| run_update(model, message))?;
        if let Some(before) = before {
            self.history.record(before);
        }
        Ok(effects)
    }

    /// Returns whether a message would be accepted. The model stays as it is, and no effect
    /// happens.
    pub(super) fn dry_run(&self, message: A::Message) -> Result<(), RefusalDetails> {
        let mut copy = self.model().clone();
        catching_panics(|| {
            run_update(&mut copy, message).map_err(RefusalDetails::from_reason)?;
            Capsule::new(copy)
                .map(drop)
                .map_err(|violation| RefusalDetails::from_violation(&violation))
        })
    }

    pub(super) fn replace(&mut self, model: Capsule<A>) {
        self.model = model;
        self.revision += 1;
    }

    pub(super) fn clear_history(&mut self) {
        self.history = History::default();
    }

    /// Undoes or redoes a step, and returns whether there was one.
    pub(super) fn undo_or_redo(
        &mut self,
        direction: UndoDirection,
    ) -> Result<bool, RefusalDetails> {
        let Some(snapshot) = self.history.peek(direction).cloned() else { return Ok(false) };
        let mut replaced = self.model().clone();
        self.try_change(|model| {
            model.restore(snapshot);
            Ok(())
        })?;
        Ok(self.history.undo_or_redo(direction, &mut replaced))
    }

    fn try_change<R>(
        &mut self,
        change: impl FnOnce(&mut A) -> Result<R, String>,
    ) -> Result<R, RefusalDetails> {
        // A transform works on a copy, so a panic leaves nothing half done.
        let result = catching_panics(|| {
            self.model.try_transform(change).map_err(|error| match error {
                TransformError::Aborted(reason) => RefusalDetails::from_reason(reason),
                TransformError::Violated(violation) => RefusalDetails::from_violation(&violation),
            })
        })?;
        self.revision += 1;
        Ok(result)
    }
}

/// Runs `update` with no check, and returns its effects or its own refusal.
pub(super) fn run_update<A: App>(
    model: &mut A,
    message: A::Message,
) -> Result<Effects<A::Message>, String> {
    let mut effects = Effects::new();
    model.update(message, &mut effects);
    effects.refusal.take().map_or(Ok(effects), Err)
}
