//! Stands for the system's dialog where that is not built in.

use std::path::PathBuf;

use super::picker::Picker;
use crate::ui::task::{Outcome, Task};

pub(super) async fn choose<M>(_: &mut Picker, _: &Task<M>) -> Outcome<Option<PathBuf>> {
    Ok(None)
}
