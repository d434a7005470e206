//! The types that every widget tree is made of, and the event and draw passes through a tree.

mod action;
mod child;
pub(crate) mod depth;
mod display;
mod event;
mod garbage;
mod id;
mod image;
mod input;
mod key;
mod painter;
mod pointer;
mod refusal;
mod stored;
mod verdict;
mod widget;

pub use action::{Action, MoveAction, SendAction};
pub(crate) use child::depth_with_children;
pub use depth::MAX_DEPTH;
pub use display::{DisplayList, Drawn};
pub(crate) use display::{DrawScope, RUN_LENGTH, UnfinishedDrawing};
pub use event::{Event, EventContext, Handled, Message};
pub use garbage::Garbage;
pub(crate) use garbage::drop_children;
pub use id::Id;
pub use image::{Image, ImageError};
pub(crate) use input::Senses;
pub use input::{Sense, TextInput, WidgetInput};
pub use key::{Key, Modifiers};
pub use painter::{Align, Painter, TextStyle};
pub(crate) use painter::{Face, Figure, Shape, Shapes, Typeface, Unwrapped};
pub use pointer::Pointer;
pub use refusal::Refusal;
pub(crate) use verdict::Verdict;
pub use widget::{Child, Transformer, Widget};
pub(crate) use widget::{ChildNode, HoldsLeaf, LeafWidget, Placed, Seal};
