//! macOS. Its keys are tested on every platform.

use crate::{
    gui::system::{Platform, System},
    screen::{Input, Key, Modifiers},
};

pub(in crate::gui) struct MacOs;

impl System for MacOs {
    /// The default menu's Quit would end the program with no question.
    #[cfg(target_os = "macos")]
    fn prepare(
        builder: &mut winit::event_loop::EventLoopBuilder<crate::gui::system::Signal>,
    ) -> Result<(), crate::gui::GuiError> {
        winit::platform::macos::EventLoopBuilderExtMacOS::with_default_menu(builder, false);
        Ok(())
    }

    fn keeps_pixels(_: Platform) -> bool {
        true
    }

    /// Command comes as Control. Option types characters, and so makes no shortcut of them.
    fn adapt(input: Input) -> Input {
        match input {
            Input::Key(Key::Char('q'), Modifiers::CONTROL) => Input::CloseRequested,
            Input::Key(key @ Key::Char(_), held) if !held.control => {
                Input::Key(key, Modifiers { alt: false, ..held })
            }
            other => other,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn command_q_asks_to_close_and_option_types() {
        let adapt = |key, held| MacOs::adapt(Input::Key(key, held));
        assert_eq!(adapt(Key::Char('q'), Modifiers::CONTROL), Input::CloseRequested);
        assert_eq!(
            adapt(Key::Char('@'), Modifiers::ALT),
            Input::Key(Key::Char('@'), Modifiers::NONE)
        );
        assert_eq!(adapt(Key::Home, Modifiers::ALT), Input::Key(Key::Home, Modifiers::ALT));
    }
}
