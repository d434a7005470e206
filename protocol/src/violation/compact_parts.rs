//! Holds a violation's broken parts in a form that is small and `Copy`, as `Violation` must be.
//!
//! A `Copy` value cannot own memory. It therefore holds only the first part, shortened if
//! necessary, and the id under which the [archive](super::archive) stores the whole list.

use alloc::{format, string::String, vec, vec::Vec};
use core::num::NonZeroU64;

use super::broken_part::{BrokenPart, WalkReport};

/// The room for the first part's text. With `std`, this size keeps a `TransformError` of two
/// violations under clippy's limit of 128 bytes.
const SUMMARY_BYTES: usize = if cfg!(feature = "std") { 45 } else { 200 };

#[derive(Clone, Copy)]
pub(super) struct CompactParts {
    /// The first part's path, followed by its message.
    summary: [u8; SUMMARY_BYTES],
    path_end: u8,
    message_end: u8,
    /// How many parts are known to be broken.
    count: u8,
    #[cfg_attr(not(feature = "std"), expect(dead_code))]
    list_id: Option<NonZeroU64>,
}

impl CompactParts {
    pub(super) const EMPTY: Self =
        Self { summary: [0; SUMMARY_BYTES], path_end: 0, message_end: 0, count: 0, list_id: None };

    pub(super) fn new(found: &[BrokenPart], fields: &[BrokenPart]) -> Self {
        let parts = &found[..found.len().min(WalkReport::MAX_PARTS)];
        let Some(first) = parts.first() else { return Self::EMPTY };
        let path_room: usize =
            SUMMARY_BYTES.saturating_sub(first.message().len()).max(SUMMARY_BYTES / 2);
        let path: String = shortened(first.path(), path_room);
        let text: String =
            format!("{path}{}", shortened(first.message(), SUMMARY_BYTES - path.len()));

        let mut compact = Self {
            path_end: path.len() as u8,
            message_end: text.len() as u8,
            count: found.len() as u8,
            ..Self::EMPTY
        };
        compact.summary[..text.len()].copy_from_slice(text.as_bytes());
        #[cfg(feature = "std")]
        if compact.parts() != parts || !fields.is_empty() {
            compact.list_id = Some(super::archive::store(&[parts, fields].concat()));
        }
        #[cfg(not(feature = "std"))]
        let _ = fields;
        compact
    }

    pub(super) fn parts(&self) -> Vec<BrokenPart> {
        if let Some((parts, _)) = self.archived() {
            return parts;
        }
        if self.count == 0 {
            return Vec::new();
        }
        let (path, message) =
            self.summary[..self.message_end.into()].split_at(self.path_end.into());
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        vec![BrokenPart::new(text(path), text(message))]
    }

    pub(super) fn fields(&self) -> Vec<BrokenPart> {
        self.archived().map(|(_, fields)| fields).unwrap_or_default()
    }

    /// Returns the broken parts and the failed fields, if the archive still has them.
    fn archived(&self) -> Option<(Vec<BrokenPart>, Vec<BrokenPart>)> {
        #[cfg(feature = "std")]
        if let Some(mut parts) = self.list_id.and_then(super::archive::find) {
            let fields = parts.split_off(self.count().min(WalkReport::MAX_PARTS));
            return Some((parts, fields));
        }
        None
    }

    pub(super) fn count(&self) -> usize {
        self.count.into()
    }
}

fn shortened(text: &str, max_bytes: usize) -> String {
    const ELLIPSIS: &str = "…";
    if text.len() <= max_bytes {
        return text.into();
    }
    let end: usize = text.floor_char_boundary(max_bytes.saturating_sub(ELLIPSIS.len()));
    format!("{}{ELLIPSIS}", &text[..end])
}
