//! Replaces the bridge to screen readers with one that does nothing, when the feature
//! `accessibility` is off.

use winit::{
    event::WindowEvent,
    event_loop::{ActiveEventLoop, EventLoopProxy},
    window::{Window, WindowAttributes},
};

use super::user_event::UserEvent;
use crate::screen::Screen;

pub(super) struct ScreenReaderBridge;

impl ScreenReaderBridge {
    pub(super) fn new(_: EventLoopProxy<UserEvent>) -> Self {
        Self
    }

    pub(super) fn prepare(attributes: WindowAttributes) -> WindowAttributes {
        attributes
    }

    pub(super) fn attach(&mut self, _: &ActiveEventLoop, _: &Window) {}

    pub(super) fn process_event(&mut self, _: &Window, _: &WindowEvent) {}

    pub(super) fn update(&mut self, _: &dyn Screen, _: f64) {}

    pub(super) fn update_between_frames(&mut self, _: &dyn Screen) {}
}
