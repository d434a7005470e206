//! Counts the notches that the mouse wheel turns.
//!
//! An X server may report a notch as a click of button 4 to 7, as VNC and xdotool do. winit then
//! reports one turn for the press and another for the release. Only the device events tell such a
//! click from two real turns. Those events come only while the window has the focus, so the kind of
//! the last one is remembered.

use winit::event::{DeviceEvent, ElementState, MouseScrollDelta};

use crate::screen::Input;

/// How far a touchpad scrolls for one notch of a wheel, in logical pixels.
const NOTCH: f64 = 40.0;

/// What the next wheel event from winit will really be: a turn, or half of a button's click.
#[derive(Clone, Copy, Default)]
pub(super) enum NextWheelEvent {
    #[default]
    Turn,
    Press,
    Release,
}

impl NextWheelEvent {
    pub(super) fn observe(&mut self, event: &DeviceEvent) {
        *self = match event {
            DeviceEvent::Button { button: 4..=7, state: ElementState::Pressed } => Self::Press,
            DeviceEvent::Button { button: 4..=7, state: ElementState::Released } => Self::Release,
            DeviceEvent::MouseWheel { .. } => Self::Turn,
            _ => return,
        };
    }

    /// Translates a wheel event. A stroke on a touchpad is never quite straight, so only its longer
    /// axis counts.
    pub(super) fn input(&mut self, delta: MouseScrollDelta, scale: f64) -> Option<Input> {
        match self {
            Self::Turn => {}
            Self::Press => *self = Self::Release,
            Self::Release => {
                *self = Self::Press;
                return None;
            }
        }
        let [across, down] = match delta {
            MouseScrollDelta::LineDelta(across, down) => [across, down].map(f64::from),
            MouseScrollDelta::PixelDelta(pixels) => {
                [pixels.x, pixels.y].map(|length| length / scale / NOTCH)
            }
        };
        Some(if across.abs() > down.abs() {
            Input::WheelAcross(across)
        } else {
            Input::Wheel(down)
        })
    }
}
