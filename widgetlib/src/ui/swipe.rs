//! A finger scrolls what it slides over, unless it has hold of something that is dragged.

use super::{app::App, description::Role, listener::Stimulus, running::Running};
use crate::{
    geometry::Point,
    screen::{Input, PointerButton, Response},
    tree::{Id, WidgetInput},
    widgets::SCROLL_STEP,
};

#[derive(Default)]
pub(super) struct Swipe {
    is_down: bool,
    position: Point,
    /// What it is scrolling, from the innermost.
    areas: Vec<Id>,
}

impl<A: App> Running<A> {
    /// Takes the inputs that are part of a swipe.
    pub(super) fn follow_swipe(&mut self, input: Input) -> Option<Response> {
        match input {
            Input::PointerDown(_) => self.swipe.is_down = self.runtime.memory.is_finger,
            Input::PointerUp(_) => (self.swipe.is_down, self.swipe.areas) = (false, Vec::new()),
            Input::PointerMoved(to) => {
                let from = std::mem::replace(&mut self.swipe.position, to);
                if std::mem::take(&mut self.swipe.is_down) {
                    self.begin_swipe();
                }
                let notches = (to - from) * (1.0 / SCROLL_STEP);
                let wheel = Stimulus::Widget(match notches.x.abs() > notches.y.abs() {
                    true => WidgetInput::WheelAcross(notches.x),
                    false => WidgetInput::Wheel(notches.y),
                });
                self.swipe.areas.iter().find(|area| self.runtime.offer(area, wheel));
                return (!self.swipe.areas.is_empty()).then(|| self.settle(Response::Repaint));
            }
            _ => {}
        }
        None
    }

    fn begin_swipe(&mut self) {
        let role = |id: &Id| self.runtime.described(id).map(|it| it.role);
        let held = self.runtime.memory.held.as_ref().and_then(role);
        if matches!(
            held,
            Some(
                Role::Canvas
                    | Role::Editor
                    | Role::Field
                    | Role::Scroll
                    | Role::Slider
                    | Role::Splitter
                    | Role::ColumnTitle
            )
        ) {
            return;
        }
        let scrolls = |id: &&Id| matches!(role(id), Some(Role::List | Role::Scroll | Role::Table));
        self.swipe.areas =
            self.stage.hovered_route().iter().rev().filter(scrolls).cloned().collect();
        for input in
            [Input::PointerCancelled, Input::PointerLeft, Input::PointerUp(PointerButton::Primary)]
        {
            self.stage.turn(&mut self.runtime).input(input);
        }
    }
}

#[cfg(test)]
mod tests {
    use capsule_protocol::{Encapsulated, invariant};

    use crate::{
        screen::{Input, PointerButton, Screen},
        tree::Seal,
        ui::*,
    };

    #[derive(Clone, Encapsulated)]
    #[invariant]
    struct Presses(u32);

    impl App for Presses {
        type Message = ();

        fn update(&mut self, (): (), _: &mut Effects<()>) {
            self.0 += 1;
        }

        fn view(&self) -> Element<()> {
            column((0..50).map(|number| button(number.to_string(), ())))
        }
    }

    #[test]
    fn a_finger_that_slides_from_a_button_scrolls_and_presses_nothing() {
        for (is_finger, slide, scrolled, presses) in [(true, 9.0, 9.0, 0), (false, 9.0, 0.0, 1)] {
            let mut window = Running::new(Presses(0)).unwrap();
            window.input(Input::Resized(Area::new(0.0, 0.0, 300.0, 400.0)));
            window.sealed_note_touch(is_finger, Seal);
            let start = window.locate(&"5".into()).unwrap().center();
            let primary = PointerButton::Primary;
            for input in [
                Input::PointerMoved(start),
                Input::PointerDown(primary),
                Input::PointerMoved(start - Point::new(0.0, slide)),
                Input::PointerUp(primary),
            ] {
                window.input(input);
            }
            let end = window.locate(&"5".into()).unwrap().center();
            assert_eq!((start.y - end.y, window.model().0), (scrolled, presses));
        }
    }
}
