//! Finds the unsaved work that earlier windows left, and restores it.

use std::{path::PathBuf, time::Duration};

use super::{
    Controller,
    drafts_dialog::{self, DraftsDialog, DraftsMessage},
};
use crate::{
    documents::{
        content::{Content, Draft, Origin},
        draft_format::{self, Decoded},
        storage::{DraftSlot, OrphanedDraft, Visibility},
        wording::{bidi_isolated, printable, problem_text, time_ago},
    },
    ui::task::{Task, TaskResult},
};

/// How many drafts of the kind `Listed` are kept.
const MAX_LISTED: usize = 10;

/// A stored draft that no other window holds. Dropping this value leaves the draft in storage.
struct FoundDraft {
    slot: Box<dyn DraftSlot>,
    age: Duration,
    visibility: Visibility,
    file: Option<PathBuf>,
    /// The decoded draft, or `None` if it is damaged.
    draft: Option<Draft>,
}

impl FoundDraft {
    /// Decodes a stored draft. Returns `None` for a draft from a later version of the program,
    /// which is left alone.
    fn new(OrphanedDraft { slot, bytes, age, visibility }: OrphanedDraft) -> Option<Self> {
        let (file, draft) = match draft_format::decode(&bytes) {
            Decoded::Draft { file, draft } => (file, Some(draft)),
            Decoded::Damaged => (None, None),
            Decoded::Unknown => return None,
        };
        Some(Self { slot, age, visibility, file, draft })
    }
}

impl<C: Content> Controller<C> {
    /// Offers the drafts of the document's file, or all drafts if the document has no file.
    pub(super) async fn offer_drafts(&self, task: &Task<C::Message>) -> TaskResult<()> {
        self.has_offered_drafts.set(true);
        let mut offered = Vec::new();
        for found in self.find_drafts().await {
            if found.visibility == Visibility::Offered
                && self.is_for_open_file(&found, task).await?
            {
                offered.push(found);
            }
        }
        self.choose_draft(offered, task).await
    }

    pub(super) async fn list_drafts(&self, task: &Task<C::Message>) -> TaskResult<()> {
        let drafts = self.find_drafts().await;
        if drafts.is_empty() {
            task.ask("Nothing to restore", "No earlier window left unsaved work.", &["Close"])
                .await?;
        }
        self.choose_draft(drafts, task).await
    }

    /// Returns the drafts that no window holds, with the newest first and the damaged ones last.
    /// Surplus drafts of the kind `Listed` are deleted.
    async fn find_drafts(&self) -> Vec<FoundDraft> {
        let Some(state) = self.storage.state.clone() else { return Vec::new() };
        let mut drafts: Vec<_> =
            state.orphans().await.into_iter().filter_map(FoundDraft::new).collect();
        drafts.sort_by_key(|found| (found.draft.is_none(), found.age));
        let mut listed = 0;
        let is_surplus = |found: &mut FoundDraft| {
            listed += usize::from(found.visibility == Visibility::Listed);
            found.visibility == Visibility::Listed && listed > MAX_LISTED
        };
        drafts.extract_if(.., is_surplus).for_each(|found| found.slot.discard());
        drafts
    }

    async fn is_for_open_file(
        &self,
        found: &FoundDraft,
        task: &Task<C::Message>,
    ) -> TaskResult<bool> {
        let Some(path) = self.path() else { return Ok(true) };
        let Some(file) = &found.file else { return Ok(false) };
        let Some(draft) = &found.draft else { return Ok(false) };
        let files = &self.storage.files;
        if files.canonical_path(file) != files.canonical_path(&path) {
            return Ok(false);
        }
        if files.browser().is_none() {
            return Ok(true);
        }
        // A page knows only a file's name, which many files may share, so the contents must match
        // too. A download that has been opened again has clearly arrived, so its copy is not
        // offered.
        let is_mere_copy = draft.saved == draft.base && draft.log.is_empty();
        Ok(!is_mere_copy && self.content.is_saved_as(&draft.saved, task).await?)
    }

    async fn choose_draft(
        &self,
        mut drafts: Vec<FoundDraft>,
        task: &Task<C::Message>,
    ) -> TaskResult<()> {
        let rows = drafts.iter().map(|found| self.describe(found)).collect();
        let mut dialog = DraftsDialog::new(rows);
        while !drafts.is_empty() {
            let shown = dialog.clone();
            match task.dialog(move |theme| drafts_dialog::view(&shown, theme)).await? {
                DraftsMessage::Select(index) => dialog.selected = Some(index),
                DraftsMessage::Later => break,
                DraftsMessage::Discard(index) => {
                    drafts.remove(index).slot.discard();
                    dialog.remove(index);
                }
                DraftsMessage::Restore(index) => match self.restore(&drafts[index], task).await {
                    // The old draft is deleted only once the restored document has a draft of its
                    // own.
                    Ok(()) => {
                        if self.store_drafts().is_ok() {
                            drafts.remove(index).slot.discard();
                        }
                        break;
                    }
                    Err(error) => dialog.problem = Some(problem_text(error)?),
                },
            }
        }
        Ok(())
    }

    fn describe(&self, found: &FoundDraft) -> String {
        let age = time_ago(found.age);
        let Some(draft) = &found.draft else { return format!("A damaged draft, {age}") };
        let name = match &found.file {
            Some(file) => bidi_isolated(&printable(&file.to_string_lossy())),
            None => format!("Untitled {}", C::FORMAT.noun),
        };
        format!("{name}: {}, {age}", self.content.describe(draft))
    }

    async fn restore(&self, found: &FoundDraft, task: &Task<C::Message>) -> TaskResult<()> {
        let draft =
            found.draft.clone().ok_or("this draft's beginning is damaged, so it cannot be read")?;
        let parsed = self.content.parse(&Origin::Draft(draft), task).await?;
        let decision = self.ask_before_leaving(task).await?;
        self.replace(parsed, found.file.clone(), &decision, task).await
    }
}
