//! The edits that an editor asks of its document.

use capsule_protocol::Encapsulated;

use crate::{
    geometry::Rect,
    tree::{Child, DisplayList, Id, Message, Refusal, Transformer},
    widgets::{ARROW_STEP, SafeMovable, resize, zoom},
};

/// The document that an [`Editor`](crate::Editor) edits. [`Undoable`](crate::Undoable) is a plain
/// tree. Write your own to keep more than a tree in step, or to add rules, such as that doors do
/// not move.
pub trait Editable {
    /// Returns the current widgets.
    fn display(&self) -> &DisplayList;

    /// Returns what an edit would give, without making it. A drag calls this for many positions.
    fn preview(&mut self, route: &[Id], edit: Edit) -> Result<DisplayList, Refusal>;

    /// Makes an edit, as one step to undo.
    fn apply(&mut self, route: &[Id], edit: Edit) -> Result<(), Refusal>;

    /// Undoes the last step, and returns whether there was one.
    fn undo(&mut self) -> bool;

    /// Redoes the last step that was undone, and returns whether there was one.
    fn redo(&mut self) -> bool;
}

/// The source of the widgets that an editor's core shows, and of the previews for its drags.
pub(crate) trait PreviewSource {
    fn display(&self) -> &DisplayList;

    /// Returns what an edit would give, or `None` if a drag is to show only an outline.
    fn preview(&mut self, route: &[Id], edit: Edit) -> Result<Option<DisplayList>, Refusal>;
}

impl<D: Editable> PreviewSource for D {
    fn display(&self) -> &DisplayList {
        Editable::display(self)
    }

    fn preview(&mut self, route: &[Id], edit: Edit) -> Result<Option<DisplayList>, Refusal> {
        Editable::preview(self, route, edit).map(Some)
    }
}

/// A change to the widget at the end of a route.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Encapsulated)]
#[non_exhaustive]
pub enum Edit {
    /// Presses the widget.
    Press,
    /// Moves the widget within its parent.
    Move {
        /// The new distance from the parent's left edge.
        left: i32,
        /// The new distance from the parent's top edge.
        top: i32,
    },
    /// Gives the widget a new size, as [`resize`] does.
    Resize {
        /// The new width.
        width: i32,
        /// The new height.
        height: i32,
    },
    /// Scales the widget and all that it holds by this percentage, as [`zoom`] does.
    Scale(u32),
    /// Creates the widget, as an empty box with these bounds.
    Add(Rect),
    /// Removes the widget from its parent.
    Delete,
}

impl Edit {
    /// Makes the edit in a tree, either as a whole or not at all, and returns the messages that it
    /// sent.
    pub fn apply(self, root: &mut Child, route: &[Id]) -> Result<Vec<Message>, Refusal> {
        self.attempt(root, route).map_err(|refusal| match self.subject(route).last() {
            Some(mover) => refusal.with_mover_first(mover),
            None => refusal,
        })
    }

    fn attempt(self, root: &mut Child, route: &[Id]) -> Result<Vec<Message>, Refusal> {
        let (id, parent) =
            route.split_last().ok_or_else(|| Refusal::Rule("the route is empty".into()))?;
        match self {
            Self::Press => return root.press(route),
            Self::Move { left, top } => root.edit(route, &mut |child| {
                let bounds = child.bounds().at(left, top);
                child.update(|widget| widget.set_bounds(bounds))
            }),
            Self::Resize { width, height } => {
                root.edit(route, &mut |child| resize(child, width, height))
            }
            Self::Scale(percent) => root.edit(route, &mut |child| zoom(child, percent)),
            Self::Add(bounds) => transform(root, parent, &mut |children| {
                children.push(SafeMovable::builder(id.clone(), bounds).build()?.into());
                Ok(())
            }),
            Self::Delete if parent.is_empty() => {
                Err(Refusal::Rule("the root cannot be deleted".into()))
            }
            Self::Delete => transform(root, parent, &mut |children| {
                let index = children.iter().position(|child| child.id() == id);
                children.remove(index.ok_or_else(|| Refusal::NotFound(id.clone()))?);
                Ok(())
            }),
        }?;
        Ok(Vec::new())
    }

    /// Returns the route to the widget that the edit is about. For a press, that is the button's
    /// box.
    pub(super) fn subject(self, route: &[Id]) -> &[Id] {
        match (self, route) {
            (Self::Press, [owner @ .., _]) => owner,
            _ => route,
        }
    }

    /// Returns the bounds that the edit would give its subject, if they are known. `now` is the
    /// current bounds, or `None` for a new widget.
    pub(crate) fn target_bounds(self, route: &[Id], now: Option<Rect>) -> Option<Rect> {
        match self {
            Self::Press => Some(now?.moved(route.last()?.arrow_direction()?, ARROW_STEP)),
            Self::Move { left, top } => Some(now?.at(left, top)),
            Self::Resize { width, height } => Some(now?.sized(width, height)),
            Self::Scale(percent) => {
                let scaled =
                    |side: i32| (f64::from(side) * f64::from(percent) / 100.0).round() as i32;
                now.map(|now| now.sized(scaled(now.width), scaled(now.height)))
            }
            Self::Add(bounds) => Some(bounds),
            Self::Delete => None,
        }
    }
}

fn transform(root: &mut Child, route: &[Id], change: &mut Transformer<'_>) -> Result<(), Refusal> {
    root.edit(route, &mut |child| child.update(|widget| widget.transform(change)))
}
