//! The platform for macOS. The module is also built for tests on other platforms, so that its key
//! handling is tested there.

use crate::{
    gui::platform_trait::{Platform, WindowSystem},
    screen::{Input, Key, Modifiers},
};

pub(in crate::gui) struct MacOsPlatform;

impl Platform for MacOsPlatform {
    /// Turns off the default menu, whose Quit would end the program without asking about unsaved
    /// work.
    #[cfg(target_os = "macos")]
    fn prepare(
        builder: &mut winit::event_loop::EventLoopBuilder<crate::gui::user_event::UserEvent>,
    ) -> Result<(), crate::gui::error::GuiError> {
        winit::platform::macos::EventLoopBuilderExtMacOS::with_default_menu(builder, false);
        Ok(())
    }

    fn keeps_pixels(_: WindowSystem) -> bool {
        true
    }

    /// Makes Command+Q a request to close; Command arrives here as Control. Option is dropped from
    /// a character key, because Option types characters and makes no shortcuts of them.
    fn adapt_input(input: Input) -> Input {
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
        let adapt = |key, held| MacOsPlatform::adapt_input(Input::Key(key, held));
        assert_eq!(adapt(Key::Char('q'), Modifiers::CONTROL), Input::CloseRequested);
        assert_eq!(
            adapt(Key::Char('@'), Modifiers::ALT),
            Input::Key(Key::Char('@'), Modifiers::NONE)
        );
        assert_eq!(adapt(Key::Home, Modifiers::ALT), Input::Key(Key::Home, Modifiers::ALT));
    }
}
