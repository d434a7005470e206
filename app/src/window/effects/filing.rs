//! Saving the document, and putting another in its place.

use std::{path::Path, rc::Rc};

use capsule_widgets::{Key, Mode, Modifiers, ui::Effects};

use super::{
    document::{Document, name_of},
    drafts::Orphan,
    recording::Recording,
    services::{Job, Services},
};
use crate::{
    error::{Error, Result},
    experiment::{estimate, protocol_sessions::ProtocolSessions, workload::Workload},
    formats::{
        files::{Destination, Source},
        scene::Scene,
        script::Script,
    },
    names::{printable, sentence},
    window::model::{
        SCENE,
        gallery::{self, EXHIBITS},
        message::Message,
        question::{Next, Picker, Question},
    },
};

/// Saving.
impl Services {
    pub(super) fn save(&mut self, next: Next, effects: &mut Effects<Message>) {
        match (self.document.path().map(Path::to_owned), self.document.other_work_in_file()) {
            (None, _) => self.browse(Some(next), None, None),
            (Some(path), Some(why)) => self.ask(Question::Replace { path, why, next }),
            (Some(path), None) => self.write(&path, next, effects),
        }
    }

    /// If it cannot be written there, this asks for another place.
    pub(super) fn write(&mut self, path: &Path, next: Next, effects: &mut Effects<Message>) {
        let saved = match &self.page {
            Some(page) => self.document.save_to(path, |text| page.download(&name_of(path), text)),
            None => self
                .destination(path)
                .and_then(|it| self.document.save_to(path, |text| it.write(text.as_bytes()))),
        };
        if let Err(error) = saved {
            let problem = printable(&format!("Not saved: {}.", error.message()));
            self.warn(&problem);
            return self.browse(Some(next), Some(path), Some(problem));
        }
        self.say(&format!("Saved {}.", path.display()));
        self.keeper.note_save();
        self.keep_drafts();
        if next != Next::Stay {
            self.or_not_opened(|it| it.leave(next, effects));
        }
    }

    pub(super) fn browse(
        &mut self,
        saves_for: Option<Next>,
        beside: Option<&Path>,
        problem: Option<String>,
    ) {
        if let Some(page) = &self.page {
            if saves_for.is_none() {
                return page.pick_file();
            }
            let name = self.document.path().map_or("scene.toml".into(), name_of);
            return self.ask(Question::Pick(Picker { saves_for, name, ..Picker::default() }));
        }
        let picker = Picker::beside(beside.or(self.document.path()), saves_for);
        self.ask(Question::Pick(Picker { problem: problem.or(picker.problem.clone()), ..picker }));
    }

    pub(super) fn pick(&mut self, mut picker: Picker, effects: &mut Effects<Message>) {
        let Some(path) = picker.choose() else { return self.ask(Question::Pick(picker)) };
        let outcome = match picker.saves_for.clone() {
            Some(next) if self.page.is_some() => return self.write(&path, next, effects),
            None => self.leave(Next::Open(path), effects),
            Some(next) => check_is_file(&path).and_then(|()| self.destination(&path)).map(|_| {
                match path.exists() {
                    true => self.ask(Question::Replace {
                        why: format!("{} already exists.", name_of(&path)),
                        path,
                        next,
                    }),
                    false => self.write(&path, next, effects),
                }
            }),
        };
        if let Err(error) = outcome {
            self.ask(Question::Pick(Picker {
                problem: Some(sentence(&error.summary())),
                ..picker
            }));
        }
    }

    fn destination(&self, path: &Path) -> Result<Destination> {
        Destination::new(path, &[self.recording.as_ref().map(Recording::path)])
    }
}

/// Leaving. After an error, the document is as it was.
impl Services {
    pub(super) fn or_not_opened(&mut self, attempt: impl FnOnce(&mut Self) -> Result<()>) {
        if let Err(error) = attempt(self) {
            self.warn(&sentence(&format!("not opened: {}", error.summary())));
        }
    }

    /// Goes on to `next`, but asks first if that would lose work.
    pub(super) fn leave(&mut self, next: Next, effects: &mut Effects<Message>) -> Result<()> {
        let question =
            match self.document.would_lose_work() && !self.keeper.is_only_reset(&self.document) {
                true => Question::Unsaved {
                    next: next.clone(),
                    warning: self.document.other_work_in_file(),
                },
                false if self.has_shelved_work() => Question::Shelved(next.clone()),
                false => return self.go_on(next, effects),
            };
        // A bad file is an error before any question. It is read again, as saving may change it.
        if let Some((scene, _)) = read(&next)? {
            self.document_of(scene, None)?;
        }
        self.ask(question);
        Ok(())
    }

    pub(super) fn has_shelved_work(&self) -> bool {
        self.cabinet.is_some() && self.keeper.has_shelved_work(&self.document)
    }

