//! The draw pass, and its result.

use std::{fmt, mem, rc::Rc};

use capsule_protocol::Encapsulated;

use crate::{
    geometry::{Area, Point, Rect},
    tree::{Child, Id, Painter, Senses, Shape, Shapes, depth::ensure_stack, drop_children},
};

/// A long list of children is summarised in runs of this many, so that painting can skip a whole
/// run at once.
pub(crate) const RUN_LENGTH: usize = 64;

/// A record of what a draw read from the widgets. Painting it and hit testing it call no widget,
/// and so trigger no check. A clone costs one pointer.
///
/// *Scene coordinates* are those in which the root's bounds are given.
#[derive(Clone, Debug)]
pub struct DisplayList {
    pub(crate) root: Rc<Drawn>,
}

// SAFETY: a drawing never changes once it is made, and holds only plain data and its widget, which
// is `Encapsulated` and was checked when it was made.
#[allow(unsafe_code, reason = "a derive would have every capsule walk the whole drawing")]
unsafe impl Encapsulated for DisplayList {}

/// One widget in a [`DisplayList`].
pub struct Drawn {
    pub(crate) bounds: Rect,
    pub(crate) children: Box<[Rc<Drawn>]>,
    /// A summary of each run of children. The list is empty if there are only a few children.
    pub(crate) runs: Box<[ChildRun]>,
    pub(crate) shapes: Shapes,
    pub(crate) senses: Senses,
    /// The senses of this widget and of all its descendants.
    pub(crate) senses_within: Senses,
    id: Id,
    /// The widget that was drawn.
    pub(crate) source: Child,
}

/// A summary of consecutive children, which is enough to tell that none of them is visible.
pub(crate) struct ChildRun {
    /// The smallest area that contains all of the children.
    pub(crate) extent: Area,
    /// The largest thickness of any child, where a thickness is the lesser of width and height.
    pub(crate) max_thickness: i32,
}

impl DisplayList {
    /// Draws a tree by reading every widget.
    pub fn draw(root: &Child) -> Self {
        Self { root: DrawScope::All.draw(root, None) }
    }

    /// Reads only the widgets that have changed since this list was drawn.
    pub fn redraw(&mut self, root: &Child) {
        self.root = DrawScope::Changed.draw(root, Some(&self.root));
    }

    /// Reads every widget, as [`draw`](Self::draw) does, but allocates only for those that have
    /// changed or look different.
    pub fn reread(&mut self, root: &Child) {
        self.root = DrawScope::All.draw(root, Some(&self.root));
    }

    /// Returns the outermost widget.
    pub fn root(&self) -> &Drawn {
        &self.root
    }

    /// Returns the tree that was drawn.
    pub(crate) fn source(&self) -> &Child {
        &self.root.source
    }

    /// Returns the widget at the end of `route`, and its area in scene coordinates.
    pub fn find(&self, route: &[Id]) -> Option<(&Drawn, Area)> {
        self.along(route).nth(route.len().checked_sub(1)?)
    }

    /// Yields each widget on `route` with its area, from the root down. It stops at the first id
    /// that is missing.
    pub(crate) fn along(&self, route: &[Id]) -> impl Iterator<Item = (&Drawn, Area)> {
        let mut level = std::slice::from_ref(&self.root);
        let mut corner = Point::default();
        route.iter().map_while(move |id| {
            let drawn: &Drawn = level.iter().find(|drawn| drawn.id == *id)?;
            let area = Area::from(drawn.bounds).shifted(corner);
            level = &drawn.children;
            corner = area.corner();
            Some((drawn, area))
        })
    }

    /// Returns the part of the widget at the end of `route` that is inside all its ancestors.
    pub(crate) fn visible_area(&self, route: &[Id]) -> Option<Area> {
        self.along(route).map(|(_, area)| area).reduce(Area::intersection)
    }

    /// Returns the route to the first widget with this id. Parents are searched before their
    /// children.
    pub fn route_to(&self, id: &Id) -> Option<Vec<Id>> {
        let mut route = self.root.reversed_route_to(id)?;
        route.reverse();
        Some(route)
    }

    /// Returns the area, in scene coordinates, of the widget that [`route_to`](Self::route_to)
    /// finds.
    pub fn area_of(&self, id: &Id) -> Option<Area> {
        self.find(&self.route_to(id)?).map(|(_, area)| area)
    }

    /// Returns the route to the innermost widget at a point in scene coordinates, or an empty route
    /// if there is none. A widget is hit only where it is inside all its ancestors, which is where
    /// it is painted.
    pub fn hit(&self, mut point: Point) -> Vec<Id> {
        let mut route = Vec::new();
        let mut level = std::slice::from_ref(&self.root);
        while let Some(drawn) = level.iter().rfind(|drawn| Area::from(drawn.bounds).contains(point))
        {
            route.push(drawn.id.clone());
            point = point - Area::from(drawn.bounds).corner();
            level = &drawn.children;
        }
        route
    }
}

impl Drawn {
    /// Returns the widget's id.
    pub fn id(&self) -> &Id {
        &self.id
    }

    /// Returns the widget's bounds, relative to its parent.
    pub fn bounds(&self) -> Rect {
        self.bounds
    }

