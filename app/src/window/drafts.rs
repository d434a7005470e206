//! Unsaved work, kept on disk after every edit, so that it outlives the program however that ends.
//!
//! A draft is a line of JSON that holds the scene, and then a script line for each later edit, so
//! that an edit of a large scene costs one short write. Its window holds a lock on a file beside
//! it, which the system releases when that process ends.

use std::{
    ffi::OsString,
    fs::{self, File},
    io::{self, Write},
    path::{self, Path, PathBuf},
    rc::Rc,
    time::{Duration, SystemTime},
};

use atomic_write_file::AtomicWriteFile;
use capsule_widgets::Mode;
use etcetera::BaseStrategy;

use super::{document::Step, scene_file::SceneFile};
use crate::{
    error::Result,
    experiment::{
        counting::Method,
        progress::Progress,
        protocols::BuiltIn,
        replay::Replay,
        session::{Session, Setup},
    },
    formats::{
        files::Source,
        scene::Scene,
        script::{Action, Script},
    },
};

const VERSION: u32 = 1;
/// After this many lines the draft starts afresh, so that restoring it is quick.
const MOST_LINES: usize = 500;

/// The version, the scene's file, the scene as last saved, and the scene as it stood.
type Header = (u32, Option<OsString>, String, String);

/// Where the platform keeps a program's state, if the user has such a place.
pub(crate) fn state_folder() -> Option<PathBuf> {
    let places = etcetera::base_strategy::choose_native_strategy().ok()?;
    Some(places.state_dir().unwrap_or_else(|| places.data_dir()).join("nestbox"))
}

/// The sole right to one draft.
struct Claim {
    path: PathBuf,
    _lock: File,
}

impl Claim {
    fn take(path: PathBuf) -> io::Result<Self> {
        let lock: File = File::create(path.with_extension("lock"))?;
        lock.try_lock()?;
        Ok(Self { path, _lock: lock })
    }

    fn take_new(folder: &Path) -> io::Result<Self> {
        let mut builder = fs::DirBuilder::new();
        #[cfg(unix)]
        std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
        builder.recursive(true).create(folder)?;
        Self::take(folder.join(format!("{:016x}.draft", fastrand::u64(..))))
    }

    fn discard(self) {
        // One that cannot be removed is only offered again.
        _ = fs::remove_file(&self.path);
        _ = fs::remove_file(self.path.with_extension("lock"));
    }
}

/// This window's draft.
pub(super) struct Drafts {
    folder: PathBuf,
    claim: Option<Claim>,
    journal: Option<Journal>,
}

/// A draft that is up to date as of a step.
struct Journal {
    file: File,
    step: Option<u64>,
    lines: usize,
}

impl Drafts {
    pub(super) fn new(folder: PathBuf) -> Self {
        Self { folder, claim: None, journal: None }
    }

    /// Brings the draft up to date with `session`, whose last step is `step`.
    pub(super) fn keep(
        &mut self,
        file: &SceneFile,
        session: &Session,
        step: Option<&Step>,
    ) -> io::Result<()> {
        let journal: Journal = match (self.journal.take(), step) {
            (Some(mut journal), Some(step)) if journal.can_add(step) => {
                journal.add(step)?;
                journal
            }
            _ => Journal {
                file: self.start_afresh(file, session)?,
                step: step.map(|step| step.number),
                lines: 0,
            },
        };
        self.journal = Some(journal);
        Ok(())
    }

    fn start_afresh(&mut self, file: &SceneFile, session: &Session) -> io::Result<File> {
        let claim: Claim = self.claim.take().map_or_else(|| Claim::take_new(&self.folder), Ok)?;
        let path: &Path = &self.claim.insert(claim).path;
        let origin: Option<OsString> = file.path().map(|path| identity(path).into());
        let header: Header =
            (VERSION, origin, file.saved().to_string(), session.to_scene().to_string());
        let mut draft = AtomicWriteFile::open(path)?;
        writeln!(draft, "{}", serde_json::to_string(&header)?)?;
        draft.commit()?;
        File::options().append(true).open(path)
    }

