//! Reads a protocol from TOML.

use toml::de::DeTable;

use super::{OnError, ProtocolFile, ProtocolName, Restriction, Rules, TIMINGS, rules::timing_word};
use crate::{
    error::{Error, Result},
    formats::{
        entry::{TomlEntry, syntax_error},
        files::Source,
        usage::looks_like_a_command,
    },
    limits,
    names::{self, choices, quoted},
};

pub(super) const VERSION: i64 = 1;

pub(super) fn read(source: &Source, reserved: &[&str]) -> Result<ProtocolFile> {
    if let Some((statement, line)) = source.first_statement()
        && looks_like_a_command(statement)
    {
        return Err(source.error_on_line(line, "this is a script, not a protocol"));
    }
    let table = DeTable::parse(&source.text)
        .map_err(|error| syntax_error(source, 0, &error, "a file holds one protocol"))?;
    let entries: Vec<TomlEntry<'_>> = TomlEntry::all(source, 0, table.get_ref()).collect();
    let optional = |key: &str| entries.iter().find(|entry| entry.key == key);
    let required = |key: &str| optional(key).ok_or_else(|| missing(source, key));

    // The version is checked first, because a newer version explains any unknown key.
    if let Some(version) = optional("version") {
        version.check_version("protocol", VERSION)?;
    }
    check_keys(&entries)?;
    let name = required("name")?.parsed(|text| name(text, reserved))?;

    let timing = |key: &str| one_of(required(key)?, &TIMINGS, timing_word);
    let flag = |key: &str, default: bool| optional(key).map_or(Ok(default), TomlEntry::flag);
    let defaults = Rules::PLAIN;
    let mut rules = Rules {
        mutator: timing("mutator")?,
        computed: timing("computed")?,
        getter: timing("getter")?,
        nested: flag("nested", defaults.nested)?,
        reentrant: flag("reentrant", defaults.reentrant)?,
        cached: flag("cached", defaults.cached)?,
        ..defaults
    };
    for restriction in Restriction::ALL {
        rules.restrictions = rules.restrictions.with(restriction, flag(restriction.key(), false)?);
    }
    if let Some(entry) = optional("on_error") {
        rules.on_error = one_of(entry, &OnError::ALL, OnError::word)?;
    }
    Ok(ProtocolFile { name, rules })
}

/// Refuses unknown and repeated keys. TOML itself refuses a repeated key only if both have the same
/// letter case.
fn check_keys(entries: &[TomlEntry<'_>]) -> Result<()> {
    let keys = [vec!["version", "name"], Rules::keys()].concat();
    for (index, entry) in entries.iter().enumerate() {
        let key: &str = &entry.key;
        if key == "box" {
            let help: String = "give a scene after --scene".into();
            return Err(entry.key_error("this is a scene, not a protocol").help(help));
        }
        if !keys.contains(&key) {
            let help: String = match entry.value.is_table() {
                true => "a protocol's keys go at the top, under no heading".into(),
                false => choices(key, &keys),
            };
            return Err(entry.key_error(format!("unknown key {}", quoted(key))).help(help));
        }
        if entries[..index].iter().any(|earlier| earlier.key == key) {
            return Err(entry.key_error(format!("this protocol has `{key}` twice")));
        }
    }
    Ok(())
}

fn missing(source: &Source, key: &str) -> Error {
    let example: &str = if key == "name" { "mine" } else { "after" };
    Error::input(format!("the protocol in {} is missing the key `{key}`", source.name))
        .help(format!("add a line such as `{key} = \"{example}\"`"))
}

pub(super) fn name(text: &str, reserved: &[&str]) -> std::result::Result<ProtocolName, String> {
    let name: String = names::normalized_name(text, "`name`")?;
    if reserved.contains(&names::key(&name).as_str()) {
        return Err(format!(
            "{} is a built-in protocol; give this one another name",
            quoted(&name)
        ));
    }
    ProtocolName::from(&name)
        .ok()
        .filter(|name| name.chars().count() <= limits::PROTOCOL_NAME)
        .ok_or_else(|| format!("`name` is over the limit of {} characters", limits::PROTOCOL_NAME))
}

/// Returns the one of `values` that the entry names. `word` gives each value's name.
fn one_of<T: Copy>(entry: &TomlEntry<'_>, values: &[T], word: fn(T) -> &'static str) -> Result<T> {
    let typed: String = names::key(&entry.text()?);
    values.iter().copied().find(|&value| word(value) == typed).ok_or_else(|| {
        let words: Vec<&str> = values.iter().copied().map(word).collect();
        let message: String =
            format!("`{}` must be one of {}, not {}", entry.key, words.join(", "), quoted(&typed));
        entry.value_error(message).help(names::suggestion(&typed, words))
    })
}