    /// Returns the widget's children, in order.
    pub fn children(&self) -> impl DoubleEndedIterator<Item = &Self> + ExactSizeIterator {
        self.children.iter().map(|child| &**child)
    }

    pub(crate) fn is_button(&self) -> bool {
        self.source.as_leaf().is_some()
    }

    pub(crate) fn is_enabled_button(&self) -> bool {
        self.shapes.iter().any(|shape| matches!(shape, Shape::Key { enabled: true, .. }))
    }

    pub(crate) fn caret(&self) -> Option<Rect> {
        self.shapes.iter().find_map(|shape| match shape {
            Shape::Caret(rect) => Some(*rect),
            _ => None,
        })
    }

    fn reversed_route_to(&self, id: &Id) -> Option<Vec<Id>> {
        let mut route = match self.id == *id {
            true => Vec::new(),
            false => {
                ensure_stack(|| self.children().find_map(|child| child.reversed_route_to(id)))?
            }
        };
        route.push(self.id.clone());
        Some(route)
    }
}

impl Drop for Drawn {
    fn drop(&mut self) {
        drop_children(mem::take(&mut self.children).into_vec());
    }
}

/// The output shows only the ids of the children, because `{:#?}` recurses through every level for
/// each line that it writes.
impl fmt::Debug for Drawn {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let children: Vec<&Id> = self.children().map(Self::id).collect();
        f.debug_struct("Drawn")
            .field("id", &self.id)
            .field("bounds", &self.bounds)
            .field("shapes", &self.shapes)
            .field("children", &children)
            .finish_non_exhaustive()
    }
}

/// The choice of which widgets a draw reads.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum DrawScope {
    All,
    Changed,
}

impl DrawScope {
    /// Draws a widget and its descendants. With the default `paint`, this makes exactly the reads
    /// that the paper's draw makes.
    pub(crate) fn draw(self, widget: &Child, before: Option<&Rc<Drawn>>) -> Rc<Drawn> {
        if let Some(reused) = self.reusable(widget, before) {
            return reused;
        }
        let drawing = UnfinishedDrawing::start(widget, before);
        let children = ensure_stack(|| {
            (widget.children().iter().enumerate())
                .map(|(index, child)| self.draw(child, drawing.earlier_drawing_of(index, child)))
                .collect()
        });
        drawing.finish(children)
    }

    /// Returns the earlier drawing, if the widget need not be read.
    #[inline]
    pub(crate) fn reusable(self, widget: &Child, before: Option<&Rc<Drawn>>) -> Option<Rc<Drawn>> {
        before.filter(|before| self == Self::Changed && before.source.is_same(widget)).cloned()
    }
}

/// A widget that has been read, and whose children are still to be drawn.
pub(crate) struct UnfinishedDrawing<'a> {
    widget: &'a Child,
    before: Option<&'a Rc<Drawn>>,
    id: Id,
    bounds: Rect,
    painter: Painter,
}

impl<'a> UnfinishedDrawing<'a> {
    #[inline]
    pub(crate) fn start(widget: &'a Child, before: Option<&'a Rc<Drawn>>) -> Self {
        let id = widget.id().clone();
        let bounds = Rect::new(widget.left(), widget.top(), widget.width(), widget.height());
        let mut painter = Painter::blank();
        widget.paint(&mut painter);
        Self { widget, before, id, bounds, painter }
    }

    /// Returns the earlier drawing of a child, allowing for one sibling having been added or
    /// removed.
    #[inline]
    pub(crate) fn earlier_drawing_of(&self, index: usize, child: &Child) -> Option<&'a Rc<Drawn>> {
        let earlier = &self.before?.children;
        let mut near =
            [index, index + 1, index.wrapping_sub(1)].into_iter().filter_map(|at| earlier.get(at));
        near.find(|drawn| drawn.source.is_same(child)).or(earlier.get(index))
    }

    #[inline]
    pub(crate) fn finish(self, children: Box<[Rc<Drawn>]>) -> Rc<Drawn> {
        let Self { widget, before, id, bounds, painter: Painter { shapes, senses } } = self;
        if let Some(before) = before
            && before.source.is_same(widget)
            && before.shapes == shapes
            && before.senses == senses
            && children.iter().map(Rc::as_ptr).eq(before.children.iter().map(Rc::as_ptr))
        {
            return Rc::clone(before);
        }
        let is_long = children.len() > RUN_LENGTH;
        let runs = if is_long {
            children.chunks(RUN_LENGTH).map(summarise_run).collect()
        } else {
            Box::default()
        };
        let senses_within =
            children.iter().map(|child| child.senses_within).fold(senses, Senses::union);
        let source = widget.clone();
        Rc::new(Drawn { bounds, children, runs, shapes, senses, senses_within, id, source })
    }
}

fn summarise_run(children: &[Rc<Drawn>]) -> ChildRun {
    let bounds = children.iter().map(|child| child.bounds);
    ChildRun {
        extent: bounds.clone().map(Area::from).reduce(Area::union).unwrap_or_default(),
        max_thickness: bounds.map(|child| child.width.min(child.height)).max().unwrap_or(0),
    }
}
