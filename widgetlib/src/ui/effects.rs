//! The list of side effects that an update asks for.

use std::{any::Any, fmt, time::Duration};

use capsule_protocol::{Capsule, Invariant};

use super::{
    request::Request,
    work::{Job, Report, Worker},
};
use crate::tree::{Key, Modifiers};

/// The side effects that an [`update`](super::App::update) wants performed outside the model. The
/// methods only add to a list. The whole list is performed, in order, once the new model has passed
/// its check, and none of it is performed otherwise.
///
/// Timers and work have names. Starting one under a name that is in use cancels the earlier one.
pub struct Effects<M> {
    pub(super) list: Vec<Effect<M>>,
    pub(super) refusal: Option<String>,
}

pub(super) enum Effect<M> {
    Send(M),
    Timer {
        name: String,
        delay: Duration,
        repeats: bool,
        message: M,
    },
    Work {
        name: String,
        start: Box<dyn FnOnce() -> Job<M>>,
    },
    Cancel(String),
    Request(Request),
    Notice(String),
    /// Replaces the model. The box holds a `Capsule` of the model's type.
    ReplaceModel(Box<dyn Any>),
    Copy(String),
    Paste(Box<dyn FnOnce(String) -> M>),
    Focus(String),
    Key(String, Key, Modifiers),
    ClearUndo,
    DiscardEntries,
    Quit,
}

impl<M: 'static> Effects<M> {
    pub(super) fn new() -> Self {
        Self { list: Vec::new(), refusal: None }
    }

    /// Refuses the message, as a broken rule would: whatever else the update does is discarded.
    pub fn refuse(&mut self, reason: impl ToString) {
        self.refusal.get_or_insert_with(|| reason.to_string());
    }

    /// Sends another message, which is checked by itself.
    pub fn send(&mut self, message: M) {
        self.list.push(Effect::Send(message));
    }

    /// Sends `message` once, after `delay`.
    pub fn after(&mut self, name: impl Into<String>, delay: Duration, message: M) {
        self.list.push(Effect::Timer { name: name.into(), delay, repeats: false, message });
    }

    /// Sends `message` after each `period`, of at least a millisecond, until the timer is
    /// cancelled. Periods that are missed while the program is busy are skipped.
    pub fn every(&mut self, name: impl Into<String>, period: Duration, message: M) {
        let delay = period.max(Duration::from_millis(1));
        self.list.push(Effect::Timer { name: name.into(), delay, repeats: true, message });
    }

    /// Runs `task` on a thread of its own, and turns what it reports into messages. A web
    /// page has no threads, so there it runs at once, to its end.
    ///
    /// ```
    /// # use capsule_widgets::ui::*;
    /// # enum Message { Counted(Report<u64>) }
    /// # fn update(effects: &mut Effects<Message>) {
    /// let count = |worker: &Worker| {
    ///     let numbers = (0..1_000).take_while(|_| !worker.is_cancelled());
    ///     numbers.inspect(|&number| worker.progress(number as f64 / 1_000.0)).sum()
    /// };
    /// effects.work("count", count, Message::Counted);
    /// # }
    /// ```
    pub fn work<T: Send + 'static>(
        &mut self,
        name: impl Into<String>,
        task: impl FnOnce(&Worker) -> T + Send + 'static,
        on_report: impl Fn(Report<T>) -> M + 'static,
    ) {
        let start = Box::new(|| Job::start(task, on_report));
        self.list.push(Effect::Work { name: name.into(), start });
    }

    /// Stops the timer or the work with this name, if there is any. No more of its messages come.
    pub fn cancel(&mut self, name: impl Into<String>) {
        self.list.push(Effect::Cancel(name.into()));
    }

    /// Asks for something to be done outside the model. The request goes to the
    /// [handler](super::Running::serve) for its type, as a [`Command`](crate::documents::Command)
    /// goes to the application's documents.
    pub fn request<R: 'static>(&mut self, request: R) {
        self.list.push(Effect::Request(Request::new(request)));
    }

    /// Shows text along the bottom of the window, where a refusal is shown.
    pub(crate) fn show_notice(&mut self, text: String) {
        self.list.push(Effect::Notice(text));
    }

    /// Replaces the running model with another, which must have the same type.
    pub(crate) fn replace_model<A: Invariant + 'static>(&mut self, model: Capsule<A>) {
        self.list.push(Effect::ReplaceModel(Box::new(model)));
    }

    /// Puts text on the clipboard.
    pub fn copy(&mut self, text: impl Into<String>) {
        self.list.push(Effect::Copy(text.into()));
    }

    /// Sends the clipboard's text, which is empty if it has none.
    pub fn paste(&mut self, on_paste: impl FnOnce(String) -> M + 'static) {
        self.list.push(Effect::Paste(Box::new(on_paste)));
    }

    /// Gives the focus to the widget with this text or id in the next view, and scrolls to it.
    pub fn focus(&mut self, name: impl Into<String>) {
        self.list.push(Effect::Focus(name.into()));
    }

    /// Sends a key to the widget with this text or id, wherever the focus is. A menu can zoom an
    /// [`editor`](super::editor) in this way, and a shortcut can turn the page of a
    /// [`scroll`](super::scroll).
    pub fn key(&mut self, name: impl Into<String>, key: Key, modifiers: Modifiers) {
        self.list.push(Effect::Key(name.into(), key, modifiers));
    }

    /// Forgets every step to undo or redo, this message's included, and those of each field. Use
    /// it when the model becomes another document, so that undo cannot bring the old one back.
    pub fn clear_undo_history(&mut self) {
        self.list.push(Effect::ClearUndo);
    }

    /// Drops what the user has entered in every [form](crate::forms::form) and not submitted. Use it
    /// when the model becomes another document, whose records may have the same keys.
    pub fn discard_form_entries(&mut self) {
        self.list.push(Effect::DiscardEntries);
    }

    /// Closes the window.
    pub fn quit(&mut self) {
        self.list.push(Effect::Quit);
    }
}

impl<M> fmt::Debug for Effects<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Effects").field("refusal", &self.refusal).finish_non_exhaustive()
    }
}
