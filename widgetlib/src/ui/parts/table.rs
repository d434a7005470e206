use std::{convert::Infallible, ops::Range, rc::Rc};

use super::{
    label::label,
    rows::{Rows, bring_into_view, sheet},
    scroll,
};
use crate::{
    geometry::Rect,
    ui::{
        description::Role,
        layout::{Element, Extent, Part, Pass, Place, Setup, Sketch, Surface},
    },
    widgets::Scrolling,
};

/// `count` rows of cells, one line high, under a title and a width in ems for each column. The
/// titles and the first column stay in view, and `cell(row, column)` is called only for what is.
///
/// A click or the arrows select a cell. Its [`on_press`](Element::on_press) is for Enter and a
/// double click.
pub fn table<M: Clone + 'static>(
    name: impl Into<String>,
    columns: impl IntoIterator<Item = (impl Into<String>, f64)>,
    count: usize,
    selected: Option<(usize, usize)>,
    on_select: impl Fn(usize, usize) -> M + 'static,
    cell: impl Fn(usize, usize) -> Element<M> + 'static,
) -> Element<M> {
    let (titles, ems): (Vec<String>, Vec<f64>) =
        columns.into_iter().map(|(it, ems)| (it.into(), ems)).unzip();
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
        Table { rows, titles, edges, widths, row_height: context.lines(1) + context.pixels(0.6) }
    });
    element.named(Role::Table, name)
}

struct Table<M> {
    rows: Rows<M>,
    titles: Vec<String>,
    /// Where each column starts, and where the last ends.
    edges: Vec<i32>,
    widths: Extent,
    row_height: i32,
}

/// Some of the rows or of the columns, and the stretch of the screen that shows them.
#[derive(Clone)]
struct Band {
    /// `None` is the titles.
    places: Option<Range<usize>>,
    start: i32,
    length: i32,
    /// How far into the content that stretch starts.
    offset: i32,
}

impl<M: Clone + 'static> Table<M> {
    fn build_part(&self, across: &Band, down: &Band, sketch: &mut Sketch<M>, pass: &mut Pass<'_>) {
        let (columns, rows) =
            (across.places.clone().unwrap_or(0..0), down.places.clone().unwrap_or(0..1));
        let (left, height) = (self.edges[columns.start], self.row_height);
        let top = rows.start as i32 * height - down.offset;
        let bounds = Rect::new(
            left - across.offset,
            top,
            self.edges[columns.end] - left,
            rows.len() as i32 * height,
        );
        let window = Rect::new(across.start, down.start, across.length, down.length);
        let mut sheet = sheet(sketch, bounds, sketch.origin_behind(window), pass);
        for (place, row) in (0..).zip(rows) {
            for column in columns.clone() {
                let node = match down.places {
                    Some(_) => self.rows.prepare((row, column), sketch, pass),
                    None => title(&self.titles[column]).prepare(&sketch.setup.context, pass),
                };
                let (start, end) = (self.edges[column], self.edges[column + 1]);
                node.build_within(
                    Rect::new(start - left, place * height, end - start, height),
                    &mut sheet,
                    pass,
                );
            }
        }
        sketch.add_behind(window, |_| sheet.finish(pass));
    }
}

fn title<M: Clone + 'static>(text: &str) -> Element<M> {
    label(text)
        .bold()
        .align(Place::Center)
        .on(Surface::Cell)
        .with(|it| it.role = Some(Role::Heading))
}

impl<M: Clone + 'static> Part<M> for Table<M> {
    fn widths(&self) -> Extent {
        self.widths
    }

    fn heights(&mut self, _: i32, setup: &Setup, _: &mut Pass<'_>) -> Extent {
        self.rows.heights(setup)
    }

    fn build(self: Box<Self>, sketch: &mut Sketch<M>, pass: &mut Pass<'_>) {
        self.rows.begin(sketch, pass);
        let (room, height, count) = (sketch.room, self.row_height, self.titles.len());
        let Some(&first) = self.edges.get(1) else { return };
        let (fixed, header) = (first.min(room.width / 2), height.min(room.height));
        sketch.room = Rect::new(
            room.left + fixed,
            room.top + header,
            room.width - fixed,
            room.height - header,
        );

        let mut scrolling = *pass.memory.state::<Scrolling>(&sketch.id());
        let content = Rect::new(0, 0, self.edges[count] - first, self.rows.length(height));
        let Ok(()) = scrolling.fit::<Infallible>(sketch.room, |_| Ok(content));
        if let Some((row, column)) = self.rows.newly_selected(sketch, pass) {
            bring_into_view(&mut scrolling.down, row as f64 * f64::from(height), height);
            let (start, end) = (self.edges[column], self.edges[column + 1]);
            bring_into_view(&mut scrolling.across, (start - first).into(), end - start);
        }

        let Scrolling { across, down, .. } = scrolling;
        let (body, offset) = (sketch.room, first + across.offset);
        let start = self.edges.partition_point(|&edge| edge <= offset).clamp(2, count + 1) - 1;
        let end = self
            .edges
            .partition_point(|&edge| edge < offset.saturating_add(across.view))
            .clamp(start, count);
        let columns = [
            Band { places: Some(0..1), start: room.left, length: fixed, offset: 0 },
            Band {
                places: Some(start..end),
                start: body.left,
                length: across.view.min(body.width),
                offset,
            },
        ];
        let in_view = Some(self.rows.in_view(down, height, sketch));
        let rows = [
            Band { places: None, start: room.top, length: header, offset: 0 },
            Band {
                places: in_view,
                start: body.top,
                length: down.view.min(body.height),
                offset: down.offset,
            },
        ];
        for (across, down) in
            rows.iter().flat_map(|down| columns.iter().map(move |across| (across, down)))
        {
            self.build_part(across, down, sketch, pass);
        }
        self.rows.wire(sketch, (down.view / height) as usize);
        scroll::wire(sketch, pass, scrolling);
    }
}
