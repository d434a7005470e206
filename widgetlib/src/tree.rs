//! What every widget tree is made of, and the event and draw passes through it.

mod action;
mod child;
pub(crate) mod depth;
mod display;
mod event;
mod id;
mod image;
mod input;
mod key;
mod painter;
mod placed;
mod pointer;
mod refusal;
mod verdict;
mod widget;

pub use action::{Action, MoveAction, SendAction};
pub use child::Child;
pub(crate) use child::{HoldsLeaf, Leaf, Node, Stored};
pub use depth::MAX_DEPTH;
pub(crate) use display::RUN;
pub use display::{DisplayList, Drawn};
pub use event::{Event, EventContext, Handled, Message};
pub use id::Id;
pub use image::{Image, ImageError};
pub(crate) use input::Senses;
pub use input::{Sense, TextInput, WidgetInput};
pub use key::{Key, Modifiers};
pub use painter::{Align, Painter, TextStyle};
pub(crate) use painter::{Face, Figure, Shape, Shapes, Typeface, Unwrapped};
pub(crate) use placed::Placed;
pub use pointer::Pointer;
pub use refusal::Refusal;
pub(crate) use verdict::Verdict;
pub(crate) use widget::Seal;
pub use widget::{Transformer, Widget};
