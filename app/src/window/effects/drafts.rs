//! Unsaved work on disk, where it outlives the program however that ends.
//!
//! A draft is a line of JSON that holds a scene, and then a script of all that was done to it, so
//! that any action costs one short write. Its window holds a lock on a file beside it, which the
//! system releases when that process ends. While it holds no work, it has another extension.

use std::{
    ffi::OsString,
    fs::{self, File},
    io::{self, Seek, SeekFrom, Write},
    path::{self, Path, PathBuf},
    rc::Rc,
    time::{Duration, SystemTime},
};

use atomic_write_file::AtomicWriteFile;
use capsule_widgets::Mode;

use super::document::Document;
use crate::{
    error::Result,
    experiment::{
        counting::Method, lineup::BASELINE, progress::Progress, replay::Replay, session::Setup,
    },
    formats::{files::Source, scene::Scene, script::Script},
    window::model::question::Offered,
};

const VERSION: u32 = 1;
const LIVE: &str = "draft";
const IDLE: &str = "idle";
/// A larger scene is written before there is any work, or its first edit would have to wait.
const MOST_BOXES_ON_DEMAND: usize = 1_000;

/// The version, the scene's file, the scene as last saved, and the scene that the script starts from.
type Header = (u32, Option<OsString>, String, String);

/// The sole right to one draft.
struct Claim {
    path: PathBuf,
    _lock: File,
}

impl Claim {
    fn take(path: PathBuf) -> io::Result<Self> {
        let lock = File::create(path.with_extension("lock"))?;
        lock.try_lock()?;
        Ok(Self { path, _lock: lock })
    }

    fn discard(&self) {
        // One that cannot be removed is only offered again.
        _ = fs::remove_file(&self.path);
        _ = fs::remove_file(self.path.with_extension("lock"));
    }
}

pub(super) fn make_private_folder(folder: &Path) -> io::Result<()> {
    let mut builder = fs::DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    builder.recursive(true).create(folder)
}

/// One layout's draft. If it is dropped, it stays on disk.
#[derive(Default)]
pub(super) struct Draft {
    journal: Option<Journal>,
    /// Whether the document has been saved since the header was written.
    pub(super) is_outdated: bool,
}

struct Journal {
    claim: Claim,
    file: File,
    header_length: u64,
    /// How many bytes of the script.
    written: usize,
}

impl Draft {
    /// Holds the document as it was at `position`, to be offered back if that `is_work`.
    pub(super) fn keep(
        &mut self,
        folder: &Path,
        document: &Document,
        position: usize,
        is_work: bool,
    ) -> io::Result<()> {
        let is_usable =
            !self.is_outdated && self.journal.as_ref().is_some_and(|it| it.claim.path.exists());
        let script = document.script_to(position);
        if let (Some(journal), true) = (&mut self.journal, is_usable) {
            return journal.follow(script, is_work);
        }
        let is_wanted = is_work || document.lineup.scene().boxes().len() > MOST_BOXES_ON_DEMAND;
        let mut fresh = is_wanted.then(|| Journal::start(folder, document)).transpose()?;
        let written = fresh.as_mut().map_or(Ok(()), |journal| journal.follow(script, is_work));
        // Of the two, the one that holds the most stays.
        let mut spare = Self { journal: fresh, is_outdated: false };
        if written.is_ok() {
            std::mem::swap(self, &mut spare);
        }
        spare.discard();
        written
    }

    pub(super) fn discard(&mut self) {
        if let Some(journal) = self.journal.take() {
            journal.claim.discard();
        }
    }
}

impl Journal {
    fn start(folder: &Path, document: &Document) -> io::Result<Self> {
        make_private_folder(folder)?;
        let claim = Claim::take(folder.join(format!("{:016x}.{IDLE}", fastrand::u64(..))))?;
        let origin = document.path().map(|path| identity(path).into());
        let header: Header =
            (VERSION, origin, document.saved.to_string(), document.lineup.scene().to_string());
        let write = || {
            let mut file = io::BufWriter::new(AtomicWriteFile::open(&claim.path)?);
            serde_json::to_writer(&mut file, &header)?;
            writeln!(file)?;
            file.into_inner()?.commit()?;
            File::options().write(true).open(&claim.path)
        };
        let file = write().inspect_err(|_| claim.discard())?;
        Ok(Self { claim, header_length: file.metadata()?.len(), file, written: 0 })
    }

