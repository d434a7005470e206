//! Every box that a session has had, by number: the scene's, and then those added.

use std::{collections::HashMap, iter, rc::Rc};

use capsule_widgets::{DisplayList, Id};

use crate::formats::scene::{BoxSpec, Scene};

/// The number that each added id has in one layout. An id may be deleted and added again.
pub(super) type Added = rpds::HashTrieMap<Id, usize>;

#[derive(Debug)]
pub(super) struct Roster {
    scene: Rc<Scene>,
    added: Vec<BoxSpec>,
}

impl Roster {
    pub(super) fn new(scene: Rc<Scene>) -> Self {
        Self { scene, added: Vec::new() }
    }

    pub(super) fn enrol(&mut self, spec: BoxSpec) -> usize {
        self.added.push(spec);
        self.len() - 1
    }

    pub(super) fn len(&self) -> usize {
        self.scene.boxes().len() + self.added.len()
    }

    /// At least as many as the layout has: it leaves out no deleted box.
    pub(super) fn box_count(&self, added: &Added) -> usize {
        self.scene.boxes().len() + added.size()
    }

    pub(super) fn specs(&self) -> impl Iterator<Item = &BoxSpec> {
        self.scene.boxes().iter().chain(&self.added)
    }

    pub(super) fn spec(&self, number: usize) -> &BoxSpec {
        let first = self.scene.boxes();
        first.get(number).unwrap_or_else(|| &self.added[number - first.len()])
    }

    pub(super) fn number_of(&self, id: &Id, added: &Added) -> Option<usize> {
        added.get(id).copied().or_else(|| self.scene.number_of(id))
    }

    pub(super) fn route(&self, number: usize) -> Vec<Id> {
        let upwards = iter::successors(Some(self.spec(number)), |spec| {
            spec.parent.map(|parent| self.spec(parent))
        });
        let mut route: Vec<Id> = upwards.map(|spec| spec.id.clone()).collect();
        route.reverse();
        route
    }

    /// The boxes that are drawn, in order of number, which is also the order of siblings.
    pub(super) fn scene_of(&self, display: &DisplayList, added: &Added) -> Scene {
        let mut present = Vec::new();
        let mut pending = vec![display.root()];
        while let Some(drawn) = pending.pop() {
            present
                .extend(self.number_of(drawn.id(), added).map(|number| (number, drawn.bounds())));
            pending.extend(drawn.children().filter(|child| child.id().arrow_direction().is_none()));
        }
        present.sort_unstable_by_key(|(number, _)| *number);
        let places: HashMap<usize, usize> =
            present.iter().map(|(number, _)| *number).zip(0..).collect();
        let boxes = present.into_iter().map(|(number, bounds)| {
            let spec = self.spec(number);
            BoxSpec { bounds, parent: spec.parent.map(|parent| places[&parent]), ..spec.clone() }
        });
        let mut scene = Scene::new(boxes.collect());
        scene.margins = self.scene.margins.clone();
        scene
    }
}
