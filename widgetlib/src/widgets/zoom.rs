//! The paper's `zoom`, written with nothing but `Widget`'s transform and checked setter.

mod scale;

use crate::{
    geometry::Rect,
    tree::{Child, Refusal},
    widgets::arrows,
};
use scale::ZoomScale;

/// Scales a widget and all that it holds to `percent` of their size, keeping its top left corner.
///
/// Edges are rounded to whole units. Enlarging keeps every child inside its parent. Shrinking may
/// push a child out, or make siblings touch. Either may put a child on an arrow button, because the
/// buttons grow in steps. In each of those cases, the zoom is refused as a whole.
pub fn zoom(widget: &mut Child, percent: u32) -> Result<(), Refusal> {
    Reshaping::zoom(widget.bounds(), percent).apply(widget)
}

/// Changes a widget's size. Its arrow buttons follow, and its other children stay as they are.
pub fn resize(widget: &mut Child, width: i32, height: i32) -> Result<(), Refusal> {
    Reshaping::resize(widget.bounds(), width, height).apply(widget)
}

/// A zoom or a resize: the widget's new bounds and, for a zoom, the percentage by which its
/// children are scaled.
#[derive(Clone, Copy)]
pub(crate) struct Reshaping {
    pub(crate) new: Rect,
    percent: Option<u32>,
}

impl Reshaping {
    pub(crate) fn zoom(old: Rect, percent: u32) -> Self {
        let size = ZoomScale::new(percent).of(old.at(0, 0));
        Self { new: size.at(old.left, old.top), percent: Some(percent) }
    }

    pub(crate) fn resize(old: Rect, width: i32, height: i32) -> Self {
        Self { new: old.sized(width, height), percent: None }
    }

    fn apply(self, widget: &mut Child) -> Result<(), Refusal> {
        if widget.children().is_empty() {
            return widget.update(|widget| widget.set_bounds(self.new));
        }
        let old = widget.bounds();
        widget.update(|widget| {
            widget.set_bounds(self.enclosing_bounds(old))?;
            widget.transform(&mut |children| {
                let scale = self.scale_for(children, old);
                for child in children {
                    if let Some(inner) = self.plan_child(child, scale)? {
                        inner.apply(child)?;
                    }
                }
                Ok(())
            })?;
            widget.set_bounds(self.new)
        })
    }

    /// Returns bounds that hold both the old and the new layout. The widget grows to them first,
    /// because each step is checked.
    pub(crate) fn enclosing_bounds(self, old: Rect) -> Rect {
        old.sized(old.width.max(self.new.width), old.height.max(self.new.height))
    }

    pub(crate) fn scale_for(self, children: &[Child], old: Rect) -> Option<ZoomScale> {
        self.percent.map(|percent| ZoomScale::fitting(percent, children, old, self.new))
    }

    /// Moves an arrow button to its new place. For any other child, it returns how that child is to
    /// change.
    pub(crate) fn plan_child(
        self,
        child: &mut Child,
        scale: Option<ZoomScale>,
    ) -> Result<Option<Self>, Refusal> {
        if let Some(direction) = child.id().arrow_direction() {
            let place = arrows::place(child.id(), self.new, direction)?;
            child.update(|arrow| arrow.set_bounds(place))?;
            return Ok(None);
        }
        Ok(scale.map(|scale| Self { new: scale.of(child.bounds()), ..self }))
    }
}
