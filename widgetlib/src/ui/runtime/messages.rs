//! Dispatches a listener's reply to the model, and then performs the effects or shows the refusal.

use std::mem;

use super::{
    Runtime,
    drafts::{DraftOrigin, MAX_REPLAYED_MESSAGES},
};
use crate::{
    screen::UndoDirection,
    tree::{Id, WidgetInput},
    ui::{
        action::Dispatcher,
        app::{App, WindowEvent},
        description::{Description, Role},
        effects::{Effect, Effects},
        form_store::FormStore,
        listener::{ListenerEvent, Reply},
        memory::{Problem, as_sentence},
        refusal_details::RefusalDetails,
        request::Request,
    },
};

/// Messages beyond this number wait for a tick, so that messages that send messages never freeze
/// the window.
const MAX_MESSAGES_AT_ONCE: usize = 1_000;

impl<A: App> Runtime<A> {
    pub(super) fn apply_reply(
        &mut self,
        reply: Reply<A::Message>,
        target: &Id,
        event: ListenerEvent<'_>,
    ) {
        let is_hover = matches!(
            event,
            ListenerEvent::Widget(WidgetInput::PointerMoved(_) | WidgetInput::PointerLeft)
        );
        match reply {
            Reply::Ignored | Reply::Handled => {}
            Reply::Send(message) if is_hover => _ = self.dispatch(message),
            Reply::Send(message) => self.dispatch_from_user(message),
            Reply::SendAll(messages) => {
                self.begin_user_action();
                self.memory.drop_drafts();
                self.queue.extend(messages);
            }
            Reply::SetValue(message) if matches!(event, ListenerEvent::RetryDraft) => {
                self.retry_draft(message, target)
            }
            Reply::SetValue(message) => self.set_value(message, target),
            Reply::Act(action) => {
                self.begin_user_action();
                action.perform(self);
            }
            Reply::UndoOrRedo(direction) => self.undo_or_redo(direction),
            Reply::OpenMenu => self.memory.open_menu_of(target.clone()),
        }
    }

    pub(in crate::ui) fn dispatch_from_user(&mut self, message: A::Message) {
        self.begin_user_action();
        if self.dispatch(message) {
            self.memory.drop_drafts();
        }
    }

    /// Passes an event of the window on, and returns whether the application or a plugin acted on
    /// it.
    pub(in crate::ui) fn notify_window_event(&mut self, event: WindowEvent) -> bool {
        let message = self.store.model().on_window(event.clone());
        let has_message = message.map(|message| self.dispatch(message)).is_some();
        // An application may deal with closing or a dropped file by itself, but plugins are always
        // told that the window has opened.
        if has_message && event != WindowEvent::Opened {
            return true;
        }
        self.offer_to_plugins(&event) || has_message
    }

    pub(super) fn tick(&mut self) {
        self.queue.extend(self.mailbox.take_all());
        for request in self.mailbox.take_requests() {
            self.tasks.interrupt_with(request);
        }
        self.tasks.wake_on_tick();
        for name in self.schedule.names() {
            if let Some(message) = self.schedule.poll_message(&name) {
                self.dispatch(message);
                self.dispatch_queued();
            }
        }
    }

    pub(super) fn dispatch_queued(&mut self) {
        for _ in 0..MAX_MESSAGES_AT_ONCE {
            if let Some(message) = self.queue.pop_front() {
                self.dispatch(message);
                continue;
            }
            self.notify_plugins();
            if !self.advance_task() {
                return;
            }
        }
    }

    pub(super) fn undo_or_redo(&mut self, direction: UndoDirection) {
        self.begin_user_action();
        match self.store.undo_or_redo(direction) {
            Ok(false) => {}
            Ok(true) => self.after_model_replaced(),
            Err(refused) => self.show_refusal(refused, None),
        }
    }

    /// Catches up with a change of the model that no message made, such as an undo.
    fn after_model_replaced(&mut self) {
        self.pending.has_new_model = true;
        self.memory.form_store.revision += 1;
        self.memory.drop_drafts();
        for index in 0..self.undo_hooks.len() {
            let mut effects = Effects::new();
            (self.undo_hooks[index])(self.store.model(), &mut effects);
            self.perform(effects);
        }
    }

