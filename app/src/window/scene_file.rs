//! The file that a scene is saved in, and what this window knows of it.

use std::{fs, path::Path, rc::Rc};

use capsule_widgets::Child;

use crate::{
    error::Result,
    experiment::session::Session,
    formats::{
        files::{Destination, Source},
        scene::Scene,
    },
    names::printable,
};

pub(super) struct SceneFile {
    pub(super) destination: Option<Destination>,
    /// Whether this window has read or written the file.
    pub(super) is_source: bool,
    /// The scene as it was loaded, or last saved.
    saved: Rc<Scene>,
    /// The widgets that showed it, if any have.
    saved_root: Option<Child>,
}

impl SceneFile {
    pub(super) fn new(destination: Option<Destination>, is_source: bool, saved: Rc<Scene>) -> Self {
        Self { destination, is_source, saved, saved_root: None }
    }

    /// Notes that the session shows the scene as it was saved.
    pub(super) fn shown_by(&mut self, session: &Session) {
        self.saved_root = Some(session.root().clone());
    }

    pub(super) fn forget_widgets(&mut self) {
        self.saved_root = None;
    }

    pub(super) fn saved(&self) -> &Scene {
        &self.saved
    }

    pub(super) fn path(&self) -> Option<&Path> {
        self.destination.as_ref().map(Destination::path)
    }

    pub(super) fn name(&self) -> Option<String> {
        self.path().map(name_of)
    }

    /// Quick, but also true after changes that cancel out.
    pub(super) fn is_touched(&self, session: &Session) -> bool {
        !self.saved_root.as_ref().is_some_and(|root| root.is_same(session.root()))
    }

    pub(super) fn has_changes(&self, session: &Session) -> bool {
        self.is_touched(session) && session.to_scene() != *self.saved
    }

    /// Whether saving would destroy what this window has not seen. It goes by the contents, so no
    /// spelling of the path, link or change of date can mislead it.
    pub(super) fn holds_other_work(&self) -> bool {
        let is_filled =
            |path: &&Path| fs::metadata(path).is_ok_and(|file| file.is_file() && file.len() > 0);
        self.path().filter(is_filled).is_some_and(|path| {
            let found: Result<Scene> = Source::read(path).and_then(|source| Scene::parse(&source));
            !found.is_ok_and(|found| found.to_string() == self.saved.to_string())
        })
    }

    /// From then on, that is the scene's file.
    pub(super) fn save_to(&mut self, destination: Destination, session: &Session) -> Result<()> {
        let scene: Scene = session.to_scene();
        destination.write(scene.to_string().as_bytes())?;
        *self = Self::new(Some(destination), true, Rc::new(scene));
        self.shown_by(session);
        Ok(())
    }
}

/// The last part of a path, fit to show.
pub(super) fn name_of(path: &Path) -> String {
    printable(&path.file_name().unwrap_or(path.as_os_str()).to_string_lossy())
}
