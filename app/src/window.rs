//! The window: one model in a capsule, one `update`, and a view for each pane.
//!
//! The sessions, the script that is playing and the files cannot be in a capsule. So an update
//! sends a request when it needs them. `effects` serves the request, and answers with messages.
//!
//! The modules are `effects`, `views`, `update` and `model`, and each uses only those after it.

mod effects;
mod model;
mod update;
mod views;

use std::{fmt, path::PathBuf, rc::Rc};

use capsule_widgets::{
    Child, Mode,
    documents::Storage,
    ui::{App, Effects, Element, Running, Theme, WindowEvent},
};

pub use model::Model;

use crate::{
    error::{Error, Result},
    experiment::{counting::Counts, protocols::ProtocolChoice},
    formats::{files::Destination, scene::Scene, script::Script},
};
use effects::{OpenedLink, Player, Sessions};
use model::{catalogue, dialog::WindowDialog, message::Message, settings::Settings};

/// The files that a window starts with.
#[derive(Debug)]
pub struct Files {
    /// Where the scene is saved. If this is `None`, saving asks the user for a file.
    pub scene: Option<PathBuf>,
    pub recording: Option<Destination>,
    pub storage: Storage,
}

impl Default for Files {
    /// Starts with no files, and keeps no drafts or settings.
    fn default() -> Self {
        Self { scene: None, recording: None, storage: Storage::on_disk(None) }
    }
}

/// A handle on the state that a window keeps outside its model. The handle outlives the window.
#[derive(Clone)]
pub struct Handle {
    sessions: Rc<Sessions>,
    player: Rc<Player>,
}

/// Opens the window on a scene. `strict` is always counted first, whether or not it is among the
/// `protocols`.
pub fn open(
    scene: &Rc<Scene>,
    protocols: &[ProtocolChoice],
    mode: Mode,
    script: Option<Script>,
    files: Files,
) -> Result<(Running<Model>, Handle)> {
    let sessions = Sessions::open(scene, protocols, mode, files.scene.is_some(), files.recording)?;
    let mut model = Model::new(sessions.snapshot(), catalogue::offered_protocols(protocols)?);
    effects::load_settings(&mut model, &files.storage);
    show(model, sessions, script, files.storage, files.scene)
}

/// Opens the window in the web page at `address`. `link` is the part of the URL that follows the
/// address.
pub fn open_in_page(
    storage: Storage,
    address: &str,
    link: &str,
) -> Result<(Running<Model>, Handle)> {
    let OpenedLink { sessions, script, first_messages } = OpenedLink::open(link)?;
    let mut model = Model::new(sessions.snapshot(), catalogue::offered_protocols(&[])?);
    model.address = Some(address.into());
    effects::load_settings(&mut model, &storage);
    let (mut running, handle) = show(model, sessions, script, storage, None)?;
    for message in first_messages {
        running.send(message);
    }
    Ok((running, handle))
}

fn show(
    mut model: Model,
    sessions: Sessions,
    script: Option<Script>,
    storage: Storage,
    file: Option<PathBuf>,
) -> Result<(Running<Model>, Handle)> {
    let sessions = Rc::new(sessions);
    let player = Rc::new(Player::new(Rc::clone(&sessions), script));
    model.playback = player.summary();
    let running = Running::new(model).map_err(Error::failure)?;
    let running = effects::serve(running, &sessions, &player, storage, file);
    Ok((running, Handle { sessions, player }))
}

impl Handle {
    /// Returns the layout and the counts under each protocol.
    pub fn results(&self) -> Vec<(Scene, Counts)> {
        let counted = self.sessions.per_protocol();
        let sessions = counted.members().iter().map(|member| &member.session);
        sessions.map(|session| (session.to_scene(), session.counts().clone())).collect()
    }

    /// Reports what went wrong while the window was open, for the exit status.
    pub fn finish(&self) -> Result<()> {
        self.sessions.finish_recording()?;
        self.player.verdict()
    }
}

impl fmt::Debug for Handle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Handle").finish_non_exhaustive()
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
        "nestbox".into()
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
        match event {
            WindowEvent::CloseRequested => self.lab.unsaved().map(|_| Message::Quit),
            WindowEvent::Opened => Some(Message::Opened),
            WindowEvent::Resized(area) => Some(Message::Resized(area.width(), area.height())),
            WindowEvent::FullScreenChanged(is_full_screen) => {
                Some(Message::SetSettings(Settings { is_full_screen, ..self.settings }))
            }
            WindowEvent::FullScreenUnavailable => Some(Message::FullScreenUnavailable),
            WindowEvent::CopyFailed if matches!(self.dialog, Some(WindowDialog::Link { .. })) => {
                Some(Message::LinkNotCopied)
            }
            _ => None,
        }
    }
}
