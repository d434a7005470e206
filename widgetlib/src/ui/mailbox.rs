//! Messages that reach an application from outside its view.

use std::{cell::RefCell, fmt, mem, rc::Rc};

use super::request::Request;

/// Sends messages to an application from a callback on its thread, and wakes its window.
///
/// ```
/// # use capsule_widgets::{Harness, Input, ui::*};
/// # #[derive(Clone, Default, capsule_protocol::Encapsulated)]
/// # #[capsule_protocol::invariant]
/// # struct Inbox(String);
/// # impl App for Inbox {
/// #     type Message = String;
/// #     fn update(&mut self, text: String, _: &mut Effects<String>) { self.0 = text }
/// #     fn view(&self) -> Element<String> { label(&self.0) }
/// # }
/// let running = Running::new(Inbox::default())?;
/// let mailbox = running.mailbox();
/// let on_download = move |text: &str| mailbox.send(text.into());
///
/// let mut window = Harness::new(running);
/// on_download("Arrived");
/// window.send(Input::Tick);
/// assert!(window.sees("Arrived"));
/// # Ok::<(), capsule_widgets::Refusal>(())
/// ```
pub struct Mailbox<M>(Rc<RefCell<MailboxContents<M>>>);

struct MailboxContents<M> {
    messages: Vec<M>,
    requests: Vec<Request>,
    wake: Rc<dyn Fn()>,
}

impl<M> Mailbox<M> {
    pub(super) fn new() -> Self {
        let contents =
            MailboxContents { messages: Vec::new(), requests: Vec::new(), wake: Rc::new(|| {}) };
        Self(Rc::new(RefCell::new(contents)))
    }

    /// Queues a message, which the model gets at the window's next tick.
    pub fn send(&self, message: M) {
        self.0.borrow_mut().messages.push(message);
        self.wake();
    }

    /// Queues a request. At the window's next tick, it cancels any task that is under way.
    pub(crate) fn request(&self, request: Request) {
        self.0.borrow_mut().requests.push(request);
        self.wake();
    }

    fn wake(&self) {
        let wake = Rc::clone(&self.0.borrow().wake);
        wake();
    }

    pub(super) fn wake_with(&self, wake: Box<dyn Fn()>) {
        self.0.borrow_mut().wake = wake.into();
    }

    pub(super) fn has_mail(&self) -> bool {
        let contents = self.0.borrow();
        !contents.messages.is_empty() || !contents.requests.is_empty()
    }

    pub(super) fn take_requests(&self) -> Vec<Request> {
        mem::take(&mut self.0.borrow_mut().requests)
    }

    pub(super) fn take_all(&self) -> Vec<M> {
        mem::take(&mut self.0.borrow_mut().messages)
    }
}

impl<M> Clone for Mailbox<M> {
    fn clone(&self) -> Self {
        Self(Rc::clone(&self.0))
    }
}

impl<M> fmt::Debug for Mailbox<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Mailbox").finish_non_exhaustive()
    }
}