    pub(super) fn go_on(&mut self, next: Next, effects: &mut Effects<Message>) -> Result<()> {
        let (scene, path, news) = match &next {
            Next::Stay => return Ok(()),
            Next::Quit => {
                self.keeper.discard_all();
                effects.quit();
                return Ok(());
            }
            Next::New => (gallery::empty_room(), None, "A new scene. A puts a box in it.".into()),
            Next::Exhibit(place) => {
                ((EXHIBITS[*place].scene)()?, None, EXHIBITS[*place].point.into())
            }
            Next::Open(_) | Next::Given(..) => {
                let Some((scene, path)) = read(&next)? else { return Ok(()) };
                (scene, Some(path), format!("Opened {}.", name_of(path)))
            }
        };
        let document = Box::new(self.document_of(scene, path)?);
        self.job = Some(Job::Open { document, news, draft: None });
        Ok(())
    }

    /// With the same protocols and mode. If the file's folder has gone, saving asks for another.
    fn document_of(&self, scene: Scene, path: Option<&Path>) -> Result<Document> {
        let (scene, now) = (Rc::new(scene), self.sessions().reached());
        Workload::of(&scene, &Script::default())?.check(now.mode, 1)?;
        let path = path.filter(|it| self.page.is_some() || self.destination(it).is_ok());
        Ok(Document::new(
            ProtocolSessions::new(scene, &now.protocols, now.mode),
            path.map(Into::into),
            true,
        ))
    }

    /// Swaps in a document that has been opened, perhaps from a draft.
    pub(super) fn arrive_at(&mut self, document: Document, news: &str, draft: Option<Orphan>) {
        // A recording replays on one scene.
        let ending = if self.recording.is_some() { " The recording has ended." } else { "" };
        self.replies
            .extend([Message::Jumped, Message::Pass(SCENE, Key::Char('f'), Modifiers::NONE)]);
        match self.finish_recording() {
            Ok(()) => self.say(&format!("{news}{ending}")),
            Err(error) => self.warn(&format!("Not recorded: {}.", error.message())),
        }
        self.keeper.discard_all();
        self.player.eject();
        // The tour acts on the scene, and this is no longer the one that the link had.
        self.greeting.retain(|message| !matches!(message, Message::Tour(_)));
        (self.document, self.explained) = (document, None);
        match (self.greet_document(), draft) {
            (true, Some(draft)) => draft.discard(),
            (_, None) if self.document.path().is_some() => self.offer_drafts(),
            _ => {}
        }
    }

    /// Says whether it has a draft of its own, if it needs one.
    pub(super) fn greet_document(&mut self) -> bool {
        if self.sessions().reached().mode == Mode::Paper
            && estimate::is_wide(self.sessions().scene())
        {
            self.say("This scene is slow in paper mode. Choose fast mode, under the counts.");
        }
        self.keep_drafts()
    }

    /// A window on a file offers only that file's drafts.
    pub(super) fn offer_drafts(&mut self) {
        let drafts = self.cabinet.as_deref().map(|it| Orphan::all(it, self.document.path()));
        self.offer(drafts.unwrap_or_default(), Some(0), None);
    }

    pub(super) fn offer(
        &mut self,
        drafts: Vec<Orphan>,
        marked: Option<usize>,
        problem: Option<String>,
    ) {
        if !drafts.is_empty() {
            self.ask(Question::Restore {
                drafts: drafts.iter().map(Orphan::summary).collect(),
                marked,
                problem,
            });
        }
        self.offered = drafts;
    }

    pub(super) fn restore(&mut self, mut drafts: Vec<Orphan>, place: usize) {
        let read = |draft: &Orphan| -> Result<Document> {
            let document = self.document_of(draft.edited()?, draft.file.as_deref())?;
            Ok(document.restored_over(draft.saved()?))
        };
        match read(&drafts[place]) {
            Ok(document) => {
                let news = "Restored your changes. They are not saved yet.".into();
                self.job = Some(Job::Open {
                    document: Box::new(document),
                    news,
                    draft: Some(drafts.remove(place)),
                });
            }
            Err(error) => self.offer(drafts, Some(place), Some(sentence(&error.summary()))),
        }
    }
}

/// Reading or writing a pipe or a terminal could freeze the window.
fn check_is_file(path: &Path) -> Result<()> {
    if path.exists() && !path.is_file() {
        return Err(Error::input(format!("{} is not a file", path.display())));
    }
    Ok(())
}

/// The scene, and where it is from, if `next` is to a file.
fn read(next: &Next) -> Result<Option<(Scene, &Path)>> {
    let (source, path) = match next {
        Next::Open(path) => (check_is_file(path).and_then(|()| Source::read(path))?, &**path),
        Next::Given(name, bytes) => (Source::from_bytes(name, bytes)?, Path::new(name)),
        _ => return Ok(None),
    };
    Ok(Some((Scene::parse(&source)?, path)))
}
