//! Writes a script's steps as text.

use std::fmt::{self, Display, Formatter};

use capsule_widgets::Rect;

use super::{
    Action, Command, Expectation, NewBox, Script,
    words::{in_quotes, quote_if_needed},
};
use crate::formats::scene::NamedColor;

impl Display for Script {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.steps.iter().try_for_each(|step| writeln!(f, "{}", step.command))
    }
}

impl Display for Command {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Do(action, 1) => action.fmt(f),
            Self::Do(action, times) => write!(f, "{action} {times}"),
            Self::Expect(Expectation::At { id, left, top }) => {
                write!(f, "expect {} at {left} {top}", quote_if_needed(id.name()))
            }
            Self::Expect(Expectation::Size { id, width, height }) => {
                write!(f, "expect {} size {width} {height}", quote_if_needed(id.name()))
            }
            Self::Expect(Expectation::Refused) => f.write_str("expect refused"),
            Self::Expect(Expectation::Accepted) => f.write_str("expect accepted"),
            Self::ExpectChecks(expected) => {
                write!(
                    f,
                    "expect checks {} {}",
                    quote_if_needed(&expected.protocol),
                    expected.checks
                )
            }
            Self::Say(text) => write!(f, "say {}", in_quotes(text)),
        }
    }
}

impl Display for Action {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Press(id, direction) => {
                write!(f, "press {} {direction}", quote_if_needed(id.name()))
            }
            Self::Move { id, left, top } => {
                write!(f, "move {} {left} {top}", quote_if_needed(id.name()))
            }
            Self::Resize { id, width, height } => {
                write!(f, "resize {} {width} {height}", quote_if_needed(id.name()))
            }
            Self::Scale { id, percent } => {
                write!(f, "scale {} {percent}%", quote_if_needed(id.name()))
            }
            Self::Add(new) => {
                let NewBox { id, parent, bounds: Rect { left, top, width, height }, color } =
                    &**new;
                write!(
                    f,
                    "add {} {} {left} {top} {width} {height}",
                    quote_if_needed(id.name()),
                    quote_if_needed(parent.name())
                )?;
                color.iter().try_for_each(|color| write!(f, " {}", quote_if_needed(color.name())))
            }
            Self::Delete(id) => write!(f, "delete {}", quote_if_needed(id.name())),
            Self::Rename { id, new_id } => {
                write!(
                    f,
                    "rename {} {}",
                    quote_if_needed(id.name()),
                    quote_if_needed(new_id.name())
                )
            }
            Self::Recolor { id, color } => {
                let color: &str = color.as_deref().map_or(NamedColor::DEFAULT, NamedColor::name);
                write!(f, "recolor {} {}", quote_if_needed(id.name()), quote_if_needed(color))
            }
            Self::Undo => f.write_str("undo"),
            Self::Redo => f.write_str("redo"),
            Self::Reset => f.write_str("reset"),
        }
    }
}
