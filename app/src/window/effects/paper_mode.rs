//! Asks before `paper` mode is used where it would hold up the window. Nothing can pause in the
//! middle of a check, and in that mode a check tests every pair of a box's children.

use capsule_widgets::{Mode, documents::Cancelled};

use super::tasks::Task;
use crate::{
    cost::{SECOND, Size, TOO_WIDE, TRACING},
    figures::{counted, grouped},
};

/// The most steps that the checks of one change may take before the user is asked.
const LONGEST_WAIT: u64 = SECOND / 26;

const PAPER: &str = "Use paper mode";
const FAST: &str = "Use fast mode";

/// Whether `paper` mode's checks of the boxes along a route would keep the user waiting.
pub(super) fn is_slow(route: Size) -> bool {
    TRACING * route.checking(Mode::Paper) > LONGEST_WAIT
}

/// Returns the mode to use for a scene that has this route. It asks the user if `paper` mode is
/// wanted and would be slow.
pub(super) async fn confirm(wanted: Mode, route: Size, task: &Task) -> Result<Mode, Cancelled> {
    if wanted != Mode::Paper || !is_slow(route) {
        return Ok(wanted);
    }
    let seconds = (TRACING * route.checking(Mode::Paper)).div_ceil(SECOND);
    let text = format!(
        "A box here has {} children, and paper mode tests every pair of them. One check can hold \
         up the window for about {}, and each action makes several. Fast mode makes the same \
         decisions at once.",
        grouped(route.siblings),
        counted(seconds, "second", "seconds"),
    );
    let answer = if route.siblings > TOO_WIDE {
        task.ask("This scene is too wide for paper mode", &text, &["Cancel", FAST]).await?
    } else {
        task.ask("Paper mode is slow on this scene", &text, &["Cancel", PAPER, FAST]).await?
    };
    Ok(if answer == PAPER { Mode::Paper } else { Mode::Fast })
}
