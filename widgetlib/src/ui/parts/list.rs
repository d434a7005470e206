use std::{convert::Infallible, rc::Rc};

use super::{
    rows::{Rows, bring_into_view, sheet},
    scroll,
};
use crate::{
    geometry::Rect,
    ui::{
        description::Role,
        layout::{Element, Extent, Node, Part, Pass, Setup, Sketch, Surface},
    },
    widgets::Scrolling,
};

/// `count` rows that scroll. It calls `row` only for those in view, so a million cost no more than
/// a hundred. Each is as high as the highest yet seen, and a label is one line.
///
/// `row` outlives the view, so give it a clone of a [`List`](capsule_protocol::List) or an `Rc`.
pub fn list<M: Clone + 'static>(
    name: impl Into<String>,
    count: usize,
    row: impl Fn(usize) -> Element<M> + 'static,
) -> Element<M> {
    element(name, rows(count, row))
}

/// A [`list`] in which a click or the arrows select one row, which is kept in view.
/// Its [`on_press`](Element::on_press) is for Enter and a double click.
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
    let make = Box::new(move |(place, _)| row(place));
    Rows { count, columns: 1, surface: Surface::Item, make, selected: None, on_select: None }
}

fn element<M: Clone + 'static>(name: impl Into<String>, rows: Rows<M>) -> Element<M> {
    let element = Element::new(|setup, _| List { rows, widths: setup.context.growing(6.0, 16.0) });
    element.named(Role::List, name)
}

struct List<M> {
    rows: Rows<M>,
    widths: Extent,
}

/// The height of a row, which holds for one width and one size of text.
#[derive(Clone, Copy, Default)]
struct Pitch {
    height: i32,
    setting: (i32, f64),
}

impl<M: Clone + 'static> List<M> {
    /// Scrolls as it should at this pitch, and prepares the rows that are then in view.
    fn prepare_rows(
        &self,
        scrolling: &mut Scrolling,
        height: i32,
        wanted: Option<usize>,
        sketch: &Sketch<M>,
        pass: &mut Pass<'_>,
    ) -> Vec<(usize, Node<M>)> {
        let length = self.rows.length(height);
        let Ok(()) =
            scrolling.fit::<Infallible>(sketch.room, |width| Ok(Rect::new(0, 0, width, length)));
        if let Some(row) = wanted {
            bring_into_view(&mut scrolling.down, row as f64 * f64::from(height), height);
        }
        let in_view = self.rows.in_view(scrolling.down, height, sketch);
        in_view.map(|row| (row, self.rows.prepare((row, 0), sketch, pass))).collect()
    }
}

impl<M: Clone + 'static> Part<M> for List<M> {
    fn widths(&self) -> Extent {
        self.widths
    }

    fn heights(&mut self, _: i32, setup: &Setup, _: &mut Pass<'_>) -> Extent {
        self.rows.heights(setup)
    }

    fn build(self: Box<Self>, sketch: &mut Sketch<M>, pass: &mut Pass<'_>) {
        self.rows.begin(sketch, pass);
        let (id, context) = (sketch.id(), &sketch.setup.context);
        let (setting, earlier) =
            ((sketch.room.width, context.em), *pass.memory.state::<Pitch>(&id));
        let mut scrolling = *pass.memory.state::<Scrolling>(&id);
        let wanted = self.rows.newly_selected(sketch, pass).map(|(row, _)| row);

        let guess = earlier.height.max(context.lines(1));
        let mut nodes = self.prepare_rows(&mut scrolling, guess, wanted, sketch, pass);
        let width = scrolling.across.view;
        let needed = nodes
            .iter_mut()
            .map(|(_, it)| it.heights(width.max(it.widths().least), pass).natural)
            .max();
        let least = if earlier.setting == setting { guess } else { sketch.setup.context.lines(1) };
        let height = needed.unwrap_or(guess).max(least);
        if height != guess {
            let top_row = f64::from(scrolling.down.offset) / f64::from(guess);
            scrolling.down.offset = (top_row * f64::from(height)) as i32;
            nodes = self.prepare_rows(&mut scrolling, height, wanted, sketch, pass);
            // Those rows were named twice, so the next view must name them afresh.
            pass.memory.is_stale = true;
        }
        *pass.memory.state(&id) = Pitch { height, setting };

        let Scrolling { across, down, .. } = scrolling;
        let top = nodes.first().map_or(0, |&(row, _)| row as i32 * height - down.offset);
        let bounds = Rect::new(0, top, across.view, (nodes.len() as i32).saturating_mul(height));
        let window = sketch.room.sized(across.view, down.view);
        let mut sheet = sheet(sketch, bounds, sketch.origin_behind(window), pass);
        for (place, (_, node)) in (0..).zip(nodes) {
            node.build_within(Rect::new(0, place * height, across.view, height), &mut sheet, pass);
        }
        sketch.add_behind(window, |_| sheet.finish(pass));
        self.rows.wire(sketch, (down.view / height) as usize);
        scroll::wire(sketch, pass, scrolling);
    }
}
