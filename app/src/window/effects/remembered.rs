//! The settings between runs.

use serde_json::{Value, json};

use super::cabinet::Cabinet;
use crate::{
    error::{Error, Result},
    window::model::settings::{Settings, THEMES},
};

/// A setting that is missing, or that this version does not know, is the usual one.
pub(super) fn read(cabinet: &dyn Cabinet) -> Result<Settings> {
    let usual = Settings::default();
    let Some(source) = cabinet.settings()? else { return Ok(usual) };
    let stored: Value = serde_json::from_str(&source.text)
        .map_err(|error| Error::input(format!("cannot read {}: {error}", source.name)))?;
    let text_percent = stored["text_percent"].as_i64().and_then(|it| it.try_into().ok());
    Ok(Settings {
        theme: THEMES.iter().position(|(name, _)| stored["theme"] == *name).unwrap_or(usual.theme),
        text_percent: text_percent.unwrap_or(usual.text_percent),
        is_full_screen: stored["full_screen"].as_bool().unwrap_or(usual.is_full_screen),
        has_toured: stored["toured"].as_bool().unwrap_or(usual.has_toured),
    })
}

pub(super) fn write(cabinet: &dyn Cabinet, settings: Settings) -> Result<()> {
    let Settings { theme, text_percent, is_full_screen, has_toured } = settings;
    let stored = json!({
        "theme": THEMES[theme].0, "text_percent": text_percent, "full_screen": is_full_screen,
        "toured": has_toured,
    });
    cabinet.remember(&format!("{stored:#}\n"))
}
