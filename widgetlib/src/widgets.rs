//! The widgets that come with the toolkit.

/// `Widget`'s three required methods, for a type with plain `id` and `bounds` fields.
macro_rules! placed_by_fields {
    () => {
        #[inline]
        fn id(&self) -> &$crate::Id {
            &self.id
        }

        #[inline]
        fn bounds(&self) -> $crate::Rect {
            self.bounds
        }

        fn set_bounds(&mut self, bounds: $crate::Rect) -> Result<(), $crate::Refusal> {
            self.bounds = bounds;
            Ok(())
        }
    };
}

mod bar;
mod button;
mod checked_children;
mod label;
mod safe_movable;
mod stack;

pub use bar::Bar;
pub use button::Button;
pub use label::Label;
pub use safe_movable::{SafeMovable, SafeMovableBuilder};
pub use stack::Stack;
