//! Gives an element the id that it had in the last view.
//!
//! An element is identified by its scope, its role, its name, and how many like it come before it.
//! A field therefore keeps its caret when something is put above it, and equal texts are told
//! apart.

use foldhash::{HashMap, HashSet};

use crate::{tree::Id, ui::description::Role};

#[derive(Default)]
pub(in crate::ui) struct IdAllocator {
    by_key: HashMap<ElementKey, IssuedIds>,
    issued_count: u64,
}

#[derive(PartialEq, Eq, Hash)]
struct ElementKey {
    scope: Id,
    role: Option<Role>,
    /// An empty name, which is common, is kept as `None`, because comparing empty strings is slow
    /// on some processors.
    name: Option<String>,
}

#[derive(Default)]
struct IssuedIds {
    ids: Vec<Id>,
    /// How many of the ids the current view has used.
    used: usize,
}

impl IdAllocator {
    pub(in crate::ui) fn begin_view(&mut self) {
        self.by_key.values_mut().for_each(|issued| issued.used = 0);
    }

    pub(in crate::ui) fn id_for(&mut self, scope: &Id, role: Option<Role>, name: &str) -> Id {
        let name = (!name.is_empty()).then(|| name.into());
        let key = ElementKey { scope: scope.clone(), role, name };
        let issued = self.by_key.entry(key).or_default();
        if issued.used == issued.ids.len() {
            self.issued_count += 1;
            issued.ids.push(self.issued_count.to_string().into());
        }
        issued.used += 1;
        issued.ids[issued.used - 1].clone()
    }

    /// From the next view on, the element that got `new` gets `old`, and the other way round.
    pub(in crate::ui) fn swap(&mut self, old: &Id, new: &Id) {
        for id in self.by_key.values_mut().flat_map(|issued| &mut issued.ids) {
            if id == old {
                *id = new.clone();
            } else if id == new {
                *id = old.clone();
            }
        }
    }

    /// Returns the ids that the last view did not use.
    pub(super) fn forget_absent(&mut self) -> HashSet<Id> {
        let mut absent = HashSet::default();
        self.by_key.retain(|_, issued| {
            absent.extend(issued.ids.drain(issued.used..));
            issued.used > 0
        });
        absent
    }
}
