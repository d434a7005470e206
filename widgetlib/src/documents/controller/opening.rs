//! Replaces the open document with another. After an error, the open document stays.

use std::{error::Error, path::PathBuf};

use super::{Controller, leaving::LeaveDecision};
use crate::{
    documents::{
        choosing::{ChosenFile, DialogStart},
        content::{Content, Origin},
        wording::{bidi_isolated, name_of},
    },
    ui::task::{Cancelled, Task, TaskResult},
};

impl<C: Content> Controller<C> {
    pub(super) async fn choose_and_open(&self, task: &Task<C::Message>) -> TaskResult<()> {
        let start = DialogStart { near_file: self.path(), problem: None };
        let open = async |chosen| self.open_file(chosen, task).await;
        self.storage.choose_and_open(C::FORMAT, start, open, task).await
    }

    pub(super) async fn open_file(
        &self,
        chosen: ChosenFile,
        task: &Task<C::Message>,
    ) -> TaskResult<()> {
        let path = match &chosen {
            ChosenFile::Path(path) => path.clone(),
            ChosenFile::Contents(file) => PathBuf::from(&file.name),
        };
        let name = name_of(&path);
        let refused = |error| not_opened(&name, error);
        let file = self.storage.read_chosen(&chosen, C::FORMAT)?;
        if self.content.import(&file, task).await.map_err(refused)? {
            return Ok(());
        }
        let mut parsed = self.content.parse(&Origin::File(file), task).await.map_err(refused)?;
        let decision = self.ask_before_leaving(task).await?;
        if decision.has_saved {
            // The user may have saved over the very file that they are opening.
            let file = self.storage.read_chosen(&chosen, C::FORMAT)?;
            parsed = self.content.parse(&Origin::File(file), task).await.map_err(refused)?;
        }
        self.replace(parsed, Some(path), &decision, task).await.map_err(refused)?;
        self.offer_drafts(task).await
    }

    pub(super) async fn open_without_file(
        &self,
        origin: Origin,
        task: &Task<C::Message>,
    ) -> TaskResult<()> {
        let parsed = self.content.parse(&origin, task).await?;
        let decision = self.ask_before_leaving(task).await?;
        self.replace(parsed, None, &decision, task).await
    }

    pub(super) async fn replace(
        &self,
        parsed: C::Parsed,
        path: Option<PathBuf>,
        decision: &LeaveDecision,
        task: &Task<C::Message>,
    ) -> TaskResult<()> {
        self.content.open(parsed, task).await?;
        self.path.replace(path);
        self.discard_drafts(decision);
        task.effects(|effects| {
            effects.clear_undo_history();
            effects.discard_form_entries();
        });
        Ok(())
    }
}

fn not_opened(name: &str, error: Box<dyn Error>) -> Box<dyn Error> {
    if error.is::<Cancelled>() {
        return error;
    }
    format!("cannot open {}: {error}", bidi_isolated(name)).into()
}
