//! The commands that act on a document, and the buttons for them.

use std::path::PathBuf;

use super::{file::File, wording::name_of};
use crate::{
    forms::{menu, shortcut},
    ui::{DeferredAction, Element, Reply, Request, parts::button_with_reply, separator},
};

/// An action on the document. Give the user its [`button`](Self::button), or request it from
/// `update` with [`Effects::request`](crate::ui::Effects::request).
///
/// A command that would lose work asks the user first.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Command {
    /// Starts an empty document.
    New,
    /// Starts a document from a template or a sample. The new document has no file.
    NewFrom(File),
    /// Asks for a file, and opens it.
    Open,
    /// Opens this file, such as one that the command line names.
    OpenPath(PathBuf),
    /// Lists the unsaved work that earlier windows left, to restore or to discard.
    Restore,
    /// Saves to the document's file, or asks for one.
    Save,
    /// Asks for a file, and saves to it.
    SaveAs,
    /// Closes the window.
    Quit,
}

impl Command {
    /// Returns a button or menu item for the command, with the usual text and shortcut. The button
    /// needs no message of the application's.
    pub fn button<M: Clone + 'static>(self) -> Element<M> {
        // A browser keeps Ctrl+N and Ctrl+Q for itself.
        let on_desktop = |keys| (!cfg!(target_family = "wasm")).then_some(keys);
        let (text, keys) = match &self {
            Self::New => ("New".into(), on_desktop("Ctrl+N")),
            Self::NewFrom(template) => (template.name.clone(), None),
            Self::Open => ("Open…".into(), Some("Ctrl+O")),
            Self::OpenPath(path) => (name_of(path), None),
            Self::Restore => ("Restore unsaved work…".into(), None),
            Self::Save => ("Save".into(), Some("Ctrl+S")),
            Self::SaveAs => ("Save as…".into(), Some("Ctrl+Shift+S")),
            Self::Quit => ("Quit".into(), on_desktop("Ctrl+Q")),
        };
        let request = DeferredAction::new(move |dispatcher| {
            dispatcher.request(Request::new(self.clone()));
            true
        });
        let button = button_with_reply(text, Reply::Act(request));
        match keys {
            Some(keys) => shortcut(keys, button),
            None => button,
        }
    }
}

/// Returns the usual File menu, for a [`menu_bar`](crate::forms::menu_bar). For a different menu,
/// make a [`menu`] of [buttons](Command::button).
pub fn file_menu<M: Clone + 'static>() -> Element<M> {
    let mut items = vec![
        Command::New.button(),
        Command::Open.button(),
        Command::Restore.button(),
        separator(),
        Command::Save.button(),
        Command::SaveAs.button(),
    ];
    if !cfg!(target_family = "wasm") {
        items.extend([separator(), Command::Quit.button()]);
    }
    menu("File", items)
}
