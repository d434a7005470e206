//! Opens a script in the window, and saves the user's actions as a script.

use std::rc::Rc;

use capsule_widgets::documents::{File, Format, Storage};

use super::{
    player::Player,
    sessions::Sessions,
    tasks::{HandlerResult, Task, cannot_open, show_info, show_saved, warn_of_encoding},
};
use crate::{
    formats::{
        files::Source,
        kind::InputKind,
        script::{Script, recording_heading},
    },
    limits,
    window::model::{
        message::{Message, Section},
        request::ScriptRequest,
    },
};

const FORMAT: Format = Format::new("script", &["replay"]).at_most(limits::FILE_BYTES);

pub(super) async fn serve(
    request: ScriptRequest,
    player: &Player,
    storage: &Storage,
    task: &Task,
) -> HandlerResult {
    match request {
        ScriptRequest::Open => {
            let file = storage.import(FORMAT, task).await?;
            let opened = match InputKind::of(".replay", &file.bytes) {
                InputKind::Script => open(&file, player, task).await,
                _ => Err("it is not a script; choose File, Open for a scene or a protocol".into()),
            };
            opened.map_err(|error| cannot_open(&file, error))
        }
        ScriptRequest::Record => record(&player.sessions, storage, task).await,
    }
}

/// Opens a script and plays it.
///
/// A script normally plays on the scene as it was opened, as it does on the command line. It plays
/// on the present layout if it names a box that has been added since, or if another layout has been
/// saved and the script is not a recording.
pub(super) async fn open(file: &File, player: &Player, task: &Task) -> HandlerResult {
    let sessions = &player.sessions;
    let source = || Source::from_bytes(&file.name, &file.bytes);
    let is_saved_as_opened = sessions.log.borrow().saved.version == Some(0);
    let on_opened = Script::parse(source()?, sessions.per_protocol().scene()).ok();
    let on_opened =
        on_opened.filter(|script| is_saved_as_opened || script.recorded_mode().is_some());
    let (script, scene) = match on_opened {
        Some(script) => (script, None),
        None => {
            let scene = Rc::new(sessions.scene("Opening the script", task).await?);
            (Script::parse(source()?, &scene)?, Some(scene))
        }
    };
    // A script with no actions may set a task in the lab, so it leaves the section as it is.
    if script.action_count() > 0 {
        task.send(Message::GoTo(Section::Counts));
    }
    player.open(script, scene, task).await?;
    warn_of_encoding(file, task);
    Ok(())
}

async fn record(sessions: &Sessions, storage: &Storage, task: &Task) -> HandlerResult {
    let actions = sessions.log.borrow().script().to_owned();
    if actions.is_empty() {
        show_info(
            "Every action is recorded as you go. Do something, and then choose this again to save it.",
            task,
        );
        return Ok(());
    }
    let text = recording_heading(sessions.reached().mode) + &actions;
    let file = File::new("recording.replay", text.as_bytes());
    show_saved(&storage.export(FORMAT, &file, task).await?, task);
    Ok(())
}
