//! Translates touches: one finger acts as the primary button, and a pinch of two acts as the wheel.

use std::mem;

use winit::event::TouchPhase;

use super::cancel::cancellation;
use crate::{
    geometry::Point,
    screen::{Input, PointerButton, ZOOM_PER_NOTCH},
};

/// A finger may move this many logical pixels before its tap becomes a drag.
const TOUCH_SLOP: f64 = 10.0;

#[derive(Default)]
pub(super) struct Fingers {
    down: Vec<Finger>,
    state: TouchState,
}

struct Finger {
    id: u64,
    position: Point,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum TouchState {
    /// No finger holds the button, because none is down or a second finger has cancelled the press.
    #[default]
    Released,
    Tapping(Point),
    Dragging,
}

impl Fingers {
    pub(super) fn are_down(&self) -> bool {
        !self.down.is_empty()
    }

    pub(super) fn inputs(&mut self, id: u64, phase: TouchPhase, position: Point) -> Vec<Input> {
        let index = self.down.iter().position(|finger| finger.id == id);
        match (phase, index) {
            (TouchPhase::Started, None) => self.finger_down(Finger { id, position }),
            (TouchPhase::Started | TouchPhase::Moved, Some(index)) => {
                self.finger_moved(index, position)
            }
            (TouchPhase::Ended, Some(index)) => self.finger_up(index),
            (TouchPhase::Cancelled, _) => self.cancel(),
            (TouchPhase::Moved | TouchPhase::Ended, None) => Vec::new(),
        }
    }

    pub(super) fn cancel(&mut self) -> Vec<Input> {
        self.down.clear();
        self.cancel_press()
    }

    fn finger_down(&mut self, finger: Finger) -> Vec<Input> {
        let position = finger.position;
        self.down.push(finger);
        if self.down.len() > 1 {
            return self.cancel_press();
        }
        self.state = TouchState::Tapping(position);
        vec![Input::PointerMoved(position), Input::PointerDown(PointerButton::Primary)]
    }

    fn finger_moved(&mut self, index: usize, to: Point) -> Vec<Input> {
        let from = mem::replace(&mut self.down[index].position, to);
        match self.state {
            TouchState::Tapping(start) if distance(start, to) <= TOUCH_SLOP => Vec::new(),
            TouchState::Tapping(_) | TouchState::Dragging => {
                self.state = TouchState::Dragging;
                vec![Input::PointerMoved(to)]
            }
            TouchState::Released if self.down.len() == 2 => {
                let other = self.down[1 - index].position;
                let middle = Input::PointerMoved((to + other) * 0.5);
                let factor = distance(to, other) / distance(from, other);
                [middle].into_iter().chain(zoom(factor)).collect()
            }
            TouchState::Released => Vec::new(),
        }
    }

    fn finger_up(&mut self, index: usize) -> Vec<Input> {
        self.down.remove(index);
        // With no finger down, nothing is hovered.
        match mem::take(&mut self.state) {
            TouchState::Released => vec![Input::PointerLeft],
            TouchState::Tapping(_) | TouchState::Dragging => {
                vec![Input::PointerUp(PointerButton::Primary), Input::PointerLeft]
            }
        }
    }

    fn cancel_press(&mut self) -> Vec<Input> {
        match mem::take(&mut self.state) {
            TouchState::Released => Vec::new(),
            TouchState::Tapping(_) | TouchState::Dragging => cancellation([PointerButton::Primary]),
        }
    }
}

/// Returns the turn of the wheel that zooms by `factor`.
pub(super) fn zoom(factor: f64) -> Option<Input> {
    let notches = factor.log(ZOOM_PER_NOTCH);
    notches.is_finite().then_some(Input::Wheel(notches))
}

fn distance(from: Point, to: Point) -> f64 {
    (to.x - from.x).hypot(to.y - from.y)
}
