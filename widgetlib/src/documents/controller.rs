//! The open document's file and drafts, and what each command does with them.

mod drafts_dialog;
mod leaving;
mod opening;
mod recovery;
mod saving;

use std::{
    cell::{Cell, RefCell},
    io,
    path::PathBuf,
    rc::Rc,
};

use super::{
    autosave::{Autosave, StoredDraft},
    choosing::ChosenFile,
    command::Command,
    content::{Content, Draft, DraftKind, Origin},
    file::File,
    storage::Storage,
    wording::name_of,
};
use crate::ui::{
    AppState, Effects, Plugin, Request, WindowEvent,
    task::{Task, TaskResult},
};

pub(super) struct Controller<C> {
    content: C,
    storage: Storage,
    /// The path of the document's file. In a web page, the path is only a name.
    path: RefCell<Option<PathBuf>>,
    autosave: RefCell<Autosave>,
    /// A copy of the document's last download, which may never have arrived.
    download: RefCell<Option<StoredDraft>>,
    is_autosave_failing: Cell<bool>,
    has_form_entries: Cell<bool>,
    /// Whether the user has been offered drafts since the window opened.
    has_offered_drafts: Cell<bool>,
    /// Whether the user has quit. The drafts that they discarded must not be written again after
    /// that.
    is_closed: Cell<bool>,
}

/// The requests that come from the window, and not from the application.
pub(super) enum ControllerEvent {
    Opened,
    Dropped(Result<File, String>),
}

impl<C: Content> Controller<C> {
    pub(super) fn new(content: C, storage: Storage, path: Option<PathBuf>) -> Self {
        Self {
            content,
            storage,
            path: RefCell::new(path),
            autosave: RefCell::default(),
            download: RefCell::default(),
            is_autosave_failing: Cell::new(false),
            has_form_entries: Cell::new(false),
            has_offered_drafts: Cell::new(false),
            is_closed: Cell::new(false),
        }
    }

    pub(super) async fn run(&self, command: Command, task: &Task<C::Message>) -> TaskResult<()> {
        match command {
            Command::New => self.open_without_file(Origin::New, task).await,
            Command::NewFrom(file) => self.open_without_file(Origin::Template(file), task).await,
            Command::Open => self.choose_and_open(task).await,
            Command::OpenPath(path) => self.open_file(ChosenFile::Path(path), task).await,
            Command::Restore => self.list_drafts(task).await,
            Command::Save => self.save(task).await,
            Command::SaveAs => self.save_as(None, task).await,
            Command::Quit => self.quit(task).await,
        }
    }

    pub(super) async fn handle(
        &self,
        event: ControllerEvent,
        task: &Task<C::Message>,
    ) -> TaskResult<()> {
        match event {
            ControllerEvent::Dropped(file) => {
                self.open_file(ChosenFile::Contents(file?), task).await
            }
            // The application may have opened a file already, and its drafts were offered then.
            ControllerEvent::Opened if self.has_offered_drafts.get() => Ok(()),
            ControllerEvent::Opened => {
                let checked = self.storage.state.as_ref().map_or(Ok(()), |state| state.check());
                checked.map_err(|error| cannot_keep_drafts(&error))?;
                self.offer_drafts(task).await
            }
        }
    }

    async fn quit(&self, task: &Task<C::Message>) -> TaskResult<()> {
        let decision = self.ask_before_leaving(task).await?;
        self.discard_drafts(&decision);
        self.is_closed.set(true);
        task.effects(Effects::quit);
        Ok(())
    }

    fn path(&self) -> Option<PathBuf> {
        self.path.borrow().clone()
    }

    fn store_drafts(&self) -> io::Result<()> {
        let Some(state) = &self.storage.state else { return Ok(()) };
        let file = self.path().map(|path| self.storage.files.canonical_path(&path));
        self.autosave.borrow_mut().sync(self.content.drafts(), file.as_deref(), state)
    }

    fn has_unsaved_work(&self) -> bool {
        let is_put_away = |draft: &Draft| draft.kind == DraftKind::PutAway;
        self.has_form_entries.get()
            || self.content.is_edited()
            || self.content.drafts().iter().any(is_put_away)
    }
}

fn cannot_keep_drafts(cause: &io::Error) -> String {
    format!("save often: changes cannot be kept for after a crash: {cause}")
}

impl<A, C: Content> Plugin<A> for Rc<Controller<C>> {
    fn on_change(&mut self, state: &AppState<'_, A>) -> Option<String> {
        self.has_form_entries.set(state.has_form_entries);
        if let Some(browser) = self.storage.files.browser() {
            browser.confirm_before_leaving(self.has_unsaved_work());
        }
        // Only a test's window goes on after it has closed, and it then keeps drafts again.
        self.is_closed.update(|is_closed| is_closed && state.is_closing);
        if self.is_closed.get() {
            return None;
        }
        let failure = self.store_drafts().err();
        // Only the first of a series of failures is reported, because a warning at every step would
        // hide all other notices.
        let was_failing = self.is_autosave_failing.replace(failure.is_some());
        failure.filter(|_| !was_failing).map(|error| cannot_keep_drafts(&error))
    }

    fn request_for(&self, event: &WindowEvent) -> Option<Request> {
        match event {
            WindowEvent::Opened => Some(Request::new(ControllerEvent::Opened)),
            WindowEvent::CloseRequested => Some(Request::new(Command::Quit)),
            WindowEvent::FileDropped(path) => Some(Request::new(Command::OpenPath(path.clone()))),
            _ => None,
        }
    }

    fn title(&self, title: String) -> String {
        let star = if self.content.is_edited() { "*" } else { "" };
        match self.path() {
            Some(path) => format!("{star}{} - {title}", name_of(&path)),
            None => format!("{star}{title}"),
        }
    }
}
