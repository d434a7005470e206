//! The settings between runs.

use std::{
    io,
    path::{Path, PathBuf},
};

use etcetera::BaseStrategy;
use serde_json::{Value, json};

use super::drafts::make_private_folder;
use crate::{
    error::{Error, Result},
    formats::files::{Destination, Source},
    window::model::settings::{Settings, THEMES},
};

const FILE: &str = "settings.json";

/// Where the platform keeps a program's state, if the user has such a place.
pub(crate) fn state_folder() -> Option<PathBuf> {
    let places = etcetera::base_strategy::choose_native_strategy().ok()?;
    Some(places.state_dir().unwrap_or_else(|| places.data_dir()).join("nestbox"))
}

/// A setting that is missing, or that this version does not know, is the usual one.
pub(super) fn read(folder: &Path) -> Result<Settings> {
    let (path, usual) = (folder.join(FILE), Settings::default());
    if !path.is_file() {
        return Ok(usual);
    }
    let stored: Value = serde_json::from_str(&Source::read(&path)?.text)
        .map_err(|error| Error::input(format!("cannot read {}: {error}", path.display())))?;
    let text_percent = stored["text_percent"].as_i64().and_then(|it| it.try_into().ok());
    Ok(Settings {
        theme: THEMES.iter().position(|(name, _)| stored["theme"] == *name).unwrap_or(usual.theme),
        text_percent: text_percent.unwrap_or(usual.text_percent),
        is_full_screen: stored["full_screen"].as_bool().unwrap_or(usual.is_full_screen),
        has_toured: stored["toured"].as_bool().unwrap_or(usual.has_toured),
    })
}

pub(super) fn write(folder: &Path, settings: Settings) -> Result<()> {
    let Settings { theme, text_percent, is_full_screen, has_toured } = settings;
    let stored = json!({
        "theme": THEMES[theme].0, "text_percent": text_percent, "full_screen": is_full_screen,
        "toured": has_toured,
    });
    let unmade =
        |error: io::Error| Error::failure(format!("cannot make {}: {error}", folder.display()));
    make_private_folder(folder).map_err(unmade)?;
    Destination::new(&folder.join(FILE), &[])?.write(format!("{stored:#}\n").as_bytes())
}
