//! A web page, where a file has only a name.

use std::path::{Path, PathBuf};

use serde_json::Value;

use super::system::System;

pub(crate) struct Web;

impl System for Web {}

pub(crate) fn path_to_json(path: &Path) -> Value {
    path.to_string_lossy().into()
}

pub(crate) fn path_from_json(value: Value) -> Option<PathBuf> {
    value.as_str().map(PathBuf::from)
}
