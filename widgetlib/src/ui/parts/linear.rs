//! Rows and columns.

mod column;
mod row;

use crate::ui::layout::Element;
use column::ColumnPart;
use row::RowPart;

/// Lays out its children from left to right. When the row is narrow they shrink, or else
/// [wrap](Element::wrap).
pub fn row<M: Clone + 'static>(children: impl IntoIterator<Item = Element<M>>) -> Element<M> {
    let children: Vec<_> = children.into_iter().collect();
    Element::new(|setup, pass| RowPart::prepare(children, setup, pass))
}

/// Lays out its children from top to bottom. All but buttons are as wide as the column, and their
/// captions line up.
pub fn column<M: Clone + 'static>(children: impl IntoIterator<Item = Element<M>>) -> Element<M> {
    let children: Vec<_> = children.into_iter().collect();
    Element::new(|setup, pass| ColumnPart::prepare(children, setup, pass))
}
