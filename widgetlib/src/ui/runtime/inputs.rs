//! Routes the stage's inputs to listeners.

use std::{mem, time::Duration};

use super::{Runtime, wheel::WheelRun};
use crate::{
    geometry::Area,
    screen::{DesktopEvent, Extension, Input, PointerButton, Response, Stage},
    tree::{Handled, Id, Key, Modifiers, Refusal, Seal, WidgetInput},
    ui::{
        app::{App, WindowEvent},
        listener::{Reply, Stimulus},
    },
};

/// The presses of a double click are at most this long apart.
const DOUBLE_CLICK_TIME: Duration = Duration::from_millis(450);
/// The presses of a double click are at most this many logical pixels apart.
const DOUBLE_CLICK_DISTANCE: f64 = 5.0;
const NOT_COPIED: &str = "Nothing was copied, as the browser did not allow it.";

impl<A: App> Runtime<A> {
    /// Updates the state that depends on an input, before the stage routes the input.
    pub(in crate::ui) fn note(&mut self, input: Input) {
        let now = self.schedule.now();
        self.memory.type_ahead.note(input, now);
        self.wheel_run.take_if(|run| run.is_ended_by(input, now));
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
            Input::ModifiersChanged(held) => {
                // A menu bar underlines its letters while Alt is down.
                self.memory.is_stale |= self.memory.modifiers.alt != held.alt;
                self.memory.modifiers = held;
            }
            Input::DarkModeChanged(is_on) => {
                self.memory.is_stale |= self.dark_mode.is_on != is_on;
                self.dark_mode.is_on = is_on;
            }
            Input::Tick => self.schedule.let_pass(self.time_to_next().unwrap_or_default()),
            _ => {}
        }
    }

    pub(in crate::ui) fn note_desktop_event(&mut self, event: DesktopEvent) {
        match event {
            DesktopEvent::FullScreen(is_on) => {
                self.tell_of(WindowEvent::FullScreenChanged(is_on));
            }
            DesktopEvent::NoFullScreen => {
                self.tell_of(WindowEvent::FullScreenUnavailable);
            }
            DesktopEvent::CopyFailed => {
                if !self.tell_of(WindowEvent::CopyFailed) {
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
    pub(in crate::ui) fn offer(&mut self, target: &Id, stimulus: Stimulus<'_>) -> bool {
        let listeners = self.listeners.iter().filter(|listener| listener.target == *target);
        let mut replies = listeners.map(|listener| (listener.respond)(stimulus, &mut self.memory));
        let Some(reply) = replies.find(|reply| !matches!(reply, Reply::Ignored)) else {
            return false;
        };
        self.memory.is_stale = true;
        if !matches!(reply, Reply::Taken) && stimulus.is_deliberate() {
            self.finish_entry(target);
        }
        self.obey(reply, target, stimulus);
        true
    }

    /// Submits the text in an open cell editor. A button or a shortcut leaves the focus in that
    /// editor, yet must act on what is typed there.
    fn finish_entry(&mut self, actor: &Id) {
        if let Some(editor) = self.frame.open_entry.take_if(|editor| editor != actor) {
            self.offer(&editor, Stimulus::Finish);
        }
    }

    /// Offers an event to the widgets on a route, innermost first, and returns the one that handled
    /// it.
    fn offer_along(&mut self, route: &[Id], stimulus: Stimulus<'_>) -> Option<Id> {
        route.iter().rev().find(|id| self.offer(id, stimulus)).cloned()
    }

    /// Offers a turn of the wheel to an area, unless the turn continues a gesture in another area.
    fn offer_wheel(&mut self, area: &Id, stimulus: Stimulus<'_>, stage: &Stage) -> bool {
        let run = self.wheel_run.as_ref().filter(|run| stage.hovered_route().contains(&run.area));
        if run.is_some_and(|run| run.area != *area) {
            return false;
        }
        let has_run = run.is_some();
        let is_taken = self.offer(area, stimulus) || has_run;
        if is_taken {
            let last_turn = self.schedule.now();
            self.wheel_run =
                Some(WheelRun { area: area.clone(), began_at: self.position, last_turn });
        }
        is_taken
    }

    /// Tries as a shortcut a key that the focused widget has not handled, and returns whether it
    /// was one.
    fn shortcut(&mut self, stimulus: Stimulus<'_>, stage: &mut Stage) -> bool {
        let Some((key, held)) = stimulus.key() else { return false };
        if mem::replace(&mut self.has_tried_shortcuts, true) || key == Key::Tab && !held.control {
            return false;
        }
        if self.offer(&stage.top_id().clone(), stimulus) {
            return true;
        }
        match key {
            Key::Tab | Key::Function(6) => stage.pass_focus(held.shift),
            Key::Function(10) if held.shift => {
                let route = [stage.focus_route(), stage.hovered_route()]
                    .into_iter()
                    .find(|route| !route.is_empty());
                self.offer_along(route.unwrap_or_default(), Stimulus::Menu(None));
            }
            Key::Escape if self.notice.is_some() => self.forget_refusal(),
            _ => match stimulus.travel().filter(|_| !stage.has_dialog()) {
                Some(travel) => self.travel(travel),
                None => return false,
            },
        }
        true
    }

    fn spare_key(&mut self, key: Key, modifiers: Modifiers, is_repeat: bool, stage: &mut Stage) {
        let stimulus = Stimulus::Widget(WidgetInput::Key { key, modifiers, is_repeat });
        if !self.shortcut(stimulus, stage)
            && let Some(scrolling) = self.frame.layers.last().map(|layer| layer.scrolling.clone())
        {
            self.offer(&scrolling, stimulus);
        }
    }

    fn other_button_down(&mut self, button: PointerButton, stage: &Stage) {
        if self.memory.open_menu.take().is_some() {
            self.memory.is_stale = true;
            return;
        }
        let route = stage.hovered_route();
        let menu = Stimulus::Menu(Some(self.position));
        let can_open = button == PointerButton::Secondary && self.memory.held.is_none();
        if can_open {
            self.offer_along(route, Stimulus::BeforeMenu);
        }
        if !can_open || self.offer_along(route, menu).is_none() {
            self.other_holder =
                self.offer_along(route, Stimulus::Window(Input::PointerDown(button)));
        }
    }

    fn resize(&mut self, area: Area) {
        let is_first = self.window.replace(area).is_none();
        self.memory.is_stale = true;
        self.tell_of(WindowEvent::Resized(area));
        if is_first {
            self.tell_of(WindowEvent::Opened);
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
        let stimulus = Stimulus::Widget(input);
        let is_taken = match input {
            WidgetInput::Wheel(_) => self.offer_wheel(target, stimulus, stage),
            WidgetInput::FocusLost if route[0] != *stage.top_id() => {
                self.memory.covered_focus.insert(route[0].clone(), target.clone());
                self.offer(target, stimulus)
            }
            WidgetInput::FocusGained => {
                let is_back = self.is_focus_back(&route[0], target);
                is_back && self.offer(target, Stimulus::Resume) || self.offer(target, stimulus)
            }
            // A shortcut has priority over a widget that uses keys only to scroll.
            _ if !stage.takes_keys(route) && self.shortcut(stimulus, stage) => true,
            _ => self.offer(target, stimulus),
        };
        match input {
            WidgetInput::PointerDown(_) if is_taken => self.memory.held = Some(target.clone()),
            WidgetInput::PointerUp(_) => self.memory.held = None,
            // The view is rebuilt now, because an outer scroll area must see where this one has
            // moved things.
            WidgetInput::Reveal(_) if is_taken => self.show(stage),
            _ => {}
        }
        Some(if is_taken { Handled::Yes } else { Handled::No })
    }

    fn input(&mut self, input: Input, stage: &mut Stage) -> Result<Option<Response>, Refusal> {
        match input {
            Input::Key(key, modifiers) => self.spare_key(key, modifiers, false, stage),
            Input::LatinKey(letter, modifiers) => {
                let focus = stage.focus_route().last().cloned();
                if !focus.is_some_and(|focus| self.offer(&focus, Stimulus::Window(input))) {
                    self.spare_key(Key::Char(letter), modifiers, false, stage);
                }
            }
            Input::PointerDown(button) if button != PointerButton::Primary => {
                self.other_button_down(button, stage);
            }
            Input::PointerUp(_) | Input::PointerCancelled => {
                for holder in
                    [self.memory.held.take(), self.other_holder.take()].into_iter().flatten()
                {
                    self.offer(&holder, Stimulus::Window(input));
                }
            }
            Input::Resized(area) => self.resize(area),
            Input::Tick => self.tick(),
            Input::CloseRequested => {
                self.pending.quits |= !self.tell_of(WindowEvent::CloseRequested)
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
        self.spare_key(key, modifiers, true, stage);
        Ok(None)
    }
}
