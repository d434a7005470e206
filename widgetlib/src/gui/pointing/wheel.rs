//! Counting the wheel's notches.
//!
//! An X server may report a notch as a click of button 4 to 7, as VNC and xdotool do. winit then
//! reports a turn for the press and another for the release. Only the device events tell those
//! from two turns, and they come only while the window has the focus, so the kind is remembered.

use winit::event::{DeviceEvent, ElementState, MouseScrollDelta};

use crate::screen::Input;

/// How far a touchpad scrolls for one notch of a wheel, in logical pixels.
const NOTCH: f64 = 40.0;

/// What the next turn that winit reports will really be.
#[derive(Clone, Copy, Default)]
pub(super) enum Wheel {
    #[default]
    Turn,
    Press,
    Release,
}

impl Wheel {
    pub(super) fn note(&mut self, event: &DeviceEvent) {
        *self = match event {
            DeviceEvent::Button { button: 4..=7, state: ElementState::Pressed } => Self::Press,
            DeviceEvent::Button { button: 4..=7, state: ElementState::Released } => Self::Release,
            DeviceEvent::MouseWheel { .. } => Self::Turn,
            _ => return,
        };
    }

    /// A touchpad's stroke is never quite straight, so it counts along its longer axis alone.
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
