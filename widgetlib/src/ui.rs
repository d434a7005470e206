//! An application is a model in a capsule.
//!
//! Write the model with its rules, an [`update`](App::update) and a [`view`](App::view). Then no
//! view ever sees an invalid model, a refused message changes nothing and sets off no
//! [effect](Effects), and no layout overlaps.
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
mod modifiers;
pub(crate) mod parts;
mod plugin;
mod program;
#[cfg(test)]
mod promise;
mod reading;
mod refused;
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
pub(crate) use action::{Action, Dispatcher};
pub use app::{App, WindowEvent};
pub use description::{Description, Role};
pub use effects::Effects;
pub(crate) use form_store::{FormContents, FormStore};
pub use layout::{Element, Place};
pub(crate) use layout::{ProblemNotes, ProblemSlot};
pub(crate) use listener::Reply;
pub use mailbox::Mailbox;
pub(crate) use memory::sentence;
pub use modifiers::Shortcut;
pub use parts::{
    Change, Pen, Plan, PointerEvent, button, canvas, checkbox, column, dialog, drop_down, editor,
    field, heading, label, list, menu_button, pick_list, picture, progress_bar, radio_buttons,
    redo_button, row, scroll, separator, slider, space, table, tabs, undo_button,
};
pub(crate) use plugin::{AppState, Plugin};
pub(crate) use refused::{Refused, catching_panics};
pub(crate) use request::Request;
pub use running::Running;
pub use theme::Theme;
pub use work::{Report, Worker};
