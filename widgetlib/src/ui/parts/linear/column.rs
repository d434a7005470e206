//! The layout of a column.

use crate::{
    geometry::Rect,
    ui::layout::{
        Element, ElementBuilder, ElementPart, ElementSetup, Extent, LayoutContext, LayoutNode,
        LayoutPass, Place, distribute,
    },
};

pub(super) struct ColumnPart<M> {
    children: Vec<LayoutNode<M>>,
    /// The children that are built but take no room, such as dialogs.
    roomless: Vec<LayoutNode<M>>,
    widths: Extent,
}

/// How a column that wraps is divided into strips side by side. Any other column is one strip.
#[derive(Clone, Copy)]
struct Strips {
    children_each: usize,
    width: i32,
}

impl<M: Clone + 'static> ColumnPart<M> {
    pub(super) fn prepare(
        children: Vec<Element<M>>,
        setup: &ElementSetup,
        pass: &mut LayoutPass<'_>,
    ) -> Self {
        let captions = children.iter().filter(|child| child.options.has_caption);
        let widest =
            captions.map(|child| pass.text_width(&child.options.name, &setup.context)).max();
        let context = LayoutContext { caption_width: widest.unwrap_or(0), ..setup.context.clone() };
        let prepared = children.into_iter().map(|child| child.prepare(&context, pass));
        let mut children: Vec<_> = prepared.collect();
        let roomless = children.extract_if(.., |child| child.takes_no_room()).collect();
        let widths =
            children.iter().map(LayoutNode::widths).fold(Extent::default(), Extent::beside);
        Self { children, roomless, widths }
    }

    fn strips(&self, width: i32, setup: &ElementSetup) -> Strips {
        let gap = setup.gap();
        let children = self.children.len().max(1);
        let fitting = (width + gap) / (self.widths.natural + gap).max(1);
        let count = if setup.options.wraps { (fitting.max(1) as usize).min(children) } else { 1 };
        Strips {
            children_each: children.div_ceil(count),
            width: (width + gap) / count as i32 - gap,
        }
    }
}

fn width_of<M: Clone + 'static>(child: &LayoutNode<M>, room: i32, column: &ElementSetup) -> i32 {
    let wanted = child.widths();
    let options = &child.setup.options;
    let keeps_own =
        options.fits_content || options.width.is_some() || column.options.place.is_some();
    if keeps_own && !wanted.grows { wanted.natural.min(room) } else { room }
}

fn heights_of<M: Clone + 'static>(
    children: &mut [LayoutNode<M>],
    width: i32,
    column: &ElementSetup,
    pass: &mut LayoutPass<'_>,
) -> Vec<Extent> {
    let heights = |child: &mut LayoutNode<M>| {
        let heights = child.heights(width_of(child, width, column), pass);
        child.along_axis(heights)
    };
    children.iter_mut().map(heights).collect()
}

impl<M: Clone + 'static> ElementPart<M> for ColumnPart<M> {
    fn widths(&self) -> Extent {
        self.widths
    }

    fn heights(&mut self, width: i32, setup: &ElementSetup, pass: &mut LayoutPass<'_>) -> Extent {
        let strips = self.strips(width, setup);
        let heights = heights_of(&mut self.children, strips.width, setup, pass);
        let sum = |strip: &[Extent]| Extent::sum(strip.iter().copied(), setup.gap());
        heights.chunks(strips.children_each).map(sum).fold(Extent::default(), Extent::beside)
    }

    fn build(mut self: Box<Self>, builder: &mut ElementBuilder<M>, pass: &mut LayoutPass<'_>) {
        let room = builder.room;
        let gap = builder.setup.gap();
        let place = builder.setup.options.place.unwrap_or(Place::Start);
        let strips = self.strips(room.width, &builder.setup);
        let heights = heights_of(&mut self.children, strips.width, &builder.setup, pass);
        builder.children.reserve(self.children.len());
        let mut children = self.children.into_iter();
        let mut left = room.left;
        for strip in heights.chunks(strips.children_each) {
            let mut top = room.top;
            for (height, child) in
                distribute(strip, room.height, gap).into_iter().zip(&mut children)
            {
                let width = width_of(&child, strips.width, &builder.setup);
                let bounds =
                    Rect::new(left + place.offset(strips.width - width), top, width, height);
                builder.add(child.build(bounds, builder.origin(), pass));
                top = top.saturating_add(height + gap);
            }
            left += strips.width + gap;
        }
        for child in self.roomless {
            builder.add(child.build(Rect::default(), builder.origin(), pass));
        }
    }

    fn can_be_clipped(&self) -> bool {
        false
    }
}
