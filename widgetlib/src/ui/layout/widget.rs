//! The widget that an element becomes once it is built.

use capsule_protocol::Encapsulated;

use crate::{
    geometry::Rect,
    tree::{Child, Id, Painter, Refusal, Senses, Shape, Widget},
    widgets::SafeMovable,
};

/// An element as the stage has it: laid out and painted. The widget handles no input itself, as the
/// element's listeners do that.
#[derive(Clone, Encapsulated)]
pub(super) struct ElementWidget {
    id: Id,
    bounds: Rect,
    shapes: Vec<Shape>,
    senses: Senses,
    body: WidgetBody,
}

#[derive(Clone, Encapsulated)]
enum WidgetBody {
    Empty,
    Checked(SafeMovable),
    /// The one child may be larger than its parent, and is clipped to the parent.
    Viewport([Child; 1]),
}

impl ElementWidget {
    pub(super) fn new(
        id: Id,
        bounds: Rect,
        painter: Painter,
        children: Vec<Child>,
    ) -> Result<Self, Refusal> {
        let body = match children.is_empty() {
            true => WidgetBody::Empty,
            false => {
                let body = SafeMovable::builder(id.clone(), bounds).children_may_touch();
                WidgetBody::Checked(body.children(children).build()?)
            }
        };
        Ok(Self { id, bounds, shapes: painter.shapes.into_vec(), senses: painter.senses, body })
    }

    /// Whether [`new`](Self::new) would make an identical widget from these arguments.
    pub(super) fn is_made_of(
        &self,
        id: &Id,
        bounds: Rect,
        painter: &Painter,
        children: &[Child],
    ) -> bool {
        let own = self.children();
        self.id == *id
            && self.bounds == bounds
            && self.senses == painter.senses
            && own.len() == children.len()
            && own.iter().zip(children).all(|(own, other)| own.is_same(other))
            && self.shapes[..] == painter.shapes[..]
    }

    pub(super) fn viewport(id: Id, bounds: Rect, content: Child) -> Self {
        let body = WidgetBody::Viewport([content]);
        Self { id, bounds, shapes: Vec::new(), senses: Senses::default(), body }
    }
}

impl Widget for ElementWidget {
    fn id(&self) -> &Id {
        &self.id
    }

    fn bounds(&self) -> Rect {
        self.bounds
    }

    fn set_bounds(&mut self, _: Rect) -> Result<(), Refusal> {
        Err(Refusal::Rule("only a new view can move an element".into()))
    }

    fn children(&self) -> &[Child] {
        match &self.body {
            WidgetBody::Empty => &[],
            WidgetBody::Checked(body) => body.children(),
            WidgetBody::Viewport(content) => content,
        }
    }

    fn paint(&self, painter: &mut Painter) {
        painter.shapes.extend(self.shapes.iter().cloned());
        painter.senses = self.senses;
    }
}
