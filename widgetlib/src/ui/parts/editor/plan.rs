//! The settings of an `editor`.

use std::{fmt, rc::Rc};

use super::layout::PlanRules;
use crate::{
    geometry::View,
    screen::{Change, Edit},
    tree::{Child, DisplayList, Id, Refusal},
    ui::parts::Pen,
};

/// What an [`editor`](crate::ui::editor) shows, and what it allows.
#[must_use]
pub struct Plan<M> {
    pub(super) root: Child,
    pub(super) drawing: Option<DisplayList>,
    pub(super) on_change: Box<dyn Fn(Change) -> M>,
    pub(super) rules: PlanRules,
    pub(super) selection: Option<PlanSelection<M>>,
    pub(super) tried: Option<Change>,
    /// Why the application refused the change in `tried`, if only the application tries changes.
    pub(super) refusal: Option<Refusal>,
    pub(super) status: Option<(String, bool)>,
    pub(super) overlay: Option<Box<OverlayFn>>,
}

pub(super) struct PlanSelection<M> {
    pub(super) route: Vec<Id>,
    pub(super) on_select: Box<dyn Fn(Vec<Id>) -> M>,
}

type OverlayFn = dyn Fn(&mut Pen<'_>, &DisplayList, View);

impl<M> Plan<M> {
    /// Shows `root`, and sends `on_change` for each edit that the user asks for. That includes an
    /// edit that the tree would refuse, which the editor marks. A drag is one edit, to its last
    /// valid place.
    pub fn new(root: impl Into<Child>, on_change: impl Fn(Change) -> M + 'static) -> Self {
        Self {
            root: root.into(),
            drawing: None,
            on_change: Box::new(on_change),
            rules: PlanRules {
                grid: None,
                may_enter: None,
                may_edit: Rc::new(|_, _| true),
                is_judged: false,
                outlines_drags: false,
            },
            selection: None,
            tried: None,
            refusal: None,
            status: None,
            overlay: None,
        }
    }

    /// Does as [`new`](Self::new) does for a tree that is drawn already, which saves the memory of
    /// a second drawing.
    pub fn drawn(drawing: &DisplayList, on_change: impl Fn(Change) -> M + 'static) -> Self {
        Self { drawing: Some(drawing.clone()), ..Self::new(drawing.source().clone(), on_change) }
    }

    /// Moves and resizes in steps of this size, by drag and by key.
    pub fn grid(mut self, across: i32, down: i32) -> Self {
        self.rules.grid = Some((across.max(1), down.max(1)));
        self
    }

    /// Lets a box move into another parent where `allows(its route, that parent's route)`.
    pub fn may_enter(mut self, allows: impl Fn(&[Id], &[Id]) -> bool + 'static) -> Self {
        self.rules.may_enter = Some(Rc::new(allows));
        self
    }

    /// Refuses an edit of the widget at a route, unless `allows` returns `true` for it.
    pub fn may_edit(mut self, allows: impl Fn(&[Id], Edit) -> bool + 'static) -> Self {
        self.rules.may_edit = Rc::new(allows);
        self
    }

    /// Keeps the selection in the model, and not in the editor. An empty route selects nothing.
    pub fn selection(self, route: Vec<Id>, on_select: impl Fn(Vec<Id>) -> M + 'static) -> Self {
        Self { selection: Some(PlanSelection { route, on_select: Box::new(on_select) }), ..self }
    }

    /// Marks a change that was refused, as if the user had just tried it here.
    pub fn refused(self, tried: Option<Change>) -> Self {
        Self { tried, ..self }
    }

    /// Leaves it to the application to try each change, for a tree so large that trying one on a
    /// copy first would hold up the window. `refusal` is why the change that is given to
    /// [`refused`](Self::refused) was refused.
    pub fn judged(mut self, refusal: Option<Refusal>) -> Self {
        self.rules.is_judged = true;
        Self { refusal, ..self }
    }

    /// With `true`, a drag moves only an outline, and is not stopped by what is in its way. Use
    /// this for a tree whose checks are too slow to be made at each move of the pointer.
    pub fn outline_drags(mut self, outlines: bool) -> Self {
        self.rules.outlines_drags = outlines;
        self
    }

    /// Sets the line of text under the boxes. A message of the editor's own, such as one about a
    /// drag, is shown instead until this status changes.
    pub fn status(self, text: impl Into<String>, is_problem: bool) -> Self {
        Self { status: Some((text.into(), is_problem)), ..self }
    }

    /// Paints over the boxes and under the marks. `paint` gets the boxes as they are shown, which
    /// during a drag is a preview, and the view that maps them to the pen's coordinates.
    pub fn overlay(self, paint: impl Fn(&mut Pen<'_>, &DisplayList, View) + 'static) -> Self {
        Self { overlay: Some(Box::new(paint)), ..self }
    }
}

impl<M> fmt::Debug for Plan<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Plan").field("root", &self.root).finish_non_exhaustive()
    }
}
