//! The editor's command for each key.

use super::{Change, Edit};
use crate::{
    geometry::{Direction, Rect},
    screen::{Key, Modifiers},
    tree::{Drawn, Id},
    widgets::ARROW_STEP,
};

#[derive(Clone, Copy)]
pub(super) enum KeyCommand {
    Select {
        forwards: bool,
    },
    Adjust(Adjustment),
    Undo,
    Redo,
    Pan(Direction),
    Zoom {
        notches: f64,
    },
    Fit,
    FitSelection,
    /// Abandons a drag, or else clears the selection.
    Cancel,
}

/// A change to the selected widget.
#[derive(Clone, Copy)]
pub(super) enum Adjustment {
    Nudge(Direction),
    /// Moves the bottom right corner.
    Stretch(Direction),
    Scale(u32),
    Delete,
}

impl Adjustment {
    /// Returns the change that adjusts the widget at `route`.
    pub(super) fn change(self, route: &[Id], drawn: &Drawn) -> Change {
        let now = drawn.bounds();
        let edit = match self {
            Self::Nudge(direction) => {
                let arrow = drawn.id().arrow(direction);
                if drawn.children().any(|child| *child.id() == arrow) {
                    return Change::new([route, &[arrow]].concat(), Edit::Press);
                }
                let Rect { left, top, .. } = now.moved(direction, ARROW_STEP);
                Edit::Move { left, top }
            }
            Self::Stretch(direction) => {
                let corner = now.at(now.width, now.height).moved(direction, ARROW_STEP);
                Edit::Resize { width: corner.left, height: corner.top }
            }
            Self::Scale(percent) => Edit::Scale(percent),
            Self::Delete => Edit::Delete,
        };
        Change::new(route.to_vec(), edit)
    }
}

pub(super) fn command(key: Key, modifiers: Modifiers) -> Option<KeyCommand> {
    Some(match key {
        // Alt belongs to the desktop, but some layouts need it to type a bracket.
        _ if modifiers.alt && !matches!(key, Key::Char('[' | ']')) => return None,
        Key::Arrow(direction) if modifiers.control => KeyCommand::Pan(direction),
        Key::Arrow(direction) if modifiers.shift => {
            KeyCommand::Adjust(Adjustment::Stretch(direction))
        }
        Key::Arrow(direction) => KeyCommand::Adjust(Adjustment::Nudge(direction)),
        Key::Tab => KeyCommand::Select { forwards: !modifiers.shift },
        Key::Delete | Key::Backspace => KeyCommand::Adjust(Adjustment::Delete),
        Key::Escape => KeyCommand::Cancel,
        Key::Char(letter) => match (letter.to_ascii_lowercase(), modifiers.control) {
            ('z', true) if modifiers.shift => KeyCommand::Redo,
            ('z', true) => KeyCommand::Undo,
            ('y', true) => KeyCommand::Redo,
            ('+' | '=', _) => KeyCommand::Zoom { notches: 1.0 },
            ('-', _) => KeyCommand::Zoom { notches: -1.0 },
            ('[', _) => KeyCommand::Adjust(Adjustment::Scale(80)),
            (']', _) => KeyCommand::Adjust(Adjustment::Scale(125)),
            ('f', false) | ('0', _) => KeyCommand::Fit,
            ('z', false) => KeyCommand::FitSelection,
            _ => return None,
        },
        _ => return None,
    })
}
