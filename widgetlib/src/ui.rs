//! Applications whose model is kept in a capsule, and so is always valid.
//!
//! You write the model with its rules, an [`update`](App::update) and a [`view`](App::view). The
//! toolkit then ensures that no view ever sees an invalid model, that a refused message changes
//! nothing and sets off no [effect](Effects), and that no layout overlaps.
//!
//! ```
//! use capsule_protocol::{Encapsulated, invariant, pure};
//! use capsule_widgets::{Harness, ui::*};
//!
//! #[pure]
//! #[derive(Clone, Default, Encapsulated)]
//! #[invariant(self.guests <= 2, "the table seats two")]
//! struct Table { guests: u32 }
//!
//! impl App for Table {
//!     type Message = ();
//!
//!     fn update(&mut self, (): (), _: &mut Effects<()>) {
//!         self.guests += 1;
//!     }
//!
//!     fn view(&self) -> Element<()> {
//!         row([label(format!("{} seated", self.guests)), button("Seat", ())])
//!     }
//! }
//!
//! let mut window = Harness::new(Running::new(Table::default())?); // or `run(Table::default())`
//! for _ in 0..3 {
//!     window.click("Seat");
//! }
//! assert!(window.sees("2 seated") && window.sees("The table seats two."));
//! # Ok::<(), capsule_widgets::Refusal>(())
//! ```
//!
//! # The main types
//!
//! [`App`] is the trait that your model implements. The *model* is the struct that holds the
//! application's state, and its `#[invariant]`s are the rules that the state must keep. A *message*
//! is a value of your own type that says what has happened, such as a click. `update` applies one
//! message to a copy of the model. The copy replaces the model if it keeps every rule. Otherwise the
//! message is *refused*, and the user is told why.
//!
//! An [`Element`] describes a piece of the screen, and the messages that it sends. `view` returns a
//! new tree of elements each time that the screen may have changed. You make elements with the
//! functions in the table below, and adjust them with methods such as [`grow`](Element::grow). The
//! toolkit lays them out, and keeps the focus, the carets and the scrolling from one view to the
//! next.
//!
//! [`Effects`] is the list of things that an update wants done outside the model, such as starting
//! a timer, copying text or closing the window. They are done only once the new model has passed
//! its check. Slow [work](Effects::work) runs on another thread, where it gets a [`Worker`], and
//! its progress and its result come back as [`Report`]s.
//!
//! [`Running`] is an application that has been started. It owns the model's capsule, turns the
//! user's input into messages, and paints each view. `run` makes one and opens a window for it.
//! Make one yourself to add hooks, to get a [`Mailbox`] that sends messages from a callback, or to
//! test the application in a [`Harness`](crate::Harness), which needs no window.
//!
//! A [`Description`] is what a test or a screen reader can tell about one widget on screen: its
//! [`Role`], its name, its value and its state.
//!
//! A [`Theme`] holds the colours and the size of text. Lengths in a view are in *ems*, which are
//! multiples of that size, so larger text makes the whole layout larger.
//!
//! A [`Pen`] paints a [`picture`] or a [`canvas`], for what no other element shows. A canvas also
//! reports each [`PointerEvent`].
//!
//! A [`Plan`] sets up an [`editor`], in which the user moves and resizes a tree of boxes. The editor
//! does not change the tree itself. It sends each edit as a [`Change`], which `update` applies.
//!
//! # The elements
//!
//! | for | use |
//! |---|---|
//! | layout | [`row`], [`column()`], [`space`], [`separator`], [`scroll`], and the methods of [`Element`] |
//! | showing | [`label`], [`heading`], [`progress_bar`], [`picture`] |
//! | acting | [`button`], [`menu_button`], [`undo_button`], [`redo_button`] |
//! | a value | [`field`], [`checkbox`], [`slider`], [`radio_buttons`], [`drop_down`], [`tabs`] |
//! | many rows | [`list`], [`pick_list`], [`table`] |
//! | over the rest | [`dialog`], [`Element::context_menu`], [`Element::tooltip`] |
//! | the pointer | [`canvas`], [`editor`] |

mod access_actions;
mod access_tree;
mod action;
mod app;
mod chord;
mod description;
mod effects;
mod form_store;
mod harness;
mod layout;
mod listener;
mod mailbox;
mod memory;
mod model_store;
mod modifiers;
pub(crate) mod parts;
mod plugin;
#[cfg(test)]
mod property_tests;
mod refusal_details;
mod request;
mod running;
mod runtime;
mod schedule;
mod swipe;
pub(crate) mod system_theme;
pub(crate) mod task;
mod task_queue;
mod theme;
mod work;

#[cfg(feature = "gui")]
pub use crate::gui::run;
pub use crate::{
    geometry::{Area, Color, Direction, Point},
    tree::{Key, Modifiers},
};
pub(crate) use action::{DeferredAction, Dispatcher};
pub use app::{App, WindowEvent};
pub use description::{Description, Role};
pub use effects::Effects;
pub(crate) use form_store::{FormContents, FormStore};
pub use layout::{Element, Place};
pub(crate) use layout::{ProblemNotes, ProblemSlot};
pub(crate) use listener::Reply;
pub use mailbox::Mailbox;
pub(crate) use memory::as_sentence;
pub use modifiers::Shortcut;
pub use parts::{
    Change, Pen, Plan, PointerEvent, button, canvas, checkbox, column, dialog, drop_down, editor,
    field, heading, label, list, menu_button, pick_list, picture, progress_bar, radio_buttons,
    redo_button, row, scroll, separator, slider, space, table, tabs, undo_button,
};
pub(crate) use plugin::{AppState, Plugin};
pub(crate) use refusal_details::{RefusalDetails, catching_panics};
pub(crate) use request::Request;
pub use running::Running;
pub use theme::Theme;
pub use work::{Report, Worker};
