//! An input file's text, and errors that point into it.

use std::{
    fs::File,
    io::{self, Read},
    ops::Range,
    path::Path,
};

use super::{
    decode::{decode, is_code_page},
    is_standard_stream,
};
use crate::{
    error::{Error, Excerpt, Result, note},
    limits,
    names::printable,
};

/// How much of a long line an error shows, in bytes, on each side of the start of its mark.
const CONTEXT: usize = 200;

#[derive(Debug)]
pub struct Source {
    pub(crate) name: String,
    pub(crate) text: String,
}

impl Source {
    pub fn read(path: &Path) -> Result<Self> {
        let is_stdin = is_standard_stream(path);
        let name = if is_stdin { "standard input".into() } else { path.display().to_string() };
        let unreadable = |cause: String| Error::input(format!("cannot read {name}: {cause}"));
        if !is_stdin && path.is_dir() {
            return Err(unreadable("it is a folder, not a file".into()));
        }
        let mut bytes = Vec::new();
        let mut fill =
            |reader: &mut dyn Read| reader.take(limits::FILE_BYTES + 1).read_to_end(&mut bytes);
        let result = if is_stdin {
            fill(&mut io::stdin())
        } else {
            File::open(path).and_then(|mut file| fill(&mut file))
        };
        match result {
            Ok(length) if length as u64 > limits::FILE_BYTES => {
                Err(unreadable(format!("it is over the limit of {} MiB", limits::FILE_MIB)))
            }
            Ok(_) => Self::from_bytes(&name, &bytes).inspect(|_| {
                if let Some(warning) = Self::encoding_warning(&name, &bytes) {
                    note(&warning);
                }
            }),
            Err(error) if error.kind() == io::ErrorKind::NotFound => {
                Err(unreadable("there is no such file".into()).help(similar_file(path)))
            }
            Err(error) => Err(unreadable(error.to_string())),
        }
    }

    pub fn from_bytes(name: &str, bytes: &[u8]) -> Result<Self> {
        let text =
            decode(bytes).map_err(|cause| Error::input(format!("cannot read {name}: {cause}")))?;
        Ok(Self { name: name.into(), text })
    }

    /// Returns a warning if the bytes are in a code page, because the code page can only be
    /// guessed.
    pub(crate) fn encoding_warning(name: &str, bytes: &[u8]) -> Option<String> {
        const WARNING: &str =
            "is not UTF-8, so it is read as Windows-1252; if its ids look wrong, save it as UTF-8";
        is_code_page(bytes).then(|| format!("{name} {WARNING}"))
    }

    /// Returns an error that points at this span of the text.
    pub(crate) fn error(&self, span: Range<usize>, message: impl Into<String>) -> Error {
        let text = &self.text;
        let start = text.floor_char_boundary(span.start.min(text.trim_end_matches('\n').len()));
        let line_start = text[..start].rfind('\n').map_or(0, |at| at + 1);
        let line_end = text[start..].find('\n').map_or(text.len(), |at| start + at);
        let from = text.floor_char_boundary(line_start.max(start.saturating_sub(CONTEXT)));
        let to = text.floor_char_boundary(line_end.min(start + CONTEXT));
        let end = text.floor_char_boundary(span.end.clamp(start, to));
        let [before, marked, after] =
            [from..start, start..end, end..to].map(|part| printable(&text[part]));
        Error::input(message).at(Excerpt {
            file: self.name.clone(),
            line: self.line_at(start),
            marked: before.len()..before.len() + marked.len(),
            text: [before, marked, after].concat(),
        })
    }

    /// Returns the number of the line that the byte at `offset` is on.
    pub(crate) fn line_at(&self, offset: usize) -> usize {
        self.text[..offset].split('\n').count()
    }

    /// Returns an error that points at a whole line. Lines are counted from 1.
    pub(crate) fn error_on_line(&self, line: u32, message: impl Into<String>) -> Error {
        let earlier = self.text.split_inclusive('\n').take(line.saturating_sub(1) as usize);
        self.error(earlier.map(str::len).sum()..self.text.len(), message)
    }

    /// Returns the first line that is not blank or a comment, with its number.
    pub(crate) fn first_statement(&self) -> Option<(&str, u32)> {
        self.text
            .lines()
            .map(str::trim)
            .zip(1..)
            .find(|(line, _)| !line.is_empty() && !line.starts_with('#'))
    }
}

fn similar_file(path: &Path) -> Option<String> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
    let entries = folder.unwrap_or(Path::new(".")).read_dir().ok()?.flatten().take(10_000);
    let names: Vec<String> =
        entries.filter_map(|entry| entry.file_name().into_string().ok()).collect();
    crate::names::suggestion(path.file_name()?.to_str()?, names.iter().map(String::as_str))
}
