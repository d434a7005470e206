//! Presents the open scene to the toolkit's documents, which do the rest of opening and saving.

use std::{path::Path, rc::Rc};

use capsule_widgets::{
    Mode,
    documents::{Content, Draft, File, Format, Origin, Storage},
};

use super::{
    edit_log::{EditLog, SavedScene},
    own_protocol, paper_mode,
    player::Player,
    scene_source::{self, ParsedScene},
    script_files,
    sessions::Sessions,
    tasks::{HandlerResult, OPENING, Task, show_info, show_saved, show_warning},
};
use crate::{
    cost::WIDE,
    error::Result,
    experiment::protocol_sessions::ProtocolSessions,
    figures::counted,
    formats::{files::Destination, kind::InputKind},
    limits,
    names::{isolated_words, printable},
    slicing::{Pacer, run_to_completion},
    window::model::message::{Message, StatusLine},
};

const SAVING: &str = "Saving the scene";

pub(super) struct SceneContent {
    sessions: Rc<Sessions>,
    player: Rc<Player>,
}

impl SceneContent {
    pub(super) fn new(sessions: Rc<Sessions>, player: Rc<Player>) -> Self {
        Self { sessions, player }
    }

    async fn text(&self, title: &str, task: &Task) -> HandlerResult<String> {
        let shown = self.sessions.shown().clone();
        let write = async |pacer: &Pacer| {
            pacer.stage(0.5);
            let scene = shown.to_scene_in_slices(pacer).await;
            pacer.stage(1.0);
            scene.text_in_slices(pacer).await
        };
        Ok(self.sessions.slow_work.in_slices(title, task, write).await?)
    }

    /// Builds the sessions and the log for a new scene, under the protocols that are counted now.
    async fn build(
        &self,
        read: &ParsedScene,
        mode: Mode,
        pacer: &Pacer,
    ) -> Result<(ProtocolSessions, EditLog)> {
        let now = self.sessions.reached();
        pacer.stage(0.9);
        let per_protocol = ProtocolSessions::open(&read.scene, &now.protocols, mode, pacer).await?;
        pacer.stage(1.0);
        let base: Rc<[u8]> = read.scene.text_in_slices(pacer).await.as_bytes().into();
        let text = read.saved.clone().unwrap_or_else(|| Rc::clone(&base));
        let saved = SavedScene {
            is_paper_scene: self.sessions.has_paper_layout(&read.scene)
                && self.is_paper_text(&text),
            text,
            version: read.saved.is_none().then_some(0),
            has_file: read.has_file,
        };
        Ok((per_protocol, EditLog::new(base, saved)))
    }

    fn is_paper_text(&self, text: &Rc<[u8]>) -> bool {
        // The paper's five boxes need far fewer bytes than this, even with comments.
        const LONGEST: usize = 100_000;
        let file = File::new("", Rc::clone(text));
        let parse = async |pacer: &Pacer| scene_source::parse(&file, pacer).await;
        text.len() <= LONGEST
            && run_to_completion(parse).is_ok_and(|scene| self.sessions.has_paper_layout(&scene))
    }
}

impl Content for SceneContent {
    type Message = Message;
    type Parsed = ParsedScene;

    const FORMAT: Format = Format::new("scene", &["toml", "replay"]).at_most(limits::FILE_BYTES);

    async fn parse(&self, origin: &Origin, task: &Task) -> HandlerResult<ParsedScene> {
        let read = async |pacer: &Pacer| scene_source::read(origin, pacer).await;
        Ok(self.sessions.slow_work.in_slices(OPENING, task, read).await??)
    }

