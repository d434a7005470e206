//! A data table on screen. `forms::DataTable` describes one, with the type of its records erased.

mod cells;
mod editor;
mod keys;
mod spec;
mod state;
mod titles;
mod view;

use std::{cell::RefCell, hash::Hash, mem, rc::Rc};

use super::{
    label::label,
    rows::{outline_rows, rows_extent},
    scroll,
    viewport::{CellViewport, ColumnGroup, Columns, known_row_height},
};
use crate::{
    geometry::Rect,
    screen::AccessDetail,
    ui::{
        description::Role,
        layout::{
            Element, ElementBuilder, ElementPart, ElementSetup, Extent, LayoutContext, LayoutPass,
            Surface, ThemeColor, distribute,
        },
    },
    widgets::{BAR_THICKNESS, Scrolling},
};
use cells::{CELL_PADDING, GridCells};
pub(crate) use spec::{CellContent, GridColumn, GridSelection, GridSpec};
use state::{GridFocus, GridState};
use view::GridView;

pub(crate) fn grid<K: Clone + Eq + Hash + 'static, M: Clone + 'static>(
    name: String,
    grid: GridSpec<K, M>,
) -> Element<M> {
    let element = Element::new(|setup, pass| {
        let state = Rc::clone(pass.memory.state::<Rc<RefCell<GridState<K>>>>(&setup.id));
        state.borrow_mut().sync(&grid, pass.memory);
        let ems: f64 = grid.columns.iter().map(|column| column.ems).sum();
        let widths = setup.context.growing(10.0, ems.min(60.0) + 1.2);
        let edits_next = mem::take(&mut state.borrow_mut().edits_next);
        let view = Rc::new(GridView { id: setup.id.clone(), grid, state });
        if edits_next {
            view.edit(None);
        }
        GridPart { view, widths }
    });
    element.named(Role::Table, name)
}

struct GridPart<K, M> {
    view: Rc<GridView<K, M>>,
    widths: Extent,
}

impl<K: Clone + Eq + Hash + 'static, M: Clone + 'static> GridPart<K, M> {
    /// Returns where each column starts, and where the last one ends.
    fn edges(&self, room: i32, context: &LayoutContext) -> Vec<i32> {
        let state = self.view.state.borrow();
        let columns = self.view.grid.columns.iter().zip(&state.widths);
        let extents: Vec<Extent> = columns
            .map(|(column, resized)| Extent {
                grows: column.grows && resized.is_none(),
                ..Extent::exactly(context.pixels(resized.unwrap_or(column.ems)).max(1))
            })
            .collect();
        let mut edges = vec![0_i32];
        for width in distribute(&extents, room, 0) {
            edges.push(edges[edges.len() - 1].saturating_add(width));
        }
        edges
    }

    /// Shows along the bottom why an entry that the user has left was refused, because that entry
    /// may be out of view. The strip is taken out of the builder's room.
    fn build_reason(&self, builder: &mut ElementBuilder<M>, pass: &mut LayoutPass<'_>) {
        let Some(reason) = self.view.unfocused_problem() else { return };
        let danger = pass.theme.danger;
        let band = label(reason)
            .with_surface(Surface::Solid(ThemeColor::Given(danger)))
            .padding(0.45, 0.25);
        let mut band = band.color(danger.ink()).prepare(&builder.setup.context, pass);
        let room = builder.room;
        let height = band.heights(room.width, pass).natural.min(room.height / 2);
        builder.room.height -= height;
        let bounds = Rect { top: room.top + builder.room.height, height, ..room };
        builder.add(band.build(bounds, builder.origin(), pass));
    }
}

impl<K: Clone + Eq + Hash + 'static, M: Clone + 'static> ElementPart<M> for GridPart<K, M> {
    fn widths(&self) -> Extent {
        self.widths
    }

    fn heights(&mut self, _: i32, setup: &ElementSetup, _: &mut LayoutPass<'_>) -> Extent {
        rows_extent(setup)
    }

    fn build(self: Box<Self>, builder: &mut ElementBuilder<M>, pass: &mut LayoutPass<'_>) {
        let view = &self.view;
        let on_open = builder.press.take();
        outline_rows(builder, pass);
        if view.grid.columns.is_empty() {
            return;
        }
        let wanted =
            view.state.borrow_mut().wanted_focus.take_if(|focus| *focus == GridFocus::Table);
        if wanted.is_some() {
            pass.memory.wanted_focus = Some(builder.id());
            pass.memory.is_stale = true;
        }
        let detail = AccessDetail::Table {
            rows: view.grid.count.saturating_add(1),
            columns: view.grid.columns.len(),
            selects_many: view.grid.selects_many(),
        };
        builder.add_detail(detail, pass);
        self.build_reason(builder, pass);

        // Each row has room for an editor, so that no row moves when an editor opens.
        let in_cell = LayoutContext { is_in_cell: true, ..builder.setup.context.clone() };
        let min_height = in_cell.control_height() + 2 * in_cell.pixels(CELL_PADDING[1]);
        let room = builder.room;
        let header = min_height.min(room.height);
        let body = Rect { top: room.top + header, height: room.height - header, ..room };
        builder.room = body;

        let row_height = known_row_height(&builder.setup.id, pass.memory).max(min_height);
        let has_bar = view.grid.count > (body.height / row_height) as usize;
        let edges = self.edges(body.width - if has_bar { BAR_THICKNESS } else { 0 }, &in_cell);
        let columns = Columns { edges: Some(&edges), frozen: 0 };
        let cells = GridCells::new(view, on_open.clone(), pass);
        let mut viewport = CellViewport::prepare(&cells, columns, min_height, builder, pass);

        let Scrolling { across, down, .. } = viewport.scrolling;
        let window = body.sized(across.view.min(body.width), down.view.min(body.height));
        let widths = titles::widths_in_ems(&edges, &in_cell);
        let all = ColumnGroup { columns, indices: 0..widths.len(), offset: across.offset };
        let above = Rect { top: room.top, height: header, ..window };
        titles::build(view, &widths, &all, above, builder, pass);
        let visible = ColumnGroup { indices: viewport.columns.clone(), ..all };
        viewport.build(&visible, window, builder, pass);

        builder.value = view.describe_cursor();
        keys::add_listeners(view, on_open, widths, viewport.page(), builder, pass);
        scroll::add_listeners(builder, pass, viewport.scrolling);
    }
}
