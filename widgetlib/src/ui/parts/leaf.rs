//! Elements that hold no others, and whose height does not depend on their width.

use crate::ui::layout::{Element, Extent, Ink, Part, Pass, Setup, Sketch, Surface};

pub(super) struct Leaf<F> {
    widths: Extent,
    heights: Extent,
    build: F,
}

pub(super) fn leaf<M, F>(widths: Extent, heights: Extent, build: F) -> Leaf<F>
where
    F: FnOnce(&mut Sketch<M>, &mut Pass<'_>),
{
    Leaf { widths, heights, build }
}

impl<M, F: FnOnce(&mut Sketch<M>, &mut Pass<'_>)> Part<M> for Leaf<F> {
    fn widths(&self) -> Extent {
        self.widths
    }

    fn heights(&mut self, _: i32, _: &Setup, _: &mut Pass<'_>) -> Extent {
        self.heights
    }

    fn build(self: Box<Self>, sketch: &mut Sketch<M>, pass: &mut Pass<'_>) {
        (self.build)(sketch, pass);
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
    blank(1).on(Surface::Band(Ink::Border))
}
