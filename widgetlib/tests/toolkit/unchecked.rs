//! A user's container with a plain list of children, for the other tests.

use capsule_protocol::Encapsulated;
use capsule_widgets::*;

#[derive(Clone, Encapsulated)]
struct Unchecked {
    id: Id,
    bounds: Rect,
    children: Vec<Child>,
}

/// Returns a container that checks nothing, and paints nothing of its own.
pub(crate) fn unchecked(id: &str, bounds: Rect, children: Vec<Child>) -> Child {
    Child::new(Unchecked { id: id.into(), bounds, children })
}

impl Widget for Unchecked {
    fn id(&self) -> &Id {
        &self.id
    }

    fn bounds(&self) -> Rect {
        self.bounds
    }

    fn set_bounds(&mut self, bounds: Rect) -> Result<(), Refusal> {
        self.bounds = bounds;
        Ok(())
    }

    fn children(&self) -> &[Child] {
        &self.children
    }

    fn dispatch(
        &mut self,
        event: Event<'_>,
        context: &mut EventContext<'_>,
    ) -> Result<Handled, Refusal> {
        let mut context = context.lend(&mut self.bounds);
        for child in &mut self.children {
            if child.dispatch(event.inside(&self.id), &mut context)? == Handled::Yes {
                return Ok(Handled::Yes);
            }
        }
        Ok(Handled::No)
    }

    fn transform(&mut self, transformer: &mut Transformer<'_>) -> Result<(), Refusal> {
        transformer(&mut self.children)
    }

    fn paint(&self, _: &mut Painter) {}
}
