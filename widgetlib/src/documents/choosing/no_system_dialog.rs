//! Replaces `system_dialog` in builds that have no system dialog, so that the toolkit's own is
//! always used.

use std::path::PathBuf;

use super::picker::Picker;
use crate::ui::task::{Task, TaskResult};

pub(super) async fn choose<M>(_: &mut Picker, _: &Task<M>) -> TaskResult<Option<PathBuf>> {
    Ok(None)
}
