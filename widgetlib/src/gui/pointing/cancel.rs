//! Cancels a press, whether the mouse or a finger made it.

use crate::screen::{Input, PointerButton};

/// Returns the inputs that cancel a press of the `held` buttons. A screen that ignores
/// `PointerCancelled` still sees each button come up, with the pointer over no widget.
pub(super) fn cancellation(held: impl IntoIterator<Item = PointerButton>) -> Vec<Input> {
    let releases = held.into_iter().map(Input::PointerUp);
    [Input::PointerCancelled, Input::PointerLeft].into_iter().chain(releases).collect()
}
