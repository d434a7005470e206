//! The document's life outside the editor: its file, its recording and its draft, and the dialogs
//! that open, save, rename and recolour.

mod answers;
mod dialogs;
mod documents;
mod modal;
mod parts;
mod picker;
mod question;
mod row;

use std::{
    path::{Path, PathBuf},
    rc::Rc,
};

use capsule_protocol::Encapsulated;
use capsule_widgets::{
    Area, Canvas, Editor, Id, Input, Key, Mode, Modifiers, Point, Response, Screen,
};

use super::{document::Document, drafts::Drafts, recording::Recording, scene_file::SceneFile};
use crate::{
    error::{Result, note},
    formats::{files::Destination, scene::Scene, script::Action},
    names::printable,
};
use modal::{Answer, Modal};
use picker::{Picker, Purpose};
use question::{Entry, Next, Question};

#[derive(Debug, Default)]
pub struct Files {
    /// Where the scene is saved. Without one, saving asks where.
    pub scene: Option<Destination>,
    /// Whether the scene was read from that file.
    pub is_source: bool,
    pub recording: Option<Destination>,
}

/// What a button or a key can ask for. Each may open a dialog.
#[derive(Clone, Copy, Debug, PartialEq, Encapsulated)]
pub(super) enum Command {
    New,
    Open,
    Gallery,
    Save,
    SaveAs,
    Rename,
    Recolor,
    Quit,
}

/// What is left for the window to do.
pub(super) enum Outcome {
    Respond(Response),
    /// Do this edit of the user's.
    Act(Action),
    /// Forget what it knew of the last document.
    Opened,
}

impl Outcome {
    const REPAINT: Self = Self::Respond(Response::Repaint);
}

pub(super) struct Filing {
    file: SceneFile,
    recording: Option<Recording>,
    drafts: Option<Drafts>,
    is_draft_failing: bool,
    asking: Option<(Question, Modal)>,
    window: Area,
}

impl Filing {
    pub(super) fn new(files: Files, scene: &Rc<Scene>, document: &Document) -> Self {
        let mut file = SceneFile::new(files.scene, files.is_source, Rc::clone(scene));
        file.shown_by(document.shown());
        let recording: Option<Recording> = files.recording.map(Recording::new);
        Self {
            file,
            recording,
            drafts: None,
            is_draft_failing: false,
            asking: None,
            window: Area::default(),
        }
    }

    pub(super) fn title(&self, document: &Document) -> String {
        let star: &str = if self.file.is_touched(document.shown()) { "*" } else { "" };
        self.file.name().map_or_else(|| "nestbox".into(), |name| format!("{star}{name} - nestbox"))
    }

    pub(super) fn run(&mut self, command: Command, editor: &mut Editor<Document>) -> Outcome {
        // Closing the window may interrupt a dialog.
        self.asking = None;
        let question: Question = match command {
            Command::New => return self.leave(Next::New, editor),
            Command::Quit => return self.leave(Next::Quit, editor),
            Command::Save => return self.save(Next::Stay, editor),
            Command::Open => Question::Open(Picker::new(Purpose::Open, self.file.path())),
            Command::SaveAs => {
                Question::SaveAs(Picker::new(Purpose::Save, self.file.path()), Next::Stay)
            }
            Command::Gallery => Question::Gallery,
            Command::Rename | Command::Recolor => match about_selection(command, editor) {
                Some(question) => question,
                None => {
                    editor.say("Select a box first: click one, or press Tab.");
                    return Outcome::REPAINT;
                }
            },
        };
        self.ask(question, editor)
    }

    pub(super) fn open_dropped(&mut self, path: &Path, editor: &mut Editor<Document>) -> Outcome {
        self.asking = None;
        self.open(path.into(), editor).unwrap_or_else(|error| documents::not_opened(&error, editor))
    }
}

/// The dialog that is open.
impl Filing {
    pub(super) fn dialog(&self) -> Option<&dyn Screen> {
        self.asking.as_ref().map(|(_, modal)| &modal.screen as &dyn Screen)
    }

    pub(super) fn dialog_text(&self) -> Vec<String> {
        let Some((_, modal)) = &self.asking else { return Vec::new() };
        let labels = ["dialog title", parts::MESSAGE, parts::PROBLEM].into_iter();
        labels.filter_map(|id| modal.label(id)).map(String::from).collect()
    }

    pub(super) fn resize(&mut self, window: Area) {
        self.window = window;
        if let Some((_, modal)) = &mut self.asking {
            modal.screen.input(Input::Resized(window));
        }
    }

    /// A dialog may have opened under a pointer that has not moved.
    pub(super) fn point_at(&mut self, position: Option<Point>) {
        if let (Some((_, modal)), Some(point)) = (&mut self.asking, position) {
            modal.screen.input(Input::PointerMoved(point));
        }
    }

    /// Paints the rest of the window, and any dialog over it.
    pub(super) fn paint(&mut self, canvas: &mut Canvas, window: &dyn Fn(&mut Canvas)) {
        match &mut self.asking {
            Some((_, modal)) => modal.paint(canvas, window),
            None => window(canvas),
        }
    }

    pub(super) fn input(&mut self, input: Input, editor: &mut Editor<Document>) -> Outcome {
        if let Some(answer) = self.asking.as_ref().and_then(|(it, _)| shortcut(it, input))
            && let Some((question, _)) = self.asking.take()
        {
            return self.answer(question, answer, String::new(), editor);
        }
        self.tell_dialog(|screen| screen.input(input), editor)
    }

