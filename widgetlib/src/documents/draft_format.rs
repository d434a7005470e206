//! The stored form of a draft: a line of JSON, the draft's `saved` and `base` documents, and then
//! its log.
//!
//! | version | first line | then |
//! |---|---|---|
//! | 1 | `[1, file, saved, base]`, with both documents as strings | the log |
//! | 2 | `[2, file, length of saved, length of base]` | those bytes, and the log |
//!
//! In version 2, `saved` is left out if it is the same as `base`, and its length is then `null`.

use std::{
    path::{Path, PathBuf},
    rc::Rc,
};

use serde_json::{Value, json};

use super::content::{Draft, DraftKind};

/// Encodes the head of a stored draft, which is everything but its log.
pub(super) fn head(draft: &Draft, file: Option<&Path>) -> Vec<Rc<[u8]>> {
    let saved = Some(&draft.saved).filter(|saved| **saved != draft.base);
    let saved_length = saved.map(|saved| saved.len());
    let line = json!([2, file.map(path_to_json), saved_length, draft.base.len()]);
    let line = Rc::from(format!("{line}\n").as_bytes());
    [Some(&line), saved, Some(&draft.base)].into_iter().flatten().cloned().collect()
}

pub(super) enum Decoded {
    Draft {
        file: Option<PathBuf>,
        draft: Draft,
    },
    Damaged,
    /// A later version of the program wrote the draft.
    Unknown,
}

pub(super) fn decode(bytes: &[u8]) -> Decoded {
    try_decode(bytes).unwrap_or(Decoded::Damaged)
}

fn try_decode(bytes: &[u8]) -> Option<Decoded> {
    let (line, mut rest) = bytes.split_at(bytes.iter().position(|&byte| byte == b'\n')? + 1);
    let header: Value = serde_json::from_slice(line).ok()?;
    let mut take = |length: &Value| -> Option<Rc<[u8]>> {
        rest.split_off(..usize::try_from(length.as_u64()?).ok()?).map(Rc::from)
    };
    let (saved, base) = match header[0].as_u64()? {
        1 => (header[2].as_str()?.as_bytes().into(), header[3].as_str()?.as_bytes().into()),
        2 if header[2].is_null() => take(&header[3]).map(|base| (Rc::clone(&base), base))?,
        2 => (take(&header[2])?, take(&header[3])?),
        _ => return Some(Decoded::Unknown),
    };
    let log = String::from_utf8_lossy(rest).into_owned();
    let draft = Draft { log, ..Draft::new(0, DraftKind::Offered, saved, base) };
    Some(Decoded::Draft { file: path_from_json(&header[1]), draft })
}

/// Encodes a path. A path that is not Unicode is written exactly as the system spells it.
fn path_to_json(path: &Path) -> Value {
    match path.to_str() {
        #[cfg(any(unix, windows))]
        None => json!(path.as_os_str()),
        text => json!(text),
    }
}

fn path_from_json(value: &Value) -> Option<PathBuf> {
    match value {
        #[cfg(any(unix, windows))]
        Value::Object(_) => {
            serde_json::from_value::<std::ffi::OsString>(value.clone()).ok().map(PathBuf::from)
        }
        other => other.as_str().map(PathBuf::from),
    }
}
