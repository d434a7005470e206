//! A protocol file: a name, which calls are checked when, and what the language rules out.

mod read;
mod restriction;
mod rules;

use std::fmt;

use arrayvec::ArrayString;
use toml_writer::ToTomlValue;

pub use restriction::{Restriction, Restrictions};
pub use rules::{OnError, Rules};
pub(crate) use rules::{SettingValue, TIMINGS, timing_word};

use crate::{error::Result, formats::files::Source, limits};

/// A protocol's name is stored inline, so that a protocol is as cheap to pass around as a
/// built-in's name.
type ProtocolName = ArrayString<{ limits::PROTOCOL_NAME * char::MAX_LEN_UTF8 }>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ProtocolFile {
    pub name: ProtocolName,
    pub rules: Rules,
}

impl ProtocolFile {
    /// Creates a protocol, or says why a file cannot have this name. `reserved` lists the names
    /// that a file may not take.
    pub(crate) fn new(
        name: &str,
        rules: Rules,
        reserved: &[&str],
    ) -> std::result::Result<Self, String> {
        Ok(Self { name: read::name(name, reserved)?, rules })
    }

    /// Reads a protocol file. `reserved` lists the names that a file may not take.
    pub fn parse(source: &Source, reserved: &[&str]) -> Result<Self> {
        source.note_separator_in_comment();
        read::read(source, reserved)
    }
}

/// Writes the file's text, with every key included.
impl fmt::Display for ProtocolFile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "version = {}", read::VERSION)?;
        writeln!(f, "name = {}", self.name.as_str().to_toml_value())?;
        self.rules.settings().into_iter().try_for_each(|(key, setting)| match setting {
            SettingValue::Word(word) => writeln!(f, "{key} = \"{word}\""),
            SettingValue::Flag(flag) => writeln!(f, "{key} = {flag}"),
        })
    }
}
