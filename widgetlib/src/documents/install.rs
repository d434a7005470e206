//! Adds the handling of documents to a running application.

use std::{path::PathBuf, rc::Rc};

use super::{
    content::Content,
    controller::{Controller, ControllerEvent},
    document::Document,
    model_content::ModelContent,
    storage::Storage,
};
use crate::ui::{App, Request, Running};

impl<A: App> Running<A> {
    /// Serves each [`Command`](super::Command) for the model's [`Document`], and keeps drafts of
    /// it.
    ///
    /// The window's title gets the file's name, and a `*` while there are unsaved changes. Closing
    /// the window runs `Quit`, and a dropped file is opened, unless [`on_window`](App::on_window)
    /// has a message for those events.
    #[must_use]
    pub fn with_documents(self, storage: Storage) -> Self
    where
        A: Document,
    {
        let content = ModelContent::new(self.model());
        self.with_plugin(content.clone()).with_content(content, storage, None)
    }

    /// Does the same as [`with_documents`](Self::with_documents), for a [`Content`]. `file` is the
    /// path where the first document is saved, if that document has one.
    #[must_use]
    pub fn with_content<C>(self, content: C, storage: Storage, file: Option<PathBuf>) -> Self
    where
        C: Content<Message = A::Message>,
    {
        if let Some(browser) = storage.files.browser() {
            let mailbox = self.mailbox();
            let receive = move |file| mailbox.request(Request::new(ControllerEvent::Dropped(file)));
            browser.on_drop(C::FORMAT, Rc::new(receive));
        }
        let controller = Rc::new(Controller::new(content, storage, file));
        let for_commands = Rc::clone(&controller);
        let for_events = Rc::clone(&controller);
        self.with_plugin(controller)
            .serve(async move |command, task| for_commands.run(command, task).await)
            .serve(async move |event, task| for_events.handle(event, task).await)
    }
}
