//! A stage's handling of one input, which goes to the widgets first and then to the extension.

mod keys;
mod pointer;

use super::{Stage, layer::Route};
use crate::{
    geometry::{Area, Point},
    screen::{Extension, Input, PointerButton, Response, Screen},
    tree::{Event, Handled, Id, Key, Modifiers, Refusal, Seal, Sense, TextInput, WidgetInput},
};

/// The context in which a stage and its extension handle one input.
pub(crate) struct InputPass<'a> {
    stage: &'a mut Stage,
    extension: &'a mut dyn Extension,
    needs_paint: bool,
}

type ExtensionResult = Result<Option<Response>, Refusal>;

impl Stage {
    pub(crate) fn input_pass<'a>(&'a mut self, extension: &'a mut dyn Extension) -> InputPass<'a> {
        InputPass { stage: self, extension, needs_paint: false }
    }
}

impl InputPass<'_> {
    pub(crate) fn input(mut self, input: Input) -> Response {
        self.announce_focus();
        let is_modal = self.stage.top().dialog.is_some();
        let handled = match input {
            Input::PointerMoved(point) => self.pointer_moved(Some(point)),
            Input::PointerLeft => self.pointer_moved(None),
            Input::PointerDown(PointerButton::Primary) => self.pointer_down(),
            Input::PointerUp(PointerButton::Primary) => self.pointer_up(),
            Input::Wheel(notches) => self.wheel(notches),
            Input::WheelAcross(notches) => self.scroll(WidgetInput::WheelAcross(notches)),
            Input::ModifiersChanged(held) => {
                self.stage.is_shift_held = held.shift;
                Handled::No
            }
            Input::Key(key, modifiers) => self.key(key, modifiers, false),
            Input::Resized(_) | Input::Tick | Input::CloseRequested => {
                return self.window_input(input);
            }
            // The key's own letter has just been typed into a field, so the key is not a shortcut.
            Input::LatinKey(_, Modifiers { control: false, alt: false, .. })
                if self.stage.top().caret().is_some() =>
            {
                Handled::Yes
            }
            _ => Handled::No,
        };
        if handled == Handled::Yes || is_modal {
            return self.finish(None);
        }
        let response = self.call_extension(|extension, stage| extension.input(input, stage));
        self.finish(response)
    }

    pub(crate) fn key_repeated(mut self, key: Key, modifiers: Modifiers) -> Response {
        self.announce_focus();
        let is_modal = self.stage.top().dialog.is_some();
        if self.key(key, modifiers, true) == Handled::Yes || is_modal {
            return self.finish(None);
        }
        let response =
            self.call_extension(|extension, stage| extension.key_repeated(key, modifiers, stage));
        self.finish(response)
    }

    pub(crate) fn text(mut self, text: TextInput<'_>) -> Response {
        self.announce_focus();
        self.offer_to_focus(WidgetInput::Text(text));
        self.finish(None)
    }

    /// Scrolls to a widget, and returns where a click reaches it. For a widget under a dialog, that
    /// is the dialog's backdrop.
    pub(crate) fn aim_at(mut self, id: &Id) -> Option<Area> {
        let Some(route) = self.stage.top().display.route_to(id) else {
            return self.stage.locate(id).map(|_| Area::new(0.0, 0.0, 1.0, 1.0));
        };
        self.reveal(&route);
        self.stage.top().display.visible_area(&route)
    }

    /// Asks each scrolling area around a widget to bring it into view.
    fn reveal(&mut self, route: &[Id]) {
        let Some((_, around)) = route.split_last() else { return };
        for scrolling in self.stage.top().sensing_along(around, &[Sense::Scroll]) {
            // The widget is found again each time, because each scroll moves it.
            let top = self.stage.top();
            let Some((_, area)) = top.display.find(route) else { return };
            let area = area.shifted(Point::default() - top.corner(&scrolling));
            self.send_input(&scrolling, WidgetInput::Reveal(area));
        }
    }

    /// Handles an input that is not aimed at a widget. Such an input reaches the extension even
    /// under a dialog.
    fn window_input(mut self, input: Input) -> Response {
        match input {
            Input::Resized(area) => {
                self.stage.window = Some(area);
                let before = self.stage.layers.clone();
                self.stage.refresh();
                self.needs_paint |= self.stage.differs_from(&before);
            }
            Input::Tick => self.tick(),
            _ => {}
        }
        let response = self.call_extension(|extension, stage| extension.input(input, stage));
        self.finish(response.or((input == Input::CloseRequested).then_some(Response::Close)))
    }

    fn tick(&mut self) {
        let layers = self.stage.layers.iter();
        let ticking: Vec<Vec<Route>> =
            layers.map(|layer| layer.all_sensing(Sense::Ticks)).collect();
        for (level, routes) in ticking.iter().enumerate() {
            for route in routes {
                self.dispatch(level, Event::with_input(route, &WidgetInput::Tick));
            }
        }
    }

    pub(crate) fn finish(mut self, response: Option<Response>) -> Response {
        self.announce_focus();
        self.needs_paint |= self.stage.update_hover();
        match response {
            _ if std::mem::take(&mut self.stage.is_quitting) => Response::Close,
            None | Some(Response::Unchanged) if self.needs_paint => Response::Repaint,
            response => response.unwrap_or(Response::Unchanged),
        }
    }

    /// Calls the extension, and returns its response. A refusal counts as a response too, because
    /// the window must not close when saving has failed.
    fn call_extension(
        &mut self,
        call: impl FnOnce(&mut dyn Extension, &mut Stage) -> ExtensionResult,
    ) -> Option<Response> {
        self.attempt(call).unwrap_or(Some(Response::Repaint))
    }

    fn press(&mut self, route: &[Id]) -> Handled {
        self.clear_refusal();
        self.dispatch(self.stage.top_level(), Event::press(route))
    }

    /// Sends an input that the user made on purpose. If the widget takes it, the last refusal is
    /// cleared.
    fn send_user_action(&mut self, route: &[Id], input: WidgetInput<'_>) -> Handled {
        let earlier = self.stage.refusal.take();
        let handled = self.send_input(route, input);
        if handled == Handled::No {
            self.stage.refusal = earlier;
        }
        handled
    }

    fn send_input(&mut self, route: &[Id], input: WidgetInput<'_>) -> Handled {
        self.dispatch(self.stage.top_level(), Event::with_input(route, &input))
    }

    fn clear_refusal(&mut self) {
        self.needs_paint |= self.stage.refusal.take().is_some();
    }

    /// Dispatches an event in one layer. An event that is refused counts as taken, so that it goes
    /// no further.
    fn dispatch(&mut self, level: usize, event: Event<'_>) -> Handled {
        if let Some((route, input)) = event.route_and_input()
            && let Some(handled) = self.extension.sealed_intercept(route, input, self.stage, Seal)
        {
            return handled;
        }
        let outcome = self.attempt(|extension, stage| {
            // An earlier message may have closed the dialog.
            let Some(layer) = stage.layers.get_mut(level) else { return Ok(Handled::No) };
            let (handled, messages) = layer.root.deliver(event)?;
            for message in messages {
                extension.message(message, stage)?;
            }
            stage.root().check_depth()?;
            Ok(handled)
        });
        let handled = outcome.unwrap_or(Handled::Yes);
        self.needs_paint |= handled == Handled::Yes;
        handled
    }

    /// Makes a change as a whole. If it fails, the layers are restored and the refusal is recorded.
    fn attempt<R>(
        &mut self,
        change: impl FnOnce(&mut dyn Extension, &mut Stage) -> Result<R, Refusal>,
    ) -> Option<R> {
        let before = self.stage.layers.clone();
        match change(self.extension, self.stage) {
            Ok(result) => {
                self.stage.refresh();
                self.needs_paint |= self.stage.differs_from(&before);
                Some(result)
            }
            Err(refusal) => {
                self.stage.layers = before;
                self.stage.is_quitting = false;
                self.stage.refusal = Some(refusal);
                self.needs_paint = true;
                None
            }
        }
    }
}
