use std::slice;

use capsule_protocol::Encapsulated;

use super::edit::Edit;
use crate::tree::{Child, Id, Refusal};

/// A change that the user asks of an [`editor`](crate::ui::editor). It is only a request, which has
/// no effect until the model applies it.
#[derive(Clone, Debug, PartialEq, Encapsulated)]
#[non_exhaustive]
pub struct Change {
    /// The ids from the root down to the widget, before the change.
    pub route: Vec<Id>,
    /// The edit to make to the widget.
    pub edit: Edit,
    /// The route to the box into which an [`Edit::Move`] takes the widget, if that is not its
    /// parent. The move's position is then relative to that box.
    pub new_parent: Option<Vec<Id>>,
    /// The refusal that kept a drag from going all the way to the pointer.
    pub stopped_by: Option<Refusal>,
}

impl Change {
    /// Creates a change that edits the widget at the end of `route`, and leaves it in its parent.
    pub fn new(route: Vec<Id>, edit: Edit) -> Self {
        Self { route, edit, new_parent: None, stopped_by: None }
    }

    /// Makes the change in a tree, either as a whole or not at all.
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
        .map_err(|refusal| refusal.with_mover_first(moved.id()))?;
        *root = next;
        Ok(())
    }

    /// Returns the route that the widget has once it is in its new parent.
    pub(crate) fn new_route(&self) -> Option<Vec<Id>> {
        Some([self.new_parent.as_ref()?, slice::from_ref(self.route.last()?)].concat())
    }
}
