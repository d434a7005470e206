//! Saving the document, and putting another in its place.

use std::{
    path::{Path, PathBuf},
    rc::Rc,
};

use capsule_widgets::{Editor, Mode, Response};

use super::{
    Filing, Outcome, dialogs,
    picker::{Picker, Purpose},
    question::{Next, Question},
    sentence,
};
use crate::{
    error::{Error, Result},
    experiment::workload::Workload,
    formats::{
        files::{Destination, Source},
        scene::Scene,
        script::Script,
    },
    names::printable,
    window::{
        document::Document,
        drafts::Orphan,
        gallery::{self, EXHIBITS},
        recording::Recording,
        scene_file::{SceneFile, name_of},
    },
};

impl Filing {
    pub(super) fn destination(&self, path: &Path) -> Result<Destination> {
        Destination::new(path, &[self.recording.as_ref().map(Recording::path)])
    }

    pub(super) fn save(&mut self, next: Next, editor: &mut Editor<Document>) -> Outcome {
        match self.file.destination.clone() {
            None => self.ask(Question::SaveAs(Picker::new(Purpose::Save, None), next), editor),
            Some(destination) if self.file.holds_other_work() => {
                let why: String = dialogs::other_work(&self.file);
                self.ask(Question::Replace { destination, why, next }, editor)
            }
            Some(destination) => self.write(destination, next, editor),
        }
    }

    /// If it cannot be written there, this asks for another place.
    pub(super) fn write(
        &mut self,
        destination: Destination,
        next: Next,
        editor: &mut Editor<Document>,
    ) -> Outcome {
        let path: PathBuf = destination.path().into();
        if let Err(error) = self.file.save_to(destination, editor.document().shown()) {
            let problem: String = printable(&format!("Not saved: {}.", error.message()));
            editor.warn(&problem);
            let mut picker = Picker::new(Purpose::Save, Some(&path));
            picker.problem = Some(problem);
            return self.ask(Question::SaveAs(picker, next), editor);
        }
        self.discard_draft();
        editor.say(&printable(&format!("Saved {}.", path.display())));
        self.go_on(next, editor)
    }

    /// Goes on to `next`, but asks first if that would lose work.
    pub(super) fn leave(&mut self, next: Next, editor: &mut Editor<Document>) -> Outcome {
        if self.would_lose_work(editor.document()) {
            self.ask(Question::Unsaved(next), editor)
        } else {
            self.go_on(next, editor)
        }
    }

    /// What only a script did to a scene with no file is nobody's work.
    fn would_lose_work(&self, document: &Document) -> bool {
        (document.is_edited || self.file.destination.is_some())
            && self.file.has_changes(document.shown())
    }

    /// A file that cannot be opened is an error before any question about saving.
    pub(super) fn open(&mut self, path: PathBuf, editor: &mut Editor<Document>) -> Result<Outcome> {
        if !self.would_lose_work(editor.document()) {
            return self.show_file(&path, editor);
        }
        // It is read again afterwards, as saving may change it.
        load(&path, editor.document().shown().setup().mode)?;
        Ok(self.ask(Question::Unsaved(Next::Open(path)), editor))
    }

    pub(super) fn go_on(&mut self, next: Next, editor: &mut Editor<Document>) -> Outcome {
        let outcome: Result<Outcome> = match next {
            Next::Stay => Ok(Outcome::REPAINT),
            Next::Quit => {
                self.discard_draft();
                Ok(Outcome::Respond(Response::Close))
            }
            Next::New => {
                let news: &str = "A new scene. Add puts a box in it.";
                self.show_built_in(gallery::empty_room(), news, editor)
            }
            Next::Exhibit(index) => (EXHIBITS[index].scene)()
                .and_then(|scene| self.show_built_in(scene, EXHIBITS[index].point, editor)),
            Next::Open(path) => self.show_file(&path, editor),
        };
        outcome.unwrap_or_else(|error| not_opened(&error, editor))
    }

