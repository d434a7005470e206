//! The titles of a data table. A click on one sorts, and a drag of its edge resizes.

use std::{hash::Hash, rc::Rc};

use super::{state::Sort, view::GridView};
use crate::{
    geometry::{Area, Point, Rect},
    screen::Cursor,
    tree::{Id, Sense, WidgetInput},
    ui::{
        description::Role,
        layout::{Element, ElementBuilder, LayoutContext, LayoutPass, Place, Surface},
        listener::{ListenerEvent, Reply},
        memory::Memory,
        parts::{
            label::label,
            rows::title_detail,
            viewport::{ColumnGroup, cell_container},
        },
    },
};

/// A press within this many logical pixels of a title's edge starts a drag of that edge.
const GRIP_WIDTH: f64 = 5.0;

pub(super) fn widths_in_ems(edges: &[i32], context: &LayoutContext) -> Rc<[f64]> {
    edges.array_windows().map(|[left, right]| f64::from(right - left) / context.em).collect()
}

pub(super) fn build<K: Clone + Eq + Hash + 'static, M: Clone + 'static>(
    view: &Rc<GridView<K, M>>,
    widths: &Rc<[f64]>,
    group: &ColumnGroup<'_>,
    window: Rect,
    builder: &mut ElementBuilder<M>,
    pass: &mut LayoutPass<'_>,
) {
    let mut container =
        cell_container(builder, group.bounds(0, window.height, window), window, pass);
    let context = LayoutContext { scope: container.id(), ..builder.setup.context.clone() };
    for column in group.indices.clone() {
        let title = GridTitle { view: Rc::clone(view), widths: Rc::clone(widths), column };
        let slot = group.slot(column, 0, window.height, window);
        title.element().prepare(&context, pass).build_within(slot, &mut container, pass);
    }
    builder.add_clipped(window, |_| container.finish(pass));
}

struct GridTitle<K, M> {
    view: Rc<GridView<K, M>>,
    widths: Rc<[f64]>,
    column: usize,
}

/// The drag of an edge that the last press on a title started, if it started one.
#[derive(Default)]
struct HeldEdge(Option<ColumnDrag>);

#[derive(Clone, Copy)]
struct ColumnDrag {
    column: usize,
    /// The column's width in ems, and the pointer's position in the window, at the press.
    ems: f64,
    x: f64,
}

impl<K: Clone + Eq + Hash + 'static, M: Clone + 'static> GridTitle<K, M> {
    fn sort(&self) -> Option<Sort> {
        self.view.state.borrow().sort.filter(|sort| sort.column == self.column)
    }

    fn element(self) -> Element<M> {
        let spec = &self.view.grid.columns[self.column];
        let (arrow, order) = match self.sort() {
            Some(Sort { is_descending: false, .. }) => ("▴", "ascending"),
            Some(Sort { is_descending: true, .. }) => ("▾", "descending"),
            None => ("", ""),
        };
        let text = match spec.place {
            Place::End => format!("{arrow} {}", spec.title),
            Place::Start | Place::Center => format!("{} {arrow}", spec.title),
        };
        let title = label(text.trim()).bold().align(spec.place).with_surface(Surface::Cell);
        title.named(Role::ColumnTitle, &spec.title).attach(move |builder, pass| {
            builder.value = order.into();
            builder.add_detail(title_detail(self.column), pass);
            self.add_listeners(builder, pass);
        })
    }

    fn add_listeners(self, builder: &mut ElementBuilder<M>, pass: &mut LayoutPass<'_>) {
        let id = builder.id();
        let whole = builder.in_window(builder.control);
        let em = builder.setup.context.em;
        let left = (self.column.checked_sub(1))
            .map(|before| (before, Area { right: whole.left + GRIP_WIDTH, ..whole }));
        let right = (self.column, Area { left: whole.right - GRIP_WIDTH, ..whole });
        let grips: Vec<(usize, Area)> = left.into_iter().chain([right]).collect();
        let is_dragged =
            pass.memory.has_pointer_capture(&id) && pass.memory.state::<HeldEdge>(&id).0.is_some();
        for &(_, grip) in &grips {
            let area = if is_dragged { pass.window.into() } else { grip };
            builder.show_cursor(Cursor::ResizeAcross, area, pass);
        }

        builder.listen(&[Sense::Pointer], move |event, memory| {
            let ListenerEvent::Widget(input) = event else { return Reply::Ignored };
            match (input, memory.state::<HeldEdge>(&id).0) {
                (WidgetInput::PointerDown(at), _) => {
                    self.press(at + whole.corner(), &grips, &id, memory);
                }
                (WidgetInput::PointerDragged(at), Some(drag)) if memory.clicks < 2 => {
                    let moved = (at.x + whole.left - drag.x) / em;
                    if moved != 0.0 {
                        self.view.resize(drag.column, drag.ems + moved, &self.widths);
                    }
                }
                (WidgetInput::PointerUp(at), None)
                    if memory.has_pointer_capture(&id) && whole.contains(at + whole.corner()) =>
                {
                    let is_ascending = self.sort().is_some_and(|sort| !sort.is_descending);
                    self.view.sort_by(self.column, is_ascending);
                }
                _ => return Reply::Ignored,
            }
            Reply::Handled
        });
    }

    /// Starts a drag if the press is on an edge. A double click on an edge restores every column's
    /// initial width.
    fn press(&self, at: Point, grips: &[(usize, Area)], id: &Id, memory: &mut Memory) {
        let grip = grips.iter().rfind(|(_, grip)| grip.contains(at));
        let drag =
            grip.map(|&(column, _)| ColumnDrag { column, ems: self.widths[column], x: at.x });
        if drag.is_some() && memory.clicks == 2 {
            self.view.state.borrow_mut().widths.fill(None);
        }
        memory.state::<HeldEdge>(id).0 = drag;
    }
}
