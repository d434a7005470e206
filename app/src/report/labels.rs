//! What a report calls each box. An id alone is not enough, because it can pass to another box once
//! the first is deleted.

use std::{
    collections::{HashMap, HashSet},
    fmt,
};

use capsule_widgets::Id;

#[derive(Clone)]
pub(super) struct BoxLabel {
    pub(super) id: Id,
    /// The box's number among the boxes with this id, counting from 1, if there are several.
    pub(super) instance: Option<usize>,
}

impl BoxLabel {
    /// Returns a label for each id. No two of the labels are displayed alike.
    pub(super) fn each<'a>(ids: impl Iterator<Item = &'a Id> + Clone) -> Vec<Self> {
        let mut taken = HashSet::new();
        let mut last_instances = HashMap::new();
        for id in ids.clone() {
            if !taken.insert(id.name()) {
                last_instances.insert(id, 0);
            }
        }
        let label = |id: &Id| {
            let mut label = Self { id: id.clone(), instance: None };
            while let Some(last) =
                last_instances.get_mut(id).filter(|_| taken.contains(&*label.to_string()))
            {
                *last += 1;
                label.instance = Some(*last);
            }
            label
        };
        ids.map(label).collect()
    }
}

impl fmt::Display for BoxLabel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.id)?;
        self.instance.map_or(Ok(()), |instance| write!(f, " #{instance}"))
    }
}
