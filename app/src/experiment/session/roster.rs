//! Every box that a session has had, by number: the scene's, and then those added.

use std::{cell::OnceCell, collections::HashMap, iter, rc::Rc};

use capsule_widgets::{DisplayList, Id};
use rpds::HashTrieMap;

use crate::{
    formats::scene::{BoxSpec, Scene},
    names,
};

/// How one layout's boxes differ from the scene's, their bounds apart. It is cheap to clone.
#[derive(Clone, Debug, Default)]
pub(super) struct Revisions {
    /// The box that was last given each id, by its key. An id may pass from one box to another.
    numbers: HashTrieMap<String, usize>,
    /// For each box that has a new id or colour, its place in `Roster::revised`.
    revised: HashTrieMap<usize, usize>,
}

impl Revisions {
    pub(super) fn assign(&mut self, id: &Id, number: usize) {
        self.numbers.insert_mut(names::key(id.name()), number);
    }
}

/// The boxes' ids and numbers as they were at one moment.
#[derive(Debug)]
pub(crate) struct Names {
    roster: Roster,
    revisions: Revisions,
}

impl Names {
    pub(super) fn new(roster: Roster, revisions: Revisions) -> Self {
        Self { roster, revisions }
    }

    pub(crate) fn len(&self) -> usize {
        self.roster.len()
    }

    pub(crate) fn id_of(&self, number: usize) -> &Id {
        &self.roster.spec(number, &self.revisions).id
    }

    pub(crate) fn number_of(&self, id: &Id) -> Option<usize> {
        self.roster.number_of(id, &self.revisions)
    }
}

#[derive(Clone, Debug)]
pub(super) struct Roster {
    scene: Rc<Scene>,
    added: Vec<BoxSpec>,
    revised: Vec<BoxSpec>,
    /// The scene's boxes by the keys of their ids. Most runs never need it.
    by_key: Rc<OnceCell<HashMap<String, usize>>>,
}

impl Roster {
    pub(super) fn new(scene: Rc<Scene>) -> Self {
        Self { scene, added: Vec::new(), revised: Vec::new(), by_key: Rc::default() }
    }

    pub(super) fn forget_changes(&mut self) {
        self.added.clear();
        self.revised.clear();
    }

    pub(super) fn enrol(&mut self, spec: BoxSpec) -> usize {
        self.added.push(spec);
        self.len() - 1
    }

    /// Gives a box a new id or colour, in one layout.
    pub(super) fn revise(&mut self, number: usize, spec: BoxSpec, revisions: &mut Revisions) {
        revisions.numbers.remove_mut(&names::key(self.spec(number, revisions).id.name()));
        revisions.assign(&spec.id, number);
        revisions.revised.insert_mut(number, self.revised.len());
        self.revised.push(spec);
    }

    pub(super) fn len(&self) -> usize {
        self.scene.boxes().len() + self.added.len()
    }

    /// At least as many as the layout has: it leaves out no deleted box.
    pub(super) fn box_count(&self, revisions: &Revisions) -> usize {
        self.len().min(self.scene.boxes().len() + revisions.numbers.size())
    }

    /// Every box as it first was, and then as it was after each revision.
    pub(super) fn specs(&self) -> impl Iterator<Item = &BoxSpec> {
        self.scene.boxes().iter().chain(&self.added).chain(&self.revised)
    }

    pub(super) fn spec(&self, number: usize, revisions: &Revisions) -> &BoxSpec {
        // Most layouts have none, and a look-up would hash the number first.
        if !revisions.revised.is_empty()
            && let Some(&place) = revisions.revised.get(&number)
        {
            return &self.revised[place];
        }
        let first = self.scene.boxes();
        first.get(number).unwrap_or_else(|| &self.added[number - first.len()])
    }

    /// The box that has this id in any letter case, or had it when it was deleted.
    pub(super) fn number_of(&self, id: &Id, revisions: &Revisions) -> Option<usize> {
        let in_scene: Option<usize> = self.scene.number_of(id);
        if in_scene.is_some() && revisions.numbers.is_empty() {
            return in_scene;
        }
        let key: String = names::key(id.name());
        let assigned: Option<usize> = revisions.numbers.get(&key).copied();
        let number: usize = assigned.or(in_scene).or_else(|| self.by_key().get(&key).copied())?;
        (names::key(self.spec(number, revisions).id.name()) == key).then_some(number)
    }

    fn by_key(&self) -> &HashMap<String, usize> {
        self.by_key.get_or_init(|| {
            self.scene.boxes().iter().map(|spec| names::key(spec.id.name())).zip(0..).collect()
        })
    }

    pub(super) fn route(&self, number: usize, revisions: &Revisions) -> Vec<Id> {
        let upwards = iter::successors(Some(self.spec(number, revisions)), |spec| {
            spec.parent.map(|parent| self.spec(parent, revisions))
        });
        let mut route: Vec<Id> = upwards.map(|spec| spec.id.clone()).collect();
        route.reverse();
        route
    }

    /// The boxes that are drawn, in order of number, which is also the order of siblings.
    pub(super) fn scene_of(&self, display: &DisplayList, revisions: &Revisions) -> Scene {
        let mut present = Vec::new();
        let mut pending = vec![display.root()];
        while let Some(drawn) = pending.pop() {
            present.extend(
                self.number_of(drawn.id(), revisions).map(|number| (number, drawn.bounds())),
            );
            pending.extend(drawn.children().filter(|child| child.id().arrow_direction().is_none()));
        }
        present.sort_unstable_by_key(|(number, _)| *number);
        let places: HashMap<usize, usize> =
            present.iter().map(|(number, _)| *number).zip(0..).collect();
        let boxes = present.into_iter().map(|(number, bounds)| {
            let spec = self.spec(number, revisions);
            BoxSpec { bounds, parent: spec.parent.map(|parent| places[&parent]), ..spec.clone() }
        });
        let mut scene = Scene::new(boxes.collect());
        scene.margins = self.scene.margins.clone();
        scene
    }
}
