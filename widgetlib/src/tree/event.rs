//! The event pass.

use std::any::Any;

use crate::{
    geometry::Rect,
    tree::{Id, Refusal, WidgetInput},
};

/// A value that an action sent to the application.
#[derive(Debug)]
pub struct Message(Box<dyn Any>);

impl Message {
    /// Returns the value if it is an `M`, and otherwise gives the message back.
    pub fn downcast<M: Any>(self) -> Result<M, Self> {
        self.0.downcast().map(|value| *value).map_err(Self)
    }
}

/// Something that happened to one widget, on its way down the tree.
#[derive(Clone, Copy, Debug)]
pub struct Event<'a> {
    /// The ids from the receiver down to the target. The route is empty in a branch that does not
    /// hold the target.
    route: &'a [Id],
    /// The input that the event carries, or `None` for a press.
    input: Option<&'a WidgetInput<'a>>,
    /// Whether even a box in `Mode::Paper` offers the event only to the child on its route.
    pub(crate) keeps_to_route: bool,
}

impl<'a> Event<'a> {
    pub(crate) fn press(route: &'a [Id]) -> Self {
        Self { route, input: None, keeps_to_route: false }
    }

    pub(crate) fn with_input(route: &'a [Id], input: &'a WidgetInput<'a>) -> Self {
        Self { route, input: Some(input), keeps_to_route: false }
    }

    pub(crate) fn along_route_only(self) -> Self {
        Self { keeps_to_route: true, ..self }
    }

    /// Returns the route and the input, or `None` for a press.
    pub(crate) fn route_and_input(self) -> Option<(&'a [Id], WidgetInput<'a>)> {
        Some((self.route, *self.input?))
    }

    pub(crate) fn rerouted(self, route: &'a [Id]) -> Self {
        Self { route, ..self }
    }

    /// Returns whether this event is a press on the receiver, whose id is `id`.
    #[inline]
    pub fn presses(self, id: &Id) -> bool {
        self.ends_at(id) && self.input.is_none()
    }

    /// Returns the event's input, if it is meant for the receiver, whose id is `id`. A widget gets
    /// only the inputs that it [senses](crate::Painter::sense).
    pub fn input(self, id: &Id) -> Option<WidgetInput<'a>> {
        self.input.copied().filter(|_| self.ends_at(id))
    }

    #[inline]
    fn ends_at(self, id: &Id) -> bool {
        matches!(self.route, [target] if target == id)
    }

    /// Returns the event to offer to the children of the receiver, whose id is `id`.
    #[must_use]
    pub fn inside(self, id: &Id) -> Self {
        match self.route {
            [first, rest @ ..] if first == id => self.rerouted(rest),
            _ => self.rerouted(&[]),
        }
    }

    /// Returns the id of the one widget at this level that is the target or holds it.
    pub fn addressee(self) -> Option<&'a Id> {
        self.route.first()
    }

    /// Returns the route for a receiver whose id has changed from `old` to `new`.
    pub(crate) fn readdressed(self, old: &Id, new: &Id) -> Vec<Id> {
        match self.route {
            [first, rest @ ..] if first == old => [std::slice::from_ref(new), rest].concat(),
            _ => Vec::new(),
        }
    }
}

/// Whether a widget took an event.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Handled {
    /// The widget took the event, so no other widget is offered it.
    Yes,
    /// The widget did not take the event. Whatever it changed or sent is discarded.
    No,
}

/// The access that a widget or an action has during dispatch. It replaces a pointer back to the
/// enclosing box.
#[derive(Debug)]
pub struct EventContext<'a> {
    parent: &'a mut Rect,
    messages: &'a mut Vec<Message>,
}

impl<'a> EventContext<'a> {
    pub(crate) fn new(parent: &'a mut Rect, messages: &'a mut Vec<Message>) -> Self {
        Self { parent, messages }
    }

    /// Returns the bounds of the enclosing box, for writing. Any change is checked when dispatch
    /// leaves that box and each box around it.
    pub fn parent_bounds(&mut self) -> &mut Rect {
        self.parent
    }

    /// Queues a message for the application. The message is dropped if the event is refused.
    pub fn send(&mut self, message: impl Any) {
        self.messages.push(Message(Box::new(message)));
    }

    /// Runs `respond`, and undoes its changes to this context unless it handled the event.
    pub(crate) fn undo_unless_handled(
        &mut self,
        respond: impl FnOnce(&mut Self) -> Result<Handled, Refusal>,
    ) -> Result<Handled, Refusal> {
        let parent = *self.parent;
        let sent = self.messages.len();
        let outcome = respond(self);
        if !matches!(outcome, Ok(Handled::Yes)) {
            *self.parent = parent;
            self.messages.truncate(sent);
        }
        outcome
    }

    /// Returns the context for a container's children, which lends them the container's `bounds`.
    pub fn lend<'b>(&'b mut self, bounds: &'b mut Rect) -> EventContext<'b> {
        EventContext::new(bounds, self.messages)
    }
}
