//! The paper's `zoom`, written with nothing but `Widget`'s transform and checked setter.

mod scale;

use crate::{
    geometry::Rect,
    tree::{Child, Refusal},
    widgets::arrows,
};
use scale::Scale;

/// Scales a widget and all that it holds to `percent` of their size, keeping its top left corner.
///
/// Edges are rounded to whole units. Enlarging keeps every child inside its parent. Shrinking may
/// not, and may make siblings touch; either may put a child on an arrow button, as those grow in
/// steps. The zoom is then refused as a whole.
pub fn zoom(widget: &mut Child, percent: u32) -> Result<(), Refusal> {
    let old = widget.bounds();
    let size = Scale::new(percent).of(old.at(0, 0));
    reshape(widget, size.at(old.left, old.top), Some(percent))
}

/// Changes a widget's size. Its arrow buttons follow, and its other children stay as they are.
pub fn resize(widget: &mut Child, width: i32, height: i32) -> Result<(), Refusal> {
    let bounds = widget.bounds().sized(width, height);
    reshape(widget, bounds, None)
}

/// Gives a widget new bounds, and scales its children if there is a `percent`.
///
/// Each step is checked, so the widget first grows to hold both the old and the new layout.
fn reshape(widget: &mut Child, new: Rect, percent: Option<u32>) -> Result<(), Refusal> {
    if widget.children().is_empty() {
        return widget.update(|widget| widget.set_bounds(new));
    }
    let old = widget.bounds();
    widget.update(|widget| {
        widget.set_bounds(old.sized(old.width.max(new.width), old.height.max(new.height)))?;
        widget.transform(&mut |children| {
            let scale = percent.map(|percent| Scale::fitting(percent, children, old, new));
            for child in children {
                if let Some(direction) = child.id().arrow_direction() {
                    let place = arrows::place(child.id(), new, direction)?;
                    child.update(|arrow| arrow.set_bounds(place))?;
                } else if let Some(scale) = scale {
                    let bounds = scale.of(child.bounds());
                    reshape(child, bounds, percent)?;
                }
            }
            Ok(())
        })?;
        widget.set_bounds(new)
    })
}
