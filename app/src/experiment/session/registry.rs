//! Numbers a session's boxes: first the scene's boxes, and then those that were added.

use std::{cell::OnceCell, collections::HashMap, iter, rc::Rc};

use capsule_widgets::{DisplayList, Drawn, Id, Rect};
use rpds::HashTrieMap;

use crate::{
    cost::{BOX, VISIT},
    formats::scene::{BoxSpec, Scene},
    names,
    slicing::Pacer,
};

/// How many added boxes have a counter of their own, in a registry that `forgets`.
const MAX_ADDED_COUNTERS: usize = 16_384;

/// How one layout's boxes differ from the scene's, apart from their bounds. It is cheap to clone.
#[derive(Clone, Debug, Default)]
pub(super) struct Revisions {
    /// The number of the box that was last given each id, by the id's `names::key`. An id may pass
    /// from one box to another.
    numbers: HashTrieMap<String, usize>,
    /// Each box that has a new id or colour. If the registry `forgets`, added boxes are here too.
    specs: HashTrieMap<usize, Rc<BoxSpec>>,
    /// The number of boxes added, less the number deleted.
    growth: isize,
}

impl Revisions {
    fn assign(&mut self, id: &Id, number: usize) {
        self.numbers.insert_mut(names::key(id.name()), number);
    }
}

/// The boxes' ids and numbers as they were at one moment.
#[derive(Debug)]
pub(crate) struct BoxNames {
    registry: BoxRegistry,
    revisions: Revisions,
}

impl BoxNames {
    pub(super) fn new(registry: BoxRegistry, revisions: Revisions) -> Self {
        Self { registry, revisions }
    }

    pub(crate) fn len(&self) -> usize {
        self.registry.len()
    }

    pub(crate) fn id_of(&self, number: usize) -> &Id {
        &self.registry.spec(number, &self.revisions).id
    }

    pub(crate) fn number_of(&self, id: &Id) -> Option<usize> {
        self.registry.number_of(id, &self.revisions)
    }
}

#[derive(Clone, Debug)]
pub(super) struct BoxRegistry {
    scene: Rc<Scene>,
    /// How many numbers have been given out.
    len: usize,
    /// Whether deleted boxes are forgotten. If so, `added` and `revised` stay empty, and a box is
    /// freed with the last layout that has it.
    forgets: bool,
    added: Vec<Rc<BoxSpec>>,
    revised: Vec<Rc<BoxSpec>>,
    /// The scene's boxes by the keys of their ids. This is built on first use, as most runs never
    /// need it.
    by_key: Rc<OnceCell<HashMap<String, usize>>>,
}

impl BoxRegistry {
    pub(super) fn new(scene: Rc<Scene>, forgets: bool) -> Self {
        let len = scene.boxes().len();
        Self { scene, len, forgets, added: Vec::new(), revised: Vec::new(), by_key: Rc::default() }
    }

    /// Shares the index of a registry of the same scene, so that only one of them builds it.
    pub(super) fn share_index(&mut self, template: &Self) {
        self.by_key = Rc::clone(&template.by_key);
    }

    pub(super) fn forget_changes(&mut self) {
        self.len = self.scene.boxes().len();
        self.added.clear();
        self.revised.clear();
    }

    /// Adds a box to one layout, and returns its number.
    pub(super) fn register(&mut self, spec: BoxSpec, revisions: &mut Revisions) -> usize {
        let number = self.len;
        self.len += 1;
        revisions.assign(&spec.id, number);
        revisions.growth += 1;
        match self.forgets {
            true => revisions.specs.insert_mut(number, Rc::new(spec)),
            false => self.added.push(Rc::new(spec)),
        }
        number
    }

    /// Removes a box and all that is in it from one layout.
    pub(super) fn unregister(&self, deleted: &Drawn, revisions: &mut Revisions) {
        for drawn in boxes_within(deleted) {
            revisions.growth -= 1;
            if self.forgets
                && let Some(number) = self.number_of(drawn.id(), revisions)
            {
                revisions.numbers.remove_mut(&names::key(drawn.id().name()));
                revisions.specs.remove_mut(&number);
            }
        }
    }

