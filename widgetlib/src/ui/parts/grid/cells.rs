//! The cells of a data table, and what the pointer does to them.

use std::{hash::Hash, rc::Rc};

use super::{
    editor::editor,
    spec::CellContent,
    view::{GridView, SelectMode},
};
use crate::{
    geometry::Area,
    tree::{Modifiers, Sense, WidgetInput},
    ui::{
        description::{Role, key_of},
        layout::{Element, ElementBuilder, LayoutContext, LayoutNode, LayoutPass, Place, Surface},
        listener::{ListenerEvent, Reply},
        memory::Memory,
        parts::{
            label::label,
            leaf::space,
            linear::row,
            rows::{CellIndex, CellSource, cell_detail},
        },
    },
};

/// The horizontal and the vertical padding, in ems, around an editor or any other element in a
/// cell.
pub(super) const CELL_PADDING: [f64; 2] = [0.2, 0.15];

pub(super) struct GridCells<'a, K, M> {
    view: &'a Rc<GridView<K, M>>,
    /// What a double click does, in a cell that cannot be edited.
    on_open: Option<Reply<M>>,
    shows_cursor: bool,
}

impl<'a, K: Clone + Eq + Hash + 'static, M: Clone + 'static> GridCells<'a, K, M> {
    pub(super) fn new(
        view: &'a Rc<GridView<K, M>>,
        on_open: Option<Reply<M>>,
        pass: &LayoutPass<'_>,
    ) -> Self {
        let can_type = view.grid.is_editable(view.state.borrow().column);
        let shows_cursor = pass.has_ring(&view.id) || can_type && pass.is_focused(&view.id);
        Self { view, on_open, shows_cursor }
    }

    fn content(&self, index: usize, key: &K, column: usize) -> Element<M> {
        let padded = |children| row(children).gap(0.0).padding(CELL_PADDING[0], CELL_PADDING[1]);
        let spec = &self.view.grid.columns[column];
        if let Some(entry) = self.view.state.borrow_mut().entry(key, column) {
            return padded(vec![editor(self.view, entry)]);
        }
        let element = match &spec.content {
            CellContent::Text(text) => label(text(index)),
            CellContent::Element(element) => element(index),
        };
        if element.options.role == Some(Role::Label) {
            return element.with(|options| _ = options.place.get_or_insert(spec.place));
        }
        let children = match spec.place {
            Place::Start => vec![element.grow()],
            Place::Center => vec![space(), element, space()],
            Place::End => vec![space(), element],
        };
        padded(children).align(Place::Center)
    }
}

impl<K: Clone + Eq + Hash + 'static, M: Clone + 'static> CellSource<M> for GridCells<'_, K, M> {
    fn count(&self) -> usize {
        self.view.grid.count
    }

    fn current(&self) -> Option<CellIndex> {
        let state = self.view.state.borrow();
        Some((state.cursor.as_ref()?.row, state.column))
    }

    fn prepare(
        &self,
        cell: CellIndex,
        owner: &ElementBuilder<M>,
        pass: &mut LayoutPass<'_>,
    ) -> LayoutNode<M> {
        let (row, column) = cell;
        let index = self.view.state.borrow().index_at(row);
        let key = (self.view.grid.key)(index);
        let is_selected = self.view.state.borrow().is_selected(&key);
        let is_current = self.current() == Some(cell);
        let has_ring = self.shows_cursor && is_current;
        let listener =
            CellListener { view: Rc::clone(self.view), cell, on_open: self.on_open.clone() };
        let element = (self.content(index, &key, column))
            .with_surface(Surface::Cell)
            .selected(is_selected)
            .with(|options| options.role = Some(Role::ListItem))
            .attach(move |builder, pass| {
                if has_ring {
                    builder.painter.border(builder.control.into(), 0.0, 2.0, pass.theme.accent);
                }
                builder.add_detail(cell_detail(cell, is_current), pass);
                listener.add_listeners(is_selected, builder);
            });
        // A cell is identified by its record, so that no widget in it passes its state to another
        // record's widget.
        let name = format!("{:x} {column}", key_of(&key));
        let scope = pass.memory.ids.id_for(&owner.setup.id, None, &name);
        let context =
            LayoutContext { scope, group: None, caption_width: 0, ..owner.setup.context.clone() };
        element.prepare(&context, pass)
    }
}

/// Handles the pointer for one cell.
struct CellListener<K, M> {
    view: Rc<GridView<K, M>>,
    cell: CellIndex,
    on_open: Option<Reply<M>>,
}

impl<K: Clone + Eq + Hash + 'static, M: Clone + 'static> CellListener<K, M> {
    fn add_listeners(self, is_selected: bool, builder: &mut ElementBuilder<M>) {
        let id = builder.id();
        let whole = Area::from(builder.control);
        builder.listen(&[Sense::Pointer], move |event, memory| match event {
            // A finger may be about to scroll, so it clicks only when it lifts. A mouse clicks at
            // once, because its press may have closed an editor, after which the rows are sorted
            // again.
            ListenerEvent::Widget(WidgetInput::PointerDown(_)) if memory.is_finger => {
                Reply::Handled
            }
            ListenerEvent::Widget(WidgetInput::PointerDown(_)) => self.click(is_selected, memory),
            ListenerEvent::Widget(WidgetInput::PointerUp(at))
                if memory.is_finger && memory.has_pointer_capture(&id) && whole.contains(at) =>
            {
                self.click(is_selected, memory)
            }
            // The table's context menu must be about the row that was clicked.
            ListenerEvent::BeforeContextMenu if !is_selected => {
                self.view.select_row(self.cell.0, SelectMode::Only)
            }
            _ => Reply::Ignored,
        });
    }

    fn click(&self, is_selected: bool, memory: &Memory) -> Reply<M> {
        let (row, column) = self.cell;
        let mut state = self.view.state.borrow_mut();
        let is_at_cursor = state.cursor.as_ref().is_some_and(|cursor| cursor.row == row);
        state.column = column;
        drop(state);
        let is_second = memory.clicks == 2 && is_at_cursor;
        match memory.modifiers {
            Modifiers { shift: true, .. } => self.view.select_row(row, SelectMode::Range),
            Modifiers { control: true, .. } => self.view.select_row(row, SelectMode::Toggle),
            _ if is_second && self.view.edit(None) => Reply::Handled,
            _ if is_second && is_selected => self.on_open.clone().unwrap_or(Reply::Handled),
            _ => self.view.select_row(row, SelectMode::Only),
        }
    }
}
