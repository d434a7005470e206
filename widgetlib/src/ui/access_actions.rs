//! The actions that a screen reader can perform on the view.

use super::{
    app::App,
    description::{Description, Role, key_of},
    listener::ListenerEvent,
    running::Running,
};
use crate::{
    geometry::Point,
    screen::{AccessAction, AccessDetail, AccessNode, Input, PointerButton, Response, Screen},
    tree::{Id, Key, Modifiers},
};

impl<A: App> Running<A> {
    /// Performs an action on the node with this key. A screen reader may be one view behind, so an
    /// unknown key is no error.
    pub(super) fn access_action(&mut self, key: u64, action: &AccessAction) -> Response {
        let nodes = self.access_tree();
        let Some(node) = nodes.iter().find(|node| node.key == key) else {
            return Response::Unchanged;
        };
        let Some(widget) = self.widget_of(node, &nodes).cloned() else {
            return Response::Unchanged;
        };
        let response = match (action, &node.detail) {
            (AccessAction::Expand, AccessDetail::Popup { is_open: false }) => {
                self.perform_access_action(node, &widget, &AccessAction::Click)
            }
            (
                AccessAction::Collapse | AccessAction::Click,
                AccessDetail::Popup { is_open: true },
            ) => self.close_menu(),
            (AccessAction::Expand | AccessAction::Collapse, _) => Response::Unchanged,
            _ => self.perform_access_action(node, &widget, action),
        };
        if response == Response::Close { response } else { Response::Repaint }
    }

    /// Returns the widget that a node stands for. For an editor's box or button, that is the
    /// editor.
    fn widget_of(&self, node: &AccessNode, nodes: &[AccessNode]) -> Option<&Description> {
        let mut node = node;
        loop {
            let own = self.widgets().iter().find(|widget| key_of(&widget.id) == node.key);
            if own.is_some() || !matches!(node.role, Role::Box | Role::Button) {
                return own;
            }
            node = nodes.iter().find(|other| Some(other.key) == node.parent)?;
        }
    }

    fn perform_access_action(
        &mut self,
        node: &AccessNode,
        widget: &Description,
        action: &AccessAction,
    ) -> Response {
        let is_under_menu = self.runtime.frame.top_layer() != Some(&widget.layer);
        if is_under_menu && *action != AccessAction::ScrollIntoView {
            self.close_menu();
        }
        let visible = self.stage.input_pass(&mut self.runtime).aim_at(&widget.id);
        self.settle(Response::Repaint);
        match action {
            AccessAction::ScrollIntoView => return Response::Repaint,
            _ if !widget.is_enabled => return Response::Repaint,
            AccessAction::Click if widget.role != Role::Editor => {
                return visible.map_or(Response::Repaint, |area| self.click(node, area.center()));
            }
            _ => self.focus_on(&widget.id),
        }
        if *action == AccessAction::ShowContextMenu {
            return self.input(Input::Key(Key::Function(10), Modifiers::SHIFT));
        }
        self.runtime.offer(&widget.id, ListenerEvent::Access(node.key, action));
        self.settle(Response::Repaint)
    }

    fn close_menu(&mut self) -> Response {
        self.runtime.memory.is_stale |= self.runtime.memory.open_menu.take().is_some();
        self.settle(Response::Repaint)
    }

    /// Gives the focus to a widget or, if that is an option or a cell, to its group.
    fn focus_on(&mut self, id: &Id) {
        let widgets = self.widgets();
        let Some(index) = widgets.iter().position(|widget| widget.id == *id) else { return };
        let mut around = widgets[..=index].iter().enumerate();
        let stop = around
            .rfind(|(start, widget)| widget.takes_keys && start + widget.descendant_count >= index);
        let Some((_, stop)) = stop.filter(|(_, stop)| !stop.is_focused) else { return };
        self.runtime.memory.wanted_focus = Some(stop.id.clone());
        self.runtime.is_keyboard_in_use = true;
        self.settle(Response::Repaint);
    }

    /// Clicks a node. A screen reader has no double click, so a click on the current row or cell
    /// counts as one.
    fn click(&mut self, node: &AccessNode, at: Point) -> Response {
        let is_current = match node.detail {
            AccessDetail::Cell { is_current, .. } => is_current,
            AccessDetail::Item { .. } => node.is_selected,
            _ => false,
        };
        self.runtime.last_press = is_current.then(|| (self.runtime.schedule.now(), at));
        self.runtime.memory.clicks = 1;
        self.runtime.memory.is_finger = false;
        self.input(Input::PointerMoved(at));
        self.input(Input::PointerDown(PointerButton::Primary));
        let response = self.input(Input::PointerUp(PointerButton::Primary));
        self.input(Input::PointerLeft);
        response
    }
}

#[cfg(test)]
mod tests;