    async fn open(&self, read: ParsedScene, task: &Task) -> HandlerResult {
        let route = read.scene.slowest_route();
        let mode = paper_mode::confirm(self.sessions.reached().mode, route, task).await?;
        let build = async |pacer: &Pacer| self.build(&read, mode, pacer).await;
        let (per_protocol, log) = self.sessions.slow_work.in_slices(OPENING, task, build).await??;
        // The recording and the script belong to the old scene, so both end here.
        let had_recording = self.sessions.recording_path().is_some();
        let recorded = self.sessions.finish_recording();
        self.player.unload();
        task.send(Message::PlaybackChanged(None));
        self.sessions.replace(per_protocol, log, task);

        match (recorded, read.status) {
            (Err(error), _) => show_warning(&format!("Not recorded: {}.", error.message()), task),
            (_, StatusLine::Problem(problem)) => show_warning(&problem, task),
            _ if mode == Mode::Paper && route.siblings > WIDE => {
                show_info(
                    "This scene is slow in paper mode. Choose fast mode, under the counts.",
                    task,
                );
            }
            (_, StatusLine::Info(info)) if had_recording => {
                show_info(&format!("{info} The recording has ended."), task)
            }
            (_, StatusLine::Info(info)) => show_info(&info, task),
        }
        Ok(())
    }

    async fn import(&self, file: &File, task: &Task) -> HandlerResult<bool> {
        match InputKind::of(&file.name, &file.bytes) {
            InputKind::Scene => return Ok(false),
            InputKind::Script => script_files::open(file, &self.player, task).await?,
            InputKind::Protocol => own_protocol::open(file, task)?,
        }
        Ok(true)
    }

    async fn to_bytes(&self, task: &Task) -> HandlerResult<Vec<u8>> {
        Ok(self.text(SAVING, task).await?.into_bytes())
    }

    /// Writes the scene to a file, or to a stream that `--save` named. It refuses to overwrite the
    /// recording.
    fn write_file(&self, path: &Path, bytes: &[u8], storage: &Storage) -> HandlerResult {
        let destination = Destination::new(path, &[self.sessions.recording_path().as_deref()])?;
        if destination.is_stream() {
            return Ok(destination.write(bytes)?);
        }
        Ok(storage.write_file(path, bytes)?)
    }

    fn mark_saved(&self, file: &File, task: &Task) {
        let is_paper_scene = self.is_paper_text(&file.bytes);
        self.sessions.log.borrow_mut().mark_saved(Rc::clone(&file.bytes), is_paper_scene);
        self.sessions.send_snapshot(task);
        show_saved(&file.name, task);
    }

    /// Whether the bytes hold the scene that was last saved, even if they spell it differently.
    async fn is_saved_as(&self, bytes: &[u8], task: &Task) -> HandlerResult<bool> {
        let saved = Rc::clone(&self.sessions.log.borrow().saved.text);
        if *saved == *bytes {
            return Ok(true);
        }
        let compare =
            async |pacer: &Pacer| match scene_source::parse(&File::new("", bytes), pacer).await {
                Ok(scene) => *scene.text_in_slices(pacer).await.as_bytes() == *saved,
                Err(_) => false,
            };
        Ok(self
            .sessions
            .slow_work
            .in_slices("Looking for changes to the file", task, compare)
            .await?)
    }

    fn is_edited(&self) -> bool {
        self.sessions.log.borrow().is_edited()
    }

    async fn would_lose_work(&self, task: &Task) -> HandlerResult<bool> {
        let saved = {
            let log = self.sessions.log.borrow();
            if !log.is_edited() || log.is_only_reset() {
                return Ok(false);
            }
            // A restored draft may be all that is left of what was once saved.
            if log.saved.version.is_none() {
                return Ok(true);
            }
            Rc::clone(&log.saved.text)
        };
        Ok(*self.text("Looking for changes", task).await?.as_bytes() != *saved)
    }

    fn drafts(&self) -> Vec<Draft> {
        self.sessions.log.borrow().drafts()
    }

    fn describe(&self, draft: &Draft) -> String {
        const LONGEST_ACTION: usize = 40;
        let lines = draft.log.split_inclusive('\n').filter_map(|line| line.strip_suffix('\n'));
        let actions: Vec<&str> = lines.filter(|line| !line.starts_with("expect")).collect();
        // A draft that was restored and then left again has no actions, as its changes are in its
        // scene.
        let Some(last) = actions.last() else {
            let boxes = String::from_utf8_lossy(&draft.base).matches("\n[[box]]\n").count();
            return counted(boxes as u64, "box", "boxes");
        };
        let last = isolated_words(&printable(&last[..last.floor_char_boundary(LONGEST_ACTION)]));
        format!("{}, up to “{last}”", counted(actions.len() as u64, "action", "actions"))
    }
}
