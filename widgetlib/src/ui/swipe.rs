//! Scrolling by touch. A finger scrolls what it slides over, unless it has pressed something that
//! can be dragged.
//!
//! An editor may fill a phone's screen. Where the page around an editor scrolls, a stroke that
//! starts up or down therefore scrolls the page, and only one that starts sideways drags a box.

use super::{app::App, description::Role, listener::ListenerEvent, runtime::Runtime};
use crate::{
    geometry::Point,
    screen::{Input, PointerButton, Response, Stage},
    tree::{Id, WidgetInput},
    widgets::{SCROLL_STEP, Scrolling},
};

#[derive(Default)]
pub(super) struct Swipe {
    is_down: bool,
    position: Point,
    /// The areas that the finger is scrolling, innermost first.
    areas: Vec<Id>,
}

impl Swipe {
    /// Handles an input that is part of a swipe, and returns `None` for any other.
    pub(super) fn handle<A: App>(
        &mut self,
        input: Input,
        stage: &mut Stage,
        runtime: &mut Runtime<A>,
    ) -> Option<Response> {
        match input {
            Input::PointerDown(_) => self.is_down = runtime.memory.is_finger,
            Input::PointerUp(_) => {
                self.is_down = false;
                self.areas = Vec::new();
            }
            Input::PointerMoved(to) => {
                let from = std::mem::replace(&mut self.position, to);
                if std::mem::take(&mut self.is_down) {
                    self.begin(to - from, stage, runtime);
                }
                let notches = (to - from) * (1.0 / SCROLL_STEP);
                let wheel = ListenerEvent::Widget(match notches.x.abs() > notches.y.abs() {
                    true => WidgetInput::WheelAcross(notches.x),
                    false => WidgetInput::Wheel(notches.y),
                });
                self.areas.iter().find(|area| runtime.offer(area, wheel));
                return (!self.areas.is_empty()).then(|| runtime.settle(stage, Response::Repaint));
            }
            _ => {}
        }
        None
    }

    /// Decides between scrolling and dragging from `stroke`, which is the finger's first movement.
    fn begin<A: App>(&mut self, stroke: Point, stage: &mut Stage, runtime: &mut Runtime<A>) {
        let role = |id: &Id| runtime.description_of(id).map(|widget| widget.role);
        let scrolls = |id: &&Id| matches!(role(id), Some(Role::List | Role::Scroll | Role::Table));
        let areas: Vec<Id> = stage.hovered_route().iter().rev().filter(scrolls).cloned().collect();
        let is_too_tall = |id: &Id| {
            let scrolling = runtime.memory.peek::<Scrolling>(id);
            scrolling.is_some_and(|scrolling| scrolling.down.content > scrolling.down.view)
        };
        let is_drag = match runtime.memory.pointer_capture.as_ref().and_then(role) {
            Some(Role::Editor) => {
                stroke.x.abs() >= stroke.y.abs() || !areas.iter().any(is_too_tall)
            }
            Some(
                Role::Canvas
                | Role::Field
                | Role::Scroll
                | Role::Slider
                | Role::Splitter
                | Role::ColumnTitle,
            ) => true,
            _ => false,
        };
        if is_drag {
            return;
        }
        self.areas = areas;
        let cancellation =
            [Input::PointerCancelled, Input::PointerLeft, Input::PointerUp(PointerButton::Primary)];
        for input in cancellation {
            stage.input_pass(runtime).input(input);
        }
    }
}

#[cfg(test)]
mod tests {
    use capsule_protocol::{Encapsulated, invariant};

    use crate::{
        geometry::Rect,
        screen::{Input, PointerButton, Screen},
        tree::Seal,
        ui::*,
        widgets::SafeMovable,
    };

    /// An editor above some buttons. The model counts the edits and the presses.
    #[derive(Clone, Encapsulated)]
    #[invariant]
    struct Page {
        buttons: u32,
        messages: u32,
    }

    impl App for Page {
        type Message = ();

        fn update(&mut self, (): (), _: &mut Effects<()>) {
            self.messages += 1;
        }

        fn view(&self) -> Element<()> {
            let desk = SafeMovable::builder("desk", Rect::new(30, 30, 40, 40)).build().unwrap();
            let room = SafeMovable::builder("room", Rect::new(0, 0, 100, 100)).child(desk);
            let plan = editor("Plan", Plan::new(room.build().unwrap(), |_| ())).height(16.0);
            let buttons = (0..self.buttons).map(|number| button(number.to_string(), ()));
            column([plan, column(buttons)])
        }
    }

    /// Slides from a widget, and returns how far the page has scrolled and how many messages were
    /// sent.
    fn slide(buttons: u32, widget: &str, is_finger: bool, stroke: Point) -> (f64, u32) {
        let mut window = Running::new(Page { buttons, messages: 0 }).unwrap();
        window.input(Input::Resized(Area::new(0.0, 0.0, 300.0, 400.0)));
        window.sealed_note_touch(is_finger, Seal);
        let start = window.locate(&widget.into()).unwrap().center();
        for input in [
            Input::PointerMoved(start),
            Input::PointerDown(PointerButton::Primary),
            Input::PointerMoved(start + stroke),
            Input::PointerUp(PointerButton::Primary),
        ] {
            window.input(input);
        }
        let end = window.locate(&widget.into()).unwrap().center();
        ((start.y - end.y).round(), window.model().messages)
    }

    const UP: Point = Point::new(0.0, -9.0);

    #[test]
    fn a_finger_that_slides_from_a_button_scrolls_and_presses_nothing() {
        assert_eq!(slide(50, "1", true, UP), (9.0, 0));
        assert_eq!(slide(50, "1", false, UP), (0.0, 1));
    }

    #[test]
    fn a_finger_that_slides_up_over_an_editor_scrolls_the_page_if_that_can_scroll() {
        assert_eq!(slide(50, "desk", true, UP), (9.0, 0));
        assert_eq!(slide(50, "desk", true, Point::new(9.0, -4.0)), (0.0, 1));
        assert_eq!(slide(50, "desk", false, UP), (0.0, 1));
        assert_eq!(slide(0, "desk", true, UP), (0.0, 1));
    }
}
