use std::slice;

use capsule_protocol::Encapsulated;

use super::edit::Edit;
use crate::tree::{Child, Id, Refusal};

/// What the user asks of an [`editor`](crate::ui::editor). Nothing has changed until the model has.
#[derive(Clone, Debug, PartialEq, Encapsulated)]
#[non_exhaustive]
pub struct Change {
    /// The ids from the root down to the widget, as it is now.
    pub route: Vec<Id>,
    /// What to do to it.
    pub edit: Edit,
    /// The route to the box that an [`Edit::Move`] takes it into, if that is not its parent.
    /// The move's position is then in that box.
    pub new_parent: Option<Vec<Id>>,
    /// What kept a drag from going all the way to the pointer.
    pub stopped_by: Option<Refusal>,
}

impl Change {
    /// An edit of the widget at the end of `route`, where it is.
    pub fn new(route: Vec<Id>, edit: Edit) -> Self {
        Self { route, edit, new_parent: None, stopped_by: None }
    }

    /// Makes the change in a tree, whole or not at all.
    pub fn apply(&self, root: &mut Child) -> Result<(), Refusal> {
        let (Some(parent), Edit::Move { left, top }) = (&self.new_parent, self.edit) else {
            return self.edit.apply(root, &self.route).map(drop);
        };
        let mut taken = None;
        root.clone().edit(&self.route, &mut |child| {
            taken = Some(child.clone());
            Ok(())
        })?;
        let mut moved = taken.expect("an edit that succeeds has reached its widget");
        let bounds = moved.bounds().at(left, top);
        moved.update(|widget| widget.set_bounds(bounds))?;

        let mut next = root.clone();
        Edit::Delete.apply(&mut next, &self.route)?;
        next.edit(parent, &mut |parent| {
            parent.update(|widget| {
                widget.transform(&mut |children| {
                    children.push(moved.clone());
                    Ok(())
                })
            })
        })
        .map_err(|refusal| refusal.naming_first(moved.id()))?;
        *root = next;
        Ok(())
    }

    /// The route to the widget once it is in its new parent.
    pub(crate) fn new_route(&self) -> Option<Vec<Id>> {
        Some([self.new_parent.as_ref()?, slice::from_ref(self.route.last()?)].concat())
    }
}
