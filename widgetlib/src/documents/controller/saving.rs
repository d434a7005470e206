//! Saves the document, without writing over work that this window has not seen.

use std::path::Path;

use super::Controller;
use crate::{
    documents::{
        autosave::StoredDraft,
        choosing::{ChosenFile, DialogStart, confirm_replacing},
        content::{Content, Draft, DraftKind},
        file::File,
        storage::{BrowserFiles, PathKind},
        wording::{bidi_isolated, name_of, problem_text},
    },
    ui::task::{Task, TaskResult},
};

impl<C: Content> Controller<C> {
    /// Saves the document to its file. If there is no file, or it cannot be written, the user is
    /// asked for another.
    pub(super) async fn save(&self, task: &Task<C::Message>) -> TaskResult<()> {
        let Some(path) = self.path() else { return self.save_as(None, task).await };
        if let Some(why) = self.overwrite_warning(task).await?
            && !confirm_replacing(&why, task).await?
        {
            return self.save_as(None, task).await;
        }
        match self.write(&path, task).await {
            Ok(()) => Ok(()),
            Err(error) => self.save_as(Some(problem_text(error)?), task).await,
        }
    }

    pub(super) async fn save_as(
        &self,
        problem: Option<String>,
        task: &Task<C::Message>,
    ) -> TaskResult<()> {
        let start = DialogStart { near_file: self.path(), problem };
        let write = async |path: &Path| self.write(path, task).await;
        self.storage.choose_and_save(C::FORMAT, start, write, task).await.map(drop)
    }

    /// Returns a warning if saving would destroy work that this window has not seen. The check
    /// compares the file's contents, so no spelling of the path, link or change of date can mislead
    /// it.
    pub(super) async fn overwrite_warning(
        &self,
        task: &Task<C::Message>,
    ) -> TaskResult<Option<String>> {
        let Some(path) = self.path() else { return Ok(None) };
        let Ok(folders) = self.storage.files.folders() else { return Ok(None) };
        if !matches!(folders.kind(&path), Some(PathKind::File { length: 1.. })) {
            return Ok(None);
        }
        let name = bidi_isolated(&name_of(&path));
        let is_as_saved = match self.storage.read_chosen(&ChosenFile::Path(path), C::FORMAT) {
            Ok(file) => self.content.is_saved_as(&file.bytes, task).await?,
            Err(_) => false,
        };
        let warning = format!("{name} has been changed outside this window, or holds other work.");
        Ok((!is_as_saved).then_some(warning))
    }

    /// Writes the document to `path`, which then becomes the document's file.
    async fn write(&self, path: &Path, task: &Task<C::Message>) -> TaskResult<()> {
        let file = File::new(name_of(path), self.content.to_bytes(task).await?);
        // A file that is too long could never be opened again.
        let too_long = |cause| format!("cannot write {}: {cause}", path.display());
        C::FORMAT.check_length(file.bytes.len() as u64).map_err(too_long)?;
        match self.storage.files.browser() {
            Some(browser) => self.download(&file, &**browser, task)?,
            None => self.content.write_file(path, &file.bytes, &self.storage)?,
        }
        self.path.replace(Some(path.into()));
        self.content.mark_saved(&file, task);
        if self.has_form_entries.get() {
            let warning = "what is entered in a form is not saved until you submit it";
            task.effects(|effects| effects.show_notice(warning.into()));
        }
        Ok(())
    }

    /// Downloads `file`, and keeps a copy as a draft, because no browser says whether a download
    /// arrived. In a frame, where downloads are often forbidden, the next visit offers that copy.
    fn download(
        &self,
        file: &File,
        browser: &dyn BrowserFiles,
        task: &Task<C::Message>,
    ) -> TaskResult<()> {
        self.storage.write_file(&file.name, &file.bytes)?;
        let Some(state) = &self.storage.state else { return Ok(()) };
        let kind = if browser.is_framed() { DraftKind::Offered } else { DraftKind::Listed };
        let copy = Draft::new(0, kind, file.bytes.clone(), file.bytes.clone());
        let path = Some(Path::new(&file.name));
        let mut download = self.download.borrow_mut();
        let kept =
            download.get_or_insert_with(|| StoredDraft::new(state, &copy, path)).write(&copy, path);
        if let Err(error) = kept.as_ref()
            && browser.is_framed()
        {
            let warning = format!(
                "check that the download arrived: this site may forbid it, and no copy is kept, as {error}"
            );
            task.effects(|effects| effects.show_notice(warning));
        }
        Ok(())
    }
}
