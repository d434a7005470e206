//! What the user can ask for, and the keys that ask for it.

use capsule_protocol::Encapsulated;
use capsule_widgets::{Direction, Key, Modifiers};

#[derive(Clone, Copy, Debug, PartialEq, Encapsulated)]
pub(super) enum Control {
    Select {
        forwards: bool,
    },
    /// Presses the selected box's button.
    Nudge(Direction),
    /// Moves the selected box's bottom right corner.
    Stretch(Direction),
    Scale {
        percent: u32,
    },
    Add,
    Delete,
    Undo,
    Redo,
    Reset,
    Pan(Direction),
    Zoom {
        notches: f64,
    },
    Fit,
    ZoomToSelection,
    PlayOrPause,
    /// Pauses, and plays one action.
    Step,
    PlayNext,
    Save,
    Help,
    /// Closes an overlay, abandons a drag or clears the selection.
    Cancel,
    Quit,
    SaveAndQuit,
    DiscardAndQuit,
}

impl Control {
    pub(super) const SHRINK: Self = Self::Scale { percent: 80 };
    pub(super) const GROW: Self = Self::Scale { percent: 125 };
}

pub(super) const HELP: [(&str, &str); 14] = [
    ("Tab, Shift+Tab", "select the next or previous box (or click it)"),
    ("Arrows", "press its buttons (or click them, or drag the box)"),
    ("Shift+Arrows", "resize it (or drag its bottom right corner)"),
    ("[  ]", "shrink or grow it, with all that it holds"),
    ("A, Delete", "add a box inside it; delete it"),
    ("Ctrl+Z, Ctrl+Y", "undo; redo"),
    ("R", "reset the layout and the counts"),
    ("+  −", "zoom (or turn the wheel)"),
    ("Ctrl+Arrows", "pan (or drag the background)"),
    ("F, Z", "fit the scene, or the selected box, to the window"),
    ("Space, N", "play or pause the script; step it"),
    ("Ctrl+S", "save the scene"),
    ("?, F1, Esc", "show this help; close it, or cancel a drag"),
    ("Ctrl+Q", "quit"),
];

pub(super) fn for_key(key: Key, modifiers: Modifiers) -> Option<Control> {
    Some(match key {
        // Alt belongs to the desktop, but some layouts need it to type a bracket.
        _ if modifiers.alt && !matches!(key, Key::Char('[' | ']')) => return None,
        Key::Arrow(direction) if modifiers.control => Control::Pan(direction),
        Key::Arrow(direction) if modifiers.shift => Control::Stretch(direction),
        Key::Arrow(direction) => Control::Nudge(direction),
        Key::Tab => Control::Select { forwards: !modifiers.shift },
        Key::Delete | Key::Backspace => Control::Delete,
        Key::Escape => Control::Cancel,
        Key::Function(1) => Control::Help,
        Key::Char(letter) => match (letter.to_ascii_lowercase(), modifiers.control) {
            ('z', true) if modifiers.shift => Control::Redo,
            ('z', true) => Control::Undo,
            ('y', true) => Control::Redo,
            ('s', true) => Control::Save,
            ('q' | 'w', true) => Control::Quit,
            ('+' | '=', _) => Control::Zoom { notches: 1.0 },
            ('-', _) => Control::Zoom { notches: -1.0 },
            ('[', _) => Control::SHRINK,
            (']', _) => Control::GROW,
            ('f', false) | ('0', _) => Control::Fit,
            ('z', false) => Control::ZoomToSelection,
            ('a', false) => Control::Add,
            ('r', false) => Control::Reset,
            (' ', false) => Control::PlayOrPause,
            ('n', false) => Control::Step,
            ('?' | 'h', false) => Control::Help,
            _ => return None,
        },
        _ => return None,
    })
}
