//! How a table or a chart was made, so that it can be made again.

use std::{ffi::OsString, fmt};

use crate::names::printable;

pub(super) const VERSION: &str = env!("CARGO_PKG_VERSION");

/// A command line.
pub(crate) struct Invocation {
    /// The parts of the command, quoted for a shell. An option and its value are one phrase.
    pub(super) phrases: Vec<String>,
}

impl Invocation {
    /// Builds the command line from the arguments that follow the program's name.
    pub(crate) fn of(arguments: impl Iterator<Item = OsString>) -> Self {
        let mut phrases = vec!["nestbox".to_owned()];
        for argument in arguments {
            let word = shell_words::quote(&printable(&argument.to_string_lossy())).into_owned();
            match phrases.last_mut() {
                Some(option) if option.starts_with("--") && !option.contains(' ') => {
                    *option += &format!(" {word}");
                }
                _ => phrases.push(word),
            }
        }
        Self { phrases }
    }

    pub(super) fn lead() -> String {
        format!("Made with version {VERSION} by:")
    }
}

impl fmt::Display for Invocation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.phrases.join(" "))
    }
}
