//! Copying and pasting, with or without a desktop.

use crate::screen::Desktop;

/// The desktop's clipboard, or else one of the window's own.
#[derive(Default)]
pub(in crate::ui) struct Clipboard {
    pub(in crate::ui) desktop: Option<Box<dyn Desktop>>,
    /// The text last copied, if the desktop could not take it.
    own: Option<String>,
}

impl Clipboard {
    pub(in crate::ui) fn copy(&mut self, text: &str) {
        let is_shared = self.desktop.as_mut().is_some_and(|desktop| desktop.copy(text));
        self.own = (!is_shared).then(|| text.into());
    }

    pub(in crate::ui) fn paste(&mut self) -> String {
        let shared = self.desktop.as_mut().and_then(|desktop| desktop.paste());
        shared.or_else(|| self.own.clone()).unwrap_or_default()
    }
}
