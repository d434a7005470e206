//! The application's description of a data table. An *index* is a record's position in the
//! application's order, and a *row* is its position on screen.

use crate::ui::layout::{Element, Place};

pub(crate) struct GridSpec<K, M> {
    pub(crate) count: usize,
    /// Returns the key of the record with an index.
    pub(crate) key: Box<dyn Fn(usize) -> K>,
    pub(crate) columns: Vec<GridColumn<K, M>>,
    pub(crate) selection: Option<GridSelection<K, M>>,
}

pub(crate) struct GridColumn<K, M> {
    pub(crate) title: String,
    pub(crate) ems: f64,
    pub(crate) grows: bool,
    pub(crate) place: Place,
    pub(crate) content: CellContent<M>,
    pub(crate) sort: Option<Box<SortIndices>>,
    pub(crate) read_entry: Option<Box<ReadEntry<K, M>>>,
}

/// Sorts all the indices, in descending order if the flag is set.
type SortIndices = dyn Fn(&mut [usize], bool);
/// Makes a message of the text typed for a record, or says why it cannot.
type ReadEntry<K, M> = dyn Fn(K, &str) -> Result<M, String>;

/// What a column shows of the record with an index.
pub(crate) enum CellContent<M> {
    Text(Box<dyn Fn(usize) -> String>),
    Element(Box<dyn Fn(usize) -> Element<M>>),
}

pub(crate) struct GridSelection<K, M> {
    pub(crate) keys: Vec<K>,
    /// Whether several rows can be selected. If not, `on_select` is only ever given one key.
    pub(crate) is_multiple: bool,
    pub(crate) on_select: Box<dyn Fn(Vec<K>) -> M>,
}

impl<K, M> GridSpec<K, M> {
    /// Returns a cell's text, which is empty in a column of elements.
    pub(super) fn text(&self, index: usize, column: usize) -> String {
        match &self.columns[column].content {
            CellContent::Text(text) => text(index),
            CellContent::Element(_) => String::new(),
        }
    }

    pub(super) fn is_editable(&self, column: usize) -> bool {
        self.columns[column].read_entry.is_some()
    }

    pub(super) fn selects_many(&self) -> bool {
        self.selection.as_ref().is_some_and(|selection| selection.is_multiple)
    }
}
