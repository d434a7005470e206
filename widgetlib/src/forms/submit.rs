//! Submits a draft as one message, or else finds the reasons why it is refused.

use std::rc::Rc;

use capsule_protocol::Encapsulated;

use super::{
    blame::CauseSearch,
    draft::FormDraft,
    reasons::check,
    session::{FormControl, FormSession},
};
use crate::ui::{DeferredAction, Dispatcher, RefusalDetails, Reply, as_sentence};

pub(super) struct Submit<T, M> {
    pub(super) session: Rc<FormSession>,
    pub(super) record: Rc<T>,
    pub(super) to_message: Rc<dyn Fn(T) -> M>,
}

/// The reason why a submit failed, and those of its messages that no control will show.
struct Failure {
    reason: String,
    without_control: Option<String>,
}

impl<T: Clone + Encapsulated + 'static, M: 'static> Submit<T, M> {
    pub(super) fn into_reply(self) -> Reply<M> {
        Reply::Act(DeferredAction::new(move |dispatcher| {
            let mut draft = self.session.handle.get();
            let Err(Failure { reason, without_control }) = self.attempt(&mut draft, dispatcher)
            else {
                self.session.handle.discard();
                return true;
            };
            draft.has_failed = true;
            draft.wants_focus = true;
            self.session.handle.change(|stored| *stored = draft);
            dispatcher.report(reason, without_control.as_deref().map(as_sentence));
            false
        }))
    }

    fn attempt(
        &self,
        draft: &mut FormDraft,
        dispatcher: &mut dyn Dispatcher<M>,
    ) -> Result<(), Failure> {
        let controls = self.session.controls.borrow();
        draft.refusals.clear();
        if let Some(failure) = unparsed_entry(draft, &controls) {
            return Err(failure);
        }
        let value = draft.applied_to(&*self.record, |_| true);
        if let Err(refused) = check(value.clone()) {
            // Each view finds these causes again, so they need not be kept.
            return Err(
                self.explain(refused, &mut draft.clone(), &controls, &|value| Some(check(value)))
            );
        }
        let Err(refused) = dispatcher.send((self.to_message)(value)) else { return Ok(()) };
        // The application is never sent a value that breaks its own rules, even in a trial.
        let validate = |value: T| {
            check(value.clone()).ok().map(|()| dispatcher.dry_run((self.to_message)(value)))
        };
        Err(self.explain(refused, draft, &controls, &validate))
    }

    /// Notes in the draft which control caused each part of a refusal.
    fn explain(
        &self,
        refused: RefusalDetails,
        draft: &mut FormDraft,
        controls: &[FormControl],
        validate: &dyn Fn(T) -> Option<Result<(), RefusalDetails>>,
    ) -> Failure {
        let search =
            CauseSearch { record: &*self.record, draft, controls, validate, tries_untouched: true };
        let mut without_control = None;
        let mut refusals = Vec::new();
        for (cause, message) in search.blame(&refused) {
            match cause {
                Some(control) => refusals.push((Rc::clone(&control.target), message)),
                None => without_control = Some(message),
            }
        }
        draft.refusals = refusals;
        Failure { reason: refused.reason, without_control }
    }
}

/// Returns the failure for the first text that does not parse. If the layout now leaves that field
/// out, the field is named in a notice.
fn unparsed_entry(draft: &FormDraft, controls: &[FormControl]) -> Option<Failure> {
    let (entry, error) = draft.entries.iter().find_map(|entry| Some((entry, entry.error()?)))?;
    let is_shown = controls.iter().any(|control| entry.is_for(&control.target));
    let without_control = (!is_shown).then(|| format!("{}: {}", error.caption, error.message));
    Some(Failure { reason: error.message.clone(), without_control })
}
