//! Decodes a file's bytes, however they were saved, into text with `\n` line ends.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::names::{is_separator, normalize_whitespace};

pub(super) fn decode(bytes: &[u8]) -> Result<String, String> {
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err("it is in UTF-32; save it as UTF-8".into());
    }
    let (encoding, bom_length) = Encoding::for_bom(bytes).unwrap_or_else(|| (guess(bytes), 0));
    let (text, is_damaged) = encoding.decode_without_bom_handling(&bytes[bom_length..]);
    let text = match text.contains('\r') {
        true => text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n").into(),
        false => text,
    };
    // Old editors end a file with Ctrl-Z, and some tools pad it with NULs.
    let text = text.trim_end_matches(['\x1a', '\0']);
    if is_damaged {
        let line = text.split(char::REPLACEMENT_CHARACTER).next().unwrap_or("").split('\n').count();
        return Err(format!(
            "line {line} is not valid {}; save it again as UTF-8",
            encoding.name()
        ));
    }
    if text.contains('\0') {
        return Err("it is not a text file".into());
    }
    if text.is_ascii() {
        return Ok(text.into());
    }
    let text: String = text.chars().filter_map(normalize_whitespace).collect();
    Ok(if ends_lines_with_separators(&text) { text.replace(is_separator, "\n") } else { text })
}

/// Whether the text uses Unicode's separators as its only line ends, apart from a last `\n` that a
/// tool may have added.
fn ends_lines_with_separators(text: &str) -> bool {
    !text.trim_end().contains('\n')
        && text.matches(is_separator).count() > text.matches('\n').count()
}

/// Whether the bytes are read as Windows-1252. That is a guess, as code pages cannot be told apart.
pub(super) fn is_code_page(bytes: &[u8]) -> bool {
    Encoding::for_bom(bytes).is_none() && guess(bytes) == WINDOWS_1252
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    // Scenes and scripts start with ASCII, which in UTF-16 has a zero byte beside each letter.
    match bytes {
        [0, 1..=127, ..] => UTF_16BE,
        [1..=127, 0, ..] => UTF_16LE,
        _ if str::from_utf8(bytes).is_ok() => UTF_8,
        // Accents are not valid UTF-8 by accident, so this is damaged UTF-8 and not Windows-1252.
        _ if mostly_utf8(bytes) => UTF_8,
        _ => WINDOWS_1252,
    }
}

fn mostly_utf8(bytes: &[u8]) -> bool {
    let valid = bytes
        .utf8_chunks()
        .flat_map(|chunk| chunk.valid().chars())
        .filter(|letter| !letter.is_ascii());
    valid.count() >= bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count()
}
