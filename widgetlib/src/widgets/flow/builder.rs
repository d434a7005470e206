use std::{collections::BTreeMap, rc::Rc};

use super::{Flow, Slot, Style};
use crate::{
    geometry::{Color, Rect},
    tree::{Child, Id, Refusal, Widget},
    widgets::SafeMovable,
};

/// A builder for a [`Flow`].
#[derive(Clone, Debug)]
#[must_use]
pub struct FlowBuilder {
    id: Id,
    style: Style,
    children: Vec<Child>,
    slots: BTreeMap<Id, Slot>,
}

impl Flow {
    /// Starts a row: children from left to right, wrapping to more lines when it is narrow.
    pub fn row(id: impl Into<Id>) -> FlowBuilder {
        FlowBuilder::new(id.into(), true)
    }

    /// Starts a column: children from top to bottom, each as wide as the column.
    pub fn column(id: impl Into<Id>) -> FlowBuilder {
        FlowBuilder::new(id.into(), false)
    }
}

impl FlowBuilder {
    fn new(id: Id, is_row: bool) -> Self {
        let style = Style { is_row, gap: 8, padding: 0, may_touch: false, color: None };
        Self { id, style, children: Vec::new(), slots: BTreeMap::new() }
    }

    /// Sets the space between children, which is 8 by default. It must be at least 1, unless they
    /// may touch.
    pub fn gap(mut self, gap: i32) -> Self {
        self.style.gap = gap;
        self
    }

    /// Lets the children share edges, so that the gap can be 0.
    pub fn children_may_touch(mut self) -> Self {
        self.style.may_touch = true;
        self
    }

    /// Sets the space around the children, which is 0 by default.
    pub fn padding(mut self, padding: i32) -> Self {
        self.style.padding = padding;
        self
    }

    /// Gives the flow a background colour.
    pub fn color(mut self, color: Color) -> Self {
        self.style.color = Some(color);
        self
    }

    /// Adds a child. The child's size is taken as the size that it would like, and its position is
    /// ignored.
    pub fn child(self, child: impl Into<Child>) -> Self {
        self.children([child.into()])
    }

    /// Adds children.
    pub fn children(mut self, children: impl IntoIterator<Item = Child>) -> Self {
        self.children.extend(children);
        self
    }

    /// Adds a child that shares any spare width in a row, or any spare height in a column.
    pub fn growing(mut self, child: impl Into<Child>) -> Self {
        let child: Child = child.into();
        self.slots.insert(child.id().clone(), Slot { grows: true, ..Slot::new(child.bounds()) });
        self.child(child)
    }

    /// Lays the flow out at (0, 0), just large enough for its children, and checks it.
    pub fn build(self) -> Result<Flow, Refusal> {
        let Self { id, style, children, slots } = self;
        let asked = Rect::new(0, 0, 1, 1);
        let body = SafeMovable::builder(id, asked).build()?;
        let mut flow = Flow { body, style, asked, natural_width: 1, slots: Rc::new(slots) };
        let width = flow.width_on_one_line(&children);
        flow.arrange(children, flow.bounds().sized(width, 1))?;
        Ok(flow)
    }
}
