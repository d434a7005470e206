//! Splits text into runs that each have one script and font.

use std::ops::Range;

use unicode_script::{Script, UnicodeScript};
use unicode_segmentation::UnicodeSegmentation;

use super::{Font, cluster::is_for_browser, fallback::font_for};
use crate::tree::Typeface;

pub(super) struct FontRun {
    pub(super) bytes: Range<usize>,
    /// The run's font, or `None` if a browser draws the run.
    pub(super) font: Option<&'static Font>,
    pub(super) right_to_left: bool,
    script: Script,
}

/// Splits a stretch of `text` that has one direction into runs, from left to right.
pub(super) fn runs(
    text: &str,
    stretch: Range<usize>,
    face: Typeface,
    right_to_left: bool,
) -> Vec<FontRun> {
    // The built-in fonts have all of ASCII, whose letters are all Latin.
    if !stretch.is_empty() && text[stretch.clone()].is_ascii() {
        return vec![FontRun {
            bytes: stretch,
            font: Some(Font::built_in(face)),
            right_to_left,
            script: Script::Latin,
        }];
    }
    let graphemes: Vec<(Range<usize>, Script)> = (text[stretch.clone()].grapheme_indices(true))
        .map(|(at, grapheme)| {
            (stretch.start + at..stretch.start + at + grapheme.len(), script_of(grapheme))
        })
        .collect();
    let mut runs: Vec<FontRun> = Vec::new();
    for word in graphemes.chunk_by(|a, b| a.1 == b.1) {
        // Letters join only within one font, so a word uses a single font where possible.
        let whole = &text[word[0].0.start..word[word.len() - 1].0.end];
        let joins = !matches!(word[0].1, Script::Common | Script::Latin);
        let shared = if joins { font_for(whole, face) } else { None };
        let is_left_to_browser = joins && is_for_browser(whole, shared.is_some());
        for (bytes, script) in word.iter().cloned() {
            let font = match is_left_to_browser {
                true => None,
                false => shared.or_else(|| font_for_grapheme(&text[bytes.clone()], face)),
            };
            match runs.last_mut() {
                Some(last) if last.font == font && can_share_run(last.script, script) => {
                    last.bytes.end = bytes.end;
                    if script != Script::Common {
                        last.script = script;
                    }
                }
                _ => runs.push(FontRun { bytes, font, right_to_left, script }),
            }
        }
    }
    if right_to_left {
        runs.reverse();
    }
    runs
}

fn can_share_run(a: Script, b: Script) -> bool {
    a == b || a == Script::Common || b == Script::Common
}

fn script_of(grapheme: &str) -> Script {
    match grapheme.chars().next().map(|letter| letter.script()) {
        None | Some(Script::Inherited | Script::Unknown) => Script::Common,
        Some(script) => script,
    }
}

/// Returns a font for the whole grapheme, or else for its base letter, or else the built-in font,
/// which draws an empty box. Returns `None` if a browser is to draw the grapheme.
fn font_for_grapheme(grapheme: &str, face: Typeface) -> Option<&'static Font> {
    let whole = font_for(grapheme, face);
    if is_for_browser(grapheme, whole.is_some()) {
        return None;
    }
    let font = whole.or_else(|| font_for(&grapheme[..grapheme.ceil_char_boundary(1)], face));
    Some(font.unwrap_or_else(|| Font::built_in(face)))
}