    fn show_built_in(
        &mut self,
        scene: Scene,
        news: &str,
        editor: &mut Editor<Document>,
    ) -> Result<Outcome> {
        let scene: Rc<Scene> = Rc::new(scene);
        self.show(&scene, SceneFile::new(None, false, Rc::clone(&scene)), news, editor)?;
        Ok(Outcome::Opened)
    }

    fn show_file(&mut self, path: &Path, editor: &mut Editor<Document>) -> Result<Outcome> {
        let scene: Rc<Scene> = load(path, editor.document().shown().setup().mode)?;
        let file = SceneFile::new(self.destination(path).ok(), true, Rc::clone(&scene));
        self.show(&scene, file, &format!("Opened {}.", name_of(path)), editor)?;
        self.offer_draft(editor);
        Ok(Outcome::Opened)
    }

    pub(super) fn restore(&mut self, orphan: Orphan, editor: &mut Editor<Document>) -> Outcome {
        if let Err(error) = self.show_draft(&orphan, editor) {
            let problem: Option<String> = Some(sentence(&error.summary()));
            return self.ask(Question::Restore { orphan, problem }, editor);
        }
        if let Some(drafts) = &mut self.drafts {
            drafts.adopt(orphan);
        }
        Outcome::Opened
    }

    fn show_draft(&mut self, orphan: &Orphan, editor: &mut Editor<Document>) -> Result<()> {
        let scene: Rc<Scene> = orphan.edited()?;
        check_size(&scene, editor.document().shown().setup().mode)?;
        // If its folder has gone, saving asks for another.
        let destination: Option<Destination> =
            orphan.file.as_deref().and_then(|path| self.destination(path).ok());
        let file = SceneFile::new(destination, true, orphan.saved()?);
        let news: &str = "Restored your changes. They are not saved yet.";
        self.show(&scene, file, news, editor)
    }

    /// Swaps in a document with the same protocols and mode. After an error, nothing has changed.
    fn show(
        &mut self,
        scene: &Rc<Scene>,
        file: SceneFile,
        news: &str,
        editor: &mut Editor<Document>,
    ) -> Result<()> {
        let old: &Document = editor.document();
        let mut new = Document::open(scene, &old.lineup().protocols(), old.lineup().mode())?;
        // Only a restored draft starts as other than what was saved.
        new.is_edited = !std::ptr::eq(&**scene, file.saved());
        // A recording replays on one scene.
        let ending: &str = if self.recording.is_some() { " The recording has ended." } else { "" };
        let recorded: Result<()> = self.finish_recording(old);
        self.discard_draft();
        self.file = file;
        if !new.is_edited {
            self.file.shown_by(new.shown());
        }
        editor.change(|document| *document = new);
        editor.select(&[]);
        editor.fit();
        match recorded {
            Ok(()) => editor.say(&format!("{news}{ending}")),
            Err(error) => editor.warn(&printable(&format!("Not recorded: {}.", error.message()))),
        }
        Ok(())
    }
}

/// Reading or writing a pipe or a terminal could freeze the window.
pub(super) fn check_is_file(path: &Path) -> Result<()> {
    if path.exists() && !path.is_file() {
        return Err(Error::input(format!("{} is not a file", path.display())));
    }
    Ok(())
}

fn load(path: &Path, mode: Mode) -> Result<Rc<Scene>> {
    check_is_file(path)?;
    let scene: Rc<Scene> = Rc::new(Scene::parse(&Source::read(path)?)?);
    check_size(&scene, mode)?;
    Ok(scene)
}

fn check_size(scene: &Rc<Scene>, mode: Mode) -> Result<()> {
    Workload::of(scene, &Script::default())?.check(mode, 1)
}

pub(super) fn not_opened(error: &Error, editor: &mut Editor<Document>) -> Outcome {
    editor.warn(&sentence(&format!("not opened: {}", error.summary())));
    Outcome::REPAINT
}
