//! Splits text into runs that each have one script and font.

use std::{ops::Range, ptr};

use unicode_script::{Script, UnicodeScript};
use unicode_segmentation::UnicodeSegmentation;

use super::{Font, fallback::font_for};
use crate::tree::Typeface;

pub(super) struct Run {
    pub(super) bytes: Range<usize>,
    pub(super) font: &'static Font,
    pub(super) right_to_left: bool,
    script: Script,
}

/// The runs of a stretch of `text` that has one direction, from left to right.
pub(super) fn runs(
    text: &str,
    stretch: Range<usize>,
    face: Typeface,
    right_to_left: bool,
) -> Vec<Run> {
    // The built-in fonts have all of ASCII, whose letters are all Latin.
    if !stretch.is_empty() && text[stretch.clone()].is_ascii() {
        return vec![Run {
            bytes: stretch,
            font: Font::built_in(face),
            right_to_left,
            script: Script::Latin,
        }];
    }
    let graphemes: Vec<(Range<usize>, Script)> = (text[stretch.clone()].grapheme_indices(true))
        .map(|(at, it)| (stretch.start + at..stretch.start + at + it.len(), script_of(it)))
        .collect();
    let mut runs: Vec<Run> = Vec::new();
    for word in graphemes.chunk_by(|a, b| a.1 == b.1) {
        // Letters join only within a font, so a word keeps to one where it can.
        let shared = match word[0].1 {
            Script::Common | Script::Latin => None,
            _ => font_for(&text[word[0].0.start..word[word.len() - 1].0.end], face),
        };
        for (bytes, script) in word.iter().cloned() {
            let font = shared.unwrap_or_else(|| font_for_grapheme(&text[bytes.clone()], face));
            match runs.last_mut() {
                Some(last) if ptr::eq(last.font, font) && can_share_run(last.script, script) => {
                    last.bytes.end = bytes.end;
                    if script != Script::Common {
                        last.script = script;
                    }
                }
                _ => runs.push(Run { bytes, font, right_to_left, script }),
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

/// Failing all of it, a font for its base letter; failing that, one to draw an empty box.
fn font_for_grapheme(grapheme: &str, face: Typeface) -> &'static Font {
    font_for(grapheme, face)
        .or_else(|| font_for(&grapheme[..grapheme.ceil_char_boundary(1)], face))
        .unwrap_or_else(|| Font::built_in(face))
}
