//! Replaces `system_dialog` in builds that have no system dialog, so that the toolkit's own is
//! always used.

use std::path::PathBuf;

use super::picker::Picker;
use crate::ui::task::{Outcome, Task};

pub(super) async fn choose<M>(_: &mut Picker, _: &Task<M>) -> Outcome<Option<PathBuf>> {
    Ok(None)
}
