//! A document that makes no edit, but only notes what the user has asked for.

use std::rc::Rc;

use super::change::Change;
use crate::{
    geometry::{Area, Point, Rect},
    screen::{Edit, Editable},
    tree::{DisplayList, Id, Refusal},
};

/// What the application allows, besides what the tree does.
#[derive(Clone)]
pub(super) struct Rules {
    /// Across, and down.
    pub(super) grid: Option<(i32, i32)>,
    pub(super) may_enter: Option<Rc<MayEnter>>,
    pub(super) may_edit: Rc<MayEdit>,
}

type MayEnter = dyn Fn(&[Id], &[Id]) -> bool;
type MayEdit = dyn Fn(&[Id], Edit) -> bool;

pub(super) struct Proposals {
    pub(super) display: DisplayList,
    pub(super) rules: Rules,
    pub(super) proposed: Option<Change>,
}

impl Proposals {
    pub(super) fn new(display: DisplayList, rules: Rules) -> Self {
        Self { display, rules, proposed: None }
    }

    pub(super) fn refusal_of(&self, change: &Change) -> Option<Refusal> {
        change.apply(&mut self.display.source().clone()).err()
    }

    /// What an edit comes to, in the parent that it is over and on the grid.
    fn resolve(&self, route: &[Id], edit: Edit) -> Result<Change, Refusal> {
        if !(self.rules.may_edit)(route, edit) {
            let name = route.last().map(Id::to_string).unwrap_or_default();
            return Err(Refusal::Rule(format!("{name} cannot be changed in that way")));
        }
        let mut change = Change::new(route.to_vec(), edit);
        let Some((drawn, area)) = self.display.find(route) else { return Ok(change) };
        let (now, (across, down)) = (drawn.bounds(), self.rules.grid.unwrap_or((1, 1)));
        match edit {
            Edit::Move { left, top } => {
                let (left, top) = (snapped(left, now.left, across), snapped(top, now.top, down));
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
                let (width, height) =
                    (snapped(width, now.width, across), snapped(height, now.height, down));
                change.edit = Edit::Resize { width, height };
            }
            _ => {}
        }
        Ok(change)
    }

    /// The innermost box under the middle of `wanted` that may hold it, and its place there.
    fn place_for(&self, route: &[Id], wanted: Area) -> Option<(Vec<Id>, Rect)> {
        let (may_enter, own) = (self.rules.may_enter.as_ref()?, route.split_last()?.1);
        let under = self.display.hit(wanted.center());
        let mut parents = (1..=under.len()).rev().map(|depth| &under[..depth]);
        let parent =
            parents.find(|&it| !it.starts_with(route) && (it == own || may_enter(route, it)))?;
        let (_, room) = self.display.find(parent)?;
        let Point { x, y } = wanted.corner() - room.corner();
        let inside = |start: f64, slack: f64| start.min(slack).max(0.0) as i32;
        let (left, top) =
            (inside(x, room.width() - wanted.width()), inside(y, room.height() - wanted.height()));
        Some((parent.to_vec(), Rect::new(left, top, 0, 0)))
    }
}

/// The nearest to `wanted` that is a whole number of steps from `now`.
fn snapped(wanted: i32, now: i32, step: i32) -> i32 {
    let (now, step) = (f64::from(now), f64::from(step));
    (now + ((f64::from(wanted) - now) / step).round() * step) as i32
}

impl Editable for Proposals {
    fn display(&self) -> &DisplayList {
        &self.display
    }

    fn preview(&mut self, route: &[Id], edit: Edit) -> Result<DisplayList, Refusal> {
        let (mut root, mut display) = (self.display.source().clone(), self.display.clone());
        self.resolve(route, edit)?.apply(&mut root)?;
        display.redraw(&root);
        Ok(display)
    }

    /// The application hears of an edit even if the tree would refuse it.
    fn apply(&mut self, route: &[Id], edit: Edit) -> Result<(), Refusal> {
        let change = self.resolve(route, edit)?;
        let refusal = self.refusal_of(&change);
        let now = self.display.find(route).map(|(drawn, _)| drawn.bounds());
        let is_in_place = matches!(change.edit, Edit::Move { .. } | Edit::Resize { .. })
            && change.new_parent.is_none()
            && change.edit.goal(route, now) == now;
        self.proposed = (!is_in_place).then_some(change);
        refusal.map_or(Ok(()), Err)
    }

    fn undo(&mut self) -> bool {
        false
    }

    fn redo(&mut self) -> bool {
        false
    }
}
