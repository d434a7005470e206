//! The system's input method, which is on only while the screen has a caret.

use winit::{
    dpi::{LogicalPosition, LogicalSize},
    event::{Ime, WindowEvent},
    keyboard::Key,
    window::Window,
};

use crate::{geometry::Area, tree::TextInput};

#[derive(Default)]
pub(super) struct InputMethod {
    caret: Option<Area>,
}

impl InputMethod {
    pub(super) fn follow(&mut self, window: &Window, caret: Option<Area>) {
        if caret.is_some() != self.caret.is_some() {
            window.set_ime_allowed(caret.is_some());
        }
        if let Some(area) = caret.filter(|_| caret != self.caret) {
            let size = LogicalSize::new(area.width(), area.height());
            window.set_ime_cursor_area(LogicalPosition::new(area.left, area.top), size);
        }
        self.caret = caret;
    }

    /// The text in an event, unless it is a plain key.
    pub(super) fn text<'a>(&self, event: &'a WindowEvent) -> Option<TextInput<'a>> {
        self.caret?;
        match event {
            WindowEvent::Ime(Ime::Preedit(text, caret)) => {
                Some(TextInput::Composing(text, caret.map_or(text.len(), |(_, end)| end)))
            }
            WindowEvent::Ime(Ime::Disabled) => Some(TextInput::Composing("", 0)),
            WindowEvent::Ime(Ime::Commit(text)) => Some(TextInput::Commit(text)),
            // One key may type several characters, as Arabic's lam-alef does.
            WindowEvent::KeyboardInput { event, is_synthetic: false, .. }
                if event.state.is_pressed() =>
            {
                let Key::Character(text) = &event.logical_key else { return None };
                (text.chars().count() > 1).then_some(TextInput::Commit(text))
            }
            _ => None,
        }
    }
}
