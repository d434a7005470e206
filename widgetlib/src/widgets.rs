//! The widgets that come with the toolkit.

/// Writes the three required methods of `Widget`, for a type with plain `id` and `bounds` fields.
macro_rules! id_and_bounds_from_fields {
    () => {
        #[inline]
        fn id(&self) -> &$crate::tree::Id {
            &self.id
        }

        #[inline]
        fn bounds(&self) -> $crate::geometry::Rect {
            self.bounds
        }

        fn set_bounds(
            &mut self,
            bounds: $crate::geometry::Rect,
        ) -> Result<(), $crate::tree::Refusal> {
            self.bounds = bounds;
            Ok(())
        }
    };
}

mod arrows;
mod bar;
mod button;
mod checked_children;
mod flow;
mod label;
mod layout;
pub(crate) mod palette;
mod place;
mod safe_movable;
mod scroll_area;
mod stack;
mod text_field;
mod watch;
mod zoom;

pub use arrows::ARROW_STEP;
pub use bar::Bar;
pub use button::Button;
pub(crate) use flow::fills_space;
pub use flow::{Flow, FlowBuilder};
pub use label::Label;
pub use layout::Mode;
pub(crate) use place::place;
pub use safe_movable::{SafeMovable, SafeMovableBuilder};
pub use scroll_area::ScrollArea;
pub(crate) use scroll_area::{BAR_THICKNESS, SCROLL_STEP, Scrolling, Track};
pub use stack::Stack;
pub(crate) use text_field::{Buffer, FieldColors, PADDING as FIELD_PADDING};
pub use text_field::{TextChanged, TextField};
pub use watch::{BoxCall, Watcher};
pub(crate) use zoom::Reshaping;
pub use zoom::{resize, zoom};
