//! Unsaved work, kept where it outlives the program however that ends.
//!
//! A draft is a line of JSON that holds a scene, and then a script of all that was done to it, so
//! that any action costs one short write.

use std::{
    io,
    path::{self, Path, PathBuf},
    rc::Rc,
};

use serde_json::Value;

use super::{
    cabinet::{Cabinet, Found, Journal},
    document::Document,
};
use crate::{
    error::Result,
    experiment::replay,
    formats::{files::Source, scene::Scene, script::Script},
    platform::{path_from_json, path_to_json},
    slicing::at_once,
    window::model::question::Offered,
};

const VERSION: u32 = 1;
/// A larger scene is written before there is any work, or its first edit would have to wait.
const MOST_BOXES_ON_DEMAND: usize = 1_000;

/// The version, the scene's file, the scene as last saved, and the scene that the script starts from.
type Header = (u32, Option<Value>, String, String);

/// One layout's draft. If it is dropped, it is kept.
#[derive(Default)]
pub(super) struct Draft {
    journal: Option<Box<dyn Journal>>,
    /// Whether the document has been saved since the header was written.
    pub(super) is_outdated: bool,
}

impl Draft {
    /// Holds the document as it was at `position`, to be offered back if that `is_work`.
    pub(super) fn keep(
        &mut self,
        cabinet: &dyn Cabinet,
        document: &Document,
        position: usize,
        is_work: bool,
    ) -> io::Result<()> {
        let is_usable = !self.is_outdated && self.journal.as_ref().is_some_and(|it| it.is_there());
        let script = document.script_to(position);
        if let (Some(journal), true) = (&mut self.journal, is_usable) {
            return journal.follow(script, is_work);
        }
        let is_wanted = is_work || document.sessions.scene().boxes().len() > MOST_BOXES_ON_DEMAND;
        let mut fresh = is_wanted.then(|| cabinet.start(&header(document))).transpose()?;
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
            journal.discard();
        }
    }
}

fn header(document: &Document) -> String {
    let file = document.path().map(|path| path_to_json(&identity(path)));
    let (saved, opened) = (document.saved.to_string(), document.sessions.scene().to_string());
    let header: Header = (VERSION, file, saved, opened);
    serde_json::to_string(&header).expect("it is only numbers and text") + "\n"
}

/// One spelling for a file, from whatever folder the program is started.
fn identity(path: &Path) -> PathBuf {
    path.canonicalize().or_else(|_| path::absolute(path)).unwrap_or_else(|_| path.into())
}

/// A draft whose window is gone. If it is dropped, it is kept.
pub(super) struct Orphan {
    found: Found,
    pub(super) file: Option<PathBuf>,
    saved: String,
    scene: String,
    edits: String,
}

impl Orphan {
    /// Those of this file, or with none, of any, from the newest.
    pub(super) fn all(cabinet: &dyn Cabinet, file: Option<&Path>) -> Vec<Self> {
        let wanted = file.map(identity);
        let mut orphans: Vec<_> = cabinet.orphans().into_iter().filter_map(Self::read).collect();
        orphans.retain(|orphan| wanted.is_none() || orphan.file == wanted);
        orphans.sort_by_key(|orphan| orphan.found.age);
        orphans
    }

    /// One that is damaged or from a later version is left alone.
    fn read(mut found: Found) -> Option<Self> {
        let bytes = std::mem::take(&mut found.bytes);
        // The last line may have been cut short.
        let whole = &bytes[..=bytes.iter().rposition(|&byte| byte == b'\n')?];
        let (header, edits) = str::from_utf8(whole).ok()?.split_once('\n')?;
        let (version, file, saved, scene): Header = serde_json::from_str(header).ok()?;
        let file = file.and_then(path_from_json);
        (version == VERSION).then(|| Self { found, file, saved, scene, edits: edits.into() })
    }

    pub(super) fn summary(&self) -> Offered {
        let actions = self.edits.lines().filter(|line| !line.starts_with("expect")).count();
        Offered { file: self.file.clone(), age: self.found.age, actions }
    }

    /// The scene as it was last saved.
    pub(super) fn saved(&self) -> Result<Rc<Scene>> {
        Scene::parse(&self.source(&self.saved)?).map(Rc::new)
    }

    /// The scene with the unsaved edits.
    pub(super) fn edited(&self) -> Result<Scene> {
        let scene = Rc::new(Scene::parse(&self.source(&self.scene)?)?);
        let script = Script::parse(self.source(&self.edits)?, &scene)?;
        at_once(async |pacer| replay::final_scene(&scene, &script, pacer).await)
    }

    fn source(&self, text: &str) -> Result<Source> {
        Source::from_bytes(&self.found.name, text.as_bytes())
    }

    pub(super) fn discard(self) {
        (self.found.discard)();
    }
}
