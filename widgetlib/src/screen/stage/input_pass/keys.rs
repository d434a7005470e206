//! A key goes to the focused widget, then to the scrolling area that was last clicked or those
//! around the focus, and then to the stage.

use super::InputPass;
use crate::tree::{Drawn, Event, Handled, Id, Key, Modifiers, Sense, WidgetInput};

impl InputPass<'_> {
    pub(super) fn key(&mut self, key: Key, modifiers: Modifiers, is_repeat: bool) -> Handled {
        let top = self.stage.top();
        let focus = top.focus.clone().unwrap_or_default();
        let is_plain = !modifiers.control && !modifiers.alt;
        if is_plain
            && matches!(key, Key::Enter | Key::Char(' '))
            && top.drawn(&focus).is_some_and(Drawn::is_enabled_button)
        {
            // A key that is still down from opening a dialog must not answer it.
            return if is_repeat { Handled::Yes } else { self.press(&focus) };
        }

        let input = WidgetInput::Key { key, modifiers, is_repeat };
        for route in top.key_targets() {
            let is_focused = route == focus;
            if self.send_user_action(&route, input) == Handled::Yes {
                if is_focused {
                    self.reveal_focus();
                }
                return Handled::Yes;
            }
        }
        match key {
            Key::Tab if is_plain && self.stage.handle_tab(modifiers.shift) => Handled::Yes,
            Key::Enter | Key::Escape if is_plain && !is_repeat => self.answer_dialog(key),
            _ => Handled::No,
        }
    }

    pub(super) fn offer_to_focus(&mut self, input: WidgetInput<'_>) {
        let top = self.stage.top();
        let Some(focus) = top.focus.clone().filter(|route| top.senses(route, Sense::Keys)) else {
            return;
        };
        if self.send_user_action(&focus, input) == Handled::Yes {
            self.reveal_focus();
        }
    }

    /// Tells widgets of any change of focus. A widget under a dialog does not have the focus.
    pub(super) fn announce_focus(&mut self) {
        for level in 0..self.stage.layers.len() {
            let is_top = level == self.stage.top_level();
            let Some(layer) = self.stage.layers.get_mut(level) else { return };
            let focus = layer.focus.as_ref().filter(|_| is_top);
            if focus == layer.notified_focus.as_ref() {
                continue;
            }
            let gained = focus.cloned();
            let lost = std::mem::replace(&mut layer.notified_focus, gained.clone());
            self.needs_paint = true;
            if let Some(route) = lost {
                self.send_focus_change(level, &route, WidgetInput::FocusLost);
            }
            if let Some(route) = gained {
                self.send_focus_change(level, &route, WidgetInput::FocusGained);
                self.reveal_focus();
            }
        }
    }

    fn send_focus_change(&mut self, level: usize, route: &[Id], input: WidgetInput<'_>) {
        if self.stage.layers.get(level).is_some_and(|layer| layer.senses(route, Sense::Keys)) {
            self.dispatch(level, Event::with_input(route, &input));
        }
    }

    fn reveal_focus(&mut self) {
        let top = self.stage.top();
        if let Some(focus) = top.focus.clone().filter(|_| top.focused().is_some()) {
            self.reveal(&focus);
        }
    }

    fn answer_dialog(&mut self, key: Key) -> Handled {
        let top = self.stage.top();
        let Some(dialog) = &top.dialog else { return Handled::No };
        let button = if key == Key::Enter { &dialog.on_enter } else { &dialog.on_escape };
        if let Some(route) = button.as_ref().and_then(|id| top.display.route_to(id)) {
            self.press(&route);
        } else if key == Key::Escape {
            self.stage.close_dialog();
            self.needs_paint = true;
        }
        Handled::Yes
    }
}
