//! The outlines of the boxes that the last action checked.

use capsule_widgets::{Canvas, Color, DisplayList, Id, View};

use super::theme::CHECKED;
use crate::experiment::session::Session;

/// Scaling the root checks every box; more outlines than this would only hide them.
const MOST: usize = 2_000;

#[derive(Default)]
pub(super) struct Outlines {
    routes: Vec<Vec<Id>>,
}

impl Outlines {
    /// Around the boxes with these numbers.
    pub(super) fn around(session: &Session, numbers: &[usize]) -> Self {
        let mut numbers = numbers.to_vec();
        numbers.sort_unstable();
        numbers.dedup();
        let routes = numbers.into_iter().take(MOST).map(|number| session.route_by_number(number));
        Self { routes: routes.collect() }
    }

    pub(super) fn paint(&self, canvas: &mut Canvas, display: &DisplayList, view: View) {
        for (_, area) in self.routes.iter().filter_map(|route| display.find(route)) {
            // The black rim makes it show on any colour.
            canvas.outline(view.to_screen(area).inset(-3.0), 3.0, Color::BLACK);
            canvas.outline(view.to_screen(area).inset(-2.0), 2.0, CHECKED);
        }
    }
}
