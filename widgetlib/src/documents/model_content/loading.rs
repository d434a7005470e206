//! The calls of a document's own code, none of which can harm the running model.

use std::{fmt::Display, rc::Rc};

use capsule_protocol::{Capsule, Violation};

use crate::{
    documents::{content::Origin, document::Document},
    ui::{Refused, catching_panics},
};

pub(super) fn encode<A: Document>(model: &A) -> Result<Rc<[u8]>, String> {
    attempt(|| model.to_bytes().map(Rc::from).map_err(|error| error.to_string()))
}

/// A copy of the model with another document in it, if that is valid.
pub(super) fn load<A: Document>(model: &A, origin: &Origin) -> Result<Capsule<A>, String> {
    let loaded = match origin {
        Origin::New => attempt(|| {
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
    attempt(|| Capsule::new(loaded).map_err(|violation| reason_and_place(&violation)))
}

fn with_bytes<A: Document>(model: &A, bytes: &[u8]) -> Result<A, String> {
    let mut copy = model.clone();
    attempt(|| copy.load(bytes).map_err(|error| error.to_string()))?;
    Ok(copy)
}

/// A panic is a refusal like any other.
fn attempt<T>(run: impl FnOnce() -> Result<T, String>) -> Result<T, String> {
    catching_panics(|| run().map_err(Refused::because)).map_err(|refused| refused.reason)
}

/// A rule that reads one field is placed at that field, which says more than the part that has it.
fn reason_and_place<E: Display>(violation: &Violation<E>) -> String {
    let whole = violation.message();
    let fields = violation.fields();
    let rules = whole.split("; ").count();
    if fields.len() < rules {
        return whole;
    }
    fields.iter().map(ToString::to_string).collect::<Vec<_>>().join("; ")
}

/// The text of a file that an editor on Windows has marked as UTF-8 or UTF-16.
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
