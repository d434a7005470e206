//! The program's errors: how each is shown, and which exit status it gives.

use std::{
    fmt,
    io::{self, Write},
    ops::Range,
    process::ExitCode,
};

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use crate::names::printable;

pub type Result<T> = std::result::Result<T, Error>;

#[derive(Debug)]
pub enum Error {
    /// The arguments or the input are bad. The exit status is 2.
    Input(Box<Diagnostic>),
    /// Anything else went wrong. The exit status is 1.
    Failure(Box<Diagnostic>),
    /// The reader of the results has closed the pipe. The exit status is 0, and nothing is printed.
    ClosedPipe,
}

#[derive(Debug)]
pub struct Diagnostic {
    message: String,
    help: Option<String>,
    excerpt: Option<Excerpt>,
}

/// A line of a file, with a part of it marked.
#[derive(Debug)]
pub(crate) struct Excerpt {
    pub(crate) file: String,
    pub(crate) line: usize,
    pub(crate) text: String,
    pub(crate) marked: Range<usize>,
}

impl Error {
    pub(crate) fn input(message: impl Into<String>) -> Self {
        Self::Input(Box::new(Diagnostic { message: message.into(), help: None, excerpt: None }))
    }

    pub(crate) fn failure(message: impl ToString) -> Self {
        Self::input(message.to_string()).into_failure()
    }

    pub(crate) fn into_failure(self) -> Self {
        match self {
            Self::Input(diagnostic) => Self::Failure(diagnostic),
            other => other,
        }
    }

    pub(crate) fn help(self, help: impl Into<Option<String>>) -> Self {
        self.with(|diagnostic| diagnostic.help = help.into())
    }

    pub(crate) fn at(self, excerpt: Excerpt) -> Self {
        self.with(|diagnostic| diagnostic.excerpt = Some(excerpt))
    }

    fn with(mut self, change: impl FnOnce(&mut Diagnostic)) -> Self {
        if let Self::Input(diagnostic) | Self::Failure(diagnostic) = &mut self {
            change(diagnostic);
        }
        self
    }

    /// Returns the cause in one line, without its place or help.
    pub(crate) fn message(&self) -> &str {
        match self {
            Self::Input(diagnostic) | Self::Failure(diagnostic) => &diagnostic.message,
            Self::ClosedPipe => "the pipe is closed",
        }
    }

    /// Returns the number of the line that the error points at, if there is one.
    pub(crate) fn line(&self) -> Option<usize> {
        let (Self::Input(diagnostic) | Self::Failure(diagnostic)) = self else { return None };
        diagnostic.excerpt.as_ref().map(|excerpt| excerpt.line)
    }

    /// Returns the message with its excerpt and help, coloured for a terminal.
    pub fn render(&self) -> String {
        let (Self::Input(diagnostic) | Self::Failure(diagnostic)) = self else {
            return String::new();
        };
        let mut group =
            Group::with_title(Level::ERROR.primary_title(printable(&diagnostic.message)));
        if let Some(Excerpt { file, line, text, marked }) = &diagnostic.excerpt {
            let snippet = Snippet::source(text).line_start(*line).path(printable(file));
            group = group.element(snippet.annotation(AnnotationKind::Primary.span(marked.clone())));
        }
        if let Some(help) = &diagnostic.help {
            group = group.element(Level::HELP.message(printable(help)));
        }
        Renderer::styled().render(&[group])
    }

    pub(crate) fn report(self) -> ExitCode {
        let status = match self {
            Self::ClosedPipe => return ExitCode::SUCCESS,
            Self::Failure(_) => 1,
            Self::Input(_) => 2,
        };
        // If standard error is closed too, only the exit status can report the error.
        _ = writeln!(anstream::stderr(), "{}", self.render());
        ExitCode::from(status)
    }
}

/// Writes the cause, with its place and any help, in one line.
impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(line) = self.line() {
            write!(f, "line {line}: ")?;
        }
        f.write_str(self.message())?;
        match self {
            Self::Input(diagnostic) | Self::Failure(diagnostic)
                if let Some(help) = &diagnostic.help =>
            {
                write!(f, "; {help}")
            }
            _ => Ok(()),
        }
    }
}

impl std::error::Error for Error {}

/// Converts an error that occurred in writing the results.
impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::failure(format!("cannot write the results: {error}")),
        }
    }
}

/// Prints a message that is not a result on standard error.
pub(crate) fn note(message: &str) {
    _ = writeln!(io::stderr(), "note: {}", printable(message));
}
