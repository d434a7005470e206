//! Tells a tap of Alt alone, which moves the focus to the menu bar, from Alt that is held as a
//! modifier.

use winit::{
    event::{ElementState, WindowEvent},
    keyboard::{ModifiersState, NamedKey},
};

#[derive(Default)]
pub(super) struct AltTap {
    /// Whether Alt is down, and nothing else has happened since it was pressed.
    is_pending: bool,
}

impl AltTap {
    /// Returns whether `event` completes a tap of Alt. macOS has no such tap, because the key there
    /// is Option, which only types characters.
    pub(super) fn completes_tap(&mut self, event: &WindowEvent, held: ModifiersState) -> bool {
        let was_pending = self.is_pending;
        match event {
            WindowEvent::KeyboardInput { event, is_synthetic: false, .. }
                if event.logical_key == NamedKey::Alt && !cfg!(target_os = "macos") =>
            {
                let is_alone = held.difference(ModifiersState::ALT).is_empty();
                self.is_pending = event.state == ElementState::Pressed
                    && if event.repeat { was_pending } else { is_alone };
                return was_pending && event.state == ElementState::Released;
            }
            WindowEvent::Focused(_)
            | WindowEvent::KeyboardInput { .. }
            | WindowEvent::MouseInput { .. }
            | WindowEvent::MouseWheel { .. }
            | WindowEvent::Moved(_) => self.is_pending = false,
            _ => {}
        }
        false
    }
}
