//! The view for a screen reader, and what a reader can do to it.

use super::{
    app::App,
    description::{Description, Role, key_of},
    running::Running,
};
use crate::screen::{AccessAction, AccessNode, Input, PointerButton, Response, Screen};

impl<A: App> Running<A> {
    /// Only the top layer can be reached, so a dialog or a menu hides the rest.
    pub(super) fn outline(&self) -> Vec<AccessNode> {
        let frame = &self.runtime.frame;
        let top = frame.top_layer();
        let (mut outline, mut around) = (Vec::new(), Vec::<(&Description, usize)>::new());
        for (place, widget) in frame.descriptions.iter().enumerate() {
            if Some(&widget.layer) != top && widget.role != Role::Alert {
                continue;
            }
            around.retain(|&(_, last)| place <= last);
            // A button's name is made of its labels.
            let is_said = widget.role == Role::Label
                && around.iter().any(|(it, _)| matches!(it.role, Role::Button | Role::ListItem));
            if is_said || widget.role == Role::Picture && widget.name.is_empty() {
                continue;
            }
            let own = access_node(widget, around.last().map(|(it, _)| key_of(&it.id)));
            let news =
                widget.problem.as_ref().or((widget.role == Role::Editor).then_some(&widget.value));
            let news = news.map(|text| AccessNode {
                key: key_of(&(&widget.id, "news")),
                role: Role::Alert,
                name: text.clone(),
                value: String::new(),
                is_focused: false,
                ..own.clone()
            });
            outline.extend([own].into_iter().chain(news));
            for (_, list) in frame.listers.iter().filter(|(id, _)| *id == widget.id) {
                let boxes = list(&self.runtime.memory).into_iter();
                outline.extend(boxes.map(|it| AccessNode {
                    is_focused: it.is_selected && widget.is_focused,
                    ..it
                }));
            }
            around.push((widget, place + widget.inside));
        }
        outline
    }

    pub(super) fn access_action(&mut self, key: u64, action: AccessAction) -> Response {
        let widget = self.runtime.frame.descriptions.iter().find(|it| key_of(&it.id) == key);
        if let Some(id) = widget.map(|it| it.id.clone()) {
            self.stage.turn(&mut self.runtime).aim_at(&id);
            self.runtime.memory.wanted_focus = Some(id).filter(|_| action == AccessAction::Focus);
            self.settle(Response::Repaint);
        }
        let target = self.outline().into_iter().find(|it| it.key == key);
        let Some(target) = target.filter(|_| action == AccessAction::Click) else {
            return Response::Repaint;
        };
        self.runtime.last_press = None;
        self.input(Input::PointerMoved(target.area.center()));
        self.input(Input::PointerDown(PointerButton::Primary));
        match self.input(Input::PointerUp(PointerButton::Primary)) {
            Response::Close => Response::Close,
            _ => Response::Repaint,
        }
    }
}

fn access_node(widget: &Description, parent: Option<u64>) -> AccessNode {
    let Description { role, area, is_enabled, is_selected, is_focused, .. } = *widget;
    let (key, name, value) = (key_of(&widget.id), widget.name.clone(), widget.value.clone());
    AccessNode { key, parent, role, name, value, area, is_enabled, is_selected, is_focused }
}