    /// `script` goes on from what was last written, or is a beginning of it.
    fn follow(&mut self, script: &str, is_work: bool) -> io::Result<()> {
        if script.len() < self.written {
            self.written = script.len();
            self.file.set_len(self.header_length + self.written as u64)?;
        }
        if is_work {
            self.file.seek(SeekFrom::Start(self.header_length + self.written as u64))?;
            self.file.write_all(&script.as_bytes()[self.written..])?;
            self.written = script.len();
        }
        let path = self.claim.path.with_extension(if is_work { LIVE } else { IDLE });
        if path != self.claim.path {
            fs::rename(&self.claim.path, &path)?;
            self.claim.path = path;
        }
        Ok(())
    }
}

/// One spelling for a file, from whatever folder the program is started.
fn identity(path: &Path) -> PathBuf {
    path.canonicalize().or_else(|_| path::absolute(path)).unwrap_or_else(|_| path.into())
}

/// A draft whose window is gone. If it is dropped, it stays on disk.
pub(super) struct Orphan {
    claim: Claim,
    pub(super) file: Option<PathBuf>,
    age: Duration,
    saved: String,
    scene: String,
    edits: String,
}

impl Orphan {
    /// Those of this file, or with none, of any, from the newest. It clears away those with no work.
    pub(super) fn all(folder: &Path, file: Option<&Path>) -> Vec<Self> {
        let mut drafts = Vec::new();
        for entry in folder.read_dir().into_iter().flatten().flatten() {
            match entry.path().extension().and_then(|it| it.to_str()) {
                Some(LIVE) => drafts.extend(
                    entry.metadata().and_then(|it| it.modified()).map(|at| (at, entry.path())),
                ),
                Some(IDLE) => Claim::take(entry.path()).iter().for_each(Claim::discard),
                _ => {}
            }
        }
        drafts.sort_unstable();
        let wanted = file.map(identity);
        let orphans = drafts.into_iter().rev().filter_map(|(at, path)| Self::read(path, at));
        orphans.filter(|orphan| wanted.is_none() || orphan.file == wanted).collect()
    }

    /// One that is in use, damaged or from a later version is left alone.
    fn read(path: PathBuf, written: SystemTime) -> Option<Self> {
        let claim = Claim::take(path).ok()?;
        let bytes = fs::read(&claim.path).ok()?;
        // The last line may have been cut short.
        let whole = &bytes[..=bytes.iter().rposition(|&byte| byte == b'\n')?];
        let (header, edits) = str::from_utf8(whole).ok()?.split_once('\n')?;
        let (version, file, saved, scene): Header = serde_json::from_str(header).ok()?;
        let (file, age) = (file.map(PathBuf::from), written.elapsed().unwrap_or_default());
        (version == VERSION).then(|| Self { claim, file, age, saved, scene, edits: edits.into() })
    }

    pub(super) fn summary(&self) -> Offered {
        let actions = self.edits.lines().filter(|line| !line.starts_with("expect")).count();
        Offered { file: self.file.clone(), age: self.age, actions }
    }

    /// The scene as it was last saved.
    pub(super) fn saved(&self) -> Result<Rc<Scene>> {
        Scene::parse(&self.source(&self.saved)?).map(Rc::new)
    }

    /// The scene with the unsaved edits.
    pub(super) fn edited(&self) -> Result<Scene> {
        let scene = Rc::new(Scene::parse(&self.source(&self.scene)?)?);
        let script = Script::parse(self.source(&self.edits)?, &scene)?;
        let setup = Setup { protocol: BASELINE, method: Method::Measured, mode: Mode::Fast };
        let replay = Replay { scene: &scene, script: &script, by_press: false, explains: false };
        Ok(replay.run(setup, &Progress::Hidden)?.0.end)
    }

    fn source(&self, text: &str) -> Result<Source> {
        Source::from_bytes(&self.claim.path.to_string_lossy(), text.as_bytes())
    }

    pub(super) fn discard(self) {
        self.claim.discard();
    }
}
