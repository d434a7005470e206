//! Builds a view of the model, and gives it to the stage.

use std::mem;

use super::Runtime;
use crate::{
    geometry::{Area, Rect},
    screen::{Response, Stage},
    tree::WidgetInput,
    ui::{
        app::App,
        layout::{InteractionState, LayoutPass, ViewFrame, WidgetCache},
        listener::ListenerEvent,
        memory::MenuButtons,
        parts::{show_notice, show_page, show_tooltip},
    },
};

/// The limit on the views built for one input. A new view may move the focus or change what is
/// under the pointer, and so need another view.
const MAX_VIEWS: usize = 8;
const LARGEST_FIRST_WINDOW: Area = Area::new(0.0, 0.0, 1200.0, 800.0);
const MAX_WINDOW_SIDE: f64 = 100_000.0;

impl<A: App> Runtime<A> {
    /// Finishes all the work that an input has caused, until the screen shows the model.
    pub(in crate::ui) fn settle(&mut self, stage: &mut Stage, mut response: Response) -> Response {
        self.dispatch_queued();
        for _ in 0..MAX_VIEWS {
            self.update_tooltip(stage);
            self.apply_wanted_focus(stage);
            if self.memory.is_stale || self.interaction != self.current_interaction(stage) {
                self.rebuild_view(stage);
                response = Response::Repaint;
            }
            self.do_pending(stage);
            stage.input_pass(self).finish(None);
            if !self.memory.is_stale && self.interaction == self.current_interaction(stage) {
                break;
            }
        }
        self.update_tooltip(stage);
        if mem::take(&mut self.pending.quits) { Response::Close } else { response }
    }

    fn update_tooltip(&mut self, stage: &Stage) {
        let route =
            if self.is_keyboard_in_use { stage.focus_route() } else { stage.hovered_route() };
        self.tooltip.update(route, self.schedule.now(), &self.frame, &mut self.memory);
    }

    fn do_pending(&mut self, stage: &mut Stage) {
        if let Some(widget) = self.pending.focus.take().and_then(|name| self.find(&name)) {
            stage.focus(widget.id.clone()).ok();
            // The application's choice of focus overrides any widget's.
            self.memory.wanted_focus = None;
        }
        for (name, key, modifiers) in mem::take(&mut self.pending.keys) {
            if let Some(widget) = self.find(&name).map(|widget| widget.id.clone()) {
                let input = WidgetInput::Key { key, modifiers, is_repeat: false };
                self.offer(&widget, ListenerEvent::Widget(input));
                self.dispatch_queued();
            }
        }
        if mem::take(&mut self.pending.retries_drafts) {
            self.retry_drafts();
            self.dispatch_queued();
        }
    }

    fn current_interaction(&self, stage: &Stage) -> InteractionState {
        let hovered =
            stage.hovered_route().iter().filter(|id| self.frame.hover_sensitive.contains(id));
        InteractionState {
            focus: stage.focus_route().last().cloned(),
            shows_focus: self.is_keyboard_in_use,
            hovered: hovered.cloned().collect(),
            pointer_capture: self.memory.pointer_capture.clone(),
        }
    }

    /// Lays out a new view, and gives it to the stage.
    pub(super) fn rebuild_view(&mut self, stage: &mut Stage) {
        self.interaction = self.current_interaction(stage);
        self.memory.model_changes += u64::from(self.pending.has_new_model);
        let mut frame = self.lay_out(stage);
        if mem::take(&mut self.pending.has_new_model) && self.keep_focus_on_successors(&frame) {
            frame = self.lay_out(stage);
        }
        self.memory.forget_absent();
        debug_assert_eq!(frame.layout_error, None, "no view is refused for its layout");
        stage.show_layers(frame.layers.iter().map(|layer| layer.root.clone()));
        let earlier = mem::replace(&mut self.frame, frame);
        self.focus_new_layers(&earlier, stage);
    }

    fn lay_out(&mut self, stage: &Stage) -> ViewFrame {
        let model = self.store.model();
        let window = self.window.unwrap_or(LARGEST_FIRST_WINDOW);
        let side = |length: f64| (length.min(MAX_WINDOW_SIDE) as i32).max(1);
        self.memory.undo_directions = self.store.undo_directions();
        self.memory.is_stale = false;
        self.memory.menu_buttons = MenuButtons::default();
        self.memory.ids.begin_view();
        self.theme = self.dark_mode.scope(|| model.theme());
        let tooltip = self.tooltip.shown(&self.frame, stage);
        let mut pass = LayoutPass {
            memory: &mut self.memory,
            interaction: &self.interaction,
            earlier: &self.frame.widgets,
            theme: self.theme,
            window: Rect::new(0, 0, side(window.width()), side(window.height())),
            is_first: self.window.is_none(),
            frame: ViewFrame {
                descriptions: Vec::with_capacity(self.frame.descriptions.len()),
                widgets: WidgetCache::with_capacity_of(&self.frame.widgets),
                ..ViewFrame::default()
            },
        };
        if let Some(notice) = &self.notice {
            show_notice(notice, &mut pass);
        }
        let forms = pass.memory.form_store.clone();
        let view = || show_page(model.view(), &mut pass);
        let (mut listeners, wanted) = self.dark_mode.scope(|| forms.scope(view));
        listeners.append(&mut self.tasks.show_dialog(&mut pass));
        if let Some((text, owner)) = tooltip {
            show_tooltip(text, owner, &mut pass);
        }
        if pass.is_first {
            self.first_size = first_size(wanted, pass.theme.em());
        }
        let mut frame = pass.frame;
        frame.layers.sort_by_key(|layer| (layer.level, layer.backdrop));
        self.listeners = listeners;
        frame
    }
}

/// Returns the window's initial size, which leaves room for a title and for a notice.
fn first_size(wanted: Rect, em: f64) -> (u32, u32) {
    let width = f64::from(wanted.width).max(24.0 * em).min(LARGEST_FIRST_WINDOW.width());
    let height =
        (f64::from(wanted.height) + 3.0 * em).max(10.0 * em).min(LARGEST_FIRST_WINDOW.height());
    (width as u32, height as u32)
}
