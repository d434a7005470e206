use crate::{
    geometry::Rect,
    tree::{Child, Refusal},
};

/// Sets a child's bounds. If they are unchanged, the child is not copied.
pub(crate) fn place(child: &mut Child, bounds: Rect) -> Result<(), Refusal> {
    if child.bounds() == bounds {
        return Ok(());
    }
    child.update(|widget| widget.set_bounds(bounds))
}
