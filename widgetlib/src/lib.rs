//! A small GUI toolkit whose layout cannot break.
//!
//! Start with [`ui`], in which an application is a model in a capsule. The items here are the layer
//! under it.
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
//! [`Canvas`]. A [`Stage`] wires that up for one widget tree, and an [`Editor`] lets the user
//! lay one out. Show either with `Gui` (the default feature `gui`), or test it in a [`Harness`].

#![deny(unsafe_code)]

#[cfg(all(target_family = "wasm", feature = "gui"))]
mod browser;
pub mod documents;
pub mod forms;
mod geometry;
#[cfg(feature = "gui")]
mod gui;
pub mod layout_rule;
mod render;
mod screen;
#[doc(hidden)]
pub mod stepwise;
mod text;
mod tree;
pub mod ui;
mod widgets;

pub use geometry::{Area, Color, Direction, MAX_COORDINATE, MIN_ARROW_BOX, Point, Rect, View};
#[cfg(feature = "gui")]
pub use gui::{Gui, GuiError};
pub use render::Canvas;
pub use screen::{
    Cursor, Dialog, Edit, Editable, Editor, Extended, Extension, Harness, Input, Key, Modifiers,
    PointerButton, Response, Screen, Stage, Undoable,
};
pub use tree::{
    Action, Align, Child, DisplayList, Drawn, Event, EventContext, Handled, Id, MAX_DEPTH, Message,
    MoveAction, Painter, Pointer, Refusal, SendAction, Sense, TextInput, TextStyle, Transformer,
    Widget, WidgetInput,
};
pub use widgets::{
    ARROW_STEP, Bar, Button, Flow, FlowBuilder, Label, Mode, SafeMovable, SafeMovableBuilder,
    ScrollArea, Stack, TextChanged, TextField, resize, zoom,
};
#[doc(hidden)]
pub use widgets::{BoxCall, Watcher};

#[cfg(all(doctest, feature = "gui"))]
#[doc = include_str!("../README.md")]
struct Readme;
