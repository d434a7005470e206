//! Splits one line of a script into words.

use std::{borrow::Cow, ops::Range};

use crate::{error::Result, formats::files::Source, names::is_separator};

pub(super) struct ScriptWord<'a> {
    pub(super) text: Cow<'a, str>,
    pub(super) span: Range<usize>,
}

#[derive(Clone)]
pub(super) struct ScriptWords<'a> {
    source: &'a Source,
    /// What is left of the line.
    pub(super) rest: Range<usize>,
}

impl<'a> ScriptWords<'a> {
    pub(super) fn new(source: &'a Source, line: Range<usize>) -> Self {
        Self { source, rest: line }
    }

    /// Returns the next word, or `None` at a comment or the end of the line.
    pub(super) fn next(&mut self) -> Result<Option<ScriptWord<'a>>> {
        let rest = self.source.text[self.rest.clone()].trim_start();
        let start = self.rest.end - rest.len();
        self.rest.start = start;
        let Some(first) = rest.chars().next().filter(|&first| first != '#') else {
            return Ok(None);
        };
        let (text, length) = match closing_quotes(first) {
            Some(closers) => unquote(rest, closers).ok_or_else(|| {
                self.source.error(self.rest.clone(), "this quote is never closed")
            })?,
            None => {
                let length = rest.find(ends_word).unwrap_or(rest.len());
                (Cow::Borrowed(&rest[..length]), length)
            }
        };
        self.rest.start += length;
        Ok(Some(ScriptWord { text, span: start..start + length }))
    }
}

/// Whether a Unicode line separator stands outside every comment, which shows that the script ends
/// its lines with them.
pub(super) fn has_separator_outside_comments(source: &Source) -> bool {
    let mut start: usize = 0;
    source.text.split('\n').any(|line| {
        let mut words = ScriptWords::new(source, start..start + line.len());
        while let Ok(Some(_)) = words.next() {}
        let command: &str = &source.text[start..words.rest.start];
        start += line.len() + 1;
        command.contains(is_separator)
    })
}

/// Puts the word in quotes if it would not be read back without them.
pub(super) fn quote_if_needed(word: &str) -> Cow<'_, str> {
    if word.contains(ends_word) || word.chars().next().and_then(closing_quotes).is_some() {
        in_quotes(word).into()
    } else {
        word.into()
    }
}

pub(super) fn in_quotes(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}

fn ends_word(letter: char) -> bool {
    letter.is_whitespace() || letter == '#'
}

fn closing_quotes(opener: char) -> Option<&'static [char]> {
    match opener {
        '"' => Some(&['"']),
        '\'' => Some(&['\'']),
        '“' | '”' | '„' => Some(&['”', '“', '"']),
        '‘' | '’' | '‚' => Some(&['’', '‘', '\'']),
        '«' => Some(&['»']),
        _ => None,
    }
}

/// Returns the word within the quotes that `text` starts with, and its length in bytes with the
/// quotes. A quote closes only at the end of a word, so that a word may hold an apostrophe.
fn unquote(text: &str, closers: &[char]) -> Option<(Cow<'static, str>, usize)> {
    let mut word = String::new();
    let mut letters = text.char_indices().skip(1).peekable();
    while let Some((at, letter)) = letters.next() {
        if closers.contains(&letter) && letters.peek().is_none_or(|&(_, next)| ends_word(next)) {
            return Some((word.into(), at + letter.len_utf8()));
        }
        let escaped = letters
            .next_if(|(_, next)| letter == '\\' && (*next == '\\' || closers.contains(next)));
        word.push(escaped.map_or(letter, |(_, next)| next));
    }
    None
}
