//! The marks that show a refusal in the scene. Each mark has its own shape and a contrasting rim,
//! so that it shows on any colour.

use super::Edit;
use crate::{
    geometry::{Area, Color, Direction, Point, Rect, View},
    render::Canvas,
    tree::{DisplayList, Drawn, Id, Refusal},
};

pub(super) const RED: Color = Color::hex(0xa61e1e);

/// A refusal, with the places in the scene that are marked to explain it.
pub(super) struct RefusalMarks {
    refusal: Refusal,
    /// The area where the widget would have gone, in scene coordinates.
    ghost: Option<Area>,
    obstacles: Vec<Obstacle>,
}

struct Obstacle {
    route: Vec<Id>,
    /// The edge that would have been crossed, or `None` if the whole widget is in the way.
    edge: Option<Direction>,
}

impl RefusalMarks {
    pub(super) fn new(display: &DisplayList, route: &[Id], edit: Edit, refusal: Refusal) -> Self {
        let obstacles = obstacles(display, edit.subject(route), &refusal).unwrap_or_default();
        Self { ghost: ghost(display, route, edit), obstacles, refusal }
    }

    pub(super) fn refusal(&self) -> &Refusal {
        &self.refusal
    }

    pub(super) fn paint(&self, canvas: &mut Canvas, display: &DisplayList, view: View) {
        for obstacle in &self.obstacles {
            if let Some((_, area)) = display.find(&obstacle.route) {
                paint_obstacle(canvas, view.to_screen(area), obstacle.edge);
            }
        }
        if let Some(area) = self.ghost {
            paint_ghost(canvas, view.to_screen(area));
        }
    }
}

pub(super) fn paint_ghost(canvas: &mut Canvas, area: Area) {
    canvas.tint(area, Color::WHITE, 36);
    canvas.outline(area.inset(-1.0), 2.0, Color::BLACK);
    canvas.dashed_outline(area.inset(-1.0), 2.0, Color::WHITE);
}

/// Returns where an edit would put its subject, in scene coordinates.
pub(super) fn ghost(display: &DisplayList, route: &[Id], edit: Edit) -> Option<Area> {
    let subject = edit.subject(route);
    let goal = edit.target_bounds(route, display.find(subject).map(|(drawn, _)| drawn.bounds()))?;
    let parent = display.find(subject.split_last()?.1);
    Some(Area::from(goal).shifted(parent.map_or(Point::default(), |(_, area)| area.corner())))
}

/// Finds the widgets that a refusal names. An id is unique only among siblings, so the search
/// covers the places where the edit could have broken a rule: beside its subject, and then inside
/// it.
fn obstacles(display: &DisplayList, subject: &[Id], refusal: &Refusal) -> Option<Vec<Obstacle>> {
    let (mover, around) = subject.split_last()?;
    let holds = |drawn: &Drawn, id: &Id| drawn.children().any(|child| child.id() == id);
    let whole = |parent: &[Id], id: &Id| Obstacle {
        route: [parent, std::slice::from_ref(id)].concat(),
        edge: None,
    };
    Some(match refusal {
        Refusal::Outside { child, parent, past } => {
            let route = if child == mover && around.last() == Some(parent) {
                around.to_vec()
            } else {
                search(display, subject, |drawn| drawn.id() == parent && holds(drawn, child))?
            };
            vec![Obstacle { route, edge: Some(*past) }]
        }
        Refusal::Overlap(first, second) => {
            let parent = display.find(around).map(|(drawn, _)| drawn);
            let other = if first == mover { second } else { first };
            if [first, second].contains(&mover) && parent.is_some_and(|drawn| holds(drawn, other)) {
                return Some(vec![whole(around, other)]);
            }
            let parent =
                search(display, subject, |drawn| holds(drawn, first) && holds(drawn, second))?;
            // The subject's own arrows are not marked, because the edit would have moved them.
            let stays = |id: &&Id| parent != subject || id.arrow_direction().is_none();
            [first, second].into_iter().filter(stays).map(|id| whole(&parent, id)).collect()
        }
        Refusal::TooSmallForArrows(id) if id != mover => {
            vec![Obstacle {
                route: search(display, subject, |drawn| drawn.id() == id)?,
                edge: None,
            }]
        }
        _ => return None,
    })
}

/// Returns the route to the first widget that `is_wanted`, searching the one at `start` and its
/// descendants.
fn search(
    display: &DisplayList,
    start: &[Id],
    is_wanted: impl Fn(&Drawn) -> bool,
) -> Option<Vec<Id>> {
    let mut route = start.to_vec();
    let mut pending: Vec<(usize, &Drawn)> = vec![(start.len() - 1, display.find(start)?.0)];
    while let Some((depth, drawn)) = pending.pop() {
        route.truncate(depth);
        route.push(drawn.id().clone());
        if is_wanted(drawn) {
            return Some(route);
        }
        pending.extend(drawn.children().rev().map(|child| (depth + 1, child)));
    }
    None
}

fn paint_obstacle(canvas: &mut Canvas, area: Area, edge: Option<Direction>) {
    let area = match edge {
        Some(Direction::Left) => Area { right: area.left, ..area },
        Some(Direction::Right) => Area { left: area.right, ..area },
        Some(Direction::Up) => Area { bottom: area.top, ..area },
        Some(Direction::Down) => Area { top: area.bottom, ..area },
        None => area,
    };
    canvas.outline(area.inset(-3.0), 4.0, Color::WHITE);
    canvas.outline(area.inset(-2.0), 2.0, RED);
    // An edge's badge goes outside the parent, where it hides none of the children.
    let outwards = edge.map_or(Rect::default(), |edge| Rect::default().moved(edge, 13));
    let center = area.center() + Area::from(outwards).corner();
    let badge = Area::new(center.x, center.y, 0.0, 0.0).inset(-9.0);
    if badge.intersects(canvas.area()) {
        canvas.fill(badge, RED);
        canvas.outline(badge, 1.0, Color::WHITE);
        for arm in [Point::new(4.0, 4.0), Point::new(4.0, -4.0)] {
            canvas.line(center - arm, center + arm, 2.0, Color::WHITE);
        }
    }
}
