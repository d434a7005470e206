//! A path in a draft, exactly as the system spells it.

use std::{
    ffi::OsString,
    path::{Path, PathBuf},
};

use serde_json::Value;

pub(crate) fn path_to_json(path: &Path) -> Value {
    serde_json::to_value(path.as_os_str()).unwrap_or_default()
}

pub(crate) fn path_from_json(value: Value) -> Option<PathBuf> {
    serde_json::from_value::<OsString>(value).ok().map(PathBuf::from)
}
