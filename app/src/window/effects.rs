//! What the model cannot hold, and what serves its requests.
//!
//! | part | holds | serves |
//! |---|---|---|
//! | `Sessions` | the scene under each protocol, and all that was done to it | `SessionRequest` |
//! | `Player` | the script or the experiment that is playing | `Control`, `ScriptRequest` and `MakeLink` |
//! | `own_protocol` | nothing: the lab's protocol is in the model | `ProtocolRequest` |
//! | `SceneContent` | nothing: it shows the sessions to the toolkit's documents | the File menu |

mod edit_log;
mod edits;
mod links;
mod own_protocol;
mod placement;
mod playback;
mod player;
mod recording;
mod scene_content;
mod scene_source;
mod script_files;
mod session_requests;
mod sessions;
mod settings;
mod tasks;

use std::{path::PathBuf, rc::Rc};

use capsule_widgets::{
    documents::Storage,
    ui::{App, Running},
};

pub(super) use links::Linked;
pub(super) use player::Player;
pub(super) use sessions::Sessions;
pub(super) use settings::load as load_settings;

use super::model::message::Message;
use scene_content::SceneContent;
use tasks::report;

/// Gives each kind of request its handler.
pub(super) fn serve<A: App<Message = Message>>(
    running: Running<A>,
    sessions: &Rc<Sessions>,
    player: &Rc<Player>,
    storage: Storage,
    file: Option<PathBuf>,
) -> Running<A> {
    let content = SceneContent::new(Rc::clone(sessions), Rc::clone(player));
    let for_links = Rc::clone(player);
    let for_scripts = (Rc::clone(player), storage.clone());
    let for_protocols = storage.clone();
    let sessions = Rc::clone(sessions);
    let player = Rc::clone(player);
    running
        .with_content(content, storage.clone(), file)
        .serve(async move |request, task| {
            report(session_requests::serve(&sessions, request, task).await, task)
        })
        .serve(async move |control, task| report(player.serve(control, task).await, task))
        .serve(async move |request, task| own_protocol::serve(request, &for_protocols, task).await)
        .serve(async move |request, task| report(links::make(request, &for_links, task), task))
        .serve(async move |request, task| {
            let (player, storage) = &for_scripts;
            script_files::serve(request, player, storage, task).await
        })
        .serve(async move |request, _| settings::store(request, &storage))
}
