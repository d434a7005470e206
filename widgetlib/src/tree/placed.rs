use capsule_protocol::{Encapsulated, pure};

use crate::{
    geometry::Rect,
    tree::{Id, Widget},
};

/// All that the layout invariant reads of a child. Only this crate implements it, so no code of a
/// user's widget runs in a check.
#[pure]
pub(crate) trait Placed: Encapsulated {
    /// For `Child`'s `Deref`. Pure code can call none of its methods.
    fn widget(&self) -> &dyn Widget;

    fn id(&self) -> &Id;

    fn bounds(&self) -> Rect;

    /// The id, without an accessor's checks, which a report must not set off.
    fn reported_id(&self) -> &Id {
        self.id()
    }

    #[inline]
    fn left(&self) -> i32 {
        self.bounds().left
    }

    #[inline]
    fn top(&self) -> i32 {
        self.bounds().top
    }

    #[inline]
    fn width(&self) -> i32 {
        self.bounds().width
    }

    #[inline]
    fn height(&self) -> i32 {
        self.bounds().height
    }
}
