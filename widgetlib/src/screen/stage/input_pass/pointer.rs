//! A pointer input goes to the widget that has captured the pointer, or else to the innermost
//! widget that takes it.

use super::InputPass;
use crate::{
    geometry::Point,
    screen::stage::layer::Route,
    tree::{Drawn, Event, Handled, Id, Sense, WidgetInput},
};

impl InputPass<'_> {
    pub(super) fn pointer_moved(&mut self, position: Option<Point>) -> Handled {
        self.stage.position = position;
        self.stage.last_position = position.unwrap_or(self.stage.last_position);
        self.needs_paint |= self.stage.update_hover();
        if let Some(route) = self.stage.top().capture.clone() {
            self.send_input(&route, WidgetInput::PointerDragged(self.position_in(&route)));
            return Handled::Yes;
        }
        self.follow_hover()
    }

    fn follow_hover(&mut self) -> Handled {
        let over = self.under_pointer(Sense::Pointer).into_iter().next();
        let before = std::mem::replace(&mut self.stage.top_mut().notified_hover, over.clone());
        if let Some(left) = before.filter(|before| Some(before) != over.as_ref()) {
            self.send_input(&left, WidgetInput::PointerLeft);
        }
        match over {
            Some(route) => {
                self.send_input(&route, WidgetInput::PointerMoved(self.position_in(&route)))
            }
            None => Handled::No,
        }
    }

    pub(super) fn pointer_down(&mut self) -> Handled {
        self.needs_paint = true;
        // The targets are found first, because a change of focus may scroll what is under the
        // pointer.
        let targets: Vec<(Point, Route)> = (self.under_pointer(Sense::Pointer).into_iter())
            .map(|route| (self.position_in(&route), route))
            .collect();
        let level = self.stage.top_level();
        let is_on_button = self.is_on_button();
        self.stage.top_mut().pointer.down();
        self.stage.top_mut().clicked_area = self.under_pointer(Sense::Scroll).into_iter().next();
        let clicked = self.under_pointer(Sense::Keys).into_iter().next();
        let is_tab_only = |route: &Route| {
            self.stage.top().drawn(route).is_some_and(|drawn| drawn.senses.is_tab_only())
        };
        if let Some(route) = clicked.filter(|route| !is_tab_only(route)) {
            self.stage.top_mut().focus = Some(route);
            self.announce_focus();
        }
        if is_on_button {
            return Handled::Yes;
        }
        for (position, route) in targets {
            if self.send_user_action(&route, WidgetInput::PointerDown(position)) == Handled::Yes {
                if let Some(layer) = self.stage.layers.get_mut(level) {
                    layer.pointer.up();
                    layer.capture = Some(route);
                }
                return Handled::Yes;
            }
        }
        Handled::No
    }

    pub(super) fn pointer_up(&mut self) -> Handled {
        self.needs_paint = true;
        let clicked = self.stage.top_mut().pointer.up();
        if self.end_drags() == Handled::Yes {
            self.follow_hover();
            return Handled::Yes;
        }
        clicked.map_or(Handled::No, |route| self.press(&route))
    }

    pub(super) fn wheel(&mut self, notches: f64) -> Handled {
        if self.stage.is_shift_held
            && self.scroll(WidgetInput::WheelAcross(notches)) == Handled::Yes
        {
            return Handled::Yes;
        }
        self.scroll(WidgetInput::Wheel(notches))
    }

    pub(super) fn scroll(&mut self, input: WidgetInput<'_>) -> Handled {
        for route in self.under_pointer(Sense::Scroll) {
            if self.send_input(&route, input) == Handled::Yes {
                return Handled::Yes;
            }
        }
        Handled::No
    }

    /// Ends the drags of every layer, because a dialog may have opened since the button went down.
    pub(super) fn end_drags(&mut self) -> Handled {
        let mut handled = Handled::No;
        for level in 0..self.stage.layers.len() {
            let Some(layer) = self.stage.layers.get_mut(level) else { break };
            layer.pointer.up();
            if let Some(route) = layer.capture.take() {
                let input = WidgetInput::PointerUp(self.stage.last_position - layer.corner(&route));
                self.dispatch(level, Event::with_input(&route, &input));
                handled = Handled::Yes;
            }
        }
        handled
    }

    fn under_pointer(&self, sense: Sense) -> Vec<Route> {
        let top = self.stage.top();
        top.sensing_along(top.pointer.hovered(), &[sense])
    }

    fn is_on_button(&self) -> bool {
        let top = self.stage.top();
        top.drawn(top.pointer.hovered()).is_some_and(Drawn::is_enabled_button)
    }

    fn position_in(&self, route: &[Id]) -> Point {
        self.stage.last_position - self.stage.top().corner(route)
    }
}
