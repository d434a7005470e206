use std::{fmt, rc::Rc};

use capsule_protocol::{Encapsulated, pure};

use crate::{
    geometry::{Color, Direction, Rect},
    tree::{
        Action, Child, ChildNode, Event, EventContext, Face, Handled, HoldsLeaf, Id, LeafWidget,
        Painter, Placed, Refusal, Seal, Verdict, Widget, depth::StackSafe,
    },
};

/// A widget that runs an [`Action`] when it is pressed. It has no invariant of its own.
#[derive(Clone, Encapsulated)]
pub struct Button {
    id: Id,
    bounds: Rect,
    color: Color,
    enabled: bool,
    face: Face,
    verdict: Verdict,
    #[encapsulated(draft)]
    action: StackSafe<Rc<dyn Action>>,
}

impl Button {
    /// Creates a grey button that shows its id.
    pub fn new(id: impl Into<Id>, bounds: Rect, action: impl Action) -> Self {
        let verdict = Verdict::of(&action);
        let action: StackSafe<Rc<dyn Action>> = StackSafe::new(Rc::new(action));
        Self {
            id: id.into(),
            bounds,
            color: Color::GRAY,
            enabled: true,
            face: Face::Id,
            verdict,
            action,
        }
    }

    /// Shows this text instead of the id.
    #[must_use]
    pub fn text(self, text: &str) -> Self {
        Self { face: Face::Text(text.into()), ..self }
    }

    /// Shows an arrow instead of the id.
    #[must_use]
    pub fn arrow(self, direction: Direction) -> Self {
        Self { face: Face::Arrow(direction), ..self }
    }

    /// Sets the colour. The text is black or white to suit it.
    #[must_use]
    pub fn colored(self, color: Color) -> Self {
        Self { color, ..self }
    }

    /// Sets whether the button is enabled. A disabled button looks faded, and ignores presses.
    #[must_use]
    pub fn enabled(self, enabled: bool) -> Self {
        Self { enabled, ..self }
    }
}

/// Most children are buttons, so the layout invariant inlines a button's accessors.
impl HoldsLeaf for Child {
    type Leaf = Button;
}

impl LeafWidget for Button {
    fn respond(
        &self,
        event: Event<'_>,
        context: &mut EventContext<'_>,
    ) -> Result<Handled, Refusal> {
        if !(self.enabled && event.presses(&self.id)) {
            return Ok(Handled::No);
        }
        self.action.process(context).map(|()| Handled::Yes)
    }
}

impl Widget for Button {
    id_and_bounds_from_fields!();

    fn color(&self) -> Color {
        self.color
    }

    fn dispatch(
        &mut self,
        event: Event<'_>,
        context: &mut EventContext<'_>,
    ) -> Result<Handled, Refusal> {
        self.respond(event, context)
    }

    fn paint(&self, painter: &mut Painter) {
        painter.button(self.color, self.face.clone(), self.enabled);
    }

    fn sealed_into_child(self, _: Seal) -> Child {
        Child::of_leaf(self)
    }
}

#[pure]
impl Placed for Button {
    fn widget(&self) -> &dyn Widget {
        self
    }

    #[inline]
    fn id(&self) -> &Id {
        &self.id
    }

    #[inline]
    fn bounds(&self) -> Rect {
        self.bounds
    }
}

impl ChildNode for Button {
    fn widget_mut(&mut self) -> &mut dyn Widget {
        self
    }

    fn depth(&self) -> usize {
        1
    }
}

impl fmt::Debug for Button {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Button")
            .field("id", &self.id)
            .field("bounds", &self.bounds)
            .finish_non_exhaustive()
    }
}
