//! The system's input method, which is on only while the screen has a caret.

use winit::{
    dpi::{LogicalPosition, LogicalSize},
    event::{Ime, WindowEvent},
    keyboard::{Key, NativeKey},
    window::Window,
};

use super::{
    dead_keys::{DeadKeys, TypedKeys},
    platform::CurrentPlatform,
    platform_trait::{Platform, WindowSystem},
};
use crate::{geometry::Area, tree::TextInput};

pub(super) struct InputMethod {
    window_system: WindowSystem,
    caret: Option<Area>,
    dead_keys: DeadKeys,
}

impl InputMethod {
    pub(super) fn new(window_system: WindowSystem) -> Self {
        Self { window_system, caret: None, dead_keys: DeadKeys::default() }
    }

    /// Turns the input method on or off, and tells it where the caret is.
    pub(super) fn set_caret(&mut self, window: &Window, caret: Option<Area>) {
        if caret.is_some() != self.caret.is_some() {
            window.set_ime_allowed(
                caret.is_some() && CurrentPlatform::has_input_method(self.window_system),
            );
        }
        if let Some(area) = caret.filter(|_| caret != self.caret) {
            let size = LogicalSize::new(area.width(), area.height());
            window.set_ime_cursor_area(LogicalPosition::new(area.left, area.top), size);
        }
        self.caret = caret;
    }

    /// Rewrites the event of a key that follows a dead key into what the key types, and returns any
    /// accents that must be typed first.
    pub(super) fn resolve_dead_keys(&mut self, window: &Window, event: &mut WindowEvent) -> String {
        match event {
            WindowEvent::Focused(_) => {
                window.reset_dead_keys();
                self.dead_keys = DeadKeys::default();
            }
            WindowEvent::KeyboardInput { event, is_synthetic: false, .. }
                if event.state.is_pressed() && !event.repeat =>
            {
                let TypedKeys { accents, key } =
                    self.dead_keys.press(&event.logical_key, event.text.as_deref());
                if self.caret.is_some() {
                    event.logical_key = key.unwrap_or(Key::Unidentified(NativeKey::Unidentified));
                    return accents;
                }
            }
            _ => {}
        }
        String::new()
    }

    /// Returns the text that `event` composes or commits, or `None` for an ordinary key press.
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
