//! Work outside the model that takes several frames, or waits for the user.

use std::{
    cell::{Cell, RefCell},
    error::Error,
    fmt,
    future::{pending, poll_fn},
    mem,
    pin::pin,
    rc::Rc,
    task::Poll,
};

use super::{
    effects::Effects,
    layout::{Element, LayoutPass},
    listener::Listener,
    parts::{button, dialog, label, progress_bar, show_task_dialog},
    theme::Theme,
};

/// The text of the answer that [`Task::ask`] turns into [`Cancelled`].
pub(crate) const CANCEL: &str = "Cancel";

/// The user has cancelled a [`Task`], or is closing its window. This error is never shown to the
/// user.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("it was cancelled")]
pub struct Cancelled;

/// The result of a task, or of one of its steps.
pub(crate) type TaskResult<T> = Result<T, Box<dyn Error>>;

/// The handle through which the handler of a [request](super::Effects::request) reaches its window.
///
/// A handler runs on the window's own thread, so it needs no `Send` and works in a web page too.
/// The window takes input whenever the handler awaits one of these methods.
pub struct Task<M>(pub(super) Rc<TaskState<M>>);

type ShowDialog<M> = dyn Fn(&mut LayoutPass<'_>) -> Vec<Listener<M>>;

pub(super) struct TaskState<M> {
    effects: RefCell<Effects<M>>,
    pub(super) dialog: RefCell<Option<Box<ShowDialog<M>>>>,
    pub(super) waits_for: Cell<Wait>,
    /// Whether something has happened that the task has not seen yet.
    pub(super) is_woken: Rc<Cell<bool>>,
    is_cancelled: Cell<bool>,
}

/// What a suspended task is waiting for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wait {
    Answer,
    NextTick,
    /// The task awaits a future that is not the toolkit's, so it is polled now and then.
    Outside,
}

impl<M: Clone + 'static> Task<M> {
    pub(super) fn new() -> Self {
        Self(Rc::new(TaskState {
            effects: RefCell::new(Effects::new()),
            dialog: RefCell::default(),
            waits_for: Cell::new(Wait::Outside),
            is_woken: Rc::new(Cell::new(true)),
            is_cancelled: Cell::new(false),
        }))
    }

    /// Sends a message. The model gets it when the task next waits or ends, and before any other
    /// task begins.
    pub fn send(&self, message: M) {
        self.0.effects.borrow_mut().send(message);
    }

    /// Shows how much is done, from 0 to 1, with a button to cancel, and waits for one frame.
    /// Await it between slices of slow work, each of a tenth of a second at most.
    pub async fn progress(&self, title: &str, fraction: f64) -> Result<(), Cancelled> {
        let title = title.to_owned();
        let view = move |_| {
            let bar = progress_bar("Progress", fraction).without_caption().width(20.0);
            dialog(&title, bar, [button(CANCEL, ())], ())
        };
        let mut has_waited = false;
        let one_tick = poll_fn(|_| {
            if mem::replace(&mut has_waited, true) { Poll::Ready(()) } else { Poll::Pending }
        });
        self.race(view, one_tick, Wait::NextTick).await?.map_err(|()| Cancelled)
    }

    /// Asks a question in a dialog, and returns the answer that the user chose.
    ///
    /// Enter chooses the last answer, so put last an answer that loses nothing. Escape, and an
    /// answer called `"Cancel"`, give [`Cancelled`].
    pub async fn ask(
        &self,
        title: &str,
        text: &str,
        answers: &[&'static str],
    ) -> Result<&'static str, Cancelled> {
        let text = text.to_owned();
        self.ask_with(title, move |_| label(&text), answers).await
    }

    /// Asks a question as `ask` does, but with any element as the body. The body may send an answer
    /// too.
    pub(crate) async fn ask_with(
        &self,
        title: &str,
        body: impl Fn(Theme) -> Element<&'static str> + 'static,
        answers: &[&'static str],
    ) -> Result<&'static str, Cancelled> {
        let title = title.to_owned();
        let answers = answers.to_vec();
        let view = move |theme| {
            let mut buttons: Vec<_> =
                answers.iter().map(|&answer| button(answer, answer)).collect();
            let last = buttons.pop().map(Element::primary);
            dialog(&title, body(theme), buttons.into_iter().chain(last), CANCEL)
        };
        match self.dialog(view).await? {
            CANCEL => Err(Cancelled),
            answer => Ok(answer),
        }
    }

    /// Shows a dialog until one of its widgets sends something.
    pub(crate) async fn dialog<Answer: Clone + 'static>(
        &self,
        view: impl Fn(Theme) -> Element<Answer> + 'static,
    ) -> Result<Answer, Cancelled> {
        let (Ok(answer) | Err(answer)) = self.race(view, pending(), Wait::Answer).await?;
        Ok(answer)
    }

    /// Shows a dialog until `future` is ready. If the user answers first, the answer is the error.
    pub(crate) async fn dialog_during<T, Answer: Clone + 'static>(
        &self,
        view: impl Fn(Theme) -> Element<Answer> + 'static,
        future: impl Future<Output = T>,
    ) -> Result<Result<T, Answer>, Cancelled> {
        self.race(view, future, Wait::Outside).await
    }

    async fn race<T, Answer: Clone + 'static>(
        &self,
        view: impl Fn(Theme) -> Element<Answer> + 'static,
        future: impl Future<Output = T>,
        wait: Wait,
    ) -> Result<Result<T, Answer>, Cancelled> {
        let state = &self.0;
        let answer = Rc::new(Cell::new(None));
        let on_answer: Rc<dyn Fn(Answer)> = {
            let answer = Rc::clone(&answer);
            let is_woken = Rc::clone(&state.is_woken);
            Rc::new(move |given| {
                answer.set(Some(given));
                is_woken.set(true);
            })
        };
        let show =
            move |pass: &mut LayoutPass<'_>| show_task_dialog(view(pass.theme), &on_answer, pass);
        state.dialog.replace(Some(Box::new(show)));
        state.waits_for.set(wait);

        let mut future = pin!(future);
        let first = poll_fn(|context| {
            if state.is_cancelled.take() {
                return Poll::Ready(Err(Cancelled));
            }
            match answer.take() {
                Some(answer) => Poll::Ready(Ok(Err(answer))),
                None => future.as_mut().poll(context).map(|value| Ok(Ok(value))),
            }
        });
        let first = first.await;
        state.dialog.take();
        state.waits_for.set(Wait::Outside);
        first
    }

    /// Adds to the effects that happen when the task next waits or ends.
    pub(crate) fn effects(&self, add: impl FnOnce(&mut Effects<M>)) {
        add(&mut self.0.effects.borrow_mut());
    }

    pub(super) fn take_effects(&self) -> Effects<M> {
        self.0.effects.replace(Effects::new())
    }

    /// Cancels the dialog that the task is showing, or else the next one that it shows.
    pub(super) fn cancel(&self) {
        self.0.is_cancelled.set(true);
        self.0.is_woken.set(true);
    }
}

impl<M> fmt::Debug for Task<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Task").finish_non_exhaustive()
    }
}
