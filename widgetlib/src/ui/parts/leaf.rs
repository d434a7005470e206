//! Elements that hold no others, and whose height does not depend on their width.

use crate::ui::layout::{
    Element, ElementBuilder, ElementPart, ElementSetup, Extent, LayoutPass, Surface, ThemeColor,
};

pub(super) struct LeafPart<F> {
    widths: Extent,
    heights: Extent,
    build: F,
}

pub(super) fn leaf<M, F>(widths: Extent, heights: Extent, build: F) -> LeafPart<F>
where
    F: FnOnce(&mut ElementBuilder<M>, &mut LayoutPass<'_>),
{
    LeafPart { widths, heights, build }
}

impl<M, F: FnOnce(&mut ElementBuilder<M>, &mut LayoutPass<'_>)> ElementPart<M> for LeafPart<F> {
    fn widths(&self) -> Extent {
        self.widths
    }

    fn heights(&mut self, _: i32, _: &ElementSetup, _: &mut LayoutPass<'_>) -> Extent {
        self.heights
    }

    fn build(self: Box<Self>, builder: &mut ElementBuilder<M>, pass: &mut LayoutPass<'_>) {
        (self.build)(builder, pass);
    }
}

fn blank<M: Clone + 'static>(side: i32) -> Element<M> {
    Element::new(move |_, _| leaf(Extent::exactly(side), Extent::exactly(side), |_, _| {}))
}

impl<M: Clone + 'static> Default for Element<M> {
    fn default() -> Self {
        blank(0)
    }
}

/// An empty element that takes the spare room, and so pushes what follows it to the end.
pub fn space<M: Clone + 'static>() -> Element<M> {
    blank(0).grow()
}

/// A thin line across a row, a column or a menu.
pub fn separator<M: Clone + 'static>() -> Element<M> {
    blank(1).with_surface(Surface::Solid(ThemeColor::Border))
}
