use capsule_protocol::Encapsulated;

use crate::{
    checked_children,
    geometry::Rect,
    tree::{Child, Id, Painter, Refusal, Widget},
    widgets::SafeMovable,
};

/// An invisible container that starts with its children in a row or a column.
///
/// It is just large enough for them, and keeps a [`SafeMovable`]'s invariant from then on. As
/// children may not touch, the gap between them must be at least 1.
#[derive(Clone, Debug, Encapsulated)]
pub struct Stack(SafeMovable);

impl Stack {
    /// Places `children` from left to right, `gap` apart.
    pub fn row(
        id: impl Into<Id>,
        gap: i32,
        children: impl IntoIterator<Item = Child>,
    ) -> Result<Self, Refusal> {
        Self::arranged(id.into(), children, |last| {
            (last.left.saturating_add(last.width).saturating_add(gap), 0)
        })
    }

    /// Places `children` from top to bottom, `gap` apart.
    pub fn column(
        id: impl Into<Id>,
        gap: i32,
        children: impl IntoIterator<Item = Child>,
    ) -> Result<Self, Refusal> {
        Self::arranged(id.into(), children, |last| {
            (0, last.top.saturating_add(last.height).saturating_add(gap))
        })
    }

    /// Moves the stack from (0, 0), where it starts.
    pub fn at(mut self, left: i32, top: i32) -> Result<Self, Refusal> {
        self.set_bounds(self.bounds().at(left, top)).map(|()| self)
    }

    fn arranged(
        id: Id,
        children: impl IntoIterator<Item = Child>,
        after: impl Fn(Rect) -> (i32, i32),
    ) -> Result<Self, Refusal> {
        let mut children: Vec<Child> = children.into_iter().collect();
        let (mut next, mut extent) = ((0, 0), Rect::new(0, 0, 1, 1));
        for child in &mut children {
            let place = child.bounds().at(next.0, next.1);
            child.update(|widget| widget.set_bounds(place))?;
            // The move took the child's bounds again, and it may have given another size.
            let place = child.node().reported_bounds().at(next.0, next.1);
            extent.width = extent.width.max(place.left.saturating_add(place.width));
            extent.height = extent.height.max(place.top.saturating_add(place.height));
            next = after(place);
        }
        SafeMovable::builder(id, extent).children(children).build().map(Self)
    }
}

impl Widget for Stack {
    checked_children!(0);

    fn paint(&self, _: &mut Painter) {}
}
