//! The boxes that an `editor` shows, and how its plan adjusts or forbids the user's edits.

use std::rc::Rc;

use crate::{
    geometry::{Area, Point, Rect},
    screen::{Change, Edit, PreviewSource},
    tree::{DisplayList, Id, Refusal},
};

/// The limits that the application puts on edits, besides those of the tree itself.
#[derive(Clone)]
pub(super) struct PlanRules {
    /// The horizontal and the vertical step of the grid.
    pub(super) grid: Option<(i32, i32)>,
    pub(super) may_enter: Option<Rc<MayEnter>>,
    pub(super) may_edit: Rc<MayEdit>,
    /// Whether only the application tries a change, and so knows whether it is refused.
    pub(super) is_judged: bool,
    pub(super) outlines_drags: bool,
}

type MayEnter = dyn Fn(&[Id], &[Id]) -> bool;
type MayEdit = dyn Fn(&[Id], Edit) -> bool;

pub(super) struct PlannedLayout {
    pub(super) display: DisplayList,
    pub(super) rules: PlanRules,
}

impl PlannedLayout {
    /// Tries a change on a copy and returns any refusal, unless trying is left to the application.
    pub(super) fn predict_refusal(&self, change: &Change) -> Option<Refusal> {
        if self.rules.is_judged {
            return None;
        }
        change.apply(&mut self.display.source().clone()).err()
    }

    /// Whether a move or a resize would leave its widget as it is.
    pub(super) fn changes_nothing(&self, change: &Change) -> bool {
        let now = self.display.find(&change.route).map(|(drawn, _)| drawn.bounds());
        matches!(change.edit, Edit::Move { .. } | Edit::Resize { .. })
            && change.new_parent.is_none()
            && change.edit.target_bounds(&change.route, now) == now
    }

    /// Adjusts the user's change: snaps it to the grid, and moves the box into the parent that it
    /// is over.
    pub(super) fn resolve(&self, asked: &Change) -> Result<Change, Refusal> {
        let Change { ref route, edit, .. } = *asked;
        if !(self.rules.may_edit)(route, edit) {
            let name = route.last().map(Id::to_string).unwrap_or_default();
            return Err(Refusal::Rule(format!("{name} cannot be changed in that way")));
        }
        let mut change = asked.clone();
        let Some((drawn, area)) = self.display.find(route) else { return Ok(change) };
        let now = drawn.bounds();
        let (across, down) = self.rules.grid.unwrap_or((1, 1));
        match edit {
            Edit::Move { left, top } => {
                let left = snapped(left, now.left, across);
                let top = snapped(top, now.top, down);
                let wanted =
                    area.shifted(Area::from(now.at(left, top)).corner() - Area::from(now).corner());
                change.edit = Edit::Move { left, top };
                if let Some((parent, place)) = self.place_for(route, wanted) {
                    change.edit = Edit::Move { left: place.left, top: place.top };
                    change.new_parent =
                        Some(parent).filter(|parent| **parent != route[..route.len() - 1]);
                }
            }
            Edit::Resize { width, height } => {
                let width = snapped(width, now.width, across);
                let height = snapped(height, now.height, down);
                change.edit = Edit::Resize { width, height };
            }
            _ => {}
        }
        Ok(change)
    }

    /// Finds the innermost box under the middle of `wanted` that may hold the moved box, and the
    /// moved box's position there.
    fn place_for(&self, route: &[Id], wanted: Area) -> Option<(Vec<Id>, Rect)> {
        let may_enter = self.rules.may_enter.as_ref()?;
        let own = route.split_last()?.1;
        let under = self.display.hit(wanted.center());
        let mut parents = (1..=under.len()).rev().map(|depth| &under[..depth]);
        let parent = parents.find(|&parent| {
            !parent.starts_with(route) && (parent == own || may_enter(route, parent))
        })?;
        let (_, room) = self.display.find(parent)?;
        let Point { x, y } = wanted.corner() - room.corner();
        let inside = |start: f64, slack: f64| start.min(slack).max(0.0) as i32;
        let left = inside(x, room.width() - wanted.width());
        let top = inside(y, room.height() - wanted.height());
        Some((parent.to_vec(), Rect::new(left, top, 0, 0)))
    }
}

/// Returns the value nearest to `wanted` that is a whole number of steps from `now`.
fn snapped(wanted: i32, now: i32, step: i32) -> i32 {
    let now = f64::from(now);
    let step = f64::from(step);
    (now + ((f64::from(wanted) - now) / step).round() * step) as i32
}

impl PreviewSource for PlannedLayout {
    fn display(&self) -> &DisplayList {
        &self.display
    }

    fn preview(&mut self, route: &[Id], edit: Edit) -> Result<Option<DisplayList>, Refusal> {
        let change = self.resolve(&Change::new(route.to_vec(), edit))?;
        if self.rules.outlines_drags {
            return Ok(None);
        }
        let mut root = self.display.source().clone();
        change.apply(&mut root)?;
        let mut display = self.display.clone();
        display.redraw(&root);
        Ok(Some(display))
    }
}
