//! Reads the scene that is to be opened: an empty one, an example, a file or a draft.

use std::rc::Rc;

use capsule_widgets::documents::{Draft, File, Origin};

use super::tasks::encoding_warning;
use crate::{
    cost::{BYTE, VISIT},
    error::Result,
    experiment::replay,
    figures::counted,
    formats::{files::Source, scene::Scene, script::Script},
    names::isolated,
    slicing::Pacer,
    window::model::{
        gallery::{self, EXAMPLES},
        message::StatusLine,
    },
};

/// How many bad lines of a draft are skipped one by one. At this many, the rest of the draft is
/// skipped too.
const MAX_BAD_LINES: usize = 8;

/// A valid scene that is not open yet.
pub(super) struct ParsedScene {
    pub(super) scene: Rc<Scene>,
    /// The status line to show once the scene is open.
    pub(super) status: StatusLine,
    pub(super) has_file: bool,
    /// The text that was last saved, if the scene comes from a draft.
    pub(super) saved: Option<Rc<[u8]>>,
}

pub(super) async fn read(origin: &Origin, pacer: &Pacer) -> Result<ParsedScene> {
    let (scene, status) = match origin {
        Origin::File(file) => (parse(file, pacer).await?, opened_status(file)),
        Origin::Draft(draft) => restore(draft, pacer).await?,
        Origin::Template(file) => {
            let example = EXAMPLES.iter().find(|example| example.name == file.name);
            let description = example.map_or("", |example| example.description);
            (parse(file, pacer).await?, StatusLine::Info(description.into()))
        }
        _ => (gallery::empty_room(), StatusLine::Info("A new scene. Press A to add a box.".into())),
    };
    let saved = match origin {
        Origin::Draft(draft) => Some(Rc::clone(&draft.saved)),
        _ => None,
    };
    Ok(ParsedScene {
        scene: Rc::new(scene),
        status,
        has_file: matches!(origin, Origin::File(_)),
        saved,
    })
}

pub(super) async fn parse(file: &File, pacer: &Pacer) -> Result<Scene> {
    Scene::parse_in_slices(&Source::from_bytes(&file.name, &file.bytes)?, pacer).await
}

fn opened_status(file: &File) -> StatusLine {
    match encoding_warning(file) {
        Some(warning) => StatusLine::Problem(warning),
        None => StatusLine::Info(format!("Opened {}.", isolated(&file.name))),
    }
}

/// Plays a draft's script on its scene, without the lines that are damaged.
async fn restore(draft: &Draft, pacer: &Pacer) -> Result<(Scene, StatusLine)> {
    pacer.stage(0.4);
    let base = Rc::new(parse(&File::new("the draft", Rc::clone(&draft.base)), pacer).await?);
    // A line with no line feed may have been cut in the middle of a number.
    let is_whole = |line: &&str| line.ends_with('\n') && !line.contains(['\0', '\r']);
    let mut lines: Vec<&str> = draft.log.split_inclusive('\n').filter(is_whole).collect();
    let mut retries = 0;
    pacer.stage(1.0);
    let scene = loop {
        let error = match play(&base, &lines.concat(), pacer).await {
            Ok(scene) => break scene,
            Err(error) => error,
        };
        let bad_line = error.line().filter(|&line| line <= lines.len()).ok_or(error)?;
        retries += 1;
        let last_left_out = if retries < MAX_BAD_LINES { bad_line } else { lines.len() };
        lines.drain(bad_line - 1..last_left_out);
    };
    let status = match draft.log.split_inclusive('\n').count() - lines.len() {
        0 => StatusLine::Info("Restored your changes. They are not saved yet.".into()),
        left_out => {
            let left_out = counted(left_out as u64, "damaged line", "damaged lines");
            StatusLine::Problem(format!(
                "Restored your changes, but for {left_out} of their draft."
            ))
        }
    };
    Ok((scene, status))
}

async fn play(base: &Rc<Scene>, script: &str, pacer: &Pacer) -> Result<Scene> {
    pacer.spend(VISIT * base.boxes().len() as u64 + BYTE * script.len() as u64).await;
    let script = Script::parse(Source::from_bytes("the draft", script.as_bytes())?, base)?;
    replay::final_scene(base, &script, pacer).await
}
