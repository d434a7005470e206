use std::{any::Any, fmt::Display};

use capsule_protocol::{Encapsulated, Violation};

use crate::{
    geometry::{Direction, MAX_COORDINATE, MIN_ARROW_BOX},
    tree::{Id, MAX_DEPTH},
};

/// The reason that a change to the widgets was not made.
#[derive(Clone, Debug, PartialEq, Eq, Encapsulated, thiserror::Error)]
#[non_exhaustive]
pub enum Refusal {
    /// A child would leave its parent.
    #[error("{child} would leave {parent} by its {} edge", past.edge())]
    #[non_exhaustive]
    Outside {
        /// The child.
        child: Id,
        /// The child's parent.
        parent: Id,
        /// The direction in which the child would stick out.
        past: Direction,
    },
    /// Two siblings would overlap or touch.
    #[error("{0} would touch or overlap {1}")]
    Overlap(Id, Id),
    /// Two siblings would have the same id.
    #[error("two widgets in one parent would have the id {0}")]
    DuplicateId(Id),
    /// A size would not be positive, or a coordinate would pass [`MAX_COORDINATE`].
    #[error("{0} needs a positive size, and coordinates of at most {MAX_COORDINATE}")]
    OutOfRange(Id),
    /// A box with arrow buttons would be smaller than [`MIN_ARROW_BOX`].
    #[error(
        "{0} would be smaller than the {MIN_ARROW_BOX} by {MIN_ARROW_BOX} that its buttons need"
    )]
    TooSmallForArrows(Id),
    /// A route names a widget that is not there.
    #[error("there is no widget {0}")]
    NotFound(Id),
    /// The widget cannot hold children.
    #[error("{0} cannot hold other widgets")]
    NotAContainer(Id),
    /// Some other rule would be broken, such as the invariant of a widget of yours.
    #[error("{0}")]
    Rule(String),
    /// The widget and those inside it would be more than [`MAX_DEPTH`] levels.
    #[error("{0} would be more than {MAX_DEPTH} levels deep")]
    TooDeep(Id),
}

impl Refusal {
    /// Reorders an overlap so that it names the widget that moved before the one that was hit.
    pub(crate) fn with_mover_first(self, mover: &Id) -> Self {
        match self {
            Self::Overlap(hit, second) if second == *mover => Self::Overlap(second, hit),
            other => other,
        }
    }
}

/// Lets `?` pass on a capsule's violation from a widget or an action.
impl<E: Display + Any> From<Violation<E>> for Refusal {
    fn from(violation: Violation<E>) -> Self {
        // A part's path is left out, because it names private fields that mean nothing to the user.
        if let Some(part) = violation.parts().first() {
            return Self::Rule(part.message().into());
        }
        match violation.error() {
            Some(error) => {
                let any: &dyn Any = error;
                let refusal =
                    any.downcast_ref::<Box<Self>>().map(Box::as_ref).or(any.downcast_ref());
                refusal.cloned().unwrap_or_else(|| Self::Rule(error.to_string()))
            }
            None => Self::Rule(violation.to_string()),
        }
    }
}
