mod scrolling;
mod track;

use capsule_protocol::Encapsulated;

use crate::{
    geometry::{MAX_COORDINATE, Rect},
    tree::{Child, Event, EventContext, Handled, Id, Painter, Refusal, Sense, Transformer, Widget},
    widgets::{Flow, place},
};
pub(crate) use scrolling::{STEP as SCROLL_STEP, Scrolling};
use track::ScrollBar;
pub(crate) use track::{THICKNESS as BAR_THICKNESS, Track};

/// A view of one widget that may be larger, scrolled by the wheel, its bars and the keys.
///
/// The content is the area's first child. A [`Flow`] is laid out to the view's width, and any other
/// widget keeps its size. Nothing outside the view is painted or hit.
#[derive(Clone, Debug, Encapsulated)]
pub struct ScrollArea {
    id: Id,
    bounds: Rect,
    /// The content comes first, and then a bar for each axis that overflows.
    children: Vec<Child>,
    scrolling: Scrolling,
}

impl ScrollArea {
    /// Creates an area that shows the top left of `content`.
    pub fn new(
        id: impl Into<Id>,
        bounds: Rect,
        content: impl Into<Child>,
    ) -> Result<Self, Refusal> {
        let mut area =
            Self { id: id.into(), bounds, children: vec![], scrolling: Scrolling::default() };
        area.fit(content.into(), bounds)?;
        Ok(area)
    }

    /// Measures the content in these bounds, and keeps as much of the scroll offset as there is
    /// room for.
    fn fit(&mut self, mut content: Child, bounds: Rect) -> Result<(), Refusal> {
        if ![bounds.width, bounds.height].iter().all(|side| (1..=MAX_COORDINATE).contains(side)) {
            return Err(Refusal::OutOfRange(self.id.clone()));
        }
        let mut fitted = Self { bounds, ..self.clone() };
        fitted
            .scrolling
            .fit(bounds, |width| reflow(&mut content, width).map(|()| content.bounds()))?;
        fitted.show(content)?;
        *self = fitted;
        Ok(())
    }

    /// Positions the content and the bars for the current scroll offsets.
    fn show(&mut self, mut content: Child) -> Result<(), Refusal> {
        let Scrolling { across, down, .. } = self.scrolling;
        let scrolled = content.bounds().at(-across.offset, -down.offset);
        place(&mut content, scrolled)?;
        self.children = vec![content];
        for (way, track, bounds) in self.scrolling.bars(self.bounds.height) {
            self.children.push(ScrollBar { id: self.id.arrow(way), bounds, track, way }.into());
        }
        Ok(())
    }

    /// Replaces the content, and measures it again only if its bounds or the area's have changed.
    fn set_content(&mut self, content: Child, bounds: Rect) -> Result<(), Refusal> {
        if bounds == self.bounds && content.bounds() == self.children[0].bounds() {
            self.children[0] = content;
            return Ok(());
        }
        self.fit(content, bounds)
    }
}

fn reflow(content: &mut Child, width: i32) -> Result<(), Refusal> {
    match content.downcast_ref::<Flow>() {
        Some(_) => place(content, content.bounds().sized(width, 1)),
        None => Ok(()),
    }
}

impl Widget for ScrollArea {
    fn id(&self) -> &Id {
        &self.id
    }

    fn bounds(&self) -> Rect {
        self.bounds
    }

    fn set_bounds(&mut self, bounds: Rect) -> Result<(), Refusal> {
        if bounds.at(0, 0) == self.bounds.at(0, 0) {
            self.bounds = bounds;
            return Ok(());
        }
        self.fit(self.children[0].clone(), bounds)
    }

    fn children(&self) -> &[Child] {
        &self.children
    }

    fn dispatch(
        &mut self,
        event: Event<'_>,
        context: &mut EventContext<'_>,
    ) -> Result<Handled, Refusal> {
        let mut content = self.children[0].clone();
        let mut bounds = self.bounds;
        if let Some(input) = event.input(&self.id) {
            let handled = self.scrolling.handle_input(input);
            if handled == Handled::Yes {
                self.show(content)?;
            }
            return Ok(handled);
        }
        let handled = content.dispatch(event.inside(&self.id), &mut context.lend(&mut bounds))?;
        if handled == Handled::Yes {
            self.set_content(content, bounds)?;
        }
        Ok(handled)
    }

    /// Lends only the content, and not the bars.
    fn transform(&mut self, transformer: &mut Transformer<'_>) -> Result<(), Refusal> {
        let mut children = vec![self.children[0].clone()];
        transformer(&mut children)?;
        match <[Child; 1]>::try_from(children) {
            Ok([content]) => self.set_content(content, self.bounds),
            Err(_) => Err(Refusal::Rule(format!("{} must hold exactly one widget", self.id))),
        }
    }

    fn paint(&self, painter: &mut Painter) {
        if self.scrolling.overflows() {
            painter.sense(Sense::Pointer);
            painter.sense(Sense::Scroll);
        }
    }
}
