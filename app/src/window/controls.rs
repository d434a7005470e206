//! What the panel and the dialogs can ask for, and the keys that the window adds to the editor's.

use capsule_protocol::Encapsulated;
use capsule_widgets::{Key, Mode, Modifiers};

use super::{filing::Command, why::Request};

#[derive(Clone, Copy, Debug, PartialEq, Encapsulated)]
pub(super) enum Control {
    Scale {
        percent: u32,
    },
    Add,
    Delete,
    Undo,
    Redo,
    Reset,
    Fit,
    PlayOrPause,
    /// Pauses, and plays one action.
    Step,
    Rewind,
    SpeedUp,
    /// Presses every button once.
    Experiment,
    Why(Request),
    /// Counts under the protocol at this place in the catalogue, or stops.
    Toggle(usize),
    SetMode(Mode),
    File(Command),
    Help,
    /// Closes an overlay.
    Cancel,
}

impl Control {
    pub(super) const SHRINK: Self = Self::Scale { percent: 80 };
    pub(super) const GROW: Self = Self::Scale { percent: 125 };
}

pub(super) const HELP: [(&str, &str); 18] = [
    ("Tab, Shift+Tab", "select the next or previous box (or click it)"),
    ("Arrows", "press its buttons (or click them, or drag the box)"),
    ("Shift+Arrows", "resize it (or drag its bottom right corner)"),
    ("[  ]", "shrink or grow it, with all that it holds"),
    ("A, Delete", "add a box inside it; delete it"),
    ("F2, F3", "rename it; recolour it"),
    ("Ctrl+Z, Ctrl+Y", "undo; redo"),
    ("R", "reset the layout and the counts"),
    ("+  −", "zoom (or turn the wheel)"),
    ("Ctrl+Arrows", "pan (or drag the background)"),
    ("F, Z", "fit the scene, or the selected box, to the window"),
    ("E, Space, N", "run the experiment; play or pause; step"),
    ("Home, >", "rewind; change the speed"),
    ("P, W", "shade by the next protocol; last action or whole run"),
    ("Ctrl+N, Ctrl+O, G", "start a new scene; open one; show the gallery"),
    ("Ctrl+S", "save the scene; with Shift, under another name"),
    ("?, F1, Esc", "show this help; close it, or cancel a drag"),
    ("Ctrl+Q", "quit"),
];

pub(super) fn for_key(key: Key, modifiers: Modifiers) -> Option<Control> {
    Some(match key {
        // Alt belongs to the desktop.
        _ if modifiers.alt => return None,
        Key::Function(1) => Control::Help,
        Key::Home => Control::Rewind,
        Key::PageUp => Control::Why(Request::Scroll(-4)),
        Key::PageDown => Control::Why(Request::Scroll(4)),
        Key::Function(2) => Control::File(Command::Rename),
        Key::Function(3) => Control::File(Command::Recolor),
        Key::Char(letter) => match (letter.to_ascii_lowercase(), modifiers.control) {
            ('s', true) if modifiers.shift => Control::File(Command::SaveAs),
            ('s', true) => Control::File(Command::Save),
            ('n', true) => Control::File(Command::New),
            ('o', true) => Control::File(Command::Open),
            ('g', false) => Control::File(Command::Gallery),
            ('q' | 'w', true) => Control::File(Command::Quit),
            ('a', false) => Control::Add,
            ('r', false) => Control::Reset,
            (' ', false) => Control::PlayOrPause,
            ('n', false) => Control::Step,
            ('>', false) => Control::SpeedUp,
            ('e', false) => Control::Experiment,
            ('p', false) => Control::Why(Request::ShadeNext),
            ('w', false) => Control::Why(Request::CoverOther),
            ('?' | 'h', false) => Control::Help,
            _ => return None,
        },
        _ => return None,
    })
}
