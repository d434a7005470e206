mod arrange;
mod builder;

use std::{collections::BTreeMap, rc::Rc};

use capsule_protocol::Encapsulated;

use crate::{
    geometry::{Color, Direction, Rect},
    tree::{Child, Event, EventContext, Handled, Id, Painter, Refusal, Transformer, Widget},
    widgets::{SafeMovable, ScrollArea},
};
use arrange::Item;
pub(crate) use arrange::place;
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

/// Returns whether a widget is of a kind that fills whatever room there is.
pub(crate) fn is_elastic(widget: &Child) -> bool {
    widget.downcast_ref::<Flow>().is_some() || widget.downcast_ref::<ScrollArea>().is_some()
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

    /// Returns a child's up-to-date slot. A width or height that differs from what the flow last
    /// gave the child is one that the child now wants.
    fn slot_for(&self, child: &Child) -> Slot {
        let now = child.bounds();
        let mut slot = self.slots.get(child.id()).copied().unwrap_or(Slot::new(now));
        if let Some(flow) = child.downcast_ref::<Self>() {
            slot.wanted.width = flow.natural_width;
        } else if now.width != slot.given.width {
            slot.wanted.width = now.width;
        }
        if now.height != slot.given.height {
            slot.wanted.height = now.height;
        }
        slot
    }

    fn width_on_one_line(&self, children: &[Child]) -> i32 {
        let widths = children.iter().map(|child| self.slot_for(child).wanted.width);
        let inner = match self.style.is_row {
            true => arrange::total(widths, self.style.gap),
            false => widths.max().unwrap_or(0),
        };
        inner.saturating_add(self.style.padding.saturating_mul(2)).max(1)
    }

    fn arrange(&mut self, mut children: Vec<Child>, asked: Rect) -> Result<(), Refusal> {
        let Style { is_row, gap, padding, .. } = self.style;
        let natural_width = self.width_on_one_line(&children);
        let slots: Vec<Slot> = children.iter().map(|child| self.slot_for(child)).collect();
        let mut items: Vec<Item<'_>> = (children.iter_mut().zip(&slots))
            .map(|(child, &Slot { wanted, grows, .. })| {
                let height = arrange::least_height(child, wanted.height);
                Item { child, width: wanted.width, height, grows }
            })
            .collect();
        let inner = |side: i32| side.saturating_sub(padding.saturating_mul(2));
        let room = Rect::new(padding, padding, inner(asked.width), inner(asked.height));
        match is_row {
            true => arrange::rows(&mut items, room, gap)?,
            false => arrange::column(&mut items, room, gap)?,
        }

        let given = |(child, slot): (&Child, Slot)| {
            (child.id().clone(), Slot { given: child.bounds(), ..slot })
        };
        let slots: BTreeMap<Id, Slot> = children.iter().zip(slots).map(given).collect();
        self.rebuild(enclosing(&children, asked, padding), children)?;
        self.slots = Rc::new(slots);
        self.asked = asked;
        self.natural_width = natural_width;
        Ok(())
    }

    /// Replaces the children, and lays them out again only if the change calls for it.
    fn adopt(&mut self, children: Vec<Child>, bounds: Rect) -> Result<(), Refusal> {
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

/// Returns `asked`, enlarged to hold the children and the padding after them.
fn enclosing(children: &[Child], asked: Rect, padding: i32) -> Rect {
    children.iter().fold(asked, |bounds, child| {
        let far = child.bounds().moved(Direction::Right, padding).moved(Direction::Down, padding);
        bounds.sized(
            bounds.width.max(far.left.saturating_add(far.width)),
            bounds.height.max(far.top.saturating_add(far.height)),
        )
    })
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
            self.adopt(children, bounds)?;
        }
        Ok(handled)
    }

    fn transform(&mut self, transformer: &mut Transformer<'_>) -> Result<(), Refusal> {
        let mut children = self.children().to_vec();
        transformer(&mut children)?;
        self.adopt(children, self.bounds())
    }

    fn paint(&self, painter: &mut Painter) {
        if let Some(color) = self.style.color {
            painter.fill(self.bounds().at(0, 0), color);
        }
    }
}
