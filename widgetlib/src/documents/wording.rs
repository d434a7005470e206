//! Formats names, times and problems for dialogs.

use std::{error::Error, path::Path, time::Duration};

use unicode_bidi::{BidiClass, bidi_class};

use crate::ui::{
    Element, Theme, as_sentence, label,
    task::{Cancelled, TaskResult},
};

/// Returns the last part of a path, in a form that is fit to show.
pub(super) fn name_of(path: &Path) -> String {
    printable(&path.file_name().unwrap_or(path.as_os_str()).to_string_lossy())
}

/// Replaces the characters of a name that would break its line, or reorder what is around it.
pub(super) fn printable(name: &str) -> String {
    let is_unsafe = |letter: char| {
        letter.is_control() || matches!(letter, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    name.replace(is_unsafe, "\u{fffd}")
}

/// Keeps a name that runs from right to left from reordering the words around it.
pub(super) fn bidi_isolated(name: &str) -> String {
    let mut classes = name.chars().map(bidi_class);
    if classes.any(|class| matches!(class, BidiClass::R | BidiClass::AL)) {
        format!("\u{2068}{name}\u{2069}")
    } else {
        name.into()
    }
}

pub(super) fn time_ago(age: Duration) -> String {
    const HOUR: u64 = 60;
    const DAY: u64 = 24 * HOUR;
    let (count, unit) = match age.as_secs() / 60 {
        0 => return "just now".into(),
        minutes @ ..HOUR => (minutes, "minute"),
        minutes @ ..DAY => (minutes / HOUR, "hour"),
        minutes => (minutes / DAY, "day"),
    };
    format!("{count} {unit}{} ago", if count == 1 { "" } else { "s" })
}

/// Returns the sentence that a dialog shows for an error. `Cancelled` is passed on as an error,
/// because it is not a problem to show.
pub(super) fn problem_text(error: Box<dyn Error>) -> TaskResult<String> {
    if error.is::<Cancelled>() { Err(error) } else { Ok(as_sentence(&error.to_string())) }
}

pub(super) fn problem_label<M: Clone + 'static>(problem: Option<&str>, theme: Theme) -> Element<M> {
    problem.map(|text| label(text).color(theme.danger)).unwrap_or_default()
}
