//! A small GUI toolkit whose layout cannot break.
//!
//! A [`SafeMovable`] keeps its children inside itself and apart from each other. That is an
//! invariant in a capsule, so a change that would break it is refused, and nothing changes.
//!
//! ```
//! use capsule_widgets::{Child, Direction, Id, Rect, SafeMovable};
//!
//! let (room, crate_) = (Id::new("room"), Id::new("crate"));
//! let inner = SafeMovable::builder(crate_.clone(), Rect::new(5, 5, 64, 64)).arrows().build()?;
//! let outer = SafeMovable::builder(room.clone(), Rect::new(0, 0, 200, 100)).child(inner).build()?;
//!
//! let mut root = Child::new(outer);
//! let left = [room, crate_.clone(), crate_.arrow(Direction::Left)];
//! assert!(root.press(&left).is_ok()); // now flush with the wall
//! assert!(root.press(&left).is_err());
//! assert_eq!(root.children()[0].left(), 0);
//! # Ok::<(), capsule_widgets::Refusal>(())
//! ```
//!
//! Data flows one way: [`Input`] → [`Event`] → dispatch through the widgets → [`DisplayList`] →
//! [`Canvas`]. A [`Stage`] wires that up for one widget tree. Show it with `Gui` (the default
//! feature `gui`), or test it in a [`Harness`].

#![forbid(unsafe_code)]

mod action;
mod arrows;
mod child;
mod color;
mod depth;
mod display;
mod event;
mod geometry;
#[cfg(feature = "gui")]
mod gui;
mod harness;
mod id;
mod layout;
mod painter;
mod pointer;
mod refusal;
mod render;
mod screen;
mod stage;
mod verdict;
mod view;
mod widget;
mod widgets;
mod zoom;

pub use action::{Action, MoveAction, SendAction};
pub use arrows::{ARROW_STEP, MIN_ARROW_BOX};
pub use child::Child;
pub use color::Color;
pub use depth::MAX_DEPTH;
pub use display::{DisplayList, Drawn};
pub use event::{Event, EventContext, Handled, Message};
pub use geometry::{Direction, MAX_COORDINATE, Rect};
#[cfg(feature = "gui")]
pub use gui::{Gui, GuiError};
pub use harness::Harness;
pub use id::Id;
pub use layout::Mode;
pub use painter::{Align, Painter, TextStyle};
pub use pointer::Pointer;
pub use refusal::Refusal;
pub use render::Canvas;
pub use screen::{Cursor, Input, Key, Modifiers, PointerButton, Response, Screen};
pub use stage::Stage;
pub use view::{Area, Point, View};
pub use widget::{Transformer, Widget};
pub use widgets::{Bar, Button, Label, SafeMovable, SafeMovableBuilder, Stack};
pub use zoom::{resize, zoom};

#[cfg(all(doctest, feature = "gui"))]
#[doc = include_str!("../README.md")]
struct Readme;
