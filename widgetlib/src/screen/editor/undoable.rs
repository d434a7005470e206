use std::{fmt, mem};

use super::{Edit, Editable};
use crate::{
    screen::{History, UndoDirection},
    tree::{Child, DisplayList, Id, Message, Refusal},
};

type EditorHandler = dyn FnMut(Message, &mut Child) -> Result<(), Refusal>;

/// The document of [`Editor::new`](crate::Editor::new): a tree, and its last 1,000 versions.
/// Versions share all that did not change, and are valid already, so undoing makes no check.
pub struct Undoable {
    root: Child,
    display: DisplayList,
    history: History<Child>,
    pub(super) handler: Box<EditorHandler>,
}

impl Undoable {
    /// Creates a document with nothing to undo.
    pub fn new(root: impl Into<Child>) -> Self {
        let root: Child = root.into();
        Self {
            display: DisplayList::draw(&root),
            root,
            history: History::default(),
            handler: Box::new(|_, _| Ok(())),
        }
    }

    /// Returns the current tree.
    pub fn root(&self) -> &Child {
        &self.root
    }

    /// Makes any change as one step to undo. If it fails, nothing changes.
    pub fn update(
        &mut self,
        change: impl FnOnce(&mut Child) -> Result<(), Refusal>,
    ) -> Result<(), Refusal> {
        let mut next = self.root.clone();
        change(&mut next)?;
        self.commit(next)
    }

    fn commit(&mut self, next: Child) -> Result<(), Refusal> {
        next.check_depth()?;
        if next.is_same(&self.root) {
            return Ok(());
        }
        self.display.redraw(&next);
        self.history.record(mem::replace(&mut self.root, next));
        Ok(())
    }

    fn undo_or_redo(&mut self, direction: UndoDirection) -> bool {
        let has_moved = self.history.undo_or_redo(direction, &mut self.root);
        self.display.redraw(&self.root);
        has_moved
    }
}

impl Editable for Undoable {
    fn display(&self) -> &DisplayList {
        &self.display
    }

    fn preview(&mut self, route: &[Id], edit: Edit) -> Result<DisplayList, Refusal> {
        let mut root = self.root.clone();
        let mut display = self.display.clone();
        edit.apply(&mut root, route)?;
        display.redraw(&root);
        Ok(display)
    }

    fn apply(&mut self, route: &[Id], edit: Edit) -> Result<(), Refusal> {
        let mut next = self.root.clone();
        for message in edit.apply(&mut next, route)? {
            (self.handler)(message, &mut next)?;
        }
        self.commit(next)
    }

    fn undo(&mut self) -> bool {
        self.undo_or_redo(UndoDirection::Undo)
    }

    fn redo(&mut self) -> bool {
        self.undo_or_redo(UndoDirection::Redo)
    }
}

impl fmt::Debug for Undoable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Undoable").field("root", &self.root).finish_non_exhaustive()
    }
}
