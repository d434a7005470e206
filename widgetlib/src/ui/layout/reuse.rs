//! Reuses the last view's widget for an element that has not changed.
//!
//! A widget never changes, so a reused widget's layout is already checked. The stage recognises the
//! widget by its pointer, and neither draws it again nor compares its pixels.

use foldhash::HashMap;

use crate::tree::{Child, Id};

/// The widgets of one view, by the fingerprints of their ids. A collision of fingerprints is
/// harmless, as it only prevents reuse.
#[derive(Default)]
pub(in crate::ui) struct WidgetCache(HashMap<u32, Child>);

impl WidgetCache {
    pub(in crate::ui) fn with_capacity_of(other: &Self) -> Self {
        Self(HashMap::with_capacity_and_hasher(other.0.len(), Default::default()))
    }

    /// Returns the widget whose id has the same fingerprint, which the caller must still compare.
    pub(super) fn get(&self, id: &Id) -> Option<&Child> {
        self.0.get(&id.fingerprint)
    }

    pub(super) fn insert(&mut self, id: &Id, widget: Child) {
        self.0.insert(id.fingerprint, widget);
    }
}
