//! What is drawn over the scene: checked boxes, a refused move, and the selection. Each has its
//! own shape and a contrasting rim, so that it shows on any colour.

use capsule_widgets::{
    Area, Canvas, Color, Direction, DisplayList, Id, Point, Rect, Refusal, View,
};

use super::theme::{CHECKED, REFUSED};
use crate::{experiment::session::Session, formats::script::Action};

/// The side of the handle that resizes a box.
pub(super) const HANDLE: f64 = 12.0;
/// Scaling the root checks every box; more outlines than this would only hide them.
const MOST_OUTLINES: usize = 2_000;

#[derive(Default)]
pub(super) struct Marks {
    /// Routes.
    checked: Vec<Vec<Id>>,
    /// Where the box would have gone, in the scene.
    ghost: Option<Area>,
    /// The routes of what it hit, or whose edge it would have crossed.
    obstacles: Vec<(Vec<Id>, Option<Direction>)>,
}

impl Marks {
    pub(super) fn checked(session: &Session, mut numbers: Vec<usize>) -> Self {
        numbers.sort_unstable();
        numbers.dedup();
        let checked =
            numbers.into_iter().take(MOST_OUTLINES).map(|number| session.route_by_number(number));
        Self { checked: checked.collect(), ..Self::default() }
    }

    pub(super) fn refused(self, session: &Session, action: &Action, refusal: &Refusal) -> Self {
        let mover = action.subject();
        let route = |id: &Id| {
            let mut route = session.route(&Id::new(id.name()))?;
            route.extend(id.arrow_direction().map(|_| id.clone()));
            Some(route)
        };
        let hit = match refusal {
            Refusal::Outside { parent, past, .. } => vec![(parent, Some(*past))],
            Refusal::Overlap(first, second) => [first, second]
                .into_iter()
                // Its own buttons would not be where they are now.
                .filter(|id| mover.is_none_or(|mover| mover.name() != id.name()))
                .map(|id| (id, None))
                .collect(),
            Refusal::TooSmallForArrows(id) if Some(id) != mover => vec![(id, None)],
            _ => Vec::new(),
        };
        let obstacles = hit.into_iter().filter_map(|(id, edge)| Some((route(id)?, edge))).collect();
        Self { ghost: ghost(session, action), obstacles, ..self }
    }

    pub(super) fn paint(
        &self,
        canvas: &mut Canvas,
        display: &DisplayList,
        view: View,
        selected: Option<&[Id]>,
    ) {
        let on_screen = |route: &[Id]| display.find(route).map(|(_, area)| view.to_screen(area));
        for area in self.checked.iter().filter_map(|route| on_screen(route)) {
            canvas.outline(area.inset(-3.0), 3.0, Color::BLACK);
            canvas.outline(area.inset(-2.0), 2.0, CHECKED);
        }
        if let Some(area) = selected.and_then(on_screen) {
            selection(canvas, area);
        }
        for (route, edge) in &self.obstacles {
            on_screen(route).into_iter().for_each(|area| obstacle(canvas, area, *edge));
        }
        if let Some(area) = self.ghost.map(|area| view.to_screen(area)) {
            canvas.tint(area, Color::WHITE, 36);
            canvas.outline(area.inset(-1.0), 2.0, Color::BLACK);
            canvas.dashed_outline(area.inset(-1.0), 2.0, Color::WHITE);
        }
    }
}

fn ghost(session: &Session, action: &Action) -> Option<Area> {
    if let Action::Add(new) = action {
        return Some(Area::from(new.bounds).shifted(session.find(&new.parent)?.1.corner()));
    }
    let (drawn, area) = session.find(action.subject()?)?;
    let now = drawn.bounds();
    let wanted: Rect = match *action {
        Action::Press(_, direction) => now.moved(direction, capsule_widgets::ARROW_STEP),
        Action::Move { left, top, .. } => now.at(left, top),
        Action::Resize { width, height, .. } => now.sized(width, height),
        Action::Scale { percent, .. } => {
            let scaled = |side: i32| (f64::from(side) * f64::from(percent) / 100.0).round() as i32;
            now.sized(scaled(now.width), scaled(now.height))
        }
        _ => return None,
    };
    Some(Area::from(wanted).shifted(area.corner() - Area::from(now).corner()))
}

/// The handle shrinks on a small box, so that the rest of the box can still be dragged.
pub(super) fn handle_side(area: Area) -> f64 {
    HANDLE.min(area.width().min(area.height()) / 4.0)
}

/// A square at each corner. The larger one, at the bottom right, is the handle.
fn selection(canvas: &mut Canvas, area: Area) {
    let handle = handle_side(area).max(5.0);
    let corners = [
        (area.left, area.top, 0.6),
        (area.right, area.top, 0.6),
        (area.left, area.bottom, 0.6),
        (area.right, area.bottom, 1.0),
    ];
    for (x, y, share) in corners {
        let square = Area::new(x, y, 0.0, 0.0).inset(-(handle * share / 2.0).max(2.5));
        canvas.fill(square, Color::WHITE);
        canvas.outline(square, 1.0, Color::BLACK);
    }
}

fn obstacle(canvas: &mut Canvas, area: Area, edge: Option<Direction>) {
    let area = match edge {
        Some(Direction::Left) => Area { right: area.left, ..area },
        Some(Direction::Right) => Area { left: area.right, ..area },
        Some(Direction::Up) => Area { bottom: area.top, ..area },
        Some(Direction::Down) => Area { top: area.bottom, ..area },
        None => area,
    };
    canvas.outline(area.inset(-3.0), 4.0, Color::WHITE);
    canvas.outline(area.inset(-2.0), 2.0, REFUSED);
    // Outside the parent, where it hides none of the children.
    let outwards = edge.map_or(Rect::default(), |edge| Rect::default().moved(edge, 13));
    let center = area.center() + Area::from(outwards).corner();
    let badge = Area::new(center.x, center.y, 0.0, 0.0).inset(-9.0);
    if badge.intersects(canvas.area()) {
        canvas.fill(badge, REFUSED);
        canvas.outline(badge, 1.0, Color::WHITE);
        for arm in [Point::new(4.0, 4.0), Point::new(4.0, -4.0)] {
            canvas.line(center - arm, center + arm, 2.0, Color::WHITE);
        }
    }
}
