//! The types that all handlers of requests share, and their ways to set the status line.

use std::error::Error;

use capsule_widgets::documents::{self, Cancelled, File};

use crate::{
    formats::files::Source,
    names::{isolated, printable, sentence},
    window::model::message::{Message, StatusLine},
};

pub(super) const COUNTING: &str = "Counting again";
pub(super) const OPENING: &str = "Opening the scene";

pub(super) type Task = documents::Task<Message>;

/// The result of a handler. The error is either the program's own or `Cancelled`.
pub(super) type HandlerResult<T = ()> = Result<T, Box<dyn Error>>;

pub(super) fn show_info(info: &str, task: &Task) {
    task.send(Message::ShowStatus(StatusLine::Info(printable(info))));
}

pub(super) fn show_warning(problem: &str, task: &Task) {
    task.send(Message::ShowStatus(StatusLine::Problem(printable(problem))));
}

pub(super) fn show_saved(name: &str, task: &Task) {
    // No browser says whether a download arrived.
    let verb = if cfg!(target_family = "wasm") { "Asked the browser to download" } else { "Saved" };
    show_info(&format!("{verb} {}.", isolated(name)), task);
}

pub(super) fn cannot_open(file: &File, error: Box<dyn Error>) -> Box<dyn Error> {
    if error.is::<Cancelled>() {
        return error;
    }
    format!("cannot open {}: {error}", isolated(&file.name)).into()
}

/// Returns the warning for a file that has been opened, if its encoding had to be guessed.
pub(super) fn encoding_warning(file: &File) -> Option<String> {
    let doubt = Source::encoding_warning(&isolated(&file.name), &file.bytes)?;
    Some(sentence(&format!("opened, but {doubt}")))
}

pub(super) fn warn_of_encoding(file: &File, task: &Task) {
    if let Some(warning) = encoding_warning(file) {
        show_warning(&warning, task);
    }
}

/// Shows in the status line why a request failed, so that the toolkit sees no error.
pub(super) fn report_failure(result: HandlerResult, task: &Task) -> HandlerResult {
    match result {
        Ok(()) => {}
        Err(error) if error.is::<Cancelled>() => show_info("Cancelled.", task),
        Err(error) => show_warning(&sentence(&format!("not done: {error}")), task),
    }
    Ok(())
}
