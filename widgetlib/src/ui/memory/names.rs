//! Gives an element the id that it had in the last view.
//!
//! An element is identified by its scope, its role, its name, and how many like it come before it.
//! A field therefore keeps its caret when something is put above it, and equal texts are told
//! apart.

use foldhash::{HashMap, HashSet};

use crate::{tree::Id, ui::description::Role};

#[derive(Default)]
pub(in crate::ui) struct Names {
    alike: HashMap<Likeness, Namesakes>,
    issued: u64,
}

#[derive(PartialEq, Eq, Hash)]
struct Likeness {
    scope: Id,
    role: Option<Role>,
    /// An empty name, which is common, is kept as `None`, because comparing empty strings is slow
    /// on some processors.
    name: Option<String>,
}

#[derive(Default)]
struct Namesakes {
    ids: Vec<Id>,
    /// How many of the ids the current view has used.
    used: usize,
}

impl Names {
    pub(in crate::ui) fn begin_view(&mut self) {
        self.alike.values_mut().for_each(|namesakes| namesakes.used = 0);
    }

    pub(in crate::ui) fn id_for(&mut self, scope: &Id, role: Option<Role>, name: &str) -> Id {
        let name = (!name.is_empty()).then(|| name.into());
        let likeness = Likeness { scope: scope.clone(), role, name };
        let namesakes = self.alike.entry(likeness).or_default();
        if namesakes.used == namesakes.ids.len() {
            self.issued += 1;
            namesakes.ids.push(self.issued.to_string().into());
        }
        namesakes.used += 1;
        namesakes.ids[namesakes.used - 1].clone()
    }

    /// From the next view on, the element that got `new` gets `old`, and the other way round.
    pub(in crate::ui) fn swap(&mut self, old: &Id, new: &Id) {
        for id in self.alike.values_mut().flat_map(|namesakes| &mut namesakes.ids) {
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
        self.alike.retain(|_, namesakes| {
            absent.extend(namesakes.ids.drain(namesakes.used..));
            namesakes.used > 0
        });
        absent
    }
}
