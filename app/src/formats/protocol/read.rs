//! From TOML to a protocol.

use capsule_protocol::Checks;
use toml::de::DeTable;

use super::{Name, ProtocolFile, Rules, word_for};
use crate::{
    error::{Error, Result},
    formats::{
        entry::{Entry, syntax_error},
        files::Source,
        usage::looks_like_a_command,
    },
    limits,
    names::{self, choices, quoted},
};

const VERSION: i64 = 1;
const KEYS: [&str; 7] = ["version", "name", "mutator", "computed", "getter", "nested", "reentrant"];
const TIMINGS: [Checks; 4] = [Checks::Never, Checks::Before, Checks::After, Checks::Around];

pub(super) fn read(source: &Source, reserved: &[&str]) -> Result<ProtocolFile> {
    if let Some((statement, line)) = source.first_statement()
        && looks_like_a_command(statement)
    {
        return Err(source.error_on_line(line, "this is a script, not a protocol"));
    }
    let table = DeTable::parse(&source.text)
        .map_err(|error| syntax_error(source, 0, &error, "a file holds one protocol"))?;
    let entries: Vec<Entry<'_>> = Entry::all(source, 0, table.get_ref()).collect();
    let optional = |key: &str| entries.iter().find(|entry| entry.key == key);
    let required = |key: &str| optional(key).ok_or_else(|| missing(source, key));

    // The version comes first, as a newer one explains any key that is unknown.
    if let Some(version) = optional("version") {
        version.check_version("protocol", VERSION)?;
    }
    check_keys(&entries)?;
    Ok(ProtocolFile {
        name: required("name")?.parsed(|text| name(text, reserved))?,
        rules: Rules {
            mutator: mutator_timing(required("mutator")?)?,
            computed: timing(required("computed")?, &TIMINGS)?,
            getter: timing(required("getter")?, &TIMINGS)?,
            nested: optional("nested").map_or(Ok(true), Entry::flag)?,
            reentrant: optional("reentrant").map_or(Ok(true), Entry::flag)?,
        },
    })
}

/// TOML itself refuses a repeated key only if it is in the same letter case.
fn check_keys(entries: &[Entry<'_>]) -> Result<()> {
    for (index, entry) in entries.iter().enumerate() {
        let key: &str = &entry.key;
        if key == "box" {
            let help: String = "give a scene after --scene".into();
            return Err(entry.key_error("this is a scene, not a protocol").help(help));
        }
        if !KEYS.contains(&key) {
            let help: String = match entry.value.is_table() {
                true => "a protocol's keys go at the top, under no heading".into(),
                false => choices(key, &KEYS),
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

fn name(text: &str, reserved: &[&str]) -> std::result::Result<Name, String> {
    let name: String = names::spelling(text, "`name`")?;
    if reserved.contains(&names::key(&name).as_str()) {
        return Err(format!(
            "{} is a built-in protocol; give this one another name",
            quoted(&name)
        ));
    }
    Name::from(&name)
        .ok()
        .filter(|name| name.chars().count() <= limits::PROTOCOL_NAME)
        .ok_or_else(|| format!("`name` is over the limit of {} characters", limits::PROTOCOL_NAME))
}

fn mutator_timing(entry: &Entry<'_>) -> Result<Checks> {
    timing(entry, &[Checks::After, Checks::Around]).map_err(|error| match timing(entry, &TIMINGS) {
        Ok(_) => error.help("only the check after a change can refuse a bad one".to_owned()),
        Err(_) => error,
    })
}

fn timing(entry: &Entry<'_>, allowed: &[Checks]) -> Result<Checks> {
    let typed: String = names::key(&entry.text()?);
    allowed.iter().copied().find(|&checks| word_for(checks) == typed).ok_or_else(|| {
        let words: Vec<&str> = allowed.iter().copied().map(word_for).collect();
        let message: String =
            format!("`{}` must be one of {}, not {}", entry.key, words.join(", "), quoted(&typed));
        entry.value_error(message).help(names::suggestion(&typed, words))
    })
}
