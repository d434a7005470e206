//! Drafts and settings in a folder.
//!
//! A draft's window holds a lock on a file beside it, which the system releases when that process
//! ends. While it holds no work, it has another extension.

use std::{
    fs::{self, File},
    io::{self, Seek, SeekFrom, Write},
    path::PathBuf,
};

use atomic_write_file::AtomicWriteFile;
use etcetera::BaseStrategy;

use super::cabinet::{Cabinet, Found, Journal};
use crate::{
    error::{Error, Result},
    formats::files::{Destination, Source},
    platform::{Current, System},
};

const LIVE: &str = "draft";
const IDLE: &str = "idle";
const SETTINGS: &str = "settings.json";

/// Where the platform keeps a program's state, if the user has such a place.
pub(crate) fn state_folder() -> Option<PathBuf> {
    let places = etcetera::base_strategy::choose_native_strategy().ok()?;
    Some(places.state_dir().unwrap_or_else(|| places.data_dir()).join("nestbox"))
}

pub(super) struct Folder(pub(super) PathBuf);

impl Cabinet for Folder {
    fn start(&self, header: &str) -> io::Result<Box<dyn Journal>> {
        Current::make_private_folder(&self.0)?;
        let claim = Claim::take(self.0.join(format!("{:016x}.{IDLE}", fastrand::u64(..))))?;
        let write = || {
            let mut file = AtomicWriteFile::open(&claim.path)?;
            file.write_all(header.as_bytes())?;
            file.commit()?;
            File::options().write(true).open(&claim.path)
        };
        let file = write().inspect_err(|_| claim.discard())?;
        Ok(Box::new(DraftFile { claim, file, header_length: header.len() as u64, written: 0 }))
    }

    /// It clears away those with no work.
    fn orphans(&self) -> Vec<Found> {
        let found = |entry: fs::DirEntry| {
            let extension =
                entry.path().extension().filter(|&it| it == LIVE || it == IDLE)?.to_owned();
            let claim = Claim::take(entry.path()).ok()?;
            if extension == IDLE {
                claim.discard();
                return None;
            }
            let age = entry.metadata().ok()?.modified().ok()?.elapsed().unwrap_or_default();
            let (name, bytes) = (claim.path.to_string_lossy().into(), fs::read(&claim.path).ok()?);
            Some(Found { name, age, bytes, discard: Box::new(move || claim.discard()) })
        };
        self.0.read_dir().into_iter().flatten().flatten().filter_map(found).collect()
    }

    fn settings(&self) -> Result<Option<Source>> {
        let path = self.0.join(SETTINGS);
        path.is_file().then(|| Source::read(&path)).transpose()
    }

    fn remember(&self, settings: &str) -> Result<()> {
        let unmade = |error| Error::failure(format!("cannot make {}: {error}", self.0.display()));
        Current::make_private_folder(&self.0).map_err(unmade)?;
        Destination::new(&self.0.join(SETTINGS), &[])?.write(settings.as_bytes())
    }
}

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

struct DraftFile {
    claim: Claim,
    file: File,
    header_length: u64,
    /// How many bytes of the script.
    written: usize,
}

impl Journal for DraftFile {
    fn is_there(&self) -> bool {
        self.claim.path.exists()
    }

    fn discard(&self) {
        self.claim.discard();
    }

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
