//! The bidirectional levels of a line, which say in which direction each part of it runs. After an
//! edit, only the part that the edit can affect is worked out again.

use std::ops::Range;

use unicode_bidi::{
    BidiClass, BidiDataSource, HardcodedBidiData, Level, ParagraphBidiInfo, bidi_class,
};

use super::diff::TextDiff;

/// The bidirectional algorithm stops pairing brackets when this many are open.
const MAX_OPEN_BRACKETS: usize = 63;

/// Returns the bidirectional level of each byte. Text at an odd level runs right to left.
pub(super) fn levels(text: &str, right_to_left: bool) -> Vec<u8> {
    if text.is_empty() || (!right_to_left && text.is_ascii()) {
        return vec![0; text.len()];
    }
    let base = if right_to_left { Level::rtl() } else { Level::ltr() };
    let levels = ParagraphBidiInfo::new(text, Some(base)).reordered_levels(0..text.len());
    levels.iter().map(Level::number).collect()
}

/// A text's levels, with the brackets and controls that are needed to update them after an edit.
#[derive(Default)]
pub(super) struct Levels {
    pub(super) of_bytes: Vec<u8>,
    marks: Vec<(usize, BidiMark)>,
}

/// A character whose effect reaches past the letters beside it.
#[derive(Clone, Copy)]
enum BidiMark {
    /// An opening bracket. Both brackets of a pair are identified by the opening character.
    Open(char),
    Close(char),
    /// A character that begins or ends an embedding, an override or an isolate.
    Control,
}

impl Levels {
    /// Returns the levels of `text`, which differs by `diff` from the text that these levels
    /// belong to.
    pub(super) fn edited(&self, text: &str, right_to_left: bool, diff: TextDiff) -> Self {
        let old_length = self.of_bytes.len();
        let length = text.len();
        let start = text.floor_char_boundary(diff.prefix);
        let end = text.ceil_char_boundary(length - diff.suffix);
        let diff = TextDiff::covering(start..end, length);

        let old_end = old_length - diff.suffix;
        let before = self.marks.iter().copied().take_while(|&(at, _)| at < start);
        let within = (text[start..end].char_indices())
            .filter_map(|(at, letter)| Some((start + at, BidiMark::of(letter)?)));
        let after = (self.marks.iter().filter(|&&(at, _)| at >= old_end))
            .map(|&(at, mark)| (at - old_end + end, mark));
        let marks: Vec<_> = before.chain(within).chain(after).collect();

        let affected = match (pairs(&self.marks), pairs(&marks)) {
            _ if !right_to_left && text.is_ascii() => TextDiff::covering(0..length, length),
            (Some(old), Some(new)) => widened(diff, text, [(old, old_length), (new, length)]),
            _ => TextDiff::covering(0..length, length),
        };
        let fresh = levels(&text[affected.bytes(length)], right_to_left);
        let kept = affected.bytes(old_length);
        let of_bytes = [&self.of_bytes[..kept.start], &fresh, &self.of_bytes[kept.end..]].concat();
        Self { of_bytes, marks }
    }
}

impl BidiMark {
    fn of(letter: char) -> Option<Self> {
        if matches!(letter, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}') {
            return Some(Self::Control);
        }
        let bracket = HardcodedBidiData.bidi_matched_opening_bracket(letter)?;
        Some(if bracket.is_open {
            Self::Open(bracket.opening)
        } else {
            Self::Close(bracket.opening)
        })
    }
}

/// Returns the range of bytes from each opening bracket to its closing one. Returns `None` if any
/// part of the text may affect any other.
fn pairs(marks: &[(usize, BidiMark)]) -> Option<Vec<Range<usize>>> {
    let mut open = Vec::new();
    let mut pairs = Vec::new();
    for &(at, mark) in marks {
        match mark {
            BidiMark::Open(kind) if open.len() < MAX_OPEN_BRACKETS => open.push((at, kind)),
            BidiMark::Close(kind) => {
                if let Some(depth) = open.iter().rposition(|&(_, other)| other == kind) {
                    pairs.push(open[depth].0..at + 1);
                    open.truncate(depth);
                }
            }
            BidiMark::Open(_) | BidiMark::Control => return None,
        }
    }
    Some(pairs)
}

/// Widens `diff` at each end to a letter that has a direction of its own, and that is in no pair
/// of brackets before or after the edit. Nothing has an effect across such a letter.
fn widened(mut diff: TextDiff, text: &str, versions: [(Vec<Range<usize>>, usize); 2]) -> TextDiff {
    let is_strong =
        |letter| matches!(bidi_class(letter), BidiClass::L | BidiClass::R | BidiClass::AL);
    loop {
        let Range { start, end } = diff.bytes(text.len());
        let end = text.ceil_char_boundary(end);
        let start = text[..start].rfind(is_strong).unwrap_or(0);
        let end = text[end..].find(is_strong).map_or(text.len(), |at| end + at + 1);
        let to_letters = TextDiff::covering(start..text.ceil_char_boundary(end), text.len());
        diff = to_letters;
        for (pairs, length) in &versions {
            let bytes = to_letters.bytes(*length);
            for pair in pairs.iter().filter(|pair| pair.start < bytes.end && bytes.start < pair.end)
            {
                diff = diff.union(TextDiff::covering(pair.clone(), *length));
            }
        }
        if diff == to_letters {
            return diff;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn levels_kept_up_through_edits_are_those_of_the_whole_text() {
        let mut random = fastrand::Rng::with_seed(1);
        let plain = "abאבلم  12٣,+$\u{301}\u{200d}\t中";
        for rare in ["", "()[]（）", "((((((((((((((((((()", "()\u{202b}\u{202c}\u{2066}\u{2069}"]
        {
            let letters: Vec<char> = plain.chars().chain(rare.chars()).collect();
            for right_to_left in [false, true] {
                let mut text = String::new();
                let mut kept = Levels::default();
                for _ in 0..2000 {
                    let old = text.clone();
                    let start = text.floor_char_boundary(random.usize(..=text.len()));
                    let end = text.floor_char_boundary(start + random.usize(..=text.len() / 40));
                    let typed: String =
                        (0..random.usize(..3)).flat_map(|_| random.choice(&letters)).collect();
                    text.replace_range(start..end, &typed);
                    let diff = TextDiff::between(old.as_bytes(), text.as_bytes());
                    kept = kept.edited(&text, right_to_left, diff);
                    assert_eq!(kept.of_bytes, levels(&text, right_to_left), "{old:?} to {text:?}");
                }
            }
        }
    }
}
