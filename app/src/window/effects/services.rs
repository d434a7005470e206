//! What the effects hold, and the steps that many requests share.

use std::{mem, path::PathBuf, rc::Rc};

use capsule_widgets::Refusal;

use super::{
    cabinet::{Cabinet, Page},
    document::{Author, Document, name_of},
    drafts::Orphan,
    edits,
    folder::Folder,
    keeper::Keeper,
    playback::{Playback, Player},
    recording::Recording,
};
use crate::{
    error::{Result, note},
    experiment::{counting::Span, protocol_sessions::ProtocolSessions, protocols::ProtocolChoice},
    formats::{
        files::Destination,
        scene::{BoxSpec, Scene},
        script::{Action, Script},
    },
    names::{printable, sentence},
    window::model::{
        message::{Message, Request, Status, Step},
        question::Question,
        settings::Settings,
        snapshot::{Card, Snapshot},
    },
};

/// Scaling the root checks every box; more outlines than this would only hide them.
const MOST_OUTLINES: usize = 2_000;

#[derive(Debug, Default)]
pub struct Files {
    /// Where the scene is saved. Without one, saving asks where.
    pub scene: Option<Destination>,
    /// Whether the scene was read from that file.
    pub is_source: bool,
    pub recording: Option<Destination>,
    /// The folder for drafts and settings.
    pub state: Option<PathBuf>,
}

pub(in crate::window) struct Services {
    pub(super) document: Document,
    pub(super) player: Player,
    pub(super) job: Option<Job>,
    pub(super) recording: Option<Recording>,
    pub(super) cabinet: Option<Rc<dyn Cabinet>>,
    /// If it is in one, and so has no folders.
    pub(super) page: Option<Rc<dyn Page>>,
    /// For the model, once the window has opened and any question about drafts is settled.
    pub(super) greeting: Vec<Message>,
    pub(super) keeper: Keeper,
    is_keeping_failing: bool,
    /// The drafts that the user is being asked about.
    pub(super) offered: Vec<Orphan>,
    /// As they are on disk.
    pub(super) settings: Settings,
    /// What the model was last given an explanation of, unless the counts have changed since.
    pub(super) explained: Option<(ProtocolChoice, Span)>,
    paper: Scene,
    /// For the model, after the next snapshot.
    pub(super) replies: Vec<Message>,
}

/// Slow work, by what is to be done at its end.
pub(super) enum Job {
    Recount(Option<&'static str>),
    GoBack { then_play: bool },
    Open { document: Box<Document>, news: String, draft: Option<Orphan> },
    Cancel(Request),
}

impl Services {
    pub(in crate::window) fn new(
        sessions: ProtocolSessions,
        script: Option<Script>,
        files: Files,
    ) -> Result<Self> {
        Ok(Self {
            document: Document::new(
                sessions,
                files.scene.map(|it| it.path().into()),
                files.is_source,
            ),
            player: Player::new(script),
            job: None,
            recording: files.recording.map(Recording::new),
            cabinet: files.state.map(|folder| Rc::new(Folder(folder)) as Rc<dyn Cabinet>),
            page: None,
            greeting: Vec::new(),
            keeper: Keeper::default(),
            is_keeping_failing: false,
            offered: Vec::new(),
            settings: Settings::default(),
            explained: None,
            paper: Scene::paper()?,
            replies: Vec::new(),
        })
    }

    pub(in crate::window) fn sessions(&self) -> &ProtocolSessions {
        &self.document.sessions
    }

    pub(in crate::window) fn snapshot(&self) -> Snapshot {
        let (document, shown) = (&self.document, self.document.shown());
        let cards = self.sessions().members().iter().map(|member| Card {
            protocol: member.protocol(),
            method: member.session.setup().method,
            checks: member.session.counts().by_phase(),
            last_cost: member.last_cost.clone(),
        });
        Snapshot {
            drawing: shown.display().clone(),
            cards: cards.collect(),
            mode: shown.setup().mode,
            actions: self.sessions().baseline().actions,
            can_undo: shown.can_undo(),
            can_redo: shown.can_redo(),
            name: document.path().map(name_of),
            is_touched: document.is_touched(),
            is_in_page: self.page.is_some(),
            is_papers: self.is_papers(),
            playing: self.player.current().map(Playback::summary),
        }
    }