    /// Passes something on to the dialog, and acts on any answer.
    pub(super) fn tell_dialog(
        &mut self,
        tell: impl FnOnce(&mut dyn Screen) -> Response,
        editor: &mut Editor<Document>,
    ) -> Outcome {
        let Some((mut question, mut modal)) = self.asking.take() else {
            return Outcome::Respond(Response::Unchanged);
        };
        let response: Response = tell(&mut modal.screen);
        let mut answer: Option<Answer> = modal.take_answer();
        if let (Question::Open(picker) | Question::SaveAs(picker, _), Some(Answer::Choose(index))) =
            (&mut question, answer)
            && picker.mark(index, &mut modal.screen.stage) != Ok(false)
        {
            answer = None;
        }
        match answer {
            Some(answer) => self.answer(question, answer, modal.text(), editor),
            None => {
                self.asking = Some((question, modal));
                Outcome::Respond(response)
            }
        }
    }

    fn ask(&mut self, question: Question, editor: &mut Editor<Document>) -> Outcome {
        match question.dialog(&self.file) {
            Ok(dialog) => self.asking = Some((question, Modal::new(dialog, self.window))),
            Err(refusal) => editor.warn(&format!("The dialog cannot be shown: {refusal}.")),
        }
        Outcome::REPAINT
    }
}

/// What is written as the user works.
impl Filing {
    pub(super) fn keep_drafts_in(&mut self, folder: PathBuf, editor: &mut Editor<Document>) {
        self.drafts = Some(Drafts::new(folder));
        self.offer_draft(editor);
    }

    /// A window on a file offers only that file's drafts.
    fn offer_draft(&mut self, editor: &mut Editor<Document>) {
        if let Some(orphan) = self.drafts.as_ref().and_then(|it| it.newest_orphan(self.file.path()))
        {
            self.ask(Question::Restore { orphan, problem: None }, editor);
        }
    }

    fn discard_draft(&mut self) {
        if let Some(drafts) = &mut self.drafts {
            drafts.discard();
        }
    }

    /// Called after every step, so that all of it survives the window being killed.
    pub(super) fn keep_step(&mut self, editor: &mut Editor<Document>) {
        let document: &Document = editor.document();
        let drafted: std::io::Result<()> = match &mut self.drafts {
            Some(drafts) if document.is_edited && self.file.is_touched(document.shown()) => {
                drafts.keep(&self.file, document.shown(), document.last_step())
            }
            _ => {
                self.discard_draft();
                Ok(())
            }
        };
        let recorded = self.recording.as_mut().map(|it| it.write(document));
        // A warning at every step would hide all other news.
        let was_failing: bool = std::mem::replace(&mut self.is_draft_failing, drafted.is_err());
        if let (Err(error), false) = (drafted, was_failing) {
            editor.warn(&format!("Save often: changes cannot be kept for after a crash: {error}."));
        }
        match recorded {
            Some(Ok(Some(copy))) => {
                let news: String = format!("the earlier recording is kept as {}", copy.display());
                note(&news);
                editor.say(&sentence(&news));
            }
            Some(Err(error)) => {
                editor.warn(&sentence(&format!("not recorded yet: {}", error.message())));
            }
            Some(Ok(None)) | None => {}
        }
    }

    /// A change of mode makes new widgets, but is no change to the scene.
    pub(super) fn set_mode(&mut self, mode: Mode, document: &mut Document) -> Result<()> {
        let was_touched: bool = self.file.is_touched(document.shown());
        // A large scene has no room for both sets of widgets.
        self.file.forget_widgets();
        let outcome: Result<()> = document.set_mode(mode);
        if !was_touched {
            self.file.shown_by(document.shown());
        }
        outcome?;
        match &mut self.recording {
            Some(recording) if document.last_step().is_some() => {
                recording.write(document).map(drop)
            }
            _ => Ok(()),
        }
    }

    pub(super) fn finish_recording(&mut self, document: &Document) -> Result<()> {
        self.recording.take().map_or(Ok(()), |it| it.finish(document))
    }
}

fn about_selection(command: Command, editor: &Editor<Document>) -> Option<Question> {
    let id: Id = editor.selection()?.last()?.clone();
    let color = editor.document().shown().spec_of(&id)?.color.as_ref();
    Some(if command == Command::Rename {
        Question::Rename(Entry { text: id.name().into(), id, problem: None })
    } else {
        let text: String = color.map_or("", |color| color.name()).into();
        Question::Recolor(Entry { text, id, problem: None })
    })
}

/// S and D answer the question of saving.
fn shortcut(question: &Question, input: Input) -> Option<Answer> {
    let (Input::Key(Key::Char(letter), modifiers) | Input::LatinKey(letter, modifiers)) = input
    else {
        return None;
    };
    let is_plain: bool = matches!(modifiers, Modifiers { control: false, alt: false, .. });
    match (question, letter.to_ascii_lowercase()) {
        (Question::Unsaved(_), 's') if is_plain => Some(Answer::Accept),
        (Question::Unsaved(_), 'd') if is_plain => Some(Answer::Discard),
        _ => None,
    }
}

/// An error's words, with a capital and a full stop.
fn sentence(words: &str) -> String {
    let mut letters = words.chars();
    let capital: String = letters.next().into_iter().flat_map(char::to_uppercase).collect();
    let stop: &str = if words.ends_with('?') { "" } else { "." };
    printable(&format!("{capital}{}{stop}", letters.as_str()))
}
