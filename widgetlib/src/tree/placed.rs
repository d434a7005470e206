use capsule_protocol::{Encapsulated, pure};

use crate::{
    geometry::Rect,
    tree::{Id, Widget},
};

/// The accessors through which the layout invariant reads a child. Only this crate implements the
/// trait, so no code of a user's widget runs in a check.
#[pure]
pub(crate) trait Placed: Encapsulated {
    /// Returns the widget, for `Child`'s `Deref`. Pure code can call none of the widget's methods.
    fn widget(&self) -> &dyn Widget;

    fn id(&self) -> &Id;

    fn bounds(&self) -> Rect;

    /// Returns the id without triggering an accessor's checks, as an error report needs.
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
