//! The layout of a row.

use std::ops::Range;

use crate::{
    geometry::Rect,
    ui::layout::{
        Element, ElementBuilder, ElementPart, ElementSetup, Extent, LayoutContext, LayoutNode,
        LayoutPass, Surface, distribute,
    },
};

pub(super) struct RowPart<M> {
    children: Vec<LayoutNode<M>>,
    /// The children that are built but take no room, such as dialogs.
    roomless: Vec<LayoutNode<M>>,
    child_widths: Vec<Extent>,
    widths: Extent,
    /// The last width that the row was measured at, and its lines at that width.
    measured: Option<(i32, Vec<RowLine>)>,
}

/// One line of a row.
struct RowLine {
    widths: Vec<i32>,
    heights: Extent,
}

impl<M: Clone + 'static> RowPart<M> {
    pub(super) fn prepare(
        children: Vec<Element<M>>,
        setup: &ElementSetup,
        pass: &mut LayoutPass<'_>,
    ) -> Self {
        let context = LayoutContext { caption_width: 0, ..setup.context.clone() };
        let prepared = children.into_iter().map(|child| child.prepare(&context, pass));
        let mut children: Vec<_> = prepared.collect();
        let roomless = children.extract_if(.., |child| child.takes_no_room()).collect();
        let child_widths: Vec<_> =
            children.iter().map(|child| child.along_axis(child.widths())).collect();
        let mut widths = Extent::sum(child_widths.iter().copied(), setup.gap());
        if setup.options.wraps {
            widths.minimum = child_widths.iter().map(|extent| extent.minimum).max().unwrap_or(0);
        }
        Self { children, roomless, child_widths, widths, measured: None }
    }

    /// Returns the range of children on each line.
    fn breaks(&self, width: i32, setup: &ElementSetup) -> Vec<Range<usize>> {
        let mut ranges: Vec<Range<usize>> = Vec::new();
        let mut used = 0_i32;
        for (index, child) in self.child_widths.iter().enumerate() {
            used = used.saturating_add(setup.gap() + child.natural);
            match ranges.last_mut() {
                Some(range) if used <= width || !setup.options.wraps => range.end += 1,
                _ => {
                    ranges.push(index..index + 1);
                    used = child.natural;
                }
            }
        }
        ranges
    }

    fn lines(
        &mut self,
        width: i32,
        setup: &ElementSetup,
        pass: &mut LayoutPass<'_>,
    ) -> Vec<RowLine> {
        if let Some((_, lines)) = self.measured.take_if(|(at, _)| *at == width) {
            return lines;
        }
        let ranges = self.breaks(width, setup);
        let line = |range: Range<usize>| {
            let widths = distribute(&self.child_widths[range.clone()], width, setup.gap());
            let children = self.children[range].iter_mut().zip(&widths);
            let heights = children.map(|(child, &width)| child.heights(width, pass));
            RowLine { heights: heights.fold(Extent::default(), Extent::beside), widths }
        };
        ranges.into_iter().map(line).collect()
    }
}

impl<M: Clone + 'static> ElementPart<M> for RowPart<M> {
    fn widths(&self) -> Extent {
        self.widths
    }

    fn heights(&mut self, width: i32, setup: &ElementSetup, pass: &mut LayoutPass<'_>) -> Extent {
        let lines = self.lines(width, setup, pass);
        let heights = Extent::sum(lines.iter().map(|line| line.heights), setup.gap());
        self.measured = Some((width, lines));
        heights
    }

    fn build(mut self: Box<Self>, builder: &mut ElementBuilder<M>, pass: &mut LayoutPass<'_>) {
        let room = builder.room;
        let gap = builder.setup.gap();
        let lines = self.lines(room.width, &builder.setup, pass);
        let heights = match &lines[..] {
            [_] => vec![room.height],
            _ => {
                let extents: Vec<_> = lines.iter().map(|line| line.heights).collect();
                distribute(&extents, room.height, gap)
            }
        };
        builder.children.reserve(self.children.len());
        let mut children = self.children.into_iter();
        let mut top = room.top;
        for (line, height) in lines.into_iter().zip(heights) {
            let mut left = room.left;
            for (width, mut child) in line.widths.into_iter().zip(&mut children) {
                let slot = Rect::new(left, top, width, height);
                let bounds = align_in_slot(&mut child, slot, &builder.setup, pass);
                builder.add(child.build(bounds, builder.origin(), pass));
                left = left.saturating_add(width + gap);
            }
            top = top.saturating_add(height + gap);
        }
        for child in self.roomless {
            builder.add(child.build(Rect::default(), builder.origin(), pass));
        }
    }

    fn can_be_clipped(&self) -> bool {
        false
    }
}

/// Returns a child's bounds within its slot. By default, the child's first line is level with a
/// button's text.
fn align_in_slot<M: Clone + 'static>(
    child: &mut LayoutNode<M>,
    slot: Rect,
    row: &ElementSetup,
    pass: &mut LayoutPass<'_>,
) -> Rect {
    let wanted = child.heights(slot.width, pass);
    let options = &child.setup.options;
    let is_panel = matches!(options.surface, Surface::Card | Surface::Cell | Surface::Solid(_));
    if wanted.grows || is_panel && options.height.is_none() && row.options.place.is_none() {
        return slot;
    }
    let height = wanted.natural.min(slot.height);
    let offset = match row.options.place {
        Some(place) => place.offset(slot.height - height),
        None => (slot.height.min(row.context.control_height()) - height).max(0) / 2,
    };
    Rect { top: slot.top + offset, height, ..slot }
}
