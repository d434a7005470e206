//! The events that the toolkit sends to its own event loop.

use winit::event_loop::EventLoopProxy;

use crate::screen::{AccessAction, DesktopEvent, Input};

/// An event that reaches the window through the event loop's proxy, and not from winit itself.
#[derive(Debug)]
#[allow(dead_code, reason = "each platform has only some")]
pub(super) enum UserEvent {
    /// Wakes the event loop, and does nothing else.
    Wake,
    Input(Input),
    Desktop(DesktopEvent),
    /// A screen reader has started to listen.
    ScreenReaderStarted,
    /// A screen reader asks for an action on the node with this key.
    Access(u64, AccessAction),
}

impl UserEvent {
    pub(super) fn waker(proxy: EventLoopProxy<Self>) -> Box<dyn Fn()> {
        // Sending fails only if the event loop has ended, and then it needs no waking.
        Box::new(move || _ = proxy.send_event(Self::Wake))
    }
}
