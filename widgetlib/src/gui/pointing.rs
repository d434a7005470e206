//! Translates the mouse, the wheel and touches into one pointer, whose every press is followed by a
//! release.

mod cancel;
mod fingers;
mod wheel;

use winit::{
    dpi::PhysicalPosition,
    event::{DeviceEvent, ElementState, MouseButton, WindowEvent},
};

use super::platform_trait::WindowSystem;
use crate::{
    geometry::Point,
    screen::{Input, PointerButton},
};
use cancel::cancellation;
use fingers::Fingers;
use wheel::NextWheelEvent;

pub(super) struct PointerTranslator {
    window_system: WindowSystem,
    /// The position of the mouse, while it is over the window.
    position: Option<Point>,
    held: Vec<PointerButton>,
    fingers: Fingers,
    wheel: NextWheelEvent,
}

impl PointerTranslator {
    pub(super) fn new(window_system: WindowSystem) -> Self {
        Self {
            window_system,
            position: None,
            held: Vec::new(),
            fingers: Fingers::default(),
            wheel: NextWheelEvent::default(),
        }
    }

    /// Watches raw device events, which under X11 tell how the wheel's notches are reported.
    pub(super) fn observe(&mut self, event: &DeviceEvent) {
        if self.window_system == WindowSystem::X11 {
            self.wheel.observe(event);
        }
    }

    pub(super) fn inputs(&mut self, event: &WindowEvent, scale: f64) -> Vec<Input> {
        let logical = |at: PhysicalPosition<f64>| Point::new(at.x / scale, at.y / scale);
        match *event {
            // The release of any press will go to another window, or to none, so the press is
            // cancelled.
            WindowEvent::Focused(false) | WindowEvent::Occluded(true) => {
                [self.fingers.cancel(), self.cancel()].concat()
            }
            WindowEvent::Touch(touch) => {
                let inputs = self.fingers.inputs(touch.id, touch.phase, logical(touch.location));
                [self.cancel(), inputs].concat()
            }
            // X11 moves the mouse with the first finger, so the mouse is ignored during a touch.
            _ if self.fingers.are_down() => Vec::new(),
            WindowEvent::CursorMoved { position, .. } => {
                self.position = Some(logical(position));
                vec![Input::PointerMoved(logical(position))]
            }
            // Under Wayland, the pointer leaves with a button held only if it is taken away.
            WindowEvent::CursorLeft { .. }
                if self.window_system == WindowSystem::Wayland && !self.held.is_empty() =>
            {
                self.position = None;
                self.cancel()
            }
            WindowEvent::CursorLeft { .. } => {
                self.position = None;
                vec![Input::PointerLeft]
            }
            WindowEvent::MouseInput { state, button, .. } => match pointer_button(button) {
                Some(button) => self.button(button, state),
                None => Vec::new(),
            },
            WindowEvent::MouseWheel { delta, .. } => Vec::from_iter(self.wheel.input(delta, scale)),
            WindowEvent::PinchGesture { delta, .. } => Vec::from_iter(fingers::zoom(1.0 + delta)),
            _ => Vec::new(),
        }
    }

    fn button(&mut self, button: PointerButton, state: ElementState) -> Vec<Input> {
        let was_held = self.held.contains(&button);
        match state {
            ElementState::Pressed => {
                // If the button was already held, its release was lost.
                let mut inputs = if was_held { self.cancel() } else { Vec::new() };
                self.held.push(button);
                inputs.push(Input::PointerDown(button));
                inputs
            }
            ElementState::Released if was_held => {
                self.held.retain(|held| *held != button);
                vec![Input::PointerUp(button)]
            }
            ElementState::Released => Vec::new(),
        }
    }

    fn cancel(&mut self) -> Vec<Input> {
        if self.held.is_empty() {
            return Vec::new();
        }
        let mut inputs = cancellation(self.held.drain(..));
        inputs.extend(self.position.map(Input::PointerMoved));
        inputs
    }
}

