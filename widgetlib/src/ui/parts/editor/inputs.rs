//! Passes an element's inputs to the editor's core, and turns the resulting change into a message.

use super::{access_nodes, layout::PlannedLayout, plan::PlanSelection};
use crate::{
    geometry::{Area, Point, Rect},
    screen::{Change, Cursor, Edit, EditorCore, EditorResponse, PointerButton},
    tree::{Id, Key, Modifiers, WidgetInput},
    ui::{
        listener::{ListenerEvent, Reply},
        memory::Memory,
    },
};

type Core = EditorCore<PlannedLayout>;

pub(super) struct EditorState {
    pub(super) core: Core,
    /// The plan's refused change and its status, as the last view had them.
    pub(super) tried: Option<Change>,
    pub(super) status: Option<(String, bool)>,
    /// Whether the editor has sent a change since the last view.
    pub(super) awaits_answer: bool,
    /// The route that the selected box will have if the model accepts the last change.
    pub(super) moved_to: Option<Vec<Id>>,
}

pub(super) struct EditorListener<M> {
    pub(super) id: Id,
    /// The area of the scene, relative to the element.
    pub(super) room: Area,
    pub(super) on_change: Box<dyn Fn(Change) -> M>,
    pub(super) selection: Option<PlanSelection<M>>,
}

impl<M> EditorListener<M> {
    pub(super) fn respond(&self, event: ListenerEvent<'_>, memory: &mut Memory) -> Reply<M> {
        let Some(state) = memory.find_mut::<EditorState>(&self.id) else { return Reply::Ignored };
        let core = &mut state.core;
        let reaction = match event {
            ListenerEvent::Access(key, action) => {
                access_nodes::perform(core, &self.id, key, action)
            }
            _ => react(core, event, self.room.corner()),
        };
        let is_handled = reaction != EditorResponse::Ignored;
        let change = match reaction {
            EditorResponse::Change(asked) => propose(core, &asked),
            _ => None,
        };

        let mut messages = Vec::new();
        if let Some(PlanSelection { route, on_select }) =
            self.selection.as_ref().filter(|_| is_handled)
            && core.selection().unwrap_or_default() != route
        {
            messages.push(on_select(core.selection().unwrap_or_default().to_vec()));
        }
        if let Some(change) = change {
            state.awaits_answer = true;
            state.moved_to = change.new_route();
            messages.push((self.on_change)(change));
        }
        let has_left = matches!(event, ListenerEvent::Widget(WidgetInput::PointerLeft));
        memory.cursor = if has_left { Cursor::Default } else { core.cursor() };
        match messages.is_empty() {
            false => Reply::SendAll(messages),
            true if is_handled => Reply::Handled,
            true => Reply::Ignored,
        }
    }
}

/// Marks any refusal, and returns the change to send. The application is sent even a change that
/// the tree would refuse, but not one that the plan forbids or that changes nothing.
fn propose(core: &mut Core, asked: &Change) -> Option<Change> {
    let resolved = core.layout.resolve(asked);
    let refusal = match &resolved {
        Ok(change) => core.layout.predict_refusal(change),
        Err(forbidden) => Some(forbidden.clone()),
    };
    core.finish_change(asked, refusal);
    resolved.ok().filter(|change| !core.layout.changes_nothing(change))
}

fn react(core: &mut Core, event: ListenerEvent<'_>, corner: Point) -> EditorResponse {
    match event {
        // The undo history belongs to the application, so the editor leaves its keys alone.
        _ if event.undo_direction().is_some() => EditorResponse::Ignored,
        ListenerEvent::Window(input) => core.input(input),
        ListenerEvent::Widget(WidgetInput::Key { key, modifiers, .. }) => {
            react_to_key(core, key, modifiers)
        }
        ListenerEvent::Widget(WidgetInput::PointerDown(at)) => {
            core.pointer_moved(at - corner);
            core.pointer_down(PointerButton::Primary)
        }
        ListenerEvent::Widget(WidgetInput::PointerMoved(at) | WidgetInput::PointerDragged(at)) => {
            core.pointer_moved(at - corner)
        }
        ListenerEvent::Widget(WidgetInput::PointerUp(_)) => core.pointer_up(PointerButton::Primary),
        ListenerEvent::Widget(WidgetInput::PointerLeft) => core.pointer_left(),
        ListenerEvent::Widget(WidgetInput::Wheel(notches)) => core.wheel(notches),
        ListenerEvent::Widget(WidgetInput::FocusLost) => core.pointer_cancelled(),
        _ => EditorResponse::Ignored,
    }
}

fn react_to_key(core: &mut Core, key: Key, modifiers: Modifiers) -> EditorResponse {
    let is_plain = !modifiers.control && !modifiers.alt;
    match (key, core.selection(), core.layout.rules.grid) {
        (Key::Tab, ..) if is_plain => select_next(core, modifiers),
        (Key::Tab, ..) => EditorResponse::Ignored,
        // Most programs size their text with these keys, so the editor leaves them alone.
        (Key::Char('+' | '=' | '-' | '0'), ..) if modifiers.control => EditorResponse::Ignored,
        (Key::Escape, None, _) if !core.is_held() && core.status().is_none() => {
            EditorResponse::Ignored
        }
        (Key::Arrow(direction), Some(route), Some((across, down))) if is_plain => {
            let Some((drawn, _)) = core.display().find(route) else {
                return EditorResponse::Ignored;
            };
            let now = drawn.bounds();
            let step = Rect::default().moved(direction, 1);
            let right = |x: i32| x.saturating_add(step.left * across);
            let lower = |y: i32| y.saturating_add(step.top * down);
            let edit = match modifiers.shift {
                true => Edit::Resize { width: right(now.width), height: lower(now.height) },
                false => Edit::Move { left: right(now.left), top: lower(now.top) },
            };
            EditorResponse::Change(Change::new(route.to_vec(), edit))
        }
        _ => core.key(key, modifiers),
    }
}

/// Selects the next box for Tab. The root is the last stop, and past either end Tab leaves the
/// editor.
fn select_next(core: &mut Core, modifiers: Modifiers) -> EditorResponse {
    let is_root = |core: &Core| core.selection().is_some_and(|route| route.len() == 1);
    let was_root = is_root(core);
    let had_any = core.selection().is_some();
    core.key(Key::Tab, modifiers);
    let leaves = if modifiers.shift { had_any && is_root(core) } else { was_root };
    if leaves {
        core.select(&[]);
        return EditorResponse::Ignored;
    }
    EditorResponse::Repaint
}
