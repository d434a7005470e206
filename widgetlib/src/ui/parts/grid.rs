//! A data table on screen. `forms::DataTable` describes one, with the type of its records erased.

mod cells;
mod editor;
mod keys;
mod shown;
mod spec;
mod state;
mod titles;

use std::{cell::RefCell, hash::Hash, mem, rc::Rc};

use super::{
    label::label,
    rows::{outline_rows, rows_extent},
    scroll,
    viewport::{Band, Columns, Viewport, known_row_height},
};
use crate::{
    geometry::Rect,
    screen::Detail,
    ui::{
        description::Role,
        layout::{Context, Element, Extent, Ink, Part, Pass, Setup, Sketch, Surface, share},
    },
    widgets::{BAR_THICKNESS, Scrolling},
};
use cells::{CELL_PADDING, GridCells};
use shown::Shown;
pub(crate) use spec::{CellContent, Grid, GridColumn, Selection};
use state::{Focus, State};

pub(crate) fn grid<K: Clone + Eq + Hash + 'static, M: Clone + 'static>(
    name: String,
    grid: Grid<K, M>,
) -> Element<M> {
    let element = Element::new(|setup, pass| {
        let state = Rc::clone(pass.memory.state::<Rc<RefCell<State<K>>>>(&setup.id));
        state.borrow_mut().follow(&grid, pass.memory);
        let ems: f64 = grid.columns.iter().map(|column| column.ems).sum();
        let widths = setup.context.growing(10.0, ems.min(60.0) + 1.2);
        let edits_next = mem::take(&mut state.borrow_mut().edits_next);
        let shown = Rc::new(Shown { id: setup.id.clone(), grid, state });
        if edits_next {
            shown.edit(None);
        }
        GridPart { shown, widths }
    });
    element.named(Role::Table, name)
}

struct GridPart<K, M> {
    shown: Rc<Shown<K, M>>,
    widths: Extent,
}

impl<K: Clone + Eq + Hash + 'static, M: Clone + 'static> GridPart<K, M> {
    /// Returns where each column starts, and where the last one ends.
    fn edges(&self, room: i32, context: &Context) -> Vec<i32> {
        let state = self.shown.state.borrow();
        let columns = self.shown.grid.columns.iter().zip(&state.widths);
        let extents: Vec<Extent> = columns
            .map(|(column, resized)| Extent {
                grows: column.grows && resized.is_none(),
                ..Extent::exactly(context.pixels(resized.unwrap_or(column.ems)).max(1))
            })
            .collect();
        let mut edges = vec![0_i32];
        for width in share(&extents, room, 0) {
            edges.push(edges[edges.len() - 1].saturating_add(width));
        }
        edges
    }

    /// Shows along the bottom why an entry that the user has left was refused, because that entry
    /// may be out of view. The strip is taken out of the builder's room.
    fn build_reason(&self, sketch: &mut Sketch<M>, pass: &mut Pass<'_>) {
        let Some(reason) = self.shown.reason_left_behind() else { return };
        let danger = pass.theme.danger;
        let band = label(reason).on(Surface::Band(Ink::Given(danger))).padding(0.45, 0.25);
        let mut band = band.color(danger.ink()).prepare(&sketch.setup.context, pass);
        let room = sketch.room;
        let height = band.heights(room.width, pass).natural.min(room.height / 2);
        sketch.room.height -= height;
        let bounds = Rect { top: room.top + sketch.room.height, height, ..room };
        sketch.add(band.build(bounds, sketch.origin(), pass));
    }
}

impl<K: Clone + Eq + Hash + 'static, M: Clone + 'static> Part<M> for GridPart<K, M> {
    fn widths(&self) -> Extent {
        self.widths
    }

    fn heights(&mut self, _: i32, setup: &Setup, _: &mut Pass<'_>) -> Extent {
        rows_extent(setup)
    }

    fn build(self: Box<Self>, sketch: &mut Sketch<M>, pass: &mut Pass<'_>) {
        let shown = &self.shown;
        let on_open = sketch.press.take();
        outline_rows(sketch, pass);
        if shown.grid.columns.is_empty() {
            return;
        }
        if shown.state.borrow_mut().wanted_focus.take_if(|focus| *focus == Focus::Table).is_some() {
            pass.memory.wanted_focus = Some(sketch.id());
            pass.memory.is_stale = true;
        }
        let detail = Detail::Table {
            rows: shown.grid.count.saturating_add(1),
            columns: shown.grid.columns.len(),
            selects_many: shown.grid.selects_many(),
        };
        sketch.add_detail(detail, pass);
        self.build_reason(sketch, pass);

        // Each row has room for an editor, so that no row moves when an editor opens.
        let in_cell = Context { is_in_cell: true, ..sketch.setup.context.clone() };
        let least_height = in_cell.control_height() + 2 * in_cell.pixels(CELL_PADDING[1]);
        let room = sketch.room;
        let header = least_height.min(room.height);
        let body = Rect { top: room.top + header, height: room.height - header, ..room };
        sketch.room = body;

        let row_height = known_row_height(&sketch.setup.id, pass.memory).max(least_height);
        let has_bar = shown.grid.count > (body.height / row_height) as usize;
        let edges = self.edges(body.width - if has_bar { BAR_THICKNESS } else { 0 }, &in_cell);
        let columns = Columns { edges: Some(&edges), frozen: 0 };
        let cells = GridCells::new(shown, on_open.clone(), pass);
        let mut viewport = Viewport::prepare(&cells, columns, least_height, sketch, pass);

        let Scrolling { across, down, .. } = viewport.scrolling;
        let window = body.sized(across.view.min(body.width), down.view.min(body.height));
        let widths = titles::widths_in_ems(&edges, &in_cell);
        let all = Band { columns, places: 0..widths.len(), offset: across.offset };
        let above = Rect { top: room.top, height: header, ..window };
        titles::build(shown, &widths, &all, above, sketch, pass);
        viewport.build(&Band { places: viewport.columns.clone(), ..all }, window, sketch, pass);

        sketch.value = shown.describe_cursor();
        keys::wire(shown, on_open, widths, viewport.page(), sketch, pass);
        scroll::wire(sketch, pass, viewport.scrolling);
    }
}
