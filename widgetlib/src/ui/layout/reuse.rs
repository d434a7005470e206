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

    pub(super) fn get(&self, id: &Id) -> Option<&Child> {
        self.0.get(&id.fingerprint).filter(|widget| widget.id() == id)
    }

    pub(super) fn insert(&mut self, widget: Child) {
        self.0.insert(widget.id().fingerprint, widget);
    }
}
