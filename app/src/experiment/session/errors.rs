//! Why an action was not tried, and how an expectation was not met.

use std::{error::Error, fmt};

use capsule_widgets::{Id, Rect, Refusal};

use crate::{figures::grouped, limits, names::quoted};

/// Why an action makes no sense in the current layout. The action was not tried, and so cost no
/// check.
#[derive(Clone, Debug, PartialEq)]
pub enum ActionError {
    NoSuchBox(Id),
    NoButtons(Id),
    DeletesRoot,
    DuplicateId(Id),
    TooManyBoxes,
    TooDeep,
    /// The step to undo was dropped, to keep undo within its limit on memory.
    UndoNotKept,
}

impl fmt::Display for ActionError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoSuchBox(id) => write_absent(id, f),
            Self::NoButtons(id) => write!(f, "{} has no buttons", quoted(id.name())),
            Self::DeletesRoot => f.write_str("the root cannot be deleted"),
            Self::DuplicateId(id) => write!(f, "duplicate id {}", quoted(id.name())),
            Self::TooManyBoxes => {
                write!(f, "this would pass the limit of {} boxes", grouped(limits::BOXES))
            }
            Self::UndoNotKept => f.write_str("no earlier step was kept, to save memory"),
            Self::TooDeep => {
                write!(f, "this would nest past the limit of {} levels", limits::DEPTH)
            }
        }
    }
}

impl Error for ActionError {}

/// What was found in place of what an `expect` wanted.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Unmet {
    NoSuchBox(Id),
    Position { id: Id, found: Rect, left: i32, top: i32 },
    Size { id: Id, found: Rect, width: i32, height: i32 },
    Accepted,
    Refused(Refusal),
}

impl fmt::Display for Unmet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoSuchBox(id) => write_absent(id, f),
            Self::Position { id, found, left, top } => {
                write!(f, "{id} is at {} {}, not {left} {top}", found.left, found.top)
            }
            Self::Size { id, found, width, height } => {
                write!(f, "{id} is {} by {}, not {width} by {height}", found.width, found.height)
            }
            Self::Accepted => f.write_str("the last action was accepted"),
            Self::Refused(refusal) => write!(f, "the last action was refused: {refusal}"),
        }
    }
}

impl Error for Unmet {}

fn write_absent(id: &Id, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    write!(f, "there is no box {} at this point", quoted(id.name()))
}
