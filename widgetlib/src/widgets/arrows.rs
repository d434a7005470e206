//! The four arrow buttons of the paper's case study, and their places in their box.

use crate::{
    geometry::{Direction, MIN_ARROW_BOX, Rect},
    tree::{Child, Id, MoveAction, Refusal},
    widgets::Button,
};

/// The distance by which an arrow button moves its box.
pub const ARROW_STEP: i32 = 5;

pub(crate) fn button(owner: &Id, bounds: Rect, direction: Direction) -> Result<Child, Refusal> {
    let place = place(owner, bounds, direction)?;
    let action = MoveAction::new(direction, ARROW_STEP);
    Ok(Button::new(owner.arrow(direction), place, action).arrow(direction).into())
}

/// Returns the place of an arrow button in a box with these bounds.
pub(crate) fn place(owner: &Id, bounds: Rect, direction: Direction) -> Result<Rect, Refusal> {
    let across = bounds.width / MIN_ARROW_BOX;
    let down = bounds.height / MIN_ARROW_BOX;
    if across < 1 || down < 1 {
        return Err(Refusal::TooSmallForArrows(Id::new(owner.name())));
    }
    let (column, row) = match direction {
        Direction::Left => (0, 13),
        Direction::Right => (26, 13),
        Direction::Up => (13, 0),
        Direction::Down => (13, 26),
    };
    Ok(Rect::new(column * across, row * down, 6 * across, 6 * down))
}
