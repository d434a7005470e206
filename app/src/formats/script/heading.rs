//! The comment with which a recording names its mode.

use capsule_widgets::Mode;

use crate::names::{self, mode_name};

const LEAD: &str = "Replay with --mode";

pub(crate) fn recording_heading(mode: Mode) -> String {
    format!("# {LEAD} {}, on the scene as it was when the window opened.\n", mode_name(mode))
}

/// Returns the mode that the last heading names. A recording that went to a stream has a heading
/// for each change of mode.
pub(super) fn recorded_mode(text: &str) -> Option<Mode> {
    let lead = names::key(LEAD);
    let mut comments = text.lines().rev().filter_map(|line| line.trim_start().strip_prefix('#'));
    comments.find_map(|comment| {
        let words = names::key(comment).split_whitespace().collect::<Vec<_>>().join(" ");
        let rest = words.strip_prefix(&lead)?.trim_start();
        [Mode::Paper, Mode::Fast].into_iter().find(|&mode| rest.starts_with(mode_name(mode)))
    })
}
