//! Lists, which build only the rows that are in view.

use std::rc::Rc;

use super::{
    rows::{Rows, outline_rows, rows_extent},
    scroll,
    viewport::{CellViewport, ColumnGroup, Columns},
};
use crate::{
    screen::AccessDetail,
    ui::{
        description::Role,
        layout::{Element, ElementBuilder, ElementPart, ElementSetup, Extent, LayoutPass, Surface},
    },
};

/// A list of `count` rows that scroll. The list calls `row` only for the rows in view, so a million
/// cost no more than a hundred. Each row is as high as the highest yet seen, and a label is one
/// line.
///
/// `row` outlives the view, so give it a clone of a [`List`](capsule_protocol::List) or an `Rc`.
pub fn list<M: Clone + 'static>(
    name: impl Into<String>,
    count: usize,
    row: impl Fn(usize) -> Element<M> + 'static,
) -> Element<M> {
    element(name, rows(count, row))
}

/// A [`list`] in which a click or the arrows select one row, which is kept in view. Enter and a
/// double click send its [`on_press`](Element::on_press) message.
pub fn pick_list<M: Clone + 'static>(
    name: impl Into<String>,
    count: usize,
    selected: Option<usize>,
    on_select: impl Fn(usize) -> M + 'static,
    row: impl Fn(usize) -> Element<M> + 'static,
) -> Element<M> {
    let on_select = Rc::new(move |(row, _)| on_select(row));
    element(
        name,
        Rows {
            selected: selected.map(|row| (row, 0)),
            on_select: Some(on_select),
            ..rows(count, row)
        },
    )
}

fn rows<M>(count: usize, row: impl Fn(usize) -> Element<M> + 'static) -> Rows<M> {
    let make = Box::new(move |(index, _)| row(index));
    Rows { count, columns: 1, surface: Surface::Item, make, selected: None, on_select: None }
}

fn element<M: Clone + 'static>(name: impl Into<String>, rows: Rows<M>) -> Element<M> {
    let element =
        Element::new(|setup, _| ListPart { rows, widths: setup.context.growing(6.0, 16.0) });
    element.named(Role::List, name)
}

struct ListPart<M> {
    rows: Rows<M>,
    widths: Extent,
}

impl<M: Clone + 'static> ElementPart<M> for ListPart<M> {
    fn widths(&self) -> Extent {
        self.widths
    }

    fn heights(&mut self, _: i32, setup: &ElementSetup, _: &mut LayoutPass<'_>) -> Extent {
        rows_extent(setup)
    }

    fn build(self: Box<Self>, builder: &mut ElementBuilder<M>, pass: &mut LayoutPass<'_>) {
        outline_rows(builder, pass);
        let is_selectable = self.rows.on_select.is_some();
        builder.add_detail(AccessDetail::List { count: self.rows.count, is_selectable }, pass);
        let columns = Columns { edges: None, frozen: 0 };
        let min_height = builder.setup.context.lines(1);
        let mut viewport = CellViewport::prepare(&self.rows, columns, min_height, builder, pass);
        let scrolling = viewport.scrolling;
        let window = builder.room.sized(scrolling.across.view, scrolling.down.view);
        viewport.build(&ColumnGroup { columns, indices: 0..1, offset: 0 }, window, builder, pass);
        self.rows.add_listeners(builder, viewport.page());
        scroll::add_listeners(builder, pass, scrolling);
    }
}
