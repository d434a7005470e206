//! Tells a scene, a script and a protocol apart, for a window that is given any of them.

use super::{files::Source, protocol::Rules, usage::looks_like_a_command};
use crate::names;

/// Only the start of a file is examined, so that a large scene is not read twice.
const BYTES_LOOKED_AT: usize = 1 << 16;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum InputKind {
    Scene,
    Script,
    Protocol,
}

impl InputKind {
    /// Decides by the file's contents. If they could be of any kind, the file's name decides which
    /// reader gets to say what is wrong.
    pub(crate) fn of(name: &str, bytes: &[u8]) -> Self {
        let by_name =
            if names::key(name).ends_with(".replay") { Self::Script } else { Self::Scene };
        let start = &bytes[..bytes.len().min(BYTES_LOOKED_AT)];
        let Ok(source) = Source::from_bytes(name, start) else { return by_name };
        let lines = source.text.split(|letter| letter == '\n' || names::is_separator(letter));
        let mut statements = lines.map(str::trim).filter(|line| !line.starts_with('#'));
        statements.find_map(Self::of_statement).unwrap_or(by_name)
    }

    fn of_statement(line: &str) -> Option<Self> {
        let first_word = line.split_whitespace().next().map(names::key);
        let key = line.split_once('=').map(|(key, _)| names::key(key).replace(['"', '\''], ""));
        match key.as_deref() {
            _ if line.starts_with('[') => Some(Self::Scene),
            Some("box") => Some(Self::Scene),
            Some(key) if key == "name" || Rules::keys().contains(&key) => Some(Self::Protocol),
            // The text of a `say` may have an equals sign.
            _ if looks_like_a_command(line) || first_word.as_deref() == Some("say") => {
                Some(Self::Script)
            }
            _ => None,
        }
    }
}
