//! Routes the stage's inputs to listeners.

use std::{mem, time::Duration};

use super::{Runtime, wheel::WheelGesture};
use crate::{
    geometry::Area,
    screen::{DesktopEvent, Extension, Input, PointerButton, Response, Stage},
    tree::{Handled, Id, Key, Modifiers, Refusal, Seal, WidgetInput},
    ui::{
        app::{App, WindowEvent},
        listener::{ListenerEvent, Reply},
    },
};

/// The presses of a double click are at most this long apart.
const DOUBLE_CLICK_TIME: Duration = Duration::from_millis(450);
/// The presses of a double click are at most this many logical pixels apart.
const DOUBLE_CLICK_DISTANCE: f64 = 5.0;
const NOT_COPIED: &str = "Nothing was copied, as the browser did not allow it.";

impl<A: App> Runtime<A> {
    /// Updates the state that depends on an input, before the stage routes the input.
    pub(in crate::ui) fn record_input(&mut self, input: Input) {
        let now = self.schedule.now();
        self.memory.type_ahead.record_input(input, now);
        self.wheel_gesture.take_if(|gesture| gesture.is_ended_by(input, now));
        match input {
            Input::PointerMoved(position) => self.position = position,
            Input::PointerDown(button) => {
                self.is_keyboard_in_use = false;
                self.memory.is_stale |= self.tooltip.dismiss();
                if button == PointerButton::Primary {
                    self.count_click();
                }
            }
            Input::Key(..) | Input::LatinKey(..) => {
                self.is_keyboard_in_use = true;
                self.has_tried_shortcuts = false;
                self.memory.is_stale |= self.tooltip.dismiss();
            }
            Input::ModifiersChanged(modifiers) => {
                // A menu bar underlines its letters while Alt is down.
                self.memory.is_stale |= self.memory.modifiers.alt != modifiers.alt;
                self.memory.modifiers = modifiers;
            }
            Input::DarkModeChanged(is_on) => {
                self.memory.is_stale |= self.dark_mode.is_on != is_on;
                self.dark_mode.is_on = is_on;
            }
            Input::Tick => self.schedule.advance_clock(self.time_to_next().unwrap_or_default()),
            _ => {}
        }
    }

    pub(in crate::ui) fn handle_desktop_event(&mut self, event: DesktopEvent) {
        match event {
            DesktopEvent::FullScreen(is_on) => {
                self.notify_window_event(WindowEvent::FullScreenChanged(is_on));
            }
            DesktopEvent::NoFullScreen => {
                self.notify_window_event(WindowEvent::FullScreenUnavailable);
            }
            DesktopEvent::CopyFailed => {
                if !self.notify_window_event(WindowEvent::CopyFailed) {
                    self.notice = Some(NOT_COPIED.into());
                    self.memory.is_stale = true;
                }
            }
        }
    }

    fn count_click(&mut self) {
        let now = self.schedule.now();
        let follows = self.last_press.replace((now, self.position)).is_some_and(|(then, there)| {
            let offset = self.position - there;
            now.saturating_sub(then) <= DOUBLE_CLICK_TIME
                && offset.x.hypot(offset.y) <= DOUBLE_CLICK_DISTANCE
        });
        self.memory.clicks = if follows { self.memory.clicks.saturating_add(1) } else { 1 };
    }

    /// Offers an event to each of a widget's listeners, and applies the reply of the first that
    /// handles it. Returns whether any did.
    pub(in crate::ui) fn offer(&mut self, target: &Id, event: ListenerEvent<'_>) -> bool {
        let listeners = self.listeners.iter().filter(|listener| listener.target == *target);
        let mut replies = listeners.map(|listener| (listener.respond)(event, &mut self.memory));
        let Some(reply) = replies.find(|reply| !matches!(reply, Reply::Ignored)) else {
            return false;
        };
        self.memory.is_stale = true;
        if !matches!(reply, Reply::Handled) && event.is_deliberate() {
            self.finish_entry(target);
        }
        self.apply_reply(reply, target, event);
        true
    }

    /// Submits the text in an open cell editor. A button or a shortcut leaves the focus in that
    /// editor, yet must act on what is typed there.
    fn finish_entry(&mut self, actor: &Id) {
        if let Some(editor) = self.frame.open_entry.take_if(|editor| editor != actor) {
            self.offer(&editor, ListenerEvent::FinishEntry);
        }
    }

    /// Offers an event to the widgets on a route, innermost first, and returns the one that handled
    /// it.
    fn offer_along(&mut self, route: &[Id], event: ListenerEvent<'_>) -> Option<Id> {
        route.iter().rev().find(|id| self.offer(id, event)).cloned()
    }

    /// Offers a turn of the wheel to an area, unless the turn continues a gesture in another area.
    fn offer_wheel(&mut self, area: &Id, event: ListenerEvent<'_>, stage: &Stage) -> bool {
        let gesture = self
            .wheel_gesture
            .as_ref()
            .filter(|gesture| stage.hovered_route().contains(&gesture.area));
        if gesture.is_some_and(|gesture| gesture.area != *area) {
            return false;
        }
        let has_gesture = gesture.is_some();
        let is_handled = self.offer(area, event) || has_gesture;
        if is_handled {
            let last_turn = self.schedule.now();
            self.wheel_gesture =
                Some(WheelGesture { area: area.clone(), began_at: self.position, last_turn });
        }
        is_handled
    }

