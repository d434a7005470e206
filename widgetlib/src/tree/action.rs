use capsule_protocol::Encapsulated;

use crate::{
    geometry::Direction,
    tree::{EventContext, Refusal},
};

/// What a [`Button`](crate::Button) does when pressed.
///
/// An action is part of the encapsulated tree, so it holds no closure, cell or handle. To have an
/// effect outside the tree, it sends a message to the application, which has the capabilities.
pub trait Action: Encapsulated + 'static {
    /// Performs the action. An error refuses the press as a whole.
    fn process(&self, context: &mut EventContext<'_>) -> Result<(), Refusal>;
}

/// An action that moves the box which holds the button.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Encapsulated)]
pub struct MoveAction {
    direction: Direction,
    distance: i32,
}

impl MoveAction {
    /// Creates an action that moves the box by `distance` in `direction`.
    pub const fn new(direction: Direction, distance: i32) -> Self {
        Self { direction, distance }
    }
}

impl Action for MoveAction {
    fn process(&self, context: &mut EventContext<'_>) -> Result<(), Refusal> {
        let bounds = context.parent_bounds();
        *bounds = bounds.moved(self.direction, self.distance);
        Ok(())
    }
}

/// An action that sends a copy of its value to the application, as a [`Message`](crate::Message).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Encapsulated)]
pub struct SendAction<M>(pub M);

impl<M: Clone + Encapsulated + 'static> Action for SendAction<M> {
    fn process(&self, context: &mut EventContext<'_>) -> Result<(), Refusal> {
        context.send(self.0.clone());
        Ok(())
    }
}
