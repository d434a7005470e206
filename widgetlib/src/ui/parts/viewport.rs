//! Decides which cells of a list or a table are built, and where. Only the cells in view or in use
//! are built.

use std::{collections::BTreeSet, convert::Infallible, mem, ops::Range};

use super::{
    rows::{CellIndex, CellSource},
    scroll::is_following,
};
use crate::{
    geometry::Rect,
    tree::Id,
    ui::{
        layout::{ElementBuilder, ElementSetup, LayoutNode, LayoutPass},
        memory::Memory,
    },
    widgets::{Scrolling, Track},
};

/// A row that is further out of view is built this far out, so that its position is a valid
/// coordinate.
const MAX_ROW_OFFSET: i64 = 400_000_000;

/// The horizontal layout of the cells in each row.
#[derive(Clone, Copy)]
pub(super) struct Columns<'a> {
    /// Where each column starts, and where the last ends. A list's one column fills its view.
    pub(super) edges: Option<&'a [i32]>,
    /// How many of the first columns do not scroll sideways.
    pub(super) frozen: usize,
}

/// The height of a row, and the width and the text size that it was measured for.
#[derive(Clone, Copy, Default)]
struct RowHeight {
    height: i32,
    measured_for: (i32, f64),
}

/// The cells that have the focus or a draft. They are built even when out of view, so that they
/// lose neither.
#[derive(Default)]
struct CellsInUse(Vec<CellIndex>);

/// The selection as the last view had it.
#[derive(Default)]
struct LastSelection(Option<CellIndex>);

pub(super) struct CellViewport<M> {
    pub(super) scrolling: Scrolling,
    pub(super) row_height: i32,
    /// The columns that are built, besides the frozen ones.
    pub(super) columns: Range<usize>,
    /// The indices of the rows that are built, in order.
    rows: Vec<usize>,
    cells: Vec<(CellIndex, LayoutNode<M>)>,
}

impl Columns<'_> {
    /// Where a column starts and ends, in a view of this width.
    pub(super) fn span(self, column: usize, view: i32) -> Range<i32> {
        self.edges.map_or(0..view, |edges| edges[column]..edges[column + 1])
    }

    /// Where the columns that scroll start.
    pub(super) fn frozen_width(self) -> i32 {
        self.edges.map_or(0, |edges| edges[self.frozen])
    }

    fn scrolling_width(self, view: i32) -> i32 {
        self.edges.map_or(view, |edges| edges[edges.len() - 1] - edges[self.frozen])
    }

    fn to_build(self, across: Track, in_use: &[CellIndex]) -> Range<usize> {
        let Some(edges) = self.edges else { return 0..1 };
        let count = edges.len() - 1;
        let left = self.frozen_width() + across.offset;
        let mut start = edges.partition_point(|&edge| edge <= left).saturating_sub(1);
        let mut end = edges.partition_point(|&edge| edge < left.saturating_add(across.view));
        for &(_, column) in in_use {
            start = start.min(column.saturating_sub(1));
            end = end.max(column + 2);
        }
        let start = start.clamp(self.frozen, count);
        start..end.clamp(start, count)
    }
}

