//! The paper's `zoom`, written with nothing but `Widget`'s transform and checked setter.

use crate::{Child, Rect, Refusal, arrows};

/// Scales a widget and all that it holds to `percent` of their size, keeping its top left corner.
///
/// Edges are rounded to whole units, so siblings may come to touch. It is then refused as a whole.
pub fn zoom(widget: &mut Child, percent: u32) -> Result<(), Refusal> {
    let old = widget.bounds();
    let size = scaled(old.at(0, 0), percent);
    zoom_to(widget, size.at(old.left, old.top), percent)
}

/// Changes a widget's size. Its arrow buttons follow, and its other children stay as they are.
pub fn resize(widget: &mut Child, width: i32, height: i32) -> Result<(), Refusal> {
    let bounds = widget.bounds().sized(width, height);
    reshape(widget, bounds, &|_| Ok(()))
}

fn zoom_to(widget: &mut Child, bounds: Rect, percent: u32) -> Result<(), Refusal> {
    reshape(widget, bounds, &|child| {
        let bounds = scaled(child.bounds(), percent);
        zoom_to(child, bounds, percent)
    })
}

/// Each step is checked, so the widget first grows to hold both the old and the new layout.
fn reshape(
    widget: &mut Child,
    new: Rect,
    adapt: &dyn Fn(&mut Child) -> Result<(), Refusal>,
) -> Result<(), Refusal> {
    if widget.children().is_empty() {
        return widget.update(|widget| widget.set_bounds(new));
    }
    let old = widget.bounds();
    widget.update(|widget| {
        widget.set_bounds(old.sized(old.width.max(new.width), old.height.max(new.height)))?;
        widget.transform(&mut |children| {
            children.iter_mut().try_for_each(|child| match child.id().arrow_direction() {
                Some(direction) => {
                    let place = arrows::place(child.id(), new, direction)?;
                    child.update(|arrow| arrow.set_bounds(place))
                }
                None => adapt(child),
            })
        })?;
        widget.set_bounds(new)
    })
}

/// Scales the edges and not the size, so that a child flush with its parent stays flush.
fn scaled(bounds: Rect, percent: u32) -> Rect {
    let edge = |at: i64| (i128::from(at) * i128::from(percent) + 50).div_euclid(100);
    let narrow = |n: i128| n.clamp(i32::MIN.into(), i32::MAX.into()) as i32;
    let (left, top) = (edge(bounds.left.into()), edge(bounds.top.into()));
    let (width, height) = (edge(bounds.right()) - left, edge(bounds.bottom()) - top);
    Rect::new(narrow(left), narrow(top), narrow(width), narrow(height))
}
