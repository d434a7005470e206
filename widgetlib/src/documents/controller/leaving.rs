//! The questions that the user is asked before the open document is closed.

use super::Controller;
use crate::{
    documents::{
        content::{Content, DraftKind},
        wording::{bidi_isolated, name_of, problem_label},
    },
    ui::{
        Key, Shortcut, column, label,
        task::{CANCEL, Task, TaskResult},
    },
};

const SAVE: &str = "Save";
const DISCARD: &str = "Discard";

/// What the user decided about unsaved work. Nothing is discarded until the next document has
/// opened.
pub(super) struct LeaveDecision {
    pub(super) has_saved: bool,
    /// The keys of the drafts that are to stay for a later window.
    kept: Vec<u64>,
}

impl<C: Content> Controller<C> {
    /// Asks about each kind of unsaved work. In every question, Enter gives an answer that loses
    /// nothing.
    pub(super) async fn ask_before_leaving(
        &self,
        task: &Task<C::Message>,
    ) -> TaskResult<LeaveDecision> {
        if self.has_form_entries.get() {
            let text = "A form has entries that you have not submitted. No file holds them.";
            ask("Discard your entries?", text.into(), None, &[DISCARD, CANCEL], task).await?;
        }
        let has_saved =
            self.content.would_lose_work(task).await? && self.offer_to_save(task).await?;

        let drafts = self.content.drafts().into_iter();
        let put_away = drafts.filter(|draft| draft.kind == DraftKind::PutAway);
        let mut kept: Vec<u64> = put_away.map(|draft| draft.key).collect();
        if !kept.is_empty() && self.storage.state.is_some() {
            let title = "Keep your earlier changes?";
            let text = "Changes of yours that are no longer on screen have not been saved. If you \
                        keep them, the next window will offer them back.";
            if ask(title, text.into(), None, &[DISCARD, CANCEL, "Keep"], task).await? == DISCARD {
                kept.clear();
            }
        }
        Ok(LeaveDecision { has_saved, kept })
    }

    /// Asks whether to save the changes, and returns whether the user saved them.
    async fn offer_to_save(&self, task: &Task<C::Message>) -> TaskResult<bool> {
        let name = match self.path() {
            Some(path) => bidi_isolated(&name_of(&path)),
            None => format!("this {}", C::FORMAT.noun),
        };
        let text = format!("Your changes to {name} have not been saved.");
        let warning = self.overwrite_warning(task).await?;
        let answer =
            ask("Save your changes?", text, warning, &[DISCARD, CANCEL, SAVE], task).await?;
        if answer == SAVE {
            self.save(task).await?;
        }
        Ok(answer == SAVE)
    }

    pub(super) fn discard_drafts(&self, decision: &LeaveDecision) {
        let mut autosave = self.autosave.borrow_mut();
        for &key in &decision.kept {
            autosave.release(key);
        }
        autosave.discard_all();
        self.download.take();
    }
}

/// Asks a question, and returns the answer. The keys S and D answer Save and Discard, unless they
/// are repeating because they are held down.
async fn ask<M: Clone + 'static>(
    title: &str,
    text: String,
    warning: Option<String>,
    answers: &'static [&'static str],
    task: &Task<M>,
) -> TaskResult<&'static str> {
    let answer_of = move |Shortcut { key, modifiers, is_repeat }| {
        let answer = match key {
            _ if is_repeat || modifiers.control || modifiers.alt => return None,
            Key::Char('s' | 'S') => SAVE,
            Key::Char('d' | 'D') => DISCARD,
            _ => return None,
        };
        answers.contains(&answer).then_some(answer)
    };
    let body = move |theme| {
        column([label(&text), problem_label(warning.as_deref(), theme)]).on_key(answer_of)
    };
    Ok(task.ask_with(title, body, answers).await?)
}
