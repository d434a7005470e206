//! The window: one model in a capsule, one `update`, and a view for each pane.
//!
//! The sessions and the files cannot be in a capsule, so they are `effects`. An update asks them
//! for something with a `Request`, and they answer with a snapshot of how things then stand.
//! Each of the modules uses only those after it: `effects`, `views`, `update`, `model`.

mod effects;
mod model;
mod update;
mod views;

use std::{cell::RefCell, rc::Rc};

use capsule_widgets::{
    Child, Mode,
    ui::{App, Effects, Element, Running, Theme, WindowEvent},
};

pub(crate) use effects::state_folder;
pub use effects::{Cabinet, Files, Found, Journal, Page};
pub use model::Model;

use crate::{
    error::{Error, Result},
    experiment::{
        counting::Counts, protocol_sessions::ProtocolSessions, protocols::ProtocolChoice,
    },
    formats::{scene::Scene, script::Script},
};
use effects::Services;
use model::{
    catalogue,
    message::{Message, Request},
    question::Next,
};

/// A handle on all that a window keeps outside its model.
#[derive(Clone)]
pub struct Backstage(Rc<RefCell<Services>>);

/// It counts under `strict` first, whether or not that is among the `protocols`.
pub fn open(
    scene: &Rc<Scene>,
    protocols: &[ProtocolChoice],
    mode: Mode,
    script: Option<Script>,
    files: Files,
) -> Result<(Running<Model>, Backstage)> {
    let mut sessions = ProtocolSessions::new(Rc::clone(scene), protocols, mode);
    sessions.advance(usize::MAX)?;
    show(Services::new(sessions, script, files)?, protocols)
}

/// The window in a web page, whose address ends in this `link`.
pub fn open_in_page(
    page: Rc<dyn Page>,
    cabinet: Rc<dyn Cabinet>,
    link: &str,
) -> Result<(Running<Model>, Backstage)> {
    show(Services::in_page(page, cabinet, link)?, &[])
}

/// What to send when a page has been given a file.
pub fn given(name: String, bytes: Vec<u8>) -> <Model as App>::Message {
    Message::Answer(Request::Leave(Next::Given(name, bytes.into())))
}

fn show(services: Services, protocols: &[ProtocolChoice]) -> Result<(Running<Model>, Backstage)> {
    let model = Model::new(services.snapshot(), catalogue::offers(protocols)?);
    let backstage = Backstage(Rc::new(RefCell::new(services)));
    let Backstage(services) = backstage.clone();
    let running = Running::new(model).map_err(Error::failure)?;
    let serve = move |message, model: &Model, effects: &mut Effects<Message>| {
        services.borrow_mut().follow(message, model, effects);
    };
    Ok((running.after_commit(serve), backstage))
}

impl Backstage {
    /// The layout and the counts under each protocol.
    pub fn results(&self) -> Vec<(Scene, Counts)> {
        let services = self.0.borrow();
        let sessions = services.sessions().members().iter().map(|member| &member.session);
        sessions.map(|session| (session.to_scene(), session.counts().clone())).collect()
    }

    /// Reports what went wrong while the window was open, for the exit status.
    pub fn finish(&self) -> Result<()> {
        self.0.borrow_mut().finish()
    }
}

impl std::fmt::Debug for Backstage {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Backstage").finish_non_exhaustive()
    }
}

impl App for Model {
    type Message = Message;

    fn update(&mut self, message: Message, effects: &mut Effects<Message>) {
        update::update(self, message, effects);
    }

    fn view(&self) -> Element<Message> {
        views::window(self)
    }

    fn title(&self) -> String {
        let star = if self.document.is_touched { "*" } else { "" };
        match &self.document.name {
            Some(name) => format!("{star}{name} - nestbox"),
            None => format!("{star}nestbox"),
        }
    }

    fn theme(&self) -> Theme {
        self.settings.theme()
    }

    fn is_full_screen(&self) -> bool {
        self.settings.is_full_screen
    }

    fn icon(&self) -> Option<Child> {
        Some(views::icon::icon())
    }

    fn preferred_size(&self) -> Option<(u32, u32)> {
        Some((1340, 780))
    }

    fn on_window(&self, event: WindowEvent) -> Option<Message> {
        Some(match event {
            WindowEvent::Opened => Message::Do(Request::Start),
            WindowEvent::Resized(area) => Message::Resized(area.width(), area.height()),
            WindowEvent::CloseRequested => Message::Answer(Request::Leave(Next::Quit)),
            WindowEvent::FileDropped(path) => Message::Answer(Request::Leave(Next::Open(path))),
            _ => return None,
        })
    }
}
