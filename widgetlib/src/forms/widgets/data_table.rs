//! A table of records that can be sorted, selected and edited in place.

use std::{
    fmt::{self, Display},
    hash::Hash,
    rc::Rc,
    str::FromStr,
};

use super::order::sort_indices;
use crate::{
    forms::parse::parse,
    ui::{
        Element, Place,
        parts::{CellContent, GridColumn, GridSelection, GridSpec, grid},
    },
};

/// Starts a table of `count` records, which the user can sort, select and edit in place.
///
/// The closure `record` outlives the view, so give it a clone of a [`List`](capsule_protocol::List)
/// or an `Rc`. It is called only for the rows in view, except to sort or to look for a record that
/// has moved.
///
/// `key` tells each record from every other, as an id does. Messages name records by their keys,
/// so neither an entry nor the selection passes to another record when the rows move.
///
/// ```
/// use capsule_widgets::{forms::data_table, ui::*};
///
/// #[derive(Clone)]
/// struct Part { id: u32, name: String, stock: u32 }
///
/// #[derive(Clone)]
/// enum Message { Select(u32), Stock(u32, u32) }
///
/// fn view(parts: std::rc::Rc<[Part]>, selected: Option<u32>) -> Element<Message> {
///     data_table("Parts", parts.len(), move |index| parts[index].clone(), |part| part.id)
///         .column("Name", 12.0, |part| part.name.clone())
///         .growing()
///         .editable_column("Stock", 6.0, |part| part.stock, Message::Stock)
///         .aligned(Place::End)
///         .select_one(selected, Message::Select)
///         .into_element()
/// }
/// ```
pub fn data_table<T: 'static, K: Clone + Eq + Hash + 'static, M: Clone + 'static>(
    name: impl Into<String>,
    count: usize,
    record: impl Fn(usize) -> T + 'static,
    key: impl Fn(&T) -> K + 'static,
) -> DataTable<T, K, M> {
    let record: Rc<dyn Fn(usize) -> T> = Rc::new(record);
    let keyed = Rc::clone(&record);
    let key = Box::new(move |index| key(&keyed(index)));
    let grid = GridSpec { count, key, columns: Vec::new(), selection: None };
    DataTable { name: name.into(), record, grid }
}

/// The builder of a [`data_table`], with records of type `T` and keys of type `K`.
///
/// Widths are in ems. The toolkit keeps the sort order, the widths that the user drags, and the
/// text that is being entered.
#[must_use]
pub struct DataTable<T, K, M> {
    name: String,
    record: Rc<dyn Fn(usize) -> T>,
    grid: GridSpec<K, M>,
}

impl<T: 'static, K: Clone + Eq + Hash + 'static, M: Clone + 'static> DataTable<T, K, M> {
    /// Adds a column that shows a value of each record, and whose title sorts by that value.
    /// Text is sorted without regard to case.
    pub fn column<V: Display + PartialOrd + 'static>(
        self,
        title: impl Into<String>,
        ems: f64,
        value: impl Fn(&T) -> V + 'static,
    ) -> Self {
        let value = Rc::new(value);
        let shown = Rc::clone(&value);
        let record = Rc::clone(&self.record);
        let text = Box::new(move |index| shown(&record(index)).to_string());
        self.with_column(title.into(), ems, CellContent::Text(text))
            .sorted_by(move |record| value(record))
    }

    /// Adds a [`column`](Self::column) that can be edited, with Enter, F2, a double click or by
    /// typing.
    ///
    /// The message from `on_edit` is sent once, when the user is done, with the record's key and
    /// the new value. Text is parsed as in a form. If the text does not parse, or the message is
    /// refused, the text stays in its cell with the reason, until the user corrects it or drops it
    /// with Escape.
    pub fn editable_column<V>(
        self,
        title: impl Into<String>,
        ems: f64,
        value: impl Fn(&T) -> V + 'static,
        on_edit: impl Fn(K, V) -> M + 'static,
    ) -> Self
    where
        V: Display + PartialOrd + FromStr<Err: Display + 'static> + 'static,
    {
        let read = move |key, text: &str| Ok(on_edit(key, parse(text)?));
        self.column(title, ems, value).with_last(|column| column.read_entry = Some(Box::new(read)))
    }

    /// Adds a column of any elements, such as checkboxes or coloured labels. The column's title
    /// sorts only if [`sorted_by`](Self::sorted_by) gives it a value to sort by.
    pub fn element_column(
        self,
        title: impl Into<String>,
        ems: f64,
        element: impl Fn(&T) -> Element<M> + 'static,
    ) -> Self {
        let record = Rc::clone(&self.record);
        let element = Box::new(move |index| element(&record(index)));
        self.with_column(title.into(), ems, CellContent::Element(element))
    }

    /// Makes the last column's title sort by this value, in place of the value that the column
    /// shows.
    pub fn sorted_by<V: PartialOrd + 'static>(self, value: impl Fn(&T) -> V + 'static) -> Self {
        let record = Rc::clone(&self.record);
        let sort = move |indices: &mut [usize], is_descending| {
            sort_indices(indices, is_descending, |index| value(&record(index)));
        };
        self.with_last(|column| column.sort = Some(Box::new(sort)))
    }

    /// Gives the last column a share of the spare width.
    pub fn growing(self) -> Self {
        self.with_last(|column| column.grows = true)
    }

    /// Aligns the last column's title and cells. Numbers read best at the [end](Place::End).
    pub fn aligned(self, place: Place) -> Self {
        self.with_last(|column| column.place = place)
    }

    /// Lets a click or the arrows select one row.
    pub fn select_one(mut self, selected: Option<K>, on_select: impl Fn(K) -> M + 'static) -> Self {
        self.grid.selection = Some(GridSelection {
            keys: selected.into_iter().collect(),
            is_multiple: false,
            on_select: Box::new(move |mut keys| on_select(keys.swap_remove(0))),
        });
        self
    }

    /// Lets the user select many rows: a range with Shift, one more with Control or Space, and all
    /// with Control+A. `on_select` is given the whole new selection.
    pub fn select_many(
        mut self,
        selected: impl IntoIterator<Item = K>,
        on_select: impl Fn(Vec<K>) -> M + 'static,
    ) -> Self {
        let keys = selected.into_iter().collect();
        self.grid.selection =
            Some(GridSelection { keys, is_multiple: true, on_select: Box::new(on_select) });
        self
    }

    /// Finishes the table. The element's [`on_press`](Element::on_press) is sent for Enter or a
    /// double click on a selected row, in a cell that cannot be edited.
    pub fn into_element(self) -> Element<M> {
        grid(self.name, self.grid)
    }

    fn with_column(mut self, title: String, ems: f64, content: CellContent<M>) -> Self {
        self.grid.columns.push(GridColumn {
            title,
            ems,
            grows: false,
            place: Place::Start,
            content,
            sort: None,
            read_entry: None,
        });
        self
    }

    fn with_last(mut self, change: impl FnOnce(&mut GridColumn<K, M>)) -> Self {
        if let Some(column) = self.grid.columns.last_mut() {
            change(column);
        }
        self
    }
}

impl<T, K, M> fmt::Debug for DataTable<T, K, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (f.debug_struct("DataTable").field("name", &self.name).field("count", &self.grid.count))
            .finish_non_exhaustive()
    }
}
