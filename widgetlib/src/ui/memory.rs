//! The state that belongs to the toolkit and not to the model, and that outlasts each view.

mod clipboard;
mod ids;
mod menu_buttons;
mod type_ahead;

use std::any::{Any, TypeId};

use foldhash::HashMap;

use super::form_store::FormStore;
use crate::{
    geometry::Point,
    screen::{Cursor, UndoDirection},
    tree::{Id, Modifiers},
};
use clipboard::Clipboard;
use ids::IdAllocator;
pub(super) use menu_buttons::{MenuButton, MenuButtons};
use type_ahead::TypeAhead;

#[derive(Default)]
pub(super) struct Memory {
    pub(super) ids: IdAllocator,
    /// Each widget's own state, such as a field's caret or a list's offset.
    states: HashMap<(Id, TypeId), Box<dyn Any>>,
    pub(super) problems: HashMap<Id, Problem>,
    pub(super) form_store: FormStore,
    pub(super) clipboard: Clipboard,
    pub(super) type_ahead: TypeAhead,
    /// The widget that accepted a press of the pointer, until the press is released or cancelled.
    pub(super) pointer_capture: Option<Id>,
    /// The number of consecutive presses that ended with the last one: 2 for a double click.
    pub(super) clicks: u32,
    /// Whether the pointer's inputs are a finger's.
    pub(super) is_finger: bool,
    /// The modifier keys that are down. They are kept here because a click does not report them.
    pub(super) modifiers: Modifiers,
    /// How many views have had a model that differs from the one before.
    pub(super) model_changes: u64,
    /// The control whose value the user is in the middle of changing.
    pub(super) editing: Option<Id>,
    /// How often the user has done something after which a field may show another record.
    pub(super) record_changes: u64,
    /// How often the application has cleared its undo history, which clears each field's history
    /// too.
    pub(super) undo_clears: u64,
    pub(super) open_menu: Option<OpenMenu>,
    pub(super) menu_buttons: MenuButtons,
    pub(super) wanted_focus: Option<Id>,
    /// For each layer under a dialog or a menu, the widget that had the focus there.
    pub(super) covered_focus: HashMap<Id, Id>,
    /// A layer, and the widget there that is to get the focus with its caret where it is.
    pub(super) focus_to_restore: Option<(Id, Id)>,
    /// Which of undo and redo the application's history allows now.
    pub(super) undo_directions: Vec<UndoDirection>,
    /// The cursor that the editor under the pointer asks for.
    pub(super) cursor: Cursor,
    /// Whether this state has changed since the last view, so that a new view is needed.
    pub(super) is_stale: bool,
}

/// A refusal, as it is shown at a field.
pub(super) struct Problem {
    pub(super) text: String,
    pub(super) layer: Id,
    /// Whether the field's own text was refused, so that the model does not have that text.
    pub(super) is_draft: bool,
}

pub(super) struct OpenMenu {
    pub(super) owner: Id,
    /// Whether the menu is the owner's context menu, and not the one that a press opens.
    pub(super) is_context: bool,
    /// The pointer's position, if the menu was opened at the pointer.
    pub(super) at: Option<Point>,
}

impl Memory {
    /// Returns a widget's state of the type `T`, which begins as the default.
    pub(super) fn state<T: Any + Default>(&mut self, id: &Id) -> &mut T {
        self.state_or(id, T::default)
    }

    pub(super) fn state_or<T: Any>(&mut self, id: &Id, first: impl FnOnce() -> T) -> &mut T {
        let state =
            self.states.entry((id.clone(), TypeId::of::<T>())).or_insert_with(|| Box::new(first()));
        state.downcast_mut().expect("it is kept under its type")
    }

    pub(super) fn peek<T: Any>(&self, id: &Id) -> Option<&T> {
        self.states.get(&(id.clone(), TypeId::of::<T>()))?.downcast_ref()
    }

    pub(super) fn find_mut<T: Any>(&mut self, id: &Id) -> Option<&mut T> {
        self.states.get_mut(&(id.clone(), TypeId::of::<T>()))?.downcast_mut()
    }

    pub(super) fn has_draft(&self, id: &Id) -> bool {
        self.problems.get(id).is_some_and(|problem| problem.is_draft)
    }

    /// Whether a widget has a draft, or is to get the focus back from a dialog or a menu.
    pub(super) fn is_in_use(&self, id: &Id) -> bool {
        let focus_to_restore = self.focus_to_restore.iter().map(|(_, widget)| widget);
        self.has_draft(id)
            || self.covered_focus.values().chain(focus_to_restore).any(|widget| widget == id)
    }

    /// Opens the menu of the menu button or the drop-down `owner`.
    pub(super) fn open_menu_of(&mut self, owner: Id) {
        self.open_menu = Some(OpenMenu { owner, is_context: false, at: None });
    }

    /// Whether `owner` has its own menu open. A context menu does not count.
    pub(super) fn has_menu_open(&self, owner: &Id) -> bool {
        self.open_menu.as_ref().is_some_and(|menu| menu.owner == *owner && !menu.is_context)
    }

    pub(super) fn has_pointer_capture(&self, id: &Id) -> bool {
        self.pointer_capture.as_ref() == Some(id)
    }

    pub(super) fn has_draft_in(&self, layer: &Id) -> bool {
        self.problems.values().any(|problem| problem.is_draft && problem.layer == *layer)
    }

    pub(super) fn clear_problem(&mut self, id: &Id) {
        self.is_stale |= self.problems.remove(id).is_some();
    }

    /// Makes every field show the model's value, because the field may now stand for another
    /// record.
    pub(super) fn drop_drafts(&mut self) {
        self.problems.retain(|_, problem| !problem.is_draft);
        self.record_changes += 1;
        self.is_stale = true;
    }

    /// Forgets the widgets that were not in the last view.
    pub(super) fn forget_absent(&mut self) {
        let absent = self.ids.forget_absent();
        if absent.is_empty() {
            return;
        }
        self.states.retain(|(id, _), _| !absent.contains(id));
        self.problems.retain(|id, _| !absent.contains(id));
        self.covered_focus.retain(|_, id| !absent.contains(id));
        self.focus_to_restore.take_if(|(_, id)| absent.contains(id));
        self.open_menu.take_if(|menu| absent.contains(&menu.owner));
    }
}

/// Gives a reason a capital and a full stop, because a rule's message is written to follow a colon.
pub(crate) fn as_sentence(reason: &str) -> String {
    let mut letters = reason.trim().chars();
    let first = letters.next().into_iter().flat_map(char::to_uppercase);
    let stop = (!reason.trim().ends_with(['.', '!', '?', '。'])).then_some('.');
    first.chain(letters).chain(stop).collect()
}
