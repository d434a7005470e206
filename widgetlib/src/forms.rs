//! Forms, and the widgets of an application that keeps records.
//!
//! A [`form`] is like a capsule mutator that is spread over time: its value may break the rules
//! while the user types, and the model is given the value once, at the end. **A record changes only
//! when its form is submitted, to exactly what was on screen, and what was typed is never lost or
//! given to another record.**
//!
//! ```
//! use capsule_protocol::{Encapsulated, invariant};
//! use capsule_widgets::{Harness, forms::form, ui::*};
//!
//! #[derive(Clone, Encapsulated)]
//! #[invariant(self.price <= 1_000, "the limit is 1,000")]
//! struct Item { name: String, price: u32 }
//!
//! impl App for Item {
//!     type Message = Item;
//!
//!     fn update(&mut self, item: Item, _: &mut Effects<Item>) {
//!         *self = item;
//!     }
//!
//!     fn view(&self) -> Element<Item> {
//!         // The record's key, its value, the message for a finished value, and the layout.
//!         form("the only item", self, |item| item, |form| {
//!             column([
//!                 form.field("Name", |item| &mut item.name),
//!                 form.field("Price", |item| &mut item.price),
//!                 row([form.cancel("Cancel"), form.submit("Save")]),
//!             ])
//!         })
//!     }
//! }
//!
//! let mut window = Harness::new(Running::new(Item { name: "Lamp".into(), price: 120 })?);
//! window.fill("Price", "2,500");
//! assert!(window.sees("The limit is 1,000."));
//! window.fill("Price", "250");
//! assert_eq!(window.screen().model().price, 120);
//! window.click("Save");
//! assert_eq!(window.screen().model().price, 250);
//! # Ok::<(), capsule_widgets::Refusal>(())
//! ```

mod blame;
mod draft;
mod entry;
mod fields;
mod form;
mod lines;
mod parse;
mod reasons;
mod session;
mod submit;
mod widgets;

pub use fields::Fields;
pub use form::{Form, form};
pub use lines::FormLine;
pub use widgets::*;
