//! Letters that are typed together in a menu or a drop-down are one search.

use std::time::Duration;

use crate::{screen::Input, tree::Key};

/// After this long without a letter, the next letter begins a new search.
const PAUSE: Duration = Duration::from_secs(1);

#[derive(Default)]
pub(in crate::ui) struct TypeAhead {
    /// The letters of the current search, in lower case.
    typed: String,
    last_letter_at: Duration,
}

impl TypeAhead {
    /// Ends the search after a pause, a click, or any key but a letter.
    pub(in crate::ui) fn record_input(&mut self, input: Input, now: Duration) {
        match input {
            Input::Key(Key::Char(_), _) => {
                if now.saturating_sub(self.last_letter_at) >= PAUSE {
                    self.typed.clear();
                }
                self.last_letter_at = now;
            }
            Input::Key(..) | Input::PointerDown(_) => self.typed.clear(),
            _ => {}
        }
    }

    /// Whether a space would be part of a search, and not a press.
    pub(in crate::ui) fn is_searching(&self) -> bool {
        !self.typed.is_empty()
    }

    /// Adds a letter to the search, and finds the first matching option from `current` on, wrapping
    /// round. Typing one letter repeatedly steps through the options that start with it.
    pub(in crate::ui) fn find<'a>(
        &mut self,
        letter: char,
        current: Option<usize>,
        count: usize,
        text_at: impl Fn(usize) -> &'a str,
    ) -> Option<usize> {
        if letter == ' ' && !self.is_searching() {
            return None;
        }
        let letter = letter.to_lowercase().to_string();
        let is_one_letter = self.typed.replace(&letter, "").is_empty();
        self.typed += &letter;
        let (prefix, first) = match current {
            Some(current) if is_one_letter => (&letter, current + 1),
            _ => (&self.typed, current.unwrap_or(0)),
        };
        let mut indices = (0..count).map(|step| (first + step) % count);
        indices.find(|&index| text_at(index).to_lowercase().starts_with(prefix))
    }
}
