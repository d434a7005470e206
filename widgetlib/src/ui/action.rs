//! A reply that is computed only when the user acts, such as the submitting of a form.

use std::rc::Rc;

use super::{memory::as_sentence, refusal_details::RefusalDetails, request::Request};

/// What a [`DeferredAction`] can ask of the running application.
pub(crate) trait Dispatcher<M> {
    /// Sends a message to the model. A refusal is not shown unless it is passed to `report`.
    fn send(&mut self, message: M) -> Result<(), RefusalDetails>;

    /// Returns whether the model would accept a message, and changes nothing.
    fn dry_run(&self, message: M) -> Result<(), RefusalDetails>;

    /// Records why the action failed, and shows any `notice` along the bottom of the window.
    fn report(&mut self, reason: String, notice: Option<String>);

    /// Queues a request for its handler, without sending a message to the model.
    fn request(&mut self, request: Request);
}

/// The body of an action, which returns whether it succeeded.
type ActionFn<M> = dyn Fn(&mut dyn Dispatcher<M>) -> bool;

/// Code that runs when the user acts, and that can send messages and see if they are refused.
pub(crate) struct DeferredAction<M>(Rc<ActionFn<M>>);

impl<M: 'static> DeferredAction<M> {
    pub(crate) fn new(perform: impl Fn(&mut dyn Dispatcher<M>) -> bool + 'static) -> Self {
        Self(Rc::new(perform))
    }

    pub(super) fn perform(&self, dispatcher: &mut dyn Dispatcher<M>) -> bool {
        (self.0)(dispatcher)
    }

    /// Sends `message` too, if the action succeeds.
    pub(super) fn then_send(self, message: M) -> Self
    where
        M: Clone,
    {
        Self::new(move |dispatcher| {
            if !self.perform(dispatcher) {
                return false;
            }
            let Err(RefusalDetails { reason, .. }) = dispatcher.send(message.clone()) else {
                return true;
            };
            let notice = as_sentence(&reason);
            dispatcher.report(reason, Some(notice));
            false
        })
    }

    pub(super) fn map<N: 'static>(self, wrap: Rc<dyn Fn(M) -> N>) -> DeferredAction<N> {
        DeferredAction::new(move |outer| {
            self.perform(&mut MappedDispatcher { outer, wrap: &*wrap })
        })
    }
}

impl<M> Clone for DeferredAction<M> {
    fn clone(&self) -> Self {
        Self(Rc::clone(&self.0))
    }
}

/// A dispatcher that converts each message to the outer type, for `Element::map`.
struct MappedDispatcher<'a, M, N> {
    outer: &'a mut dyn Dispatcher<N>,
    wrap: &'a dyn Fn(M) -> N,
}

impl<M, N> Dispatcher<M> for MappedDispatcher<'_, M, N> {
    fn send(&mut self, message: M) -> Result<(), RefusalDetails> {
        self.outer.send((self.wrap)(message))
    }

    fn dry_run(&self, message: M) -> Result<(), RefusalDetails> {
        self.outer.dry_run((self.wrap)(message))
    }

    fn report(&mut self, reason: String, notice: Option<String>) {
        self.outer.report(reason, notice);
    }

    fn request(&mut self, request: Request) {
        self.outer.request(request);
    }
}
