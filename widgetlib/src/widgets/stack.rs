use capsule_protocol::Encapsulated;

use crate::{
    checked_children,
    geometry::{Direction, Rect},
    tree::{Child, Id, Painter, Refusal, Widget},
    widgets::SafeMovable,
};

/// An invisible container that starts with its children in a row or a column.
///
/// A stack starts just large enough for its children, and keeps a [`SafeMovable`]'s invariant from
/// then on. Children may not touch, so the gap between them must be at least 1.
#[derive(Clone, Debug, Encapsulated)]
pub struct Stack {
    body: SafeMovable,
    way: Direction,
    gap: i32,
}

impl Stack {
    /// Places `children` from left to right, `gap` apart.
    pub fn row(
        id: impl Into<Id>,
        gap: i32,
        children: impl IntoIterator<Item = Child>,
    ) -> Result<Self, Refusal> {
        Self::arranged(id.into(), Direction::Right, gap, children)
    }

    /// Places `children` from top to bottom, `gap` apart.
    pub fn column(
        id: impl Into<Id>,
        gap: i32,
        children: impl IntoIterator<Item = Child>,
    ) -> Result<Self, Refusal> {
        Self::arranged(id.into(), Direction::Down, gap, children)
    }

    /// Moves the stack from (0, 0), where it starts.
    pub fn at(mut self, left: i32, top: i32) -> Result<Self, Refusal> {
        self.set_bounds(self.bounds().at(left, top)).map(|()| self)
    }

    /// Returns a stack with the same id, position, direction and gap, and with other children.
    pub(crate) fn restacked(&self, children: Vec<Child>) -> Result<Self, Refusal> {
        let Rect { left, top, .. } = self.bounds();
        Self::arranged(self.id().clone(), self.way, self.gap, children)?.at(left, top)
    }

    fn arranged(
        id: Id,
        way: Direction,
        gap: i32,
        children: impl IntoIterator<Item = Child>,
    ) -> Result<Self, Refusal> {
        let mut children: Vec<Child> = children.into_iter().collect();
        let mut next = Rect::default();
        let mut extent = Rect::new(0, 0, 1, 1);
        for child in &mut children {
            let place = child.bounds().at(next.left, next.top);
            child.update(|widget| widget.set_bounds(place))?;
            // The move read the child's bounds again, and the child may have given another size.
            let place = child.node().reported_bounds().at(next.left, next.top);
            extent.width = extent.width.max(place.left.saturating_add(place.width));
            extent.height = extent.height.max(place.top.saturating_add(place.height));
            let length = if way == Direction::Right { place.width } else { place.height };
            next = place.moved(way, length).moved(way, gap);
        }
        let body = SafeMovable::builder(id, extent).children(children).build()?;
        Ok(Self { body, way, gap })
    }
}

impl Widget for Stack {
    checked_children!(body);

    fn paint(&self, _: &mut Painter) {}
}
