mod arrange;
mod builder;

use std::{collections::BTreeMap, rc::Rc};

use capsule_protocol::Encapsulated;

use crate::{
    geometry::{Color, Rect},
    tree::{Child, Event, EventContext, Handled, Id, Painter, Refusal, Transformer, Widget},
    widgets::SafeMovable,
};
pub(crate) use arrange::fills_space;
pub use builder::FlowBuilder;

/// A row or a column that lays its children out again whenever it or they change.
///
/// Each layout is checked by a [`SafeMovable`]'s invariant. A flow that is given less room than
/// its children need takes more, and its own parent checks that.
#[derive(Clone, Debug, Encapsulated)]
pub struct Flow {
    body: SafeMovable,
    style: Style,
    /// The bounds that the flow was given, which it may have outgrown.
    asked: Rect,
    /// The width that the flow needs in order not to wrap.
    natural_width: i32,
    slots: Rc<BTreeMap<Id, Slot>>,
}

#[derive(Clone, Copy, Debug, Encapsulated)]
struct Style {
    is_row: bool,
    gap: i32,
    padding: i32,
    may_touch: bool,
    color: Option<Color>,
}

/// The layout state of one child. It keeps the size that the child wants, so that the child can go
/// back to that size.
#[derive(Clone, Copy, Debug, Encapsulated)]
struct Slot {
    wanted: Rect,
    given: Rect,
    grows: bool,
}

impl Slot {
    fn new(bounds: Rect) -> Self {
        Self { wanted: bounds, given: bounds, grows: false }
    }
}

impl Flow {
    /// Replaces the children, and lays them out again only if the change calls for it.
    fn set_children(&mut self, children: Vec<Child>, bounds: Rect) -> Result<(), Refusal> {
        let is_in_place =
            |(new, old): (&Child, &Child)| new.id() == old.id() && new.bounds() == old.bounds();
        if bounds != self.bounds() {
            self.arrange(children, bounds)
        } else if children.len() == self.children().len()
            && children.iter().zip(self.children()).all(is_in_place)
            && self.width_on_one_line(&children) == self.natural_width
        {
            self.rebuild(bounds, children)
        } else {
            self.arrange(children, self.asked.at(bounds.left, bounds.top))
        }
    }

    fn rebuild(&mut self, bounds: Rect, children: Vec<Child>) -> Result<(), Refusal> {
        let body = SafeMovable::builder(self.id().clone(), bounds).children(children);
        self.body = if self.style.may_touch { body.children_may_touch() } else { body }.build()?;
        Ok(())
    }
}

impl Widget for Flow {
    fn id(&self) -> &Id {
        self.body.id()
    }

    fn bounds(&self) -> Rect {
        self.body.bounds()
    }

    fn set_bounds(&mut self, bounds: Rect) -> Result<(), Refusal> {
        if bounds.at(0, 0) == self.bounds().at(0, 0) {
            return self.body.set_bounds(bounds);
        }
        self.arrange(self.children().to_vec(), bounds)
    }

    fn children(&self) -> &[Child] {
        self.body.children()
    }

    fn dispatch(
        &mut self,
        event: Event<'_>,
        context: &mut EventContext<'_>,
    ) -> Result<Handled, Refusal> {
        let event = event.inside(self.id());
        let mut children = self.children().to_vec();
        let mut bounds = self.bounds();
        let Some(child) = children.iter_mut().find(|child| Some(child.id()) == event.addressee())
        else {
            return Ok(Handled::No);
        };
        let handled = child.dispatch(event, &mut context.lend(&mut bounds))?;
        if handled == Handled::Yes {
            self.set_children(children, bounds)?;
        }
        Ok(handled)
    }

    fn transform(&mut self, transformer: &mut Transformer<'_>) -> Result<(), Refusal> {
        let mut children = self.children().to_vec();
        transformer(&mut children)?;
        self.set_children(children, self.bounds())
    }

    fn paint(&self, painter: &mut Painter) {
        if let Some(color) = self.style.color {
            painter.fill(self.bounds().at(0, 0), color);
        }
    }
}
