//! Calls the application's [`Document`] methods in such a way that none of them can harm the
//! running model.

use std::{fmt::Display, rc::Rc};

use capsule_protocol::{BrokenPart, Capsule, Violation};

use crate::{
    documents::{content::Origin, document::Document},
    ui::{RefusalDetails, catching_panics},
};

pub(super) fn encode<A: Document>(model: &A) -> Result<Rc<[u8]>, String> {
    catch_as_error(|| model.to_bytes().map(Rc::from).map_err(|error| error.to_string()))
}

/// Returns a copy of the model with the document from `origin` in it, if that copy is valid.
pub(super) fn load<A: Document>(model: &A, origin: &Origin) -> Result<Capsule<A>, String> {
    let loaded = match origin {
        Origin::New => catch_as_error(|| {
            let mut copy = model.clone();
            copy.clear();
            Ok(copy)
        }),
        Origin::Draft(draft) => with_bytes(model, &draft.base),
        Origin::File(file) | Origin::Template(file) => {
            with_bytes(model, &file.bytes).or_else(|reason| {
                match without_byte_order_mark(&file.bytes) {
                    Some(text) => with_bytes(model, text.as_bytes()),
                    None => Err(reason),
                }
            })
        }
    }?;
    catch_as_error(|| Capsule::new(loaded).map_err(|violation| describe_violation(&violation)))
}

fn with_bytes<A: Document>(model: &A, bytes: &[u8]) -> Result<A, String> {
    let mut copy = model.clone();
    catch_as_error(|| copy.load(bytes).map_err(|error| error.to_string()))?;
    Ok(copy)
}

/// Runs `run`, and turns a panic into an error like any other.
fn catch_as_error<T>(run: impl FnOnce() -> Result<T, String>) -> Result<T, String> {
    catching_panics(|| run().map_err(RefusalDetails::from_reason)).map_err(|refused| refused.reason)
}

/// Describes a violation by the path and the reason of its first few broken parts.
fn describe_violation<E: Display>(violation: &Violation<E>) -> String {
    const MAX_PARTS: usize = 3;
    // A rule that reads one field is reported at that field, which is more precise than the part
    // that has the field.
    let fields = violation.fields();
    let at_field = |owner: &str, message: &str| {
        let mut inside = fields.iter().filter(|field| field.path().starts_with(owner));
        inside.find(|field| field.message() == message).map(BrokenPart::to_string)
    };
    let parts = violation.parts();
    if parts.is_empty() {
        let message = violation.message();
        return at_field("", &message).unwrap_or(message);
    }
    let describe_part =
        |part: &BrokenPart| at_field(part.path(), part.message()).unwrap_or(part.to_string());
    let mut reasons: Vec<String> = parts.iter().take(MAX_PARTS).map(describe_part).collect();
    if parts.len() > MAX_PARTS {
        reasons.push("and more".into());
    }
    reasons.join("; ")
}

/// Decodes a file that starts with a byte order mark for UTF-8 or UTF-16, as editors on Windows
/// write it.
fn without_byte_order_mark(bytes: &[u8]) -> Option<String> {
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        let (pairs, []) = bytes.as_chunks() else { return None };
        char::decode_utf16(pairs.iter().copied().map(unit)).collect::<Result<_, _>>().ok()
    };
    match bytes {
        [0xef, 0xbb, 0xbf, rest @ ..] => String::from_utf8(rest.into()).ok(),
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        _ => None,
    }
}