    /// Returns the number under which a box's checks are counted. Boxes that are added late may
    /// share one, so that the `CheckLog` stops growing.
    pub(super) fn counter_index(&self, number: usize) -> usize {
        if self.forgets {
            number.min(self.scene.boxes().len() + MAX_ADDED_COUNTERS)
        } else {
            number
        }
    }

    /// Returns the id of each counter's box in turn, or `None` if that box is forgotten. The shared
    /// counter is left out.
    pub(super) fn counter_owners<'a>(
        &'a self,
        revisions: &'a Revisions,
    ) -> impl ExactSizeIterator<Item = Option<&'a Id>> {
        (0..self.counter_index(self.len)).map(|number| Some(&self.known(number, revisions)?.id))
    }

    /// Gives a box a new id or colour, in one layout.
    pub(super) fn revise(&mut self, number: usize, spec: BoxSpec, revisions: &mut Revisions) {
        revisions.numbers.remove_mut(&names::key(self.spec(number, revisions).id.name()));
        revisions.assign(&spec.id, number);
        let spec = Rc::new(spec);
        self.revised.extend((!self.forgets).then(|| Rc::clone(&spec)));
        revisions.specs.insert_mut(number, spec);
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    pub(super) fn box_count(&self, revisions: &Revisions) -> usize {
        self.scene.boxes().len().saturating_add_signed(revisions.growth)
    }

    /// Returns every box as it first was, and then as it was after each revision.
    pub(super) fn specs(&self) -> impl Iterator<Item = &BoxSpec> {
        self.scene.boxes().iter().chain(self.added.iter().chain(&self.revised).map(Rc::as_ref))
    }

    pub(super) fn spec<'a>(&'a self, number: usize, revisions: &'a Revisions) -> &'a BoxSpec {
        self.known(number, revisions).expect("a forgotten box has no id to be found by")
    }

    fn known<'a>(&'a self, number: usize, revisions: &'a Revisions) -> Option<&'a BoxSpec> {
        // Most layouts have no revised box, and even a look-up in an empty map would hash the
        // number.
        if !revisions.specs.is_empty()
            && let Some(spec) = revisions.specs.get(&number)
        {
            return Some(spec);
        }
        let first = self.scene.boxes();
        first.get(number).or_else(|| self.added.get(number - first.len()).map(Rc::as_ref))
    }

    /// Returns the number of the box that has this id in any letter case, or had it when it was
    /// deleted.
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

    /// Returns a scene of the boxes that are drawn. They are in order of number, which is also the
    /// order of siblings.
    pub(super) async fn scene_of(
        &self,
        display: &DisplayList,
        revisions: &Revisions,
        pacer: &Pacer,
    ) -> Scene {
        let count = self.box_count(revisions);
        pacer.expect((2 * BOX + VISIT) * count as u64);
        let mut present: Vec<(usize, Rect)> = Vec::with_capacity(count);
        for drawn in boxes_within(display.root()) {
            pacer.spend(BOX).await;
            let number = self.number_of(drawn.id(), revisions);
            present.extend(number.map(|number| (number, drawn.bounds())));
        }
        present.sort_unstable_by_key(|(number, _)| *number);
        let place_of = |number: usize| present.partition_point(|(other, _)| *other < number);
        let mut boxes = Vec::with_capacity(count);
        for &(number, bounds) in &present {
            pacer.spend(BOX).await;
            let spec = self.spec(number, revisions);
            boxes.push(BoxSpec { bounds, parent: spec.parent.map(place_of), ..spec.clone() });
        }
        pacer.spend(VISIT * count as u64).await;
        let mut scene = Scene::new(boxes);
        scene.outer_comments = self.scene.outer_comments.clone();
        scene
    }
}

/// Returns a box's children, without its buttons.
pub(crate) fn child_boxes(parent: &Drawn) -> impl Iterator<Item = &Drawn> {
    parent.children().filter(|child| child.id().arrow_direction().is_none())
}

/// Returns the box itself, and the boxes in it at any depth.
pub(super) fn boxes_within(outer: &Drawn) -> impl Iterator<Item = &Drawn> {
    let mut pending = vec![outer];
    iter::from_fn(move || {
        let drawn = pending.pop()?;
        pending.extend(child_boxes(drawn));
        Some(drawn)
    })
}
