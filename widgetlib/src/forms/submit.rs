//! Submits a draft as one message, or else finds the reasons why it is refused.

use std::rc::Rc;

use capsule_protocol::Encapsulated;

use super::{
    blame::Search,
    draft::Draft,
    reasons::check,
    session::{Control, Session},
};
use crate::ui::{Action, Dispatcher, Refused, Reply, sentence};

pub(super) struct Submit<T, M> {
    pub(super) session: Rc<Session>,
    pub(super) record: Rc<T>,
    pub(super) to_message: Rc<dyn Fn(T) -> M>,
}

/// The reason why a submit failed, and those of its messages that no control will show.
struct Failure {
    reason: String,
    unplaced: Option<String>,
}

impl<T: Clone + Encapsulated + 'static, M: 'static> Submit<T, M> {
    pub(super) fn into_reply(self) -> Reply<M> {
        Reply::Act(Action::new(move |dispatcher| {
            let mut draft = self.session.handle.get();
            let Err(Failure { reason, unplaced }) = self.attempt(&mut draft, dispatcher) else {
                self.session.handle.discard();
                return true;
            };
            draft.has_failed = true;
            draft.wants_focus = true;
            self.session.handle.change(|stored| *stored = draft);
            dispatcher.report(reason, unplaced.as_deref().map(sentence));
            false
        }))
    }

    fn attempt(
        &self,
        draft: &mut Draft,
        dispatcher: &mut dyn Dispatcher<M>,
    ) -> Result<(), Failure> {
        let controls = self.session.controls.borrow();
        draft.refusals.clear();
        if let Some(failure) = unreadable_entry(draft, &controls) {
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
        let judge = |value: T| {
            check(value.clone()).ok().map(|()| dispatcher.try_out((self.to_message)(value)))
        };
        Err(self.explain(refused, draft, &controls, &judge))
    }

    /// Notes in the draft which control caused each part of a refusal.
    fn explain(
        &self,
        refused: Refused,
        draft: &mut Draft,
        controls: &[Control],
        judge: &dyn Fn(T) -> Option<Result<(), Refused>>,
    ) -> Failure {
        let search =
            Search { record: &*self.record, draft, controls, judge, tries_untouched: true };
        let mut unplaced = None;
        let mut refusals = Vec::new();
        for (cause, message) in search.blame(&refused) {
            match cause {
                Some(control) => refusals.push((Rc::clone(&control.target), message)),
                None => unplaced = Some(message),
            }
        }
        draft.refusals = refusals;
        Failure { reason: refused.reason, unplaced }
    }
}

/// Returns the failure for the first text that does not parse. If the layout now leaves that field
/// out, the field is named in a notice.
fn unreadable_entry(draft: &Draft, controls: &[Control]) -> Option<Failure> {
    let (entry, error) = draft.entries.iter().find_map(|entry| Some((entry, entry.error()?)))?;
    let is_shown = controls.iter().any(|control| entry.is_for(&control.target));
    let unplaced = (!is_shown).then(|| format!("{}: {}", error.caption, error.message));
    Some(Failure { reason: error.message.clone(), unplaced })
}
