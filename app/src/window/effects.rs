//! The state that the model cannot hold, and the handlers that serve the model's requests.
//!
//! | part | holds | serves |
//! |---|---|---|
//! | `Sessions` | the scene under each protocol, and all that was done to it | `SessionRequest` |
//! | `Player` | the script or the experiment that is playing | `PlayerCommand`, `ScriptRequest` and `MakeLink` |
//! | `own_protocol` | nothing: the lab's protocol is in the model | `ProtocolRequest` |
//! | `SceneContent` | nothing: it shows the sessions to the toolkit's documents | the File menu |

mod edit_log;
mod edits;
mod links;
mod own_protocol;
mod paper_mode;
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
mod slow_work;
mod tasks;

use std::{path::PathBuf, rc::Rc};

use capsule_widgets::{
    documents::Storage,
    ui::{App, Running},
};

pub(super) use links::OpenedLink;
pub(super) use player::Player;
pub(super) use sessions::Sessions;
pub(super) use settings::load as load_settings;

use super::model::message::Message;
use scene_content::SceneContent;
use tasks::report_failure;

/// Gives each kind of request its handler.
pub(super) fn serve<A: App<Message = Message>>(
    running: Running<A>,
    sessions: &Rc<Sessions>,
    player: &Rc<Player>,
    storage: Storage,
    file: Option<PathBuf>,
) -> Running<A> {
    let content = SceneContent::new(Rc::clone(sessions), Rc::clone(player));
    running
        .with_content(content, storage.clone(), file)
        .serve({
            let sessions = Rc::clone(sessions);
            async move |request, task| {
                report_failure(session_requests::serve(&sessions, request, task).await, task)
            }
        })
        .serve({
            let player = Rc::clone(player);
            async move |command, task| report_failure(player.serve(command, task).await, task)
        })
        .serve({
            let player = Rc::clone(player);
            async move |request, task| {
                report_failure(links::make(request, &player, task).await, task)
            }
        })
        .serve({
            let player = Rc::clone(player);
            let storage = storage.clone();
            async move |request, task| script_files::serve(request, &player, &storage, task).await
        })
        .serve({
            let storage = storage.clone();
            async move |request, task| own_protocol::serve(request, &storage, task).await
        })
        .serve(async move |request, _| settings::store(request, &storage))
}
