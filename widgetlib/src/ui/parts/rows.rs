//! The code that lists and tables share: rows of cells, and how those are selected.

use std::rc::Rc;

use super::linear::row;
use crate::{
    geometry::{Direction, Rect},
    screen::AccessDetail,
    tree::{Key, Sense},
    ui::{
        description::Role,
        layout::{
            Element, ElementBuilder, ElementSetup, Extent, LayoutContext, LayoutNode, LayoutPass,
            Surface, outline_control,
        },
        listener::Reply,
    },
};

/// The indices of a row and a column. A list has one column.
pub(super) type CellIndex = (usize, usize);

pub(super) struct Rows<M> {
    pub(super) count: usize,
    pub(super) columns: usize,
    pub(super) surface: Surface,
    pub(super) make: Box<dyn Fn(CellIndex) -> Element<M>>,
    pub(super) selected: Option<CellIndex>,
    pub(super) on_select: Option<Rc<dyn Fn(CellIndex) -> M>>,
}

/// The cells that a [`CellViewport`](super::viewport::CellViewport) chooses from.
pub(super) trait CellSource<M> {
    /// How many rows there are.
    fn count(&self) -> usize;

    /// Returns the cell that the arrow keys move from, and that is kept in view.
    fn current(&self) -> Option<CellIndex>;

    fn prepare(
        &self,
        cell: CellIndex,
        owner: &ElementBuilder<M>,
        pass: &mut LayoutPass<'_>,
    ) -> LayoutNode<M>;
}

/// The heights that a list or a table can take.
pub(super) fn rows_extent(setup: &ElementSetup) -> Extent {
    let height = setup.context.control_height();
    Extent::between(3 * height, 8 * height).growing()
}

/// Paints the edge of a list or a table, and shrinks the builder's room to the inside of that edge.
pub(super) fn outline_rows<M>(builder: &mut ElementBuilder<M>, pass: &LayoutPass<'_>) {
    outline_control(builder, pass.theme, pass.theme.outline());
    let room = builder.room;
    builder.room =
        Rect::new(room.left + 2, room.top + 2, (room.width - 4).max(0), (room.height - 4).max(0));
}

impl<M: Clone + 'static> CellSource<M> for Rows<M> {
    fn count(&self) -> usize {
        self.count
    }

    fn current(&self) -> Option<CellIndex> {
        self.selected.filter(|&(row, column)| row < self.count && column < self.columns)
    }

    fn prepare(
        &self,
        cell: CellIndex,
        owner: &ElementBuilder<M>,
        pass: &mut LayoutPass<'_>,
    ) -> LayoutNode<M> {
        let content = (self.make)(cell);
        let is_text = content.options.role == Some(Role::Label);
        let is_selected = self.selected == Some(cell);
        let mut item = match self.surface {
            _ if is_text => content,
            Surface::Cell => row([content.grow()]).padding(0.2, 0.15),
            _ => row([content.grow()]),
        };
        item = item
            .with_surface(self.surface)
            .selected(is_selected)
            .with(|options| options.role = Some(Role::ListItem));
        if let Some(on_select) = &self.on_select {
            let on_double_click =
                owner.press.clone().filter(|_| is_selected && pass.memory.clicks == 2);
            item = item
                .pressed_for(on_double_click.unwrap_or_else(|| Reply::SetValue(on_select(cell))));
        }
        let scope = pass.memory.ids.id_for(&owner.setup.id, None, &format!("{cell:?}"));
        let context =
            LayoutContext { scope, group: None, caption_width: 0, ..owner.setup.context.clone() };
        let node = item.prepare(&context, pass);
        pass.frame.details.push((node.setup.id.clone(), self.detail(cell)));
        node
    }
}

/// Returns what a screen reader is told of a table's cell. The titles count as the first row.
pub(super) fn cell_detail((row, column): CellIndex, is_current: bool) -> AccessDetail {
    AccessDetail::Cell { row: row + 1, column, is_current }
}

pub(super) fn title_detail(column: usize) -> AccessDetail {
    AccessDetail::Cell { row: 0, column, is_current: false }
}

impl<M: Clone + 'static> Rows<M> {
    fn detail(&self, cell: CellIndex) -> AccessDetail {
        if self.surface == Surface::Cell {
            return cell_detail(cell, self.selected == Some(cell));
        }
        AccessDetail::Item {
            index: cell.0,
            count: self.count,
            is_selectable: self.on_select.is_some(),
        }
    }

    /// Adds the key handling. `page` is the number of rows in view.
    pub(super) fn add_listeners(self, builder: &mut ElementBuilder<M>, page: usize) {
        let on_enter = builder.press.take().filter(|_| self.selected.is_some());
        let Self { count, columns, selected, on_select: Some(on_select), .. } = self else {
            return;
        };
        let Some(last) = count.checked_sub(1).zip(columns.checked_sub(1)) else { return };
        builder.listen(&[Sense::Keys], move |event, _| match event.plain_key() {
            Some(Key::Enter) if !event.is_repeat() => on_enter.clone().unwrap_or(Reply::Ignored),
            Some(key) if let Some(next) = after_key(key, selected, last, page.max(1)) => {
                if Some(next) == selected {
                    Reply::Handled
                } else {
                    Reply::SetValue(on_select(next))
                }
            }
            _ => Reply::Ignored,
        });
    }
}

pub(super) fn after_key(
    key: Key,
    selected: Option<CellIndex>,
    last: CellIndex,
    page: usize,
) -> Option<CellIndex> {
    let (row, column) = selected.unwrap_or_default();
    let step = usize::from(selected.is_some());
    let (row, column) = match key {
        Key::Arrow(Direction::Up) => (row.saturating_sub(step), column),
        Key::Arrow(Direction::Down) => (row.saturating_add(step), column),
        Key::Arrow(Direction::Left) if last.1 > 0 => (row, column.saturating_sub(step)),
        Key::Arrow(Direction::Right) if last.1 > 0 => (row, column.saturating_add(step)),
        Key::PageUp => (row.saturating_sub(page), column),
        Key::PageDown => (row.saturating_add(page), column),
        Key::Home => (0, column),
        Key::End => (last.0, column),
        _ => return None,
    };
    Some((row.min(last.0), column.min(last.1)))
}
