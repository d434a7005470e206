//! The system's own dialog for choosing a file.

use std::{
    path::PathBuf,
    time::{Duration, Instant},
};

use rfd::AsyncFileDialog;

use super::{
    picker::{Picker, Purpose},
    waiting::waiting_dialog,
};
use crate::ui::task::{CANCEL, Cancelled, Task, TaskResult};

/// A dialog that closes sooner than this is taken to be missing, because nobody cancels so fast.
/// rfd gives the same answer whether the user cancels or the system has no dialog.
const QUICKEST_CANCEL: Duration = Duration::from_millis(500);
const USE_OUR_OWN: &str = "Choose here instead";

/// Asks for a path in the system's dialog. Returns `None` if the system has no dialog, or if the
/// user would rather use the toolkit's.
pub(super) async fn choose<M: Clone + 'static>(
    picker: &mut Picker,
    task: &Task<M>,
) -> TaskResult<Option<PathBuf>> {
    // The system's dialog has no room for a reason, so the problem is shown first in a dialog of
    // its own.
    if let Some(problem) = picker.problem.take() {
        task.ask(&picker.title(), &problem, &[CANCEL, "Choose another"]).await?;
    }
    let mut dialog = AsyncFileDialog::new().set_title(picker.title()).set_directory(&picker.folder);
    if !picker.format.extensions.is_empty() {
        dialog = dialog.add_filter(picker.format.noun, picker.format.extensions);
    }
    let opened_at = Instant::now();
    let choice = async {
        match picker.purpose {
            Purpose::Open => dialog.pick_file().await,
            Purpose::Save => dialog.set_file_name(&picker.name).save_file().await,
        }
    };
    match task.dialog_during(|_| waiting_dialog("system", Some(USE_OUR_OWN)), choice).await? {
        Ok(Some(file)) => Ok(Some(file.path().into())),
        Ok(None) if opened_at.elapsed() < QUICKEST_CANCEL => Ok(None),
        Err(USE_OUR_OWN) => Ok(None),
        Ok(None) | Err(_) => Err(Cancelled.into()),
    }
}
