//! What each answer to each question leads to.

use std::path::{Path, PathBuf};

use capsule_widgets::{Editor, Id};

use super::{
    Filing, Outcome,
    dialogs::SWATCHES,
    documents::check_is_file,
    modal::Answer,
    picker::{Picker, Purpose},
    question::{Entry, Next, Question},
    sentence,
};
use crate::{
    experiment::session::Session,
    formats::{scene::NamedColor, script::Action},
    names,
    window::{document::Document, scene_file::name_of},
};

impl Filing {
    /// `typed` is what the dialog's field held.
    pub(super) fn answer(
        &mut self,
        question: Question,
        answer: Answer,
        typed: String,
        editor: &mut Editor<Document>,
    ) -> Outcome {
        match (question, answer) {
            (_, Answer::Cancel) => Outcome::REPAINT,
            (Question::Unsaved(next), Answer::Discard) => self.go_on(next, editor),
            (Question::Unsaved(next), _) => self.save(next, editor),
            (Question::Replace { destination, next, .. }, Answer::Replace) => {
                self.write(destination, next, editor)
            }
            (Question::Replace { destination, next, .. }, _) => {
                let picker = Picker::new(Purpose::Save, Some(destination.path()));
                self.ask(Question::SaveAs(picker, next), editor)
            }
            (Question::SaveAs(mut picker, next), _) => match picker.answer(answer, typed) {
                Some(path) => self.save_as(&path, picker, next, editor),
                None => self.ask(Question::SaveAs(picker, next), editor),
            },
            (Question::Open(mut picker), _) => {
                let picked: Option<PathBuf> = picker.answer(answer, typed);
                match picked.map(|path| self.open(path, editor)) {
                    Some(Ok(outcome)) => return outcome,
                    Some(Err(error)) => picker.problem = Some(sentence(&error.summary())),
                    None => {}
                }
                self.ask(Question::Open(picker), editor)
            }
            (Question::Gallery, Answer::Choose(index)) => self.leave(Next::Exhibit(index), editor),
            (Question::Gallery, _) => Outcome::REPAINT,
            (Question::Restore { orphan, .. }, Answer::Discard) => {
                orphan.discard();
                self.offer_draft(editor);
                Outcome::REPAINT
            }
            (Question::Restore { orphan, .. }, _) => self.restore(orphan, editor),
            (Question::Rename(Entry { id, .. }), _) => {
                match renaming(&id, &typed, editor.document().shown()) {
                    Ok(action) => action.map_or(Outcome::REPAINT, Outcome::Act),
                    Err(problem) => self.ask(Question::Rename(again(id, typed, &problem)), editor),
                }
            }
            (Question::Recolor(Entry { id, .. }), _) => {
                let text: &str = match answer {
                    Answer::Choose(index) => SWATCHES[index],
                    _ => &typed,
                };
                match recoloring(&id, text, editor.document().shown()) {
                    Ok(action) => action.map_or(Outcome::REPAINT, Outcome::Act),
                    Err(problem) => self.ask(Question::Recolor(again(id, typed, &problem)), editor),
                }
            }
        }
    }

    fn save_as(
        &mut self,
        path: &Path,
        mut picker: Picker,
        next: Next,
        editor: &mut Editor<Document>,
    ) -> Outcome {
        match check_is_file(path).and_then(|()| self.destination(path)) {
            Ok(destination) if path.exists() => {
                let why: String = format!("{} already exists.", name_of(path));
                self.ask(Question::Replace { destination, why, next }, editor)
            }
            Ok(destination) => self.write(destination, next, editor),
            Err(error) => {
                picker.problem = Some(sentence(error.message()));
                self.ask(Question::SaveAs(picker, next), editor)
            }
        }
    }
}

fn again(id: Id, text: String, problem: &str) -> Entry {
    Entry { id, text, problem: Some(sentence(problem)) }
}

/// `None` if it would change nothing.
fn renaming(id: &Id, text: &str, session: &Session) -> Result<Option<Action>, String> {
    let new_id = Id::new(&names::spelling(text, "a name")?);
    if new_id == *id {
        return Ok(None);
    }
    if let Some(other) = session.route(&new_id).and_then(|mut route| route.pop())
        && other != *id
    {
        return Err(format!("another box is called {other}"));
    }
    Ok(Some(Action::Rename { id: id.clone(), new_id }))
}

/// `None` if it would change nothing.
fn recoloring(id: &Id, text: &str, session: &Session) -> Result<Option<Action>, String> {
    let color: Option<NamedColor> = match text.trim() {
        "" => None,
        text => NamedColor::parse_or_default(text)
            .map_err(|(message, help)| format!("{message}; {help}"))?,
    };
    let is_new: bool = session.spec_of(id).is_some_and(|spec| spec.color != color);
    Ok(is_new.then(|| Action::Recolor { id: id.clone(), color: color.map(Box::new) }))
}