impl<M: Clone + 'static> CellViewport<M> {
    /// Updates the scroll position of the builder's room, and prepares the cells that are then
    /// needed. Each row is as high as the highest yet seen, and at least `min_height`.
    pub(super) fn prepare(
        rows: &dyn CellSource<M>,
        columns: Columns<'_>,
        min_height: i32,
        builder: &ElementBuilder<M>,
        pass: &mut LayoutPass<'_>,
    ) -> Self {
        let id = builder.id();
        let measured_for = (builder.room.width, builder.setup.context.em);
        let earlier = *pass.memory.state::<RowHeight>(&id);
        let in_use = mem::take(&mut pass.memory.state::<CellsInUse>(&id).0);
        let seen = mem::replace(&mut pass.memory.state::<LastSelection>(&id).0, rows.current());
        let wanted = rows.current().filter(|&cell| Some(cell) != seen);
        let follows_end = is_following(&builder.setup, *pass.memory.state(&id));

        let at_height = |mut scrolling: Scrolling, row_height: i32, pass: &mut LayoutPass<'_>| {
            if follows_end {
                scrolling.down.offset = i32::MAX;
            }
            let length = i32::try_from(rows.count()).unwrap_or(i32::MAX).saturating_mul(row_height);
            let Ok(()) = scrolling.fit::<Infallible>(builder.room, |width| {
                Ok(Rect::new(0, 0, columns.scrolling_width(width), length))
            });
            if let Some((row, column)) = wanted {
                bring_into_view(
                    &mut scrolling.down,
                    row as f64 * f64::from(row_height),
                    row_height,
                );
                let span = columns.span(column, scrolling.across.view);
                let start = span.start - columns.frozen_width();
                bring_into_view(&mut scrolling.across, start.into(), span.end - span.start);
            }
            let mut viewport = Self {
                scrolling,
                row_height,
                columns: columns.to_build(scrolling.across, &in_use),
                rows: rows_to_build(scrolling.down, row_height, rows.count(), &in_use, builder),
                cells: Vec::new(),
            };
            for &row in &viewport.rows {
                for column in (0..columns.frozen).chain(viewport.columns.clone()) {
                    viewport
                        .cells
                        .push(((row, column), rows.prepare((row, column), builder, pass)));
                }
            }
            viewport
        };

        let guess = earlier.height.max(min_height);
        let mut viewport = at_height(*pass.memory.state(&id), guess, pass);
        let minimum = if earlier.measured_for == measured_for { guess } else { min_height };
        let height = viewport.needed_height(columns, pass).unwrap_or(guess).max(minimum);
        if height != guess {
            let mut scrolling = viewport.scrolling;
            let top_row = f64::from(scrolling.down.offset) / f64::from(guess);
            scrolling.down.offset = (top_row * f64::from(height)) as i32;
            viewport = at_height(scrolling, height, pass);
            // The rows were prepared twice and so were given ids twice. Another view must assign
            // their ids afresh.
            pass.memory.is_stale = true;
            pass.memory.state::<CellsInUse>(&id).0 = in_use;
        }
        *pass.memory.state(&id) = RowHeight { height, measured_for };
        viewport
    }

    fn needed_height(&mut self, columns: Columns<'_>, pass: &mut LayoutPass<'_>) -> Option<i32> {
        let view = self.scrolling.across.view;
        let heights = self.cells.iter_mut().map(|((_, column), node)| {
            let span = columns.span(*column, view);
            node.heights((span.end - span.start).max(node.widths().minimum), pass).natural
        });
        heights.max()
    }

    /// Returns how many whole rows fit in the view.
    pub(super) fn page(&self) -> usize {
        (self.scrolling.down.view / self.row_height) as usize
    }

    /// Builds the cells of one group of columns, clipped to `window`.
    pub(super) fn build(
        &mut self,
        group: &ColumnGroup<'_>,
        window: Rect,
        builder: &mut ElementBuilder<M>,
        pass: &mut LayoutPass<'_>,
    ) {
        let tops = self.tops();
        let (Some(&first), Some(&last)) = (tops.first(), tops.last()) else { return };
        let bounds = group.bounds(first, (last - first).saturating_add(self.row_height), window);
        let mut container = cell_container(builder, bounds, window, pass);
        for (cell, node) in self.cells.extract_if(.., |(cell, _)| group.indices.contains(&cell.1)) {
            let top = tops[self.rows.partition_point(|&row| row < cell.0)] - first;
            let described = pass.frame.descriptions.len();
            node.build_within(
                group.slot(cell.1, top, self.row_height, window),
                &mut container,
                pass,
            );
            let mut inside = pass.frame.descriptions[described..].iter();
            if inside.any(|widget| widget.is_focused || pass.memory.is_in_use(&widget.id)) {
                pass.memory.state::<CellsInUse>(&builder.setup.id).0.push(cell);
            }
        }
        builder.add_clipped(window, |_| container.finish(pass));
    }

    /// Where each row starts, from the top of the view.
    fn tops(&self) -> Vec<i32> {
        let height = i64::from(self.row_height);
        let tops = self.rows.iter().zip(0..).map(|(&row, index)| {
            let top = row as i64 * height - i64::from(self.scrolling.down.offset);
            (top - index * height).clamp(-MAX_ROW_OFFSET, MAX_ROW_OFFSET) + index * height
        });
        tops.map(|top| top as i32).collect()
    }
}