    pub(in crate::window) fn finish(&mut self) -> Result<()> {
        self.finish_recording()?;
        self.player.eject();
        mem::replace(&mut self.player.verdict, Ok(()))
    }

    /// Whether it was opened with the paper's layout, in whatever colours, and saved as no other.
    pub(super) fn is_papers(&self) -> bool {
        let layout = |it: &BoxSpec| (it.id.clone(), it.parent, it.bounds, it.buttons);
        let is_papers = |scene: &Scene| {
            scene.boxes().iter().map(layout).eq(self.paper.boxes().iter().map(layout))
        };
        is_papers(self.sessions().scene()) && is_papers(&self.document.saved)
    }

    /// The error is for an action that makes no sense now. `stopped_by` is what cut a drag short.
    pub(super) fn act(
        &mut self,
        action: &Action,
        author: Author,
        stopped_by: Option<Refusal>,
    ) -> std::result::Result<(), String> {
        let mut change = edits::change_for(self.document.shown(), action);
        change.iter_mut().for_each(|it| it.stopped_by.clone_from(&stopped_by));
        let work = self.document.work();
        let outcome = self.document.act(action, author).map_err(|error| error.to_string())?;
        let shown = self.document.shown();
        // Only the user's own undo gives work up.
        let is_put_away = match action {
            Action::Undo => author == Author::Script,
            _ => shown.version() == 0,
        };
        if is_put_away && work.is_some() && work != self.document.work() {
            self.keeper.shelve(work, &self.document);
        }

        let (checks, mut numbers) = (outcome.checked.len(), outcome.checked);
        numbers.sort_unstable();
        numbers.dedup();
        let checked = numbers.into_iter().take(MOST_OUTLINES).map(|it| shown.route_by_number(it));
        let subject = match action {
            Action::Rename { new_id, .. } => Some(new_id),
            other => other.subject(),
        };
        self.replies.push(Message::Acted(Rc::new(Step {
            action: action.clone(),
            change,
            refusal: outcome.refusal,
            subject: subject.and_then(|id| shown.route(id)),
            checks,
            checked: checked.collect(),
        })));
        self.write_down();
        Ok(())
    }

    /// Called after every change, so that all of it survives the window being killed.
    pub(super) fn write_down(&mut self) {
        self.explained = None;
        self.keep_drafts();
        let script = self.document.script_to(self.document.position());
        let mode = self.document.sessions.reached().mode;
        match self.recording.as_mut().map(|recording| recording.write(script, mode)) {
            Some(Ok(Some(copy))) => {
                let news = format!("the earlier recording is kept as {}", copy.display());
                note(&news);
                self.say(&sentence(&news));
            }
            Some(Err(error)) => self.warn(&format!("Not recorded yet: {}.", error.message())),
            Some(Ok(None)) | None => {}
        }
    }

    /// Says whether that worked.
    pub(super) fn keep_drafts(&mut self) -> bool {
        let Some(cabinet) = self.cabinet.as_deref() else { return false };
        let kept = self.keeper.keep(cabinet, &self.document);
        // A warning at every step would hide all other news.
        if let (false, Err(error)) =
            (mem::replace(&mut self.is_keeping_failing, kept.is_err()), &kept)
        {
            self.warn(&format!("Save often: changes cannot be kept for after a crash: {error}."));
        }
        kept.is_ok()
    }

    pub(super) fn finish_recording(&mut self) -> Result<()> {
        let script = self.document.script_to(self.document.position());
        self.recording
            .take()
            .map_or(Ok(()), |it| it.finish(script, self.document.sessions.reached().mode))
    }

    pub(super) fn ask(&mut self, question: Question) {
        self.replies.push(Message::Ask(question));
    }

    pub(super) fn say(&mut self, news: &str) {
        self.replies.push(Message::Say(Status::News(printable(news))));
    }

    pub(super) fn warn(&mut self, problem: &str) {
        self.replies.push(Message::Say(Status::Problem(printable(problem))));
    }
}
