//! Writes the script for `--record`. A file is rewritten after every action, and a stream is
//! appended to.

use std::{
    fs::{self, File},
    io::{self, Write},
    path::{Path, PathBuf},
    sync::mpsc::{self, Receiver, Sender},
    thread,
    time::Duration,
};

use capsule_widgets::{Mode, documents::AtomicFile};

use crate::{
    error::{Error, Result},
    formats::{files::Destination, script::recording_heading},
};

/// How long a closing window waits for a stream's reader.
const CLOSE_TIMEOUT: Duration = Duration::from_secs(2);

pub(super) struct ScriptRecorder {
    destination: Destination,
    stream: Option<StreamWriter>,
    has_begun: bool,
}

impl ScriptRecorder {
    pub(super) fn new(destination: Destination) -> Self {
        let stream = destination.is_stream().then(|| StreamWriter::open(destination.path().into()));
        if stream.is_none() {
            // Making an `AtomicFile` removes the temporary file of an earlier window that was
            // killed.
            _ = AtomicFile::new(destination.path());
        }
        Self { destination, stream, has_begun: false }
    }

    pub(super) fn path(&self) -> &Path {
        self.destination.path()
    }

    /// Writes the script so far. An earlier recording is left alone until there is an action to
    /// record. It is then copied, and the copy's path is returned.
    pub(super) fn write(&mut self, script: &str, mode: Mode) -> Result<Option<PathBuf>> {
        if script.is_empty() && !self.has_begun && self.path().exists() {
            return Ok(None);
        }
        let heading = recording_heading(mode);
        if let Some(stream) = &mut self.stream {
            self.has_begun = true;
            return match stream.send(heading, script) {
                Ok(()) => Ok(None),
                Err(error) => Err(unwritable(self.path(), &error)),
            };
        }
        let kept = if self.has_begun { None } else { keep_copy(self.path())? };
        if let Err(error) = self.destination.write((heading + script).as_bytes()) {
            // The failed write left the earlier file in place, so its copy is not needed.
            if let Some(copy) = kept {
                _ = fs::remove_file(copy);
            }
            return Err(error);
        }
        self.has_begun = true;
        Ok(kept)
    }

    pub(super) fn finish(mut self, script: &str, mode: Mode) -> Result<()> {
        self.write(script, mode)?;
        let closed = self.stream.filter(|_| self.has_begun).map_or(Ok(()), StreamWriter::close);
        closed.map_err(|error| unwritable(self.destination.path(), &error))
    }
}

fn unwritable(path: &Path, error: &io::Error) -> Error {
    Error::failure(format!("cannot write {}: {error}", path.display()))
}

/// Copies `a.replay`, if it holds anything, to the first free name like `a.old-1.replay`.
fn keep_copy(path: &Path) -> Result<Option<PathBuf>> {
    if !fs::metadata(path).is_ok_and(|file| file.len() > 0) {
        return Ok(None);
    }
    let numbered = |number: u64| {
        let mut copy = path.with_extension(format!("old-{number}"));
        copy.add_extension(path.extension().unwrap_or_default());
        copy
    };
    let mut copy = numbered(1);
    for number in 2.. {
        if copy.symlink_metadata().is_err() {
            break;
        }
        copy = numbered(number);
    }
    match fs::copy(path, &copy) {
        Ok(_) => Ok(Some(copy)),
        Err(error) => {
            Err(Error::failure(format!("cannot keep the earlier {}: {error}", path.display())))
        }
    }
}

/// Writes to a stream from another thread, because opening or writing a pipe waits for its reader.
struct StreamWriter {
    lines: Sender<String>,
    outcome: Receiver<io::Result<()>>,
    heading: String,
    /// How many bytes of the script have been sent.
    sent: usize,
}

impl StreamWriter {
    fn open(path: PathBuf) -> Self {
        let (lines, queue) = mpsc::channel::<String>();
        let (report, outcome) = mpsc::channel::<io::Result<()>>();
        thread::spawn(move || {
            let written = File::options().append(true).open(path).and_then(|mut pipe| {
                queue.iter().try_for_each(|text| pipe.write_all(text.as_bytes()))
            });
            _ = report.send(written);
        });
        Self { lines, outcome, heading: String::new(), sent: 0 }
    }

    /// Sends the new part of the script, after the heading if that has changed.
    fn send(&mut self, heading: String, script: &str) -> io::Result<()> {
        let mut unsent = if heading == self.heading { String::new() } else { heading.clone() };
        // A stream cannot take lines back, so a script that has shrunk is sent whole after a
        // `reset`.
        unsent += &script.get(self.sent..).map_or_else(|| format!("reset\n{script}"), String::from);
        self.heading = heading;
        self.sent = script.len();
        self.lines.send(unsent).or_else(|_| {
            self.outcome.try_recv().unwrap_or_else(|_| Err(io::Error::other("it is closed")))
        })
    }

    fn close(self) -> io::Result<()> {
        drop(self.lines);
        let unread = |_| Err(io::Error::other("nothing is reading it"));
        self.outcome.recv_timeout(CLOSE_TIMEOUT).unwrap_or_else(unread)
    }
}
