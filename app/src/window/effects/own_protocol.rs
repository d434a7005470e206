//! Opens and saves the lab's protocol, and keeps unsaved changes to it between runs.

use capsule_widgets::documents::{Cancelled, File, Format, Storage};

use super::tasks::{HandlerResult, Task, cannot_open, show_saved, warn_of_encoding};
use crate::{
    experiment::protocols::ProtocolChoice,
    formats::{files::Source, kind::InputKind},
    limits,
    names::isolated,
    window::model::{
        lab::LabMessage,
        message::{Message, Section},
        request::ProtocolRequest,
    },
};

const FORMAT: Format = Format::new("protocol", &["toml"]).at_most(limits::FILE_BYTES);
/// The name of the stored JSON list that holds the text of each unsaved protocol, the newest last.
/// All windows share the list, and each replaces only its own entry.
const UNSAVED: &str = "unsaved-protocols.json";

pub(super) async fn serve(
    request: ProtocolRequest,
    storage: &Storage,
    task: &Task,
) -> HandlerResult {
    match request {
        ProtocolRequest::Open => {
            let file = storage.import(FORMAT, task).await?;
            let opened = match InputKind::of(&file.name, &file.bytes) {
                InputKind::Protocol => open(&file, task),
                _ => Err("it is not a protocol; choose File, Open for a scene or a script".into()),
            };
            opened.map_err(|error| cannot_open(&file, error))?;
        }
        ProtocolRequest::Save { protocol, then_quit } => {
            let name = format!("{}.toml", protocol.name().replace(['/', '\\'], "-"));
            let file = File::new(name, protocol.file_text().as_bytes());
            show_saved(&storage.export(FORMAT, &file, task).await?, task);
            task.send(Message::Lab(LabMessage::Saved(protocol)));
            if then_quit {
                task.send(Message::Quit);
            }
        }
        ProtocolRequest::Keep { earlier, now } => {
            replace_unsaved(earlier, now, storage).map_err(|error| {
                format!("save your protocol, as it cannot be kept for after a crash: {error}")
            })?
        }
        ProtocolRequest::Recover => recover(storage, task).await?,
    }
    Ok(())
}

/// Shows a protocol file in the lab, which asks first if that would lose work.
pub(super) fn open(file: &File, task: &Task) -> HandlerResult {
    let protocol = ProtocolChoice::parse_own(&Source::from_bytes(&file.name, &file.bytes)?)?;
    task.send(Message::GoTo(Section::Lab));
    task.send(Message::Lab(LabMessage::StartFrom(protocol)));
    warn_of_encoding(file, task);
    Ok(())
}

/// Offers each unsaved protocol, the newest first, until the user restores one or chooses Later.
async fn recover(storage: &Storage, task: &Task) -> HandlerResult {
    for text in read_unsaved(storage).into_iter().rev() {
        let source = Source::from_bytes(UNSAVED, text.as_bytes());
        let Ok(protocol) = source.and_then(|source| ProtocolChoice::parse_own(&source)) else {
            continue;
        };
        let question = format!(
            "The lab's protocol {} ({}) was not saved before its window closed. Choose Later to keep it.",
            isolated(protocol),
            protocol.summary()
        );
        match task.ask("Restore your protocol?", &question, &["Discard", "Later", "Restore"]).await
        {
            Ok("Discard") => replace_unsaved(Some(protocol), None, storage)?,
            Ok("Restore") => {
                task.send(Message::GoTo(Section::Lab));
                task.send(Message::Lab(LabMessage::Restore(protocol)));
                break;
            }
            Ok(_) | Err(Cancelled) => break,
        }
    }
    Ok(())
}

/// Returns the text of each unsaved protocol. A list that cannot be read counts as empty, since
/// nothing in it could be offered.
fn read_unsaved(storage: &Storage) -> Vec<String> {
    let file = storage.read_state(UNSAVED).ok().flatten();
    file.and_then(|file| serde_json::from_slice(&file.bytes).ok()).unwrap_or_default()
}

fn replace_unsaved(
    earlier: Option<ProtocolChoice>,
    now: Option<ProtocolChoice>,
    storage: &Storage,
) -> HandlerResult {
    let [earlier, now] = [earlier, now].map(|protocol| protocol.map(ProtocolChoice::file_text));
    let mut texts = read_unsaved(storage);
    texts.retain(|text| ![&earlier, &now].into_iter().flatten().any(|replaced| replaced == text));
    texts.extend(now);
    Ok(storage.write_state(UNSAVED, &serde_json::to_vec(&texts)?)?)
}
