//! One tree on a stage, the page's or a dialog's, with its own pointer and focus.

use std::mem;

use crate::{
    geometry::{Area, Direction, Point, Rect},
    screen::dialog::DialogRules,
    tree::{Child, DisplayList, Drawn, Id, Pointer, Refusal, Sense, depth::ensure_stack},
    widgets::{Flow, ScrollArea, fills_space, place},
};

pub(super) type Route = Vec<Id>;

#[derive(Clone)]
pub(super) struct StageLayer {
    pub(super) root: Child,
    /// Whether the root is a scrolling area that the stage put around a flow which outgrew the
    /// window.
    is_wrapped: bool,
    /// The root as it was last fitted, and the window that it was fitted to.
    fitted: Option<(Child, Area)>,
    pub(super) display: DisplayList,
    pub(super) dialog: Option<DialogRules>,
    pub(super) pointer: Pointer,
    /// The widget that has captured the pointer, until the button comes up.
    pub(super) capture: Option<Route>,
    /// The last widget to be told that the pointer is over it.
    pub(super) notified_hover: Option<Route>,
    pub(super) focus: Option<Route>,
    /// The scrolling area that was clicked since Tab was last pressed.
    pub(super) clicked_area: Option<Route>,
    /// The last widget to be told that it has the focus.
    pub(super) notified_focus: Option<Route>,
}

impl StageLayer {
    pub(super) fn new(root: Child, dialog: Option<DialogRules>) -> Self {
        Self {
            display: DisplayList::draw(&root),
            root,
            is_wrapped: false,
            fitted: None,
            dialog,
            pointer: Pointer::default(),
            capture: None,
            notified_hover: None,
            focus: None,
            clicked_area: None,
            notified_focus: None,
        }
    }

    /// Fits the root to the window if it is a kind that resizes, and draws what has changed.
    pub(super) fn refresh(&mut self, window: Option<Area>) {
        let is_fitted = |window: Area| {
            self.fitted.as_ref().is_some_and(|(root, to)| root.is_same(&self.root) && *to == window)
        };
        if let Some(window) = window.filter(|&window| !is_fitted(window)) {
            self.fit(window);
            self.fitted = Some((self.root.clone(), window));
        }
        self.display.redraw(&self.root);
    }

    /// Resizes the root for the window. A root that refuses the size keeps the layout that it has.
    fn fit(&mut self, window: Area) {
        if let Some(dialog) = &self.dialog {
            dialog.fit(&mut self.root, window).ok();
        } else {
            self.fit_page(Rect::new(0, 0, window.width() as i32, window.height() as i32));
        }
    }

    fn fit_page(&mut self, whole: Rect) {
        let mut page = self.page().clone();
        if fills_space(&page) {
            place(&mut page, whole).ok();
        }
        let overflows = page.width() > whole.width || page.height() > whole.height;
        if !(overflows && page.downcast_ref::<Flow>().is_some()) {
            self.root = page;
            if mem::take(&mut self.is_wrapped) {
                self.routes().for_each(|route| _ = route.remove(0));
            }
        } else if self.is_wrapped {
            place(&mut self.root, whole).ok();
        } else {
            // An arrow's id is used because no id that a user names can equal it.
            let id = Id::new("page").arrow(Direction::Up);
            let Ok(area) = ScrollArea::new(id.clone(), whole, page) else { return };
            self.root = area.into();
            self.is_wrapped = true;
            self.routes().for_each(|route| route.insert(0, id.clone()));
        }
    }

    /// Returns the tree that the application gave, without any scrolling area that the stage put
    /// around it.
    pub(super) fn page(&self) -> &Child {
        if self.is_wrapped { &self.root.children()[0] } else { &self.root }
    }

    pub(super) fn change_page(
        &mut self,
        change: impl FnOnce(&mut Child) -> Result<(), Refusal>,
    ) -> Result<(), Refusal> {
        if !self.is_wrapped {
            return change(&mut self.root);
        }
        let mut page = self.page().clone();
        change(&mut page)?;
        self.root.update(|area| {
            area.transform(&mut |content| {
                content[0] = page.clone();
                Ok(())
            })
        })
    }

    /// Shows another tree, in which no two widgets share an id. A widget that had the focus or the
    /// pointer keeps it, wherever the widget now is.
    pub(super) fn replace_root(&mut self, root: Child) {
        let mut display = self.display.clone();
        display.redraw(&root);
        for route in self.routes() {
            let moved = route.last().and_then(|id| display.route_to(id));
            *route = moved.unwrap_or_else(|| mem::take(route));
        }
        self.root = root;
        self.display = display;
    }

    /// Yields each route that the layer keeps from one input to the next.
    fn routes(&mut self) -> impl Iterator<Item = &mut Route> {
        let Self { capture, notified_hover, focus, clicked_area, notified_focus, .. } = self;
        let routes = [capture, notified_hover, focus, clicked_area, notified_focus];
        routes.into_iter().flatten().filter(|route| !route.is_empty())
    }

    pub(super) fn drawn(&self, route: &[Id]) -> Option<&Drawn> {
        self.display.find(route).map(|(drawn, _)| drawn)
    }

    pub(super) fn senses(&self, route: &[Id], sense: Sense) -> bool {
        self.drawn(route).is_some_and(|drawn| drawn.senses.has(sense))
    }

    /// Returns the position of a widget's top left corner on the stage.
    pub(super) fn corner(&self, route: &[Id]) -> Point {
        self.display.find(route).map(|(_, area)| area.corner()).unwrap_or_default()
    }

    /// Returns the widgets along `route` that have any of these senses, innermost first.
    pub(super) fn sensing_along(&self, route: &[Id], senses: &[Sense]) -> Vec<Route> {
        let along = self.display.along(route).enumerate();
        let sensing =
            along.filter(|(_, (drawn, _))| senses.iter().any(|&sense| drawn.senses.has(sense)));
        let mut routes: Vec<Route> = sensing.map(|(level, _)| route[..=level].to_vec()).collect();
        routes.reverse();
        routes
    }

    pub(super) fn all_sensing(&self, sense: Sense) -> Vec<Route> {
        let mut found: Vec<Route> = Vec::new();
        collect_sensing(self.display.root(), sense, &mut Vec::new(), &mut found);
        found
    }
}

fn collect_sensing(drawn: &Drawn, sense: Sense, route: &mut Route, found: &mut Vec<Route>) {
    if !drawn.senses_within.has(sense) {
        return;
    }
    route.push(drawn.id().clone());
    if drawn.senses.has(sense) {
        found.push(route.clone());
    }
    for child in drawn.children() {
        ensure_stack(|| collect_sensing(child, sense, route, found));
    }
    route.pop();
}

/// Returns the first widget with this id, searching parents before children, and the route to it in
/// reverse.
pub(super) fn search<'a>(widget: &'a Child, id: &Id) -> Option<(&'a Child, Route)> {
    let (found, mut route) = match widget.id() == id {
        true => (widget, Vec::new()),
        false => ensure_stack(|| widget.children().iter().find_map(|child| search(child, id)))?,
    };
    route.push(widget.id().clone());
    Some((found, route))
}
