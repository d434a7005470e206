//! A form: its record, its buttons, and the problems that its controls show.

use std::{any::TypeId, cell::RefCell, fmt, hash::Hash, marker::PhantomData, ops::Deref, rc::Rc};

use capsule_protocol::Encapsulated;

use super::{
    blame::CauseSearch, draft::DraftHandle, entry::FormEntry, fields::Fields, reasons::check,
    session::FormSession, submit::Submit,
};
use crate::ui::{
    DeferredAction, Element, Reply, as_sentence,
    parts::{EnterSlot, button_with_reply},
};

/// Edits a copy of `record`, and sends it in one message when the user submits it.
///
/// The toolkit keeps what is entered under `key`, until the form is submitted or cancelled. Give
/// each record a key that stays its own: an index will not do if earlier records can be removed.
/// Forms with other types of record, or with other functions for `on_submit`, may use the same
/// keys.
///
/// The value's own rules are checked at each edit, and the model's rules at the submit. Each reason
/// is shown at the control that caused it. `record` need not be valid, so a new record can start
/// blank.
///
/// Enter submits from any control, as the first [`submit`](Form::submit) button does. The
/// [module](super) has an example.
pub fn form<T, M, F>(
    key: impl Hash,
    record: &T,
    on_submit: F,
    layout: impl FnOnce(&Form<T, M>) -> Element<M>,
) -> Element<M>
where
    T: Clone + Encapsulated + 'static,
    M: Clone + 'static,
    F: Fn(T) -> M + 'static,
{
    let handle = DraftHandle::new(TypeId::of::<(T, F)>(), key);
    let draft = handle.get();
    let working = RefCell::new(Box::new(draft.applied_to(record, |_| true)) as _);
    let session = Rc::new(FormSession { handle, draft, working, controls: RefCell::default() });
    let fields = Fields {
        session: Rc::clone(&session),
        lens: Rc::new(|record| {
            record.downcast_mut().expect("a draft is kept under its record's type")
        }),
        lines: Vec::new(),
        rows: Vec::new(),
        notes: None,
        message: PhantomData,
    };
    let form = Form {
        fields,
        record: Rc::new(record.clone()),
        on_submit: Rc::new(on_submit),
        on_enter: Rc::default(),
    };

    let element = layout(&form)
        .handling_enter(Rc::clone(&form.on_enter), form.submit_reply(Rc::clone(&form.on_submit)));
    show_problems(&session, record);
    if !session.draft.wants_focus {
        return element;
    }
    session.handle.change(|draft| draft.wants_focus = false);
    element.focusing_first(|widget| widget.problem.is_some())
}

/// Gives each control the first of these problems that it has: text that does not parse, a broken
/// rule of the value, or the model's refusal of the last submit.
fn show_problems<T: Clone + Encapsulated + 'static>(session: &FormSession, record: &T) {
    let FormSession { draft, controls, working, .. } = session;
    if draft.entries.is_empty() && !draft.has_failed {
        return;
    }
    let controls = controls.borrow();
    for control in controls.iter() {
        if let Some(error) = draft.entry_for(&control.target).and_then(FormEntry::error) {
            control.problem.get_or_init(|| as_sentence(&error.message));
        }
    }
    if let Err(refused) = check(draft.applied_to(record, |_| true)) {
        let validate = &|value| Some(check(value));
        let search = CauseSearch {
            record,
            draft,
            controls: &controls,
            validate,
            tries_untouched: draft.has_failed,
        };
        for (cause, message) in search.blame(&refused) {
            // A new record's blank fields are not mistakes until the user submits them.
            let cause = cause
                .filter(|control| draft.has_failed || draft.entry_for(&control.target).is_some());
            if let Some(control) = cause {
                control.problem.get_or_init(|| as_sentence(&message));
            }
        }
    }
    let mut working = working.borrow_mut();
    for (target, message) in &draft.refusals {
        if let Some(control) =
            controls.iter().find(|control| control.target.is_same_part(target, &mut **working))
        {
            control.problem.get_or_init(|| as_sentence(message));
        }
    }
}

/// The argument of a [`form`]'s layout, which makes the form's buttons. It dereferences to
/// [`Fields`], which makes the other controls.
pub struct Form<T, M> {
    fields: Fields<T, M>,
    record: Rc<T>,
    on_submit: Rc<dyn Fn(T) -> M>,
    on_enter: EnterSlot<M>,
}

impl<T: Clone + Encapsulated + 'static, M: Clone + 'static> Form<T, M> {
    /// Returns a button that sends the value, if the value is valid. If it is invalid, or the model
    /// refuses it, the entries stay, the reasons are shown, and the focus goes to the first control
    /// with a problem.
    pub fn submit(&self, text: impl Into<String>) -> Element<M> {
        let submit = self.submit_reply(Rc::clone(&self.on_submit));
        button_with_reply(text, submit).accented().pressed_by_enter(Rc::clone(&self.on_enter))
    }

    /// Returns a second way to [`submit`](Self::submit), such as "Save as new", which sends a
    /// message of its own.
    pub fn submit_as(
        &self,
        text: impl Into<String>,
        on_submit: impl Fn(T) -> M + 'static,
    ) -> Element<M> {
        button_with_reply(text, self.submit_reply(Rc::new(on_submit)))
    }

    /// Returns a button that drops the entries. Give the button an [`on_press`](Element::on_press)
    /// to close a dialog too.
    pub fn cancel(&self, text: impl Into<String>) -> Element<M> {
        let session = Rc::clone(&self.fields.session);
        let cancel = DeferredAction::new(move |_| {
            session.handle.discard();
            true
        });
        button_with_reply(text, Reply::Act(cancel))
    }

    /// Whether the user has entered anything that is not yet submitted.
    pub fn is_edited(&self) -> bool {
        !self.fields.session.draft.entries.is_empty()
    }

    fn submit_reply(&self, to_message: Rc<dyn Fn(T) -> M>) -> Reply<M> {
        let session = Rc::clone(&self.fields.session);
        Submit { session, record: Rc::clone(&self.record), to_message }.into_reply()
    }
}

impl<T, M> Deref for Form<T, M> {
    type Target = Fields<T, M>;

    fn deref(&self) -> &Fields<T, M> {
        &self.fields
    }
}

impl<T, M> fmt::Debug for Form<T, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Form").finish_non_exhaustive()
    }
}
