//! A plain table of cells. The data table, which sorts and edits, is in `grid`.

use std::rc::Rc;

use super::{
    label::label,
    rows::{Rows, outline_rows, rows_extent, title_detail},
    scroll,
    viewport::{CellViewport, ColumnGroup, Columns, cell_container},
};
use crate::{
    geometry::Rect,
    screen::AccessDetail,
    ui::{
        description::Role,
        layout::{
            Element, ElementBuilder, ElementPart, ElementSetup, Extent, LayoutPass, Place, Surface,
        },
    },
    widgets::Scrolling,
};

/// A table of `count` rows, with a title and a width in ems for each column. The titles and the
/// first column stay in view, and `cell(row, column)` is called only for the cells in view. Each
/// row is as high as the highest yet seen, and a label is one line.
///
/// A click or the arrows select a cell. Enter and a double click send the table's
/// [`on_press`](Element::on_press) message.
pub fn table<M: Clone + 'static>(
    name: impl Into<String>,
    columns: impl IntoIterator<Item = (impl Into<String>, f64)>,
    count: usize,
    selected: Option<(usize, usize)>,
    on_select: impl Fn(usize, usize) -> M + 'static,
    cell: impl Fn(usize, usize) -> Element<M> + 'static,
) -> Element<M> {
    let (titles, ems): (Vec<String>, Vec<f64>) =
        columns.into_iter().map(|(title, ems)| (title.into(), ems)).unzip();
    let rows = Rows {
        count,
        columns: titles.len(),
        surface: Surface::Cell,
        make: Box::new(move |(row, column)| cell(row, column)),
        selected,
        on_select: Some(Rc::new(move |(row, column)| on_select(row, column))),
    };
    let element = Element::new(|setup, _| {
        let context = &setup.context;
        let mut edges = vec![0_i32];
        for ems in ems {
            edges.push(edges[edges.len() - 1].saturating_add(context.pixels(ems).max(1)));
        }
        let natural = edges[edges.len() - 1].min(context.pixels(36.0)) + context.pixels(1.2);
        let widths = Extent::between(context.pixels(10.0), natural).growing();
        TablePart { rows, titles, edges, widths }
    });
    element.named(Role::Table, name)
}

struct TablePart<M> {
    rows: Rows<M>,
    titles: Vec<String>,
    /// Where each column starts, and where the last ends.
    edges: Vec<i32>,
    widths: Extent,
}

impl<M: Clone + 'static> TablePart<M> {
    fn build_titles(
        &self,
        group: &ColumnGroup<'_>,
        window: Rect,
        builder: &mut ElementBuilder<M>,
        pass: &mut LayoutPass<'_>,
    ) {
        let mut container =
            cell_container(builder, group.bounds(0, window.height, window), window, pass);
        for column in group.indices.clone() {
            let title = title(&self.titles[column]).prepare(&builder.setup.context, pass);
            pass.frame.details.push((title.setup.id.clone(), title_detail(column)));
            title.build_within(group.slot(column, 0, window.height, window), &mut container, pass);
        }
        builder.add_clipped(window, |_| container.finish(pass));
    }
}

fn title<M: Clone + 'static>(text: &str) -> Element<M> {
    label(text)
        .bold()
        .align(Place::Center)
        .with_surface(Surface::Cell)
        .with(|options| options.role = Some(Role::Heading))
}

impl<M: Clone + 'static> ElementPart<M> for TablePart<M> {
    fn widths(&self) -> Extent {
        self.widths
    }

    fn heights(&mut self, _: i32, setup: &ElementSetup, _: &mut LayoutPass<'_>) -> Extent {
        rows_extent(setup)
    }

    fn build(self: Box<Self>, builder: &mut ElementBuilder<M>, pass: &mut LayoutPass<'_>) {
        outline_rows(builder, pass);
        if self.titles.is_empty() {
            return;
        }
        let rows = self.rows.count.saturating_add(1);
        builder.add_detail(
            AccessDetail::Table { rows, columns: self.titles.len(), selects_many: false },
            pass,
        );
        let columns = Columns { edges: Some(&self.edges), frozen: 1 };
        let room = builder.room;
        let min_height = builder.setup.context.lines(1) + builder.setup.context.pixels(0.6);
        let fixed = columns.frozen_width().min(room.width / 2);
        let header = min_height.min(room.height);
        let body = Rect::new(
            room.left + fixed,
            room.top + header,
            room.width - fixed,
            room.height - header,
        );
        builder.room = body;

        let mut viewport = CellViewport::prepare(&self.rows, columns, min_height, builder, pass);
        let Scrolling { across, down, .. } = viewport.scrolling;
        let frozen = ColumnGroup { columns, indices: 0..columns.frozen, offset: 0 };
        let offset = columns.frozen_width() + across.offset;
        let moving = ColumnGroup { columns, indices: viewport.columns.clone(), offset };
        let window = body.sized(across.view.min(body.width), down.view.min(body.height));
        let groups = [(frozen, Rect { left: room.left, width: fixed, ..window }), (moving, window)];
        for (group, window) in &groups {
            self.build_titles(
                group,
                Rect { top: room.top, height: header, ..*window },
                builder,
                pass,
            );
        }
        for (group, window) in &groups {
            viewport.build(group, *window, builder, pass);
        }
        self.rows.add_listeners(builder, viewport.page());
        scroll::add_listeners(builder, pass, viewport.scrolling);
    }
}