/// The height of a row in the last view, or 0 before the first.
pub(super) fn known_row_height(owner: &Id, memory: &Memory) -> i32 {
    memory.peek::<RowHeight>(owner).map_or(0, |row_height| row_height.height)
}

/// Makes the next view scroll to the current cell, even if that cell has not changed.
pub(super) fn show_current(owner: &Id, memory: &mut Memory) {
    memory.state::<LastSelection>(owner).0 = None;
}

/// Some neighbouring columns, which scroll together or not at all.
pub(super) struct ColumnGroup<'a> {
    pub(super) columns: Columns<'a>,
    pub(super) indices: Range<usize>,
    /// The horizontal position in the table at which the group's window starts.
    pub(super) offset: i32,
}

impl ColumnGroup<'_> {
    fn span(&self, window: Rect) -> Range<i32> {
        let edges = self.columns.edges;
        edges.map_or(0..window.width, |edges| edges[self.indices.start]..edges[self.indices.end])
    }

    /// Returns the bounds of a container for the group's cells, relative to the corner of `window`.
    pub(super) fn bounds(&self, top: i32, height: i32, window: Rect) -> Rect {
        let span = self.span(window);
        Rect::new(span.start - self.offset, top, span.end - span.start, height)
    }

    /// Returns the bounds of a cell within that container.
    pub(super) fn slot(&self, column: usize, top: i32, height: i32, window: Rect) -> Rect {
        let span = self.columns.span(column, window.width);
        Rect::new(span.start - self.span(window).start, top, span.end - span.start, height)
    }
}

/// Starts a bare widget to put cells in, which will be clipped to `window`.
pub(super) fn cell_container<M>(
    owner: &ElementBuilder<M>,
    bounds: Rect,
    window: Rect,
    pass: &mut LayoutPass<'_>,
) -> ElementBuilder<M> {
    let id = pass.memory.ids.id_for(&owner.setup.id, None, "");
    let setup = ElementSetup { id, options: Box::default(), context: owner.setup.context.clone() };
    ElementBuilder::new(setup, bounds, owner.clipped_origin(window))
}

/// Returns the rows in view or in use, and their neighbours, so that Tab can go on to those. The
/// elements around the list may clip some of its room.
fn rows_to_build<M>(
    down: Track,
    row_height: i32,
    count: usize,
    in_use: &[CellIndex],
    builder: &ElementBuilder<M>,
) -> Vec<usize> {
    let room = builder.in_window(builder.room);
    let [top, bottom] = [builder.clip.top, builder.clip.bottom]
        .map(|edge| down.offset.saturating_add(((edge - room.top) as i32).min(down.view).max(0)));
    let first = (top / row_height - 1).max(0) as usize;
    let end = (top.max(bottom) / row_height) as usize + 2;
    let near_use = in_use.iter().flat_map(|&(row, _)| row.saturating_sub(1)..row + 2);
    let rows: BTreeSet<usize> = (first..end).chain(near_use).filter(|&row| row < count).collect();
    rows.into_iter().collect()
}

/// Scrolls as little as is needed to show this stretch of the content.
pub(super) fn bring_into_view(track: &mut Track, start: f64, length: i32) {
    let minimum = start + f64::from(length - track.view);
    track.scroll_to(f64::from(track.offset).max(minimum).min(start));
}
