//! Loads and stores the settings, so that they last between runs.

use capsule_protocol::Capsule;
use capsule_widgets::documents::{File, Storage};
use serde_json::{Value, json};

use super::tasks::HandlerResult;
use crate::{
    formats::files::Source,
    names::sentence,
    window::model::{
        Model,
        message::StatusLine,
        request::StoreSettings,
        settings::{Settings, THEMES},
    },
};

const NAME: &str = "settings.json";

/// Gives a new model the stored settings, and puts any problem with them in its status line.
pub(in crate::window) fn load(model: &mut Model, storage: &Storage) {
    let problem = match read(storage) {
        Ok(None) => return,
        Ok(Some((file, stored))) => {
            let unusable = apply_valid_settings(&stored, &mut model.settings);
            if unusable.is_empty() {
                return;
            }
            format!("in {}, {}", file.name, unusable.join(", and "))
        }
        Err(error) => format!("the usual settings are in use: {error}"),
    };
    model.status = StatusLine::Problem(sentence(&problem));
}

fn read(storage: &Storage) -> HandlerResult<Option<(File, Value)>> {
    let Some(file) = storage.read_state(NAME)? else { return Ok(None) };
    let source = Source::from_bytes(&file.name, &file.bytes)?;
    let stored = serde_json::from_str(&source.text)
        .map_err(|error| format!("cannot read {}: {error}", file.name))?;
    Ok(Some((file, stored)))
}

/// Applies each stored setting that keeps the settings valid, and returns what is wrong with each
/// of the others.
fn apply_valid_settings(stored: &Value, settings: &mut Settings) -> Vec<String> {
    let mut unusable = Vec::new();
    for (name, value) in stored.as_object().into_iter().flatten() {
        let changed = with_setting(*settings, name, value).ok_or("it has no such value".into());
        match changed.and_then(|changed| Capsule::new(changed).map_err(|broken| broken.message())) {
            Ok(changed) => *settings = *changed,
            Err(reason) => unusable.push(format!("`{name}` is ignored, as {reason}")),
        }
    }
    unusable
}

/// Returns the settings with one changed, or `None` if the value cannot be read. A name that this
/// version does not know changes nothing.
fn with_setting(mut settings: Settings, name: &str, value: &Value) -> Option<Settings> {
    match name {
        "theme" => settings.theme = THEMES.iter().position(|(name, _)| value == name)?,
        "text_percent" => settings.text_percent = value.as_i64()?.try_into().ok()?,
        "full_screen" => settings.is_full_screen = value.as_bool()?,
        "toured" => settings.has_toured = value.as_bool()?,
        _ => {}
    }
    Some(settings)
}

pub(super) fn store(StoreSettings(settings): StoreSettings, storage: &Storage) -> HandlerResult {
    let Settings { theme, text_percent, is_full_screen, has_toured } = settings;
    let stored = json!({
        "theme": THEMES[theme].0, "text_percent": text_percent, "full_screen": is_full_screen,
        "toured": has_toured,
    });
    let written = storage.write_state(NAME, format!("{stored:#}\n").as_bytes());
    Ok(written.map_err(|error| format!("that will not be remembered: {error}"))?)
}
