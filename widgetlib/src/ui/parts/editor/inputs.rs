//! From an element's inputs to an editor's, and from what that proposes to messages.

use super::{change::Change, outline, plan::Selection, proposals::Proposals};
use crate::{
    geometry::{Area, Point, Rect},
    screen::{Cursor, Edit, Editor, Input, PointerButton, Response, Screen},
    tree::{Id, Key, Modifiers, WidgetInput},
    ui::{
        listener::{Reply, Stimulus},
        memory::Memory,
    },
};

pub(super) struct State {
    pub(super) editor: Editor<Proposals>,
    /// As the last view had them.
    pub(super) tried: Option<Change>,
    pub(super) status: Option<(String, bool)>,
    /// Whether it has sent a change since that view.
    pub(super) awaits_answer: bool,
    /// Where the selected box will be if the model takes the last change.
    pub(super) moved_to: Option<Vec<Id>>,
}

pub(super) struct Wiring<M> {
    pub(super) id: Id,
    /// The scene's, in the element.
    pub(super) room: Area,
    pub(super) on_change: Box<dyn Fn(Change) -> M>,
    pub(super) selection: Option<Selection<M>>,
}

impl<M> Wiring<M> {
    pub(super) fn respond(&self, stimulus: Stimulus<'_>, memory: &mut Memory) -> Reply<M> {
        let Some(state) = memory.find_mut::<State>(&self.id) else { return Reply::Ignored };
        let editor = &mut state.editor;
        let is_taken = match stimulus {
            Stimulus::Access(key, action) => outline::act(editor, &self.id, key, action),
            _ => take(editor, stimulus, self.room.corner()),
        };
        let mut messages = Vec::new();
        if let Some(Selection { route, on_select }) = self.selection.as_ref().filter(|_| is_taken)
            && editor.selection().unwrap_or_default() != route
        {
            messages.push(on_select(editor.selection().unwrap_or_default().to_vec()));
        }
        if let Some(mut change) = editor.document_mut().proposed.take() {
            let is_drag = matches!(stimulus, Stimulus::Widget(WidgetInput::PointerUp(_)));
            change.stopped_by =
                editor.refusal().filter(|_| is_drag && change.edit != Edit::Press).cloned();
            state.awaits_answer = true;
            state.moved_to = change.new_route();
            messages.push((self.on_change)(change));
        }
        let has_left = matches!(stimulus, Stimulus::Widget(WidgetInput::PointerLeft));
        memory.cursor = if has_left { Cursor::Default } else { editor.cursor() };
        match messages.is_empty() {
            false => Reply::SendAll(messages),
            true if is_taken => Reply::Taken,
            true => Reply::Ignored,
        }
    }
}

fn take(editor: &mut Editor<Proposals>, stimulus: Stimulus<'_>, corner: Point) -> bool {
    let input = match stimulus {
        // The history is the application's.
        _ if stimulus.travel().is_some() => return false,
        Stimulus::Window(input) => input,
        Stimulus::Widget(WidgetInput::Key { key, modifiers, .. }) => {
            return take_key(editor, key, modifiers);
        }
        Stimulus::Widget(WidgetInput::PointerDown(at)) => {
            editor.input(Input::PointerMoved(at - corner));
            Input::PointerDown(PointerButton::Primary)
        }
        Stimulus::Widget(WidgetInput::PointerMoved(at) | WidgetInput::PointerDragged(at)) => {
            Input::PointerMoved(at - corner)
        }
        Stimulus::Widget(WidgetInput::PointerUp(_)) => Input::PointerUp(PointerButton::Primary),
        Stimulus::Widget(WidgetInput::PointerLeft) => Input::PointerLeft,
        Stimulus::Widget(WidgetInput::Wheel(notches)) => Input::Wheel(notches),
        Stimulus::Widget(WidgetInput::FocusLost) => Input::PointerCancelled,
        _ => return false,
    };
    editor.input(input) == Response::Repaint
}

fn take_key(editor: &mut Editor<Proposals>, key: Key, modifiers: Modifiers) -> bool {
    let before = editor.selection().map(<[Id]>::to_vec);
    let is_plain = !modifiers.control && !modifiers.alt;
    match (key, &before, editor.document().rules.grid) {
        (Key::Tab, ..) => is_plain && select_next(editor, modifiers),
        // Most programs size their text with these.
        (Key::Char('+' | '=' | '-' | '0'), ..) if modifiers.control => false,
        (Key::Escape, None, _) if !editor.is_held() && editor.news().is_none() => false,
        (Key::Arrow(way), Some(route), Some((across, down))) if is_plain => {
            let Some((drawn, _)) = editor.display().find(route) else { return false };
            let (now, step) = (drawn.bounds(), Rect::default().moved(way, 1));
            let shifted = |x: i32, y: i32| {
                (x.saturating_add(step.left * across), y.saturating_add(step.top * down))
            };
            let ((left, top), (width, height)) =
                (shifted(now.left, now.top), shifted(now.width, now.height));
            editor.apply(
                route,
                if modifiers.shift {
                    Edit::Resize { width, height }
                } else {
                    Edit::Move { left, top }
                },
            );
            true
        }
        _ => editor.input(Input::Key(key, modifiers)) == Response::Repaint,
    }
}

/// The root is the last stop. Past either end, Tab leaves the editor.
fn select_next(editor: &mut Editor<Proposals>, modifiers: Modifiers) -> bool {
    let is_root =
        |editor: &Editor<Proposals>| editor.selection().is_some_and(|route| route.len() == 1);
    let (was_root, had_any) = (is_root(editor), editor.selection().is_some());
    editor.input(Input::Key(Key::Tab, modifiers));
    let leaves = if modifiers.shift { had_any && is_root(editor) } else { was_root };
    if leaves {
        editor.select(&[]);
    }
    !leaves
}
