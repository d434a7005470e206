//! Protocols as they are named on the command line.

use std::{
    ffi::{OsStr, OsString},
    path::{Path, PathBuf},
};

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser, ValueParserFactory};
use clap_lex::OsStrExt;

use crate::{
    error::{Error, Result},
    experiment::protocols::{BuiltIn, ProtocolChoice, Tool},
    formats::files::{Source, is_standard_stream},
    names::{self, quoted},
};

const ALL: &str = "all";

/// One value of `--protocols`: a list that is separated by commas.
#[derive(Clone, Debug)]
pub(crate) struct ProtocolArg(Vec<ProtocolSpec>);

#[derive(Clone, Debug, PartialEq, Eq)]
enum ProtocolSpec {
    All,
    BuiltIn(BuiltIn),
    Tool(Tool),
    File(PathBuf),
}

impl ProtocolArg {
    pub(super) fn paths(&self) -> impl Iterator<Item = &Path> {
        self.0.iter().filter_map(|spec| match spec {
            ProtocolSpec::File(path) => Some(path.as_path()),
            ProtocolSpec::All | ProtocolSpec::BuiltIn(_) | ProtocolSpec::Tool(_) => None,
        })
    }
}

impl ProtocolSpec {
    /// Works out which protocol the user typed. A built-in wins over a file of the same name, which
    /// `./` still reaches. A file wins over a bundled tool.
    fn recognise(typed: &OsStr) -> Option<Self> {
        let trimmed = typed.to_str().map_or(typed, |text| text.trim().as_ref());
        let key = names::key(&trimmed.to_string_lossy());
        if let Some(built_in) = BuiltIn::ALL.into_iter().find(|built_in| built_in.is_called(&key)) {
            return Some(Self::BuiltIn(built_in));
        }
        if key == ALL {
            return Some(Self::All);
        }
        let path = Path::new(trimmed);
        let is_path = path.extension().is_some() || path.components().count() > 1;
        if is_path || is_standard_stream(path) || path.is_file() {
            return Some(Self::File(path.into()));
        }
        Tool::ALL.into_iter().find(|tool| tool.name == key).map(Self::Tool)
    }

    fn exists(&self) -> bool {
        match self {
            Self::File(path) => is_standard_stream(path) || path.exists() && !path.is_dir(),
            Self::All | Self::BuiltIn(_) | Self::Tool(_) => true,
        }
    }
}

/// Turns the pieces between commas into protocols, if all of them exist. A comma is taken as part
/// of a file's name only where nothing else works.
fn existing_specs(pieces: &[&OsStr]) -> Option<Vec<ProtocolSpec>> {
    let mut joined = OsString::new();
    for (index, piece) in pieces.iter().enumerate() {
        joined.push(piece);
        if let Some(spec) = ProtocolSpec::recognise(&joined).filter(ProtocolSpec::exists)
            && let Some(rest) = existing_specs(&pieces[index + 1..])
        {
            return Some([vec![spec], rest].concat());
        }
        joined.push(",");
    }
    pieces.is_empty().then(Vec::new)
}

/// Turns the arguments into protocols. It reads any files, and leaves out repeats.
pub(super) fn resolve(args: &[ProtocolArg]) -> Result<Vec<ProtocolChoice>> {
    let mut chosen = Vec::new();
    let mut files = Vec::new();
    for spec in args.iter().flat_map(|arg| &arg.0) {
        match spec {
            ProtocolSpec::All => chosen.extend(BuiltIn::ALL.map(ProtocolChoice::from)),
            ProtocolSpec::BuiltIn(built_in) => chosen.push((*built_in).into()),
            ProtocolSpec::Tool(tool) => {
                let origin = format!("the bundled {}", tool.name);
                chosen.extend(parse_if_new(origin, &tool.source()?, &mut files)?);
            }
            ProtocolSpec::File(path) => {
                let origin = path.display().to_string();
                chosen.extend(parse_if_new(origin, &Source::read(path)?, &mut files)?);
            }
        }
    }
    Ok(super::distinct(&chosen))
}

/// Parses a protocol, and returns it unless it is among the `earlier` ones. Reports identify
/// protocols by name, so one name with two sets of rules is an error.
fn parse_if_new(
    origin: String,
    source: &Source,
    earlier: &mut Vec<(String, ProtocolChoice)>,
) -> Result<Option<ProtocolChoice>> {
    let protocol = ProtocolChoice::parse(source, earlier.len())?;
    let key = names::key(protocol.name());
    match earlier.iter().find(|(_, other)| names::key(other.name()) == key) {
        None => {
            earlier.push((origin, protocol));
            Ok(Some(protocol))
        }
        Some((_, other)) if other.rules() == protocol.rules() => Ok(None),
        Some((other, _)) => {
            let name = quoted(protocol.name());
            let message =
                format!("{other} and {origin} both have the name {name}, but their rules differ");
            Err(Error::input(message).help("change the `name` in one of them".to_owned()))
        }
    }
}

/// A parser for clap that accepts names or paths, and still lists the names in `--help` and in
/// completions.
#[derive(Clone, Debug)]
pub(crate) struct ProtocolParser {
    takes_several: bool,
}

impl ProtocolParser {
    pub(super) const ONE: Self = Self { takes_several: false };

    fn names(&self) -> Vec<PossibleValue> {
        let built_in = |protocol: BuiltIn| {
            PossibleValue::new(protocol.name()).help(format!(
                "{}: {}",
                protocol.origin(),
                protocol.summary()
            ))
        };
        let all = self.takes_several.then(|| PossibleValue::new(ALL).help("each of those"));
        let tool = |tool: Tool| PossibleValue::new(tool.name).help(format!("for {}", tool.origin));
        BuiltIn::ALL.map(built_in).into_iter().chain(all).chain(Tool::ALL.map(tool)).collect()
    }
}

impl ValueParserFactory for ProtocolArg {
    type Parser = ProtocolParser;

    fn value_parser() -> ProtocolParser {
        ProtocolParser { takes_several: true }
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
        let pieces = if self.takes_several { typed.split(",").collect() } else { vec![typed] };
        if self.takes_several
            && let Some(specs) = existing_specs(&pieces)
        {
            return Ok(ProtocolArg(specs));
        }
        let parse_piece = |piece: &OsStr| {
            ProtocolSpec::recognise(piece)
                .filter(|spec| self.takes_several || *spec != ProtocolSpec::All)
                .ok_or_else(|| {
                    // The error of clap's own parser lists the names, and suggests the nearest.
                    PossibleValuesParser::new(self.names())
                        .parse_ref(command, arg, piece)
                        .expect_err("every name on offer is recognised")
                })
        };
        pieces.into_iter().map(parse_piece).collect::<std::result::Result<_, _>>().map(ProtocolArg)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(self.names().into_iter()))
    }
}