    /// Tries as a shortcut a key that the focused widget has not handled, and returns whether it
    /// was one.
    fn try_shortcut(&mut self, event: ListenerEvent<'_>, stage: &mut Stage) -> bool {
        let Some((key, modifiers)) = event.key() else { return false };
        if mem::replace(&mut self.has_tried_shortcuts, true)
            || key == Key::Tab && !modifiers.control
        {
            return false;
        }
        if self.offer(&stage.top_id().clone(), event) {
            return true;
        }
        match key {
            Key::Tab | Key::Function(6) => stage.pass_focus(modifiers.shift),
            Key::Function(10) if modifiers.shift => {
                let route = [stage.focus_route(), stage.hovered_route()]
                    .into_iter()
                    .find(|route| !route.is_empty());
                self.offer_along(route.unwrap_or_default(), ListenerEvent::ContextMenu(None));
            }
            Key::Escape if self.notice.is_some() => self.forget_refusal(),
            _ => match event.undo_direction().filter(|_| !stage.has_dialog()) {
                Some(direction) => self.undo_or_redo(direction),
                None => return false,
            },
        }
        true
    }

    fn handle_unused_key(
        &mut self,
        key: Key,
        modifiers: Modifiers,
        is_repeat: bool,
        stage: &mut Stage,
    ) {
        let event = ListenerEvent::Widget(WidgetInput::Key { key, modifiers, is_repeat });
        if !self.try_shortcut(event, stage)
            && let Some(scrolling) = self.frame.layers.last().map(|layer| layer.scrolling.clone())
        {
            self.offer(&scrolling, event);
        }
    }

    fn other_button_down(&mut self, button: PointerButton, stage: &Stage) {
        if self.memory.open_menu.take().is_some() {
            self.memory.is_stale = true;
            return;
        }
        let route = stage.hovered_route();
        let menu = ListenerEvent::ContextMenu(Some(self.position));
        let can_open = button == PointerButton::Secondary && self.memory.pointer_capture.is_none();
        if can_open {
            self.offer_along(route, ListenerEvent::BeforeContextMenu);
        }
        if !can_open || self.offer_along(route, menu).is_none() {
            self.other_button_capture =
                self.offer_along(route, ListenerEvent::Window(Input::PointerDown(button)));
        }
    }

    fn resize(&mut self, area: Area) {
        let is_first = self.window.replace(area).is_none();
        self.memory.is_stale = true;
        self.notify_window_event(WindowEvent::Resized(area));
        if is_first {
            self.notify_window_event(WindowEvent::Opened);
        }
    }
}

impl<A: App> Extension for Runtime<A> {
    fn sealed_intercept(
        &mut self,
        route: &[Id],
        input: WidgetInput<'_>,
        stage: &mut Stage,
        _: Seal,
    ) -> Option<Handled> {
        let target = route.last()?;
        let event = ListenerEvent::Widget(input);
        let is_handled = match input {
            WidgetInput::Wheel(_) => self.offer_wheel(target, event, stage),
            WidgetInput::FocusLost if route[0] != *stage.top_id() => {
                self.memory.covered_focus.insert(route[0].clone(), target.clone());
                self.offer(target, event)
            }
            WidgetInput::FocusGained => {
                let is_back = self.is_focus_back(&route[0], target);
                is_back && self.offer(target, ListenerEvent::FocusRestored)
                    || self.offer(target, event)
            }
            // A shortcut has priority over a widget that uses keys only to scroll.
            _ if !stage.takes_keys(route) && self.try_shortcut(event, stage) => true,
            _ => self.offer(target, event),
        };
        match input {
            WidgetInput::PointerDown(_) if is_handled => {
                self.memory.pointer_capture = Some(target.clone())
            }
            WidgetInput::PointerUp(_) => self.memory.pointer_capture = None,
            // The view is rebuilt now, because an outer scroll area must see where this one has
            // moved things.
            WidgetInput::Reveal(_) if is_handled => self.rebuild_view(stage),
            _ => {}
        }
        Some(if is_handled { Handled::Yes } else { Handled::No })
    }

    fn input(&mut self, input: Input, stage: &mut Stage) -> Result<Option<Response>, Refusal> {
        match input {
            Input::Key(key, modifiers) => self.handle_unused_key(key, modifiers, false, stage),
            Input::LatinKey(letter, modifiers) => {
                let focus = stage.focus_route().last().cloned();
                if !focus.is_some_and(|focus| self.offer(&focus, ListenerEvent::Window(input))) {
                    self.handle_unused_key(Key::Char(letter), modifiers, false, stage);
                }
            }
            Input::PointerDown(button) if button != PointerButton::Primary => {
                self.other_button_down(button, stage);
            }
            Input::PointerUp(_) | Input::PointerCancelled => {
                let holders =
                    [self.memory.pointer_capture.take(), self.other_button_capture.take()];
                for holder in holders.into_iter().flatten() {
                    self.offer(&holder, ListenerEvent::Window(input));
                }
            }
            Input::Resized(area) => self.resize(area),
            Input::Tick => self.tick(),
            Input::CloseRequested => {
                self.pending.quits |= !self.notify_window_event(WindowEvent::CloseRequested)
            }
            _ => {}
        }
        Ok(Some(Response::Unchanged))
    }

    fn key_repeated(
        &mut self,
        key: Key,
        modifiers: Modifiers,
        stage: &mut Stage,
    ) -> Result<Option<Response>, Refusal> {
        self.handle_unused_key(key, modifiers, true, stage);
        Ok(None)
    }
}
