//! Hands out the last view's widget for an element that has come out the same.
//!
//! A widget never changes, so that one's layout is already checked. The stage then knows it by its
//! pointer, and neither draws it again nor compares its pixels.

use foldhash::HashMap;

use crate::tree::{Child, Id};

/// The widgets of one view. Two whose ids have one fingerprint only cost each other their reuse.
#[derive(Default)]
pub(in crate::ui) struct Widgets(HashMap<u32, Child>);

impl Widgets {
    pub(in crate::ui) fn with_room_of(other: &Self) -> Self {
        Self(HashMap::with_capacity_and_hasher(other.0.len(), Default::default()))
    }

    /// The widget that may have this id.
    pub(super) fn get(&self, id: &Id) -> Option<&Child> {
        self.0.get(&id.fingerprint)
    }

    pub(super) fn insert(&mut self, id: &Id, widget: Child) {
        self.0.insert(id.fingerprint, widget);
    }
}