    /// For when the work has been saved, or given up.
    pub(super) fn discard(&mut self) {
        self.journal = None;
        if let Some(claim) = self.claim.take() {
            claim.discard();
        }
    }

    /// Makes a draft that has been restored this window's own.
    pub(super) fn adopt(&mut self, orphan: Orphan) {
        self.discard();
        self.claim = Some(orphan.claim);
    }

    /// The newest draft that no window has open: of this file, or with none, of any.
    pub(super) fn newest_orphan(&self, file: Option<&Path>) -> Option<Orphan> {
        let entries = self.folder.read_dir().ok()?.flatten();
        let mut drafts: Vec<(SystemTime, PathBuf)> = entries
            .filter_map(|entry| Some((entry.metadata().ok()?.modified().ok()?, entry.path())))
            .filter(|(_, path)| path.extension().is_some_and(|it| it == "draft"))
            .collect();
        drafts.sort_unstable();
        let wanted: Option<PathBuf> = file.map(identity);
        let mut orphans = drafts.into_iter().rev().filter_map(|(at, path)| Orphan::read(path, at));
        orphans.find(|orphan| wanted.is_none() || orphan.file == wanted)
    }
}

impl Journal {
    /// Undo, redo and reset lead to layouts from before the draft's own.
    fn can_add(&self, step: &Step) -> bool {
        step.number == self.step.map_or(0, |last| last + 1)
            && self.lines < MOST_LINES
            && !matches!(step.action, Action::Undo | Action::Redo | Action::Reset)
    }

    fn add(&mut self, step: &Step) -> io::Result<()> {
        if step.refusal.is_none() {
            self.file.write_all(format!("{}\n", step.action).as_bytes())?;
            self.lines += 1;
        }
        self.step = Some(step.number);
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
    pub(super) age: Duration,
    saved: String,
    scene: String,
    edits: String,
}

impl Orphan {
    /// One that is in use, damaged or from a later version is left alone.
    fn read(path: PathBuf, written: SystemTime) -> Option<Self> {
        let claim: Claim = Claim::take(path).ok()?;
        let bytes: Vec<u8> = fs::read(&claim.path).ok()?;
        // The last line may have been cut short.
        let whole: &[u8] = &bytes[..=bytes.iter().rposition(|&byte| byte == b'\n')?];
        let (header, edits) = str::from_utf8(whole).ok()?.split_once('\n')?;
        let (version, file, saved, scene): Header = serde_json::from_str(header).ok()?;
        (version == VERSION).then(|| Self {
            claim,
            file: file.map(PathBuf::from),
            age: written.elapsed().unwrap_or_default(),
            saved,
            scene,
            edits: edits.into(),
        })
    }

    /// The scene as it was last saved.
    pub(super) fn saved(&self) -> Result<Rc<Scene>> {
        Scene::parse(&self.source(&self.saved)?).map(Rc::new)
    }

    /// The scene with the unsaved edits.
    pub(super) fn edited(&self) -> Result<Rc<Scene>> {
        let scene: Rc<Scene> = Rc::new(Scene::parse(&self.source(&self.scene)?)?);
        let script: Script = Script::parse(self.source(&self.edits)?, &scene)?;
        let setup =
            Setup { protocol: BuiltIn::Strict.into(), method: Method::Measured, mode: Mode::Fast };
        let replay = Replay { scene: &scene, script: &script, by_press: false, explains: false };
        Ok(Rc::new(replay.run(setup, &Progress::Hidden)?.0.end))
    }

    fn source(&self, text: &str) -> Result<Source> {
        Source::from_bytes(&self.claim.path.to_string_lossy(), text.as_bytes())
    }

    pub(super) fn discard(self) {
        self.claim.discard();
    }
}