    pub(super) fn retry_drafts(&mut self) {
        let drafts =
            self.frame.descriptions.iter().filter(|widget| self.memory.has_draft(&widget.id));
        for id in drafts.map(|widget| widget.id.clone()).collect::<Vec<_>>() {
            self.offer(&id, ListenerEvent::RetryDraft);
        }
        if mem::take(&mut self.pending.has_chosen) {
            self.memory.drop_drafts();
        }
    }

    pub(super) fn forget_refusal(&mut self) {
        self.refusal = None;
        self.notice = None;
        self.memory.problems.retain(|_, problem| problem.is_draft);
        self.memory.is_stale = true;
    }

    /// Starts a deliberate action of the user's, which closes any menu and clears the last refusal.
    fn begin_user_action(&mut self) {
        self.forget_refusal();
        self.pending.notifies_plugins = true;
        self.memory.open_menu = None;
        self.memory.editing = None;
    }

    /// Sends a message to the model, shows any refusal, and returns whether the message was
    /// accepted.
    fn dispatch(&mut self, message: A::Message) -> bool {
        self.commit(message, None).map_err(|refused| self.show_refusal(refused, None)).is_ok()
    }

    /// Dispatches the new value that the user has given a control.
    fn set_value(&mut self, message: A::Message, control: &Id) {
        let role = self.description_of(control).map(|widget| widget.role);
        let is_gradual = matches!(role, Some(Role::Field | Role::Slider));
        let continues_edit = self.memory.editing.as_ref() == Some(control);
        self.begin_user_action();
        self.memory.editing = is_gradual.then(|| control.clone());
        self.last_step_by.take_if(|_| !continues_edit);
        self.draft_origins.remove(control);
        match self.commit(message, Some(control)) {
            Ok(()) => {
                self.memory.clear_problem(control);
                self.pending.retries_drafts = true;
                self.pending.has_chosen |= !is_gradual && role != Some(Role::Checkbox);
            }
            Err(refused) if role == Some(Role::Field) => {
                self.show_refusal(refused, Some(control));
                let model = self.store.model().clone();
                self.draft_origins
                    .insert(control.clone(), DraftOrigin { model, messages: Vec::new() });
            }
            Err(refused) => self.show_refusal(refused, None),
        }
    }

    /// Commits a field's draft if it has become valid, and drops it if it was for another record.
    fn retry_draft(&mut self, draft: A::Message, field: &Id) {
        if let Err(refused) = self.store.dry_run(draft.clone()) {
            // No refusal is shown after a choice, because the drafts that are still invalid are
            // about to be dropped.
            if !self.pending.has_chosen {
                self.show_refusal(refused, Some(field));
            }
            return;
        }
        let Some(origin) = self.draft_origins.remove(field) else { return };
        self.memory.clear_problem(field);
        if origin.becomes_valid_on_replay(draft.clone(), !self.pending.has_chosen)
            && let Err(refused) = self.commit(draft, Some(field))
        {
            self.show_refusal(refused, Some(field));
        }
    }

    fn commit(&mut self, message: A::Message, control: Option<&Id>) -> Result<(), RefusalDetails> {
        let is_undoable = A::is_undoable(&message);
        let is_same_step = control.is_some() && control == self.last_step_by.as_ref();
        let effects = self.store.update(message.clone(), is_undoable && !is_same_step)?;
        self.draft_origins.retain(|field, origin| {
            origin.messages.push(message.clone());
            self.memory.has_draft(field) && origin.messages.len() <= MAX_REPLAYED_MESSAGES
        });
        if is_undoable {
            self.last_step_by = control.cloned();
            self.memory.form_store.revision += 1;
        }
        self.pending.has_new_model = true;
        self.pending.notifies_plugins = true;
        self.memory.is_stale = true;
        self.perform(effects);
        for index in 0..self.hooks.len() {
            let mut effects = Effects::new();
            (self.hooks[index])(message.clone(), self.store.model(), &mut effects);
            self.perform(effects);
        }
        Ok(())
    }

