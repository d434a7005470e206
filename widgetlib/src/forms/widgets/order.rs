//! Sorts a table's records by the values of one column.

use std::{any::Any, borrow::Cow, cmp::Ordering, rc::Rc, sync::Arc};

/// Sorts `indices` by the value of each. They must be all the numbers from 0 up to their count, in
/// any order.
pub(super) fn sort_indices<V: PartialOrd + 'static>(
    indices: &mut [usize],
    is_descending: bool,
    value: impl Fn(usize) -> V,
) {
    let values: Vec<V> = (0..indices.len()).map(value).collect();
    let folded = values.iter().map(|value| as_text(value).map(str::to_lowercase));
    match folded.collect::<Option<Vec<String>>>() {
        Some(texts) => sort_by_values(indices, is_descending, &texts),
        None => sort_by_values(indices, is_descending, &values),
    }
}

/// Sorts so that equal values keep the application's order, and values that have no order, such as
/// NaN, come last.
fn sort_by_values<V: PartialOrd>(indices: &mut [usize], is_descending: bool, values: &[V]) {
    let is_unordered = |index: usize| values[index].partial_cmp(&values[index]).is_none();
    indices.sort_by(|&first, &second| {
        let order = values[first].partial_cmp(&values[second]);
        let order = if is_descending { order.map(Ordering::reverse) } else { order };
        let order = order.unwrap_or_else(|| is_unordered(first).cmp(&is_unordered(second)));
        order.then(first.cmp(&second))
    });
}

fn as_text(value: &dyn Any) -> Option<&str> {
    (value.downcast_ref::<String>().map(String::as_str))
        .or_else(|| value.downcast_ref::<&str>().copied())
        .or_else(|| value.downcast_ref::<Rc<str>>().map(AsRef::as_ref))
        .or_else(|| value.downcast_ref::<Arc<str>>().map(AsRef::as_ref))
        .or_else(|| value.downcast_ref::<Cow<'static, str>>().map(AsRef::as_ref))
}
