//! The syntax of a script's commands. The other readers use it too, to notice when they are given a
//! script.

use crate::names;

/// The usage line of each command. Its first word is the command's name.
pub(super) const USAGES: [&str; 13] = [
    "press ID left|right|up|down [TIMES]",
    "move ID LEFT TOP",
    "resize ID WIDTH HEIGHT",
    "scale ID PERCENT",
    "add ID PARENT LEFT TOP WIDTH HEIGHT [COLOR]",
    "delete ID",
    "rename ID NEW_ID",
    "recolor ID COLOR|default",
    "undo",
    "redo",
    "reset",
    "expect ID at LEFT TOP | ID size WIDTH HEIGHT | refused | accepted | checks PROTOCOL N",
    "say \"TEXT\"",
];

pub(super) fn first_word(text: &str) -> &str {
    text.split_whitespace().next().unwrap_or("")
}

pub(super) fn usage_of(name: &str) -> Option<&'static str> {
    USAGES.into_iter().find(|usage| first_word(usage) == name)
}

pub(super) fn looks_like_a_command(line: &str) -> bool {
    usage_of(&names::key(first_word(line))).is_some() && !line.contains('=')
}