    pub(super) fn perform(&mut self, effects: Effects<A::Message>) {
        // Only a hook's effects can hold a refusal here, and then it is too late to change the
        // model back.
        if let Some(reason) = effects.refusal {
            return self.show_refusal(RefusalDetails::from_reason(reason), None);
        }
        for effect in effects.list {
            match effect {
                Effect::Send(message) => self.queue.push_back(message),
                Effect::Timer { name, delay, repeats, message } => {
                    self.schedule.set_timer(name, delay, repeats, message);
                }
                Effect::Work { name, start } => self.schedule.add_job(name, start()),
                Effect::Cancel(name) => self.schedule.cancel(&name),
                Effect::Request(request) => self.tasks.push(request),
                Effect::Notice(text) => self.show_notice(text),
                Effect::ReplaceModel(model) => {
                    self.store.replace(*model.downcast().expect("it has the model's type"));
                    self.after_model_replaced();
                }
                Effect::Copy(text) => self.memory.clipboard.copy(&text),
                Effect::Paste(on_paste) => {
                    self.queue.push_back(on_paste(self.memory.clipboard.paste()))
                }
                Effect::Focus(name) => self.pending.focus = Some(name),
                Effect::Key(name, key, modifiers) => self.pending.keys.push((name, key, modifiers)),
                Effect::ClearUndo => {
                    self.store.clear_history();
                    self.last_step_by = None;
                    self.memory.undo_clears += 1;
                    self.memory.drop_drafts();
                }
                Effect::DiscardEntries => self.memory.form_store = FormStore::default(),
                Effect::Quit => self.pending.quits = true,
            }
        }
    }

    pub(super) fn show_notice(&mut self, text: String) {
        self.show_refusal(RefusalDetails::from_reason(text), None);
    }

    /// Shows a refusal at the field that was typed in, or at the fields that it is about, or else
    /// along the bottom of the window.
    fn show_refusal(&mut self, mut refused: RefusalDetails, typed_in: Option<&Id>) {
        let top = self.frame.top_layer();
        let in_top_layer =
            || self.frame.descriptions.iter().filter(|widget| Some(&widget.layer) == top);
        let targets: Vec<(&Description, &str)> = match typed_in {
            Some(id) => in_top_layer()
                .filter(|widget| widget.id == *id)
                .map(|widget| (widget, &*refused.reason))
                .collect(),
            None => (refused.fields.iter())
                .filter_map(|rule| Some((field_for(rule.path(), in_top_layer())?, rule.message())))
                .filter(|(field, _)| !self.memory.has_draft(&field.id))
                .collect(),
        };
        let shown: Vec<&str> = targets.iter().map(|&(_, reason)| reason).collect();
        let is_all_shown =
            typed_in.is_some() && !shown.is_empty() || shown.join("; ") == refused.reason;
        self.notice = (!is_all_shown).then(|| as_sentence(&refused.reason));
        for (field, reason) in targets {
            let problem = Problem {
                text: as_sentence(reason),
                layer: field.layer.clone(),
                is_draft: typed_in.is_some(),
            };
            self.memory.problems.insert(field.id.clone(), problem);
        }
        self.refusal = Some(mem::take(&mut refused.reason));
        self.memory.is_stale = true;
    }
}

impl<A: App> Dispatcher<A::Message> for Runtime<A> {
    fn send(&mut self, message: A::Message) -> Result<(), RefusalDetails> {
        self.commit(message, None)?;
        self.memory.form_store.revision += 1;
        self.memory.drop_drafts();
        Ok(())
    }

    fn dry_run(&self, message: A::Message) -> Result<(), RefusalDetails> {
        self.store.dry_run(message)
    }

    fn report(&mut self, reason: String, notice: Option<String>) {
        self.refusal = Some(reason);
        self.notice = notice;
    }

    fn request(&mut self, request: Request) {
        self.tasks.push(request);
    }
}

/// Finds the field for a rule's path. A field called `First name`, or with the id `first_name`,
/// matches the path `owner.first_name`. If several fields match, none is chosen, unless one has the
/// whole path as its id.
fn field_for<'a>(
    path: &str,
    widgets: impl Iterator<Item = &'a Description>,
) -> Option<&'a Description> {
    let fields: Vec<_> = widgets.filter(|widget| widget.role == Role::Field).collect();
    let only = |test: &dyn Fn(&Description) -> bool| {
        let mut passing = fields.iter().copied().filter(|field| test(field));
        passing.next().filter(|_| passing.next().is_none())
    };
    let last = path.rsplit('.').next().unwrap_or(path);
    let is_named = |field: &Description| {
        field.given_id.as_deref() == Some(last)
            || field.name.to_lowercase().replace(' ', "_") == last
    };
    only(&|field| field.given_id.as_deref() == Some(path)).or_else(|| only(&is_named))
}
