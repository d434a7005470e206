//! Handles Unicode's own line separators. A few editors end lines with them. More often one is
//! pasted into a comment, and must not end that comment. Each format's reader decides which case a
//! file is.

use super::Source;
use crate::{error::note, names::is_separator};

impl Source {
    pub(crate) fn has_separators(&self) -> bool {
        !self.text.is_ascii() && self.text.contains(is_separator)
    }

    pub(crate) fn with_separators_as_line_ends(&self) -> Self {
        Self { name: self.name.clone(), text: self.text.replace(is_separator, "\n") }
    }

    /// Warns about the first comment that has text after a separator. An editor may show that text
    /// on a line of its own, though it is still part of the comment.
    pub(crate) fn note_separator_in_comment(&self) {
        let hides_text = |line: &str| {
            let comment: &str = line.split_once('#').map_or("", |(_, comment)| comment);
            let mut later_parts = comment.split(is_separator).skip(1).map(str::trim);
            later_parts.any(|part| !part.is_empty() && !part.starts_with('#'))
        };
        if let Some(index) = self.text.lines().position(hides_text) {
            note(&format!(
                "{}:{}: this comment holds a Unicode line separator; what follows it is still comment",
                self.name,
                index + 1
            ));
        }
    }
}
