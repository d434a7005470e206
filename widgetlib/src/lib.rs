//! A small GUI toolkit in which an application's state cannot break its rules, and widgets cannot
//! overlap.
//!
//! The toolkit is built on [`capsule_protocol`]. A *capsule* owns a value and checks the value's
//! *invariant*, which is its set of rules, after each change. A change that would break a rule is
//! *refused*: the value stays as it was, and the user is told why.
//!
//! The crate has two layers. Most programs need only the upper layer, which is the modules [`ui`],
//! [`forms`] and [`documents`]. The items at the crate's root are the lower layer, on which the
//! upper one is built. Use them to write a widget of your own, or to work with a widget tree
//! directly.
//!
//! # Example
//!
//! This application counts the guests at a table that seats two. The example drives it with no
//! window, as a test would. To show it in a window, call `ui::run(Table::default())`.
//!
//! ```
//! use capsule_protocol::{Encapsulated, invariant};
//! use capsule_widgets::{Harness, ui::*};
//!
//! #[derive(Clone, Default, Encapsulated)]
//! #[invariant(self.guests <= 2, "the table seats two")]
//! struct Table { guests: u32 }
//!
//! impl App for Table {
//!     type Message = u32;
//!
//!     fn update(&mut self, guests: u32, _: &mut Effects<u32>) {
//!         self.guests = guests;
//!     }
//!
//!     fn view(&self) -> Element<u32> {
//!         row([label(format!("{} seated", self.guests)), button("Seat", self.guests + 1)])
//!     }
//! }
//!
//! let mut window = Harness::new(Running::new(Table::default())?);
//! for _ in 0..3 {
//!     window.click("Seat");
//! }
//! assert!(window.sees("2 seated"));
//! assert!(window.sees("The table seats two."));
//! # Ok::<(), capsule_widgets::Refusal>(())
//! ```
//!
//! # The upper layer
//!
//! [`App`](ui::App) is the trait that an application implements. The implementing type is the
//! *model*, which holds the application's state, and the toolkit keeps it in a capsule. Its `view`
//! method says what is on screen, and its `update` method changes the model in response to a
//! *message*, such as the one that a button sends. If an update breaks a rule, the model is rolled
//! back, so `view` only ever sees a valid model.
//!
//! [`Element`](ui::Element) is what `view` returns. An element describes one part of the window,
//! such as a button, a text field or a row of other elements, and says which messages that part
//! sends. The functions of the [`ui`] module make elements, and an element's methods adjust it. The
//! toolkit works out the size and position of each one.
//!
//! [`Effects`](ui::Effects) is a list of things that an update wants done outside the model, such
//! as starting a timer, running work on another thread or closing the window. The toolkit carries
//! out the list only after the new model has passed its check, so a refused message has no effects.
//!
//! [`Running`](ui::Running) is an application that has been started. It holds the model in its
//! capsule, together with the state of the window. A program uses it to add hooks, to add handlers
//! that can reach files or the network, and to add documents.
//!
//! The [`forms`] module edits records. A [`form`](forms::form) works on a copy of a record, which
//! may break the rules while the user types, and shows each problem at the control that caused it.
//! The model receives the record in one message, when the form is submitted. The module also has
//! further widgets, such as data tables, menu bars, text areas and images.
//!
//! The [`documents`] module gives an application New, Open and Save, a question before unsaved work
//! is lost, and recovery after a crash. The model implements [`Document`](documents::Document),
//! which converts its contents to and from bytes. [`Storage`](documents::Storage) decides where the
//! bytes go: to the disk, to a browser, or to memory in a test.
//!
//! [`Harness`] tests a program of either layer without opening a window. It clicks, drags and types
//! as a user would, and can paint a screenshot. For an `App`, it also finds widgets by their text
//! and reads what they show.
//!
//! # The lower layer
//!
//! [`Widget`] is the trait for anything that can be part of a widget tree. A widget has an [`Id`]
//! that none of its siblings shares, and a [`Rect`] that gives its position in its parent. It may
//! also hold children, handle an [`Event`], and describe its look to a [`Painter`]. [`Button`],
//! [`Label`], [`TextField`] and [`Bar`] are ready-made widgets.
//!
//! [`Child`] holds a widget of any type, either inside a container or as the root of a tree. It is
//! copied on write, so a clone is a cheap snapshot of a whole subtree. A widget in a tree is
//! addressed by its *route*, which is the list of ids from the root down to it. A change made
//! through a `Child` either succeeds as a whole, or changes nothing and returns a [`Refusal`] that
//! gives the reason.
//!
//! [`SafeMovable`] is the basic container, which this documentation calls a *box*. Its invariant is
//! that its children are inside it, have different ids, and neither overlap nor touch. [`Stack`]
//! and [`Flow`] arrange children in a row or a column under the same invariant, and [`ScrollArea`]
//! shows part of a larger widget. The [`layout_rule`] module gives the invariant's source text to a
//! program that wants to show it.
//!
//! ```
//! use capsule_widgets::{Child, Edit, Id, Rect, SafeMovable};
//!
//! let desk = SafeMovable::builder("desk", Rect::new(5, 5, 64, 64)).build()?;
//! let room = SafeMovable::builder("room", Rect::new(0, 0, 200, 100)).child(desk).build()?;
//! let mut root = Child::new(room);
//!
//! let route = [Id::new("room"), Id::new("desk")];
//! let refusal = Edit::Move { left: -1, top: 5 }.apply(&mut root, &route).unwrap_err();
//! assert_eq!(refusal.to_string(), "desk would leave room by its left edge");
//! assert_eq!(root.children()[0].left(), 5);
//! # Ok::<(), capsule_widgets::Refusal>(())
//! ```
//!
//! [`Action`] is the trait for what a [`Button`] does when it is pressed. An action is part of the
//! tree, so it can hold no closure or handle. It can change the bounds of the box that holds the
//! button, and it can send a [`Message`] to the application.
//!
//! [`DisplayList`] is a record of how a tree looks, made by reading each of its widgets. Painting
//! and hit testing use this record and call no widget, so they trigger no check. [`Canvas`] is the
//! image in memory on which a display list is painted, through a [`View`] that sets the pan and the
//! zoom.
//!
//! [`Screen`] is the trait for the contents of a window. A screen receives each [`Input`] from the
//! pointer, the keyboard or the window, and paints itself on a canvas. `Running` is a screen, and
//! so are the two types below.
//!
//! [`Stage`] shows one widget tree, with any [`Dialog`] over it. It turns each input into an event
//! for the right widget, keeps the keyboard focus, and shows the reason when a change is refused.
//! An application adds its own state and behaviour to a stage by implementing [`Extension`].
//!
//! [`Editor`] lets the user lay out a tree, by selecting, dragging, resizing and deleting its
//! widgets. Each such change is an [`Edit`] that can be undone. An editor works on a plain tree, or
//! on a document of your own that implements [`Editable`].
//!
//! `Gui` is the connection to the window system, and it shows a screen in a real window or in a web
//! page. It and `ui::run` need the `gui` feature, which is on by default. Everything else works
//! without a window system.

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
