use super::{Child, Node};
use crate::tree::{Event, EventContext, Handled, Refusal};

/// A widget that holds no others, and that no event changes.
pub(crate) trait Leaf: Node + Clone {
    /// Handles an event without `&mut`, so that a shared leaf need not be copied.
    fn respond(&self, event: Event<'_>, context: &mut EventContext<'_>)
    -> Result<Handled, Refusal>;
}

/// Lets the `widgets` module say which widget is the commonest, by implementing this trait for
/// [`Child`].
///
/// The alternatives are slower or larger: a trait object would cost the layout invariant a call for
/// each accessor, and a copy of the id and bounds would cost memory for each leaf.
pub(crate) trait HoldsLeaf {
    type Leaf: Leaf;
}

/// The one widget that a [`Child`] holds by its concrete type.
pub(super) type CommonLeaf = <Child as HoldsLeaf>::Leaf;
