//! The keyboard focus: which widget has it, the order in which Tab moves it, and how it is painted.

use super::layer::{Route, StageLayer};
use crate::{
    geometry::{Area, Color},
    render::Canvas,
    tree::{Drawn, Id, Sense, depth::ensure_stack},
    widgets::palette,
};

const RING_WIDTH: f64 = 2.0;

impl StageLayer {
    /// Returns the focused widget and its area, or `None` while that widget is gone or takes no
    /// keys.
    pub(super) fn focused(&self) -> Option<(&Drawn, Area)> {
        let (drawn, area) = self.display.find(self.focus.as_ref()?)?;
        (takes_keys(drawn) || drawn.senses.has(Sense::Scroll)).then_some((drawn, area))
    }

    /// Returns the widgets to offer a key to, in order.
    pub(super) fn key_targets(&self) -> Vec<Route> {
        let focus = self.focus.as_deref();
        let clicked = self.clicked_area.as_deref();
        let mut targets =
            self.sensing_along(focus.unwrap_or_default(), &[Sense::Keys, Sense::Scroll]);
        let areas = self.sensing_along(clicked.unwrap_or_default(), &[Sense::Scroll]);
        targets.retain(|route| self.senses(route, Sense::Keys) || clicked.is_none());
        targets.extend(areas);
        targets.dedup();
        targets
    }

    pub(super) fn caret(&self) -> Option<Area> {
        let (drawn, area) = self.focused()?;
        Some(Area::from(drawn.caret()?).shifted(area.corner()))
    }

    /// Moves the focus to the next Tab stop or the previous one, wrapping round at the ends.
    /// Returns whether there was a stop.
    pub(super) fn pass_focus(&mut self, backwards: bool) -> bool {
        let stops = self.stops(backwards);
        let current = self.focus.as_deref().unwrap_or_default();
        let after = stops.iter().position(|stop| stop == current).map_or(0, |at| at + 1);
        self.focus = stops.get(after).or(stops.first()).cloned();
        self.clicked_area = None;
        self.focus.is_some()
    }

    /// Returns whether there is no further Tab stop in that direction.
    pub(super) fn is_at_last_stop(&self, backwards: bool) -> bool {
        self.stops(backwards).last().is_none_or(|last| Some(last) == self.focus.as_ref())
    }

    fn stops(&self, backwards: bool) -> Vec<Route> {
        let current = self.focus.as_deref().unwrap_or_default();
        let mut stops: Vec<Route> = Vec::new();
        collect_stops(self.display.root(), current, &mut Vec::new(), &mut stops);
        if backwards {
            stops.reverse();
        }
        stops
    }

    pub(super) fn paint_focus(&self, canvas: &mut Canvas) {
        let Some(route) = &self.focus else { return };
        let Some((drawn, area)) = self.focused() else { return };
        let visible = self.display.visible_area(route).unwrap_or(area);
        canvas.clipped_to(visible, |canvas| {
            canvas.outline(area, RING_WIDTH, palette::ACCENT);
            if drawn.is_enabled_button() {
                // A white inner line is added, because the button may have the colour of the ring.
                canvas.outline(area.inset(RING_WIDTH), 1.0, Color::WHITE);
            }
            if let Some(caret) = self.caret() {
                canvas.fill(caret, palette::TEXT);
            }
        });
    }
}

fn takes_keys(drawn: &Drawn) -> bool {
    drawn.senses.has(Sense::Keys) || drawn.is_enabled_button()
}

/// Collects the Tab stops of a subtree. The `current` widget keeps its place in the order, even if
/// it has since been disabled.
fn collect_stops(drawn: &Drawn, current: &[Id], route: &mut Route, stops: &mut Vec<Route>) {
    route.push(drawn.id().clone());
    let before = stops.len();
    if takes_keys(drawn) || route == current {
        stops.push(route.clone());
    }
    for child in drawn.children() {
        ensure_stack(|| collect_stops(child, current, route, stops));
    }
    // A scrolling area with no stop inside it is a stop itself, or the keys could not scroll it.
    if stops.len() == before && drawn.senses.has(Sense::Scroll) {
        stops.push(route.clone());
    }
    route.pop();
}
