//! Protocols as they are named on the command line.

use std::{
    ffi::OsStr,
    path::{Path, PathBuf},
};

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser, ValueParserFactory};

use crate::{
    error::{Error, Result},
    experiment::protocols::{BuiltIn, ProtocolChoice},
    formats::files::{Source, is_standard_stream},
    names::{self, quoted},
};

const ALL: &str = "all";

/// One word of `--protocols`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum ProtocolArg {
    All,
    BuiltIn(BuiltIn),
    File(PathBuf),
}

impl ProtocolArg {
    /// A name wins over a file of that name, which `./` then reaches.
    fn recognise(typed: &OsStr) -> Option<Self> {
        let word: &OsStr = typed.to_str().map_or(typed, |text| text.trim().as_ref());
        let key: String = names::key(&word.to_string_lossy());
        let is_named =
            |built_in: &BuiltIn| built_in.name() == key || built_in.aliases().contains(&&*key);
        if let Some(built_in) = BuiltIn::ALL.into_iter().find(is_named) {
            return Some(Self::BuiltIn(built_in));
        }
        if key == ALL {
            return Some(Self::All);
        }
        let path: &Path = Path::new(word);
        let is_path: bool = path.extension().is_some() || path.components().count() > 1;
        (is_path || is_standard_stream(path) || path.is_file()).then(|| Self::File(path.into()))
    }

    pub(super) fn path(&self) -> Option<&Path> {
        match self {
            Self::File(path) => Some(path),
            Self::All | Self::BuiltIn(_) => None,
        }
    }
}

/// Reads the files, and leaves out repeats.
pub(super) fn resolve(args: &[ProtocolArg]) -> Result<Vec<ProtocolChoice>> {
    let mut chosen: Vec<ProtocolChoice> = Vec::new();
    let mut files: Vec<(&Path, ProtocolChoice)> = Vec::new();
    for arg in args {
        match arg {
            ProtocolArg::All => chosen.extend(BuiltIn::ALL.map(ProtocolChoice::from)),
            ProtocolArg::BuiltIn(built_in) => chosen.push((*built_in).into()),
            ProtocolArg::File(path) => {
                let protocol = ProtocolChoice::parse(&Source::read(path)?, files.len())?;
                if is_new(path, protocol, &files)? {
                    files.push((path, protocol));
                    chosen.push(protocol);
                }
            }
        }
    }
    Ok(super::distinct(&chosen))
}

/// Reports go by name, so one name with two sets of rules is an error.
fn is_new(
    path: &Path,
    protocol: ProtocolChoice,
    earlier: &[(&Path, ProtocolChoice)],
) -> Result<bool> {
    let key: String = names::key(protocol.name());
    match earlier.iter().find(|(_, other)| names::key(other.name()) == key) {
        None => Ok(true),
        Some((_, other)) if other.rules() == protocol.rules() => Ok(false),
        Some((other_path, _)) => {
            let message: String = format!(
                "{} and {} both have the name {}, but their rules differ",
                other_path.display(),
                path.display(),
                quoted(protocol.name())
            );
            Err(Error::input(message).help("change the `name` in one of them".to_owned()))
        }
    }
}

/// Takes a name or a path, and still offers the names to `--help` and to completions.
#[derive(Clone, Debug)]
pub(crate) struct ProtocolParser {
    offers_all: bool,
}

impl ProtocolParser {
    pub(super) const ONE: Self = Self { offers_all: false };

    fn names(&self) -> Vec<PossibleValue> {
        let named = |it: BuiltIn| PossibleValue::new(it.name()).help(it.summary());
        let all = PossibleValue::new(ALL).help("each of those");
        BuiltIn::ALL.into_iter().map(named).chain(self.offers_all.then_some(all)).collect()
    }
}

impl ValueParserFactory for ProtocolArg {
    type Parser = ProtocolParser;

    fn value_parser() -> ProtocolParser {
        ProtocolParser { offers_all: true }
    }
}

impl TypedValueParser for ProtocolParser {
    type Value = ProtocolArg;

    fn parse_ref(
        &self,
        command: &clap::Command,
        arg: Option<&clap::Arg>,
        typed: &OsStr,
    ) -> std::result::Result<ProtocolArg, clap::Error> {
        let recognised: Option<ProtocolArg> = ProtocolArg::recognise(typed);
        recognised.filter(|it| self.offers_all || *it != ProtocolArg::All).ok_or_else(|| {
            // It lists the names, and suggests the nearest.
            PossibleValuesParser::new(self.names())
                .parse_ref(command, arg, typed)
                .expect_err("every name on offer is recognised")
        })
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(self.names().into_iter()))
    }
}