fn pointer_button(button: MouseButton) -> Option<PointerButton> {
    match button {
        MouseButton::Left => Some(PointerButton::Primary),
        MouseButton::Right => Some(PointerButton::Secondary),
        MouseButton::Middle => Some(PointerButton::Middle),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use winit::event::{DeviceId, MouseScrollDelta, Touch, TouchPhase};

    use super::*;
    use crate::{
        geometry::Rect,
        screen::{Editor, Harness},
        widgets::SafeMovable,
    };

    const DEVICE: DeviceId = DeviceId::dummy();
    const SCALE: f64 = 2.0;

    /// An editor that receives translated events, as it would in a real window.
    struct TestWindow {
        pointing: PointerTranslator,
        harness: Harness<Editor>,
        tile: Point,
    }

    impl TestWindow {
        fn new(window_system: WindowSystem) -> Self {
            let tile = SafeMovable::builder("tile", Rect::new(20, 20, 64, 64)).build().unwrap();
            let room = SafeMovable::builder("room", Rect::new(0, 0, 772, 526)).child(tile);
            let harness = Harness::new(Editor::new(room.build().unwrap()));
            Self {
                pointing: PointerTranslator::new(window_system),
                tile: harness.area_of("tile").center(),
                harness,
            }
        }

        fn send(&mut self, event: WindowEvent) {
            for input in self.pointing.inputs(&event, SCALE) {
                self.harness.send(input);
            }
        }

        fn beside_tile(&self, right: f64) -> PhysicalPosition<f64> {
            PhysicalPosition::new((self.tile.x + right) * SCALE, self.tile.y * SCALE)
        }

        fn touch(&mut self, id: u64, phase: TouchPhase, right: f64) {
            let location = self.beside_tile(right);
            self.send(WindowEvent::Touch(Touch {
                device_id: DEVICE,
                phase,
                location,
                force: None,
                id,
            }));
        }

        fn point(&mut self, right: f64) {
            let position = self.beside_tile(right);
            self.send(WindowEvent::CursorMoved { device_id: DEVICE, position });
        }

        fn button(&mut self, state: ElementState) {
            self.send(WindowEvent::MouseInput {
                device_id: DEVICE,
                state,
                button: MouseButton::Left,
            });
        }

        fn left(&self) -> i32 {
            self.harness.screen().root().children()[0].left()
        }
    }

    #[test]
    fn a_tap_clicks_and_a_finger_drags() {
        let mut window = TestWindow::new(WindowSystem::Wayland);
        window.touch(7, TouchPhase::Started, 0.0);
        window.touch(7, TouchPhase::Moved, 6.0);
        window.touch(7, TouchPhase::Ended, 6.0);
        assert_eq!(
            (window.harness.screen().selection().map(<[_]>::len), window.left()),
            (Some(2), 20)
        );

        for (end, left) in [(TouchPhase::Cancelled, 20), (TouchPhase::Ended, 120)] {
            window.touch(8, TouchPhase::Started, 0.0);
            window.touch(8, TouchPhase::Moved, 100.0);
            window.touch(8, end, 100.0);
            assert_eq!(window.left(), left);
        }
    }

    #[test]
    fn a_pinch_zooms_as_far_as_the_fingers_part_and_moves_nothing() {
        let mut window = TestWindow::new(WindowSystem::X11);
        window.touch(1, TouchPhase::Started, 0.0);
        window.touch(1, TouchPhase::Moved, 20.0);
        window.touch(2, TouchPhase::Started, 70.0);
        window.touch(2, TouchPhase::Moved, 120.0);
        window.touch(2, TouchPhase::Ended, 120.0);
        window.touch(1, TouchPhase::Moved, 200.0);
        window.touch(1, TouchPhase::Ended, 200.0);
        assert_eq!((window.harness.area_of("tile").width().round(), window.left()), (128.0, 20));
    }

    #[test]
    fn a_drag_ends_when_the_pointer_is_taken_away_and_the_next_one_works() {
        for (window_system, event) in [
            (WindowSystem::X11, WindowEvent::Focused(false)),
            (WindowSystem::X11, WindowEvent::Occluded(true)),
            (WindowSystem::Wayland, WindowEvent::CursorLeft { device_id: DEVICE }),
        ] {
            let mut window = TestWindow::new(window_system);
            for (interruption, left) in [(Some(event), 20), (None, 120)] {
                window.point(0.0);
                window.button(ElementState::Pressed);
                window.point(50.0);
                if let Some(event) = interruption {
                    window.send(event);
                }
                window.point(100.0);
                window.button(ElementState::Released);
                assert_eq!(window.left(), left);
            }
        }
    }

    #[test]
    fn a_touchpad_scrolls_along_the_longer_axis_of_its_stroke() {
        let inputs = [(-160.0, 8.0), (8.0, 80.0)].map(|stroke| {
            let delta = MouseScrollDelta::PixelDelta(stroke.into());
            let turn =
                WindowEvent::MouseWheel { device_id: DEVICE, delta, phase: TouchPhase::Moved };
            PointerTranslator::new(WindowSystem::Wayland).inputs(&turn, SCALE)
        });
        assert_eq!(inputs, [[Input::WheelAcross(-2.0)], [Input::Wheel(1.0)]]);
    }

    #[test]
    fn a_notch_counts_once_whether_the_wheel_is_buttons_or_an_axis() {
        let mut pointing = PointerTranslator::new(WindowSystem::X11);
        let delta = MouseScrollDelta::LineDelta(0.0, 1.0);
        let turn = WindowEvent::MouseWheel { device_id: DEVICE, delta, phase: TouchPhase::Moved };
        let button = |state: ElementState| Some(DeviceEvent::Button { button: 4, state });
        let axis = || Some(DeviceEvent::MouseWheel { delta });
        let press = button(ElementState::Pressed);
        let release = button(ElementState::Released);
        // `None` stands for a window without the focus, which gets no device events.
        let steps = [press, release, None, None, axis(), axis(), None].map(|raw| {
            if let Some(raw) = raw {
                pointing.observe(&raw);
            }
            pointing.inputs(&turn, 1.0).len()
        });
        assert_eq!(steps, [1, 0, 1, 0, 1, 1, 1]);
    }
}
