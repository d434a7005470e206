//! New, Open and Save for any application, with a question before work is lost, and recovery after
//! a crash.
//!
//! The model says how its [`Document`] is converted to bytes and back. The model never sees a file.
//! Whatever is opened goes through the capsule, so a file that breaks a rule is refused with the
//! path of the broken part.
//!
//! ```
//! use std::error::Error;
//!
//! use capsule_protocol::{Encapsulated, invariant};
//! use capsule_widgets::{Harness, documents::*, forms::menu_bar, ui::*};
//!
//! #[derive(Clone, Default, Encapsulated)]
//! #[invariant(self.text.len() <= 100, "a note has at most 100 bytes")]
//! struct Note { text: String }
//!
//! impl App for Note {
//!     type Message = String;
//!
//!     fn update(&mut self, text: String, _: &mut Effects<String>) {
//!         self.text = text;
//!     }
//!
//!     fn view(&self) -> Element<String> {
//!         column([menu_bar([file_menu()]), field("Text", &self.text, |text| text)])
//!     }
//! }
//!
//! impl Document for Note {
//!     const FORMAT: Format = Format::new("note", &["txt"]);
//!
//!     fn to_bytes(&self) -> Result<Vec<u8>, Box<dyn Error>> {
//!         Ok(self.text.clone().into_bytes())
//!     }
//!
//!     fn load(&mut self, bytes: &[u8]) -> Result<(), Box<dyn Error>> {
//!         self.text = str::from_utf8(bytes)?.into();
//!         Ok(())
//!     }
//!
//!     fn clear(&mut self) {
//!         self.text.clear();
//!     }
//! }
//!
//! // A real program has `Storage::system("notes")`, and then `run()`.
//! let storage = Storage::in_memory();
//! let mut window = Harness::new(Running::new(Note::default())?.with_documents(storage.clone()));
//! window.fill("Text", "Buy milk");
//! window.key(Key::Char('s'), Modifiers::CONTROL);
//! window.fill("Name", "shopping");
//! window.click("Save");
//! assert_eq!(storage.read_file("shopping.txt")?, b"Buy milk");
//! # Ok::<(), Box<dyn Error>>(())
//! ```
//!
//! An application whose document lives outside its model, or is slow to read, implements
//! [`Content`] in place of `Document`.

mod autosave;
mod choosing;
mod command;
mod content;
mod controller;
mod document;
mod draft_format;
mod file;
mod install;
mod model_content;
mod storage;
#[cfg(test)]
mod tests_in_a_page;
mod wording;

pub use crate::ui::task::{Cancelled, Task};
pub use command::{Command, file_menu};
pub use content::{Content, Draft, DraftKind, Origin};
pub use document::Document;
pub use file::{File, Format};
pub use storage::{AtomicFile, Storage};
