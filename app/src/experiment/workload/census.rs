//! How many boxes are where, as a script goes on. It has no geometry and no widgets, and so follows
//! a script in a small part of the time that running it takes.

use std::iter;

use capsule_widgets::Id;
use rpds::HashTrieMap;

use super::amount::{Workload, build_steps, change_steps, pass_steps};
use crate::{
    experiment::{estimate::BUTTONS, session::History},
    formats::{scene::Scene, script::Action},
    limits,
};

/// Deleted boxes that may be held beyond as many as there are others.
const SPARE_NODES: usize = 1_024;

#[derive(Clone, Copy)]
struct Node {
    parent: Option<usize>,
    /// Buttons included.
    children: u64,
    whole: Sums,
    is_deleted: bool,
}

/// Totals over a box and all that is in it.
#[derive(Clone, Copy)]
struct Sums {
    boxes: u64,
    pass: u64,
    build: u64,
}

impl Sums {
    fn of_one(children: u64) -> Self {
        Self { boxes: 1, pass: pass_steps(children), build: build_steps(children) }
    }

    fn plus(self, other: Self) -> Self {
        Self {
            boxes: self.boxes + other.boxes,
            pass: self.pass + other.pass,
            build: self.build + other.build,
        }
    }

    /// A script may delete a box twice, which is an error only once it runs.
    fn minus(self, other: Self) -> Self {
        Self {
            boxes: self.boxes.saturating_sub(other.boxes),
            pass: self.pass.saturating_sub(other.pass),
            build: self.build.saturating_sub(other.build),
        }
    }
}

/// How things differ from the scene. It is cheap to clone, for undo.
#[derive(Clone, Default)]
struct Changes {
    nodes: HashTrieMap<usize, Node>,
    added: HashTrieMap<Id, usize>,
}

pub(super) struct Census<'a> {
    scene: &'a Scene,
    root: usize,
    first_nodes: Vec<Node>,
    next_number: usize,
    changes: Changes,
    history: History<Changes>,
}

impl<'a> Census<'a> {
    pub(super) fn of(scene: &'a Scene) -> Self {
        let with_counts = scene.boxes().iter().zip(scene.child_counts());
        let mut nodes: Vec<Node> = with_counts
            .map(|(spec, children)| Node {
                parent: spec.parent,
                children,
                whole: Sums::of_one(children),
                is_deleted: false,
            })
            .collect();
        let mut root: usize = 0;
        for number in 0..nodes.len() {
            let own = Sums::of_one(nodes[number].children);
            root = number;
            while let Some(parent) = nodes[root].parent {
                nodes[parent].whole = nodes[parent].whole.plus(own);
                root = parent;
            }
        }
        Self {
            scene,
            root,
            next_number: nodes.len(),
            first_nodes: nodes,
            changes: Changes::default(),
            history: History::new(limits::UNDO_STEPS),
        }
    }

    /// The cost of constructing the scene and drawing it.
    pub(super) fn opening(&self) -> Workload {
        let Sums { boxes, pass, build } = self.first_nodes[self.root].whole;
        let siblings: u64 = self.scene.child_counts().max().unwrap_or(0);
        Workload {
            scenes: 1,
            boxes,
            siblings,
            fast: build,
            paper: pass,
            first_pass: pass,
            ..Workload::default()
        }
    }

    /// The cost of trying an action as things stand.
    pub(super) fn cost(&self, action: &Action) -> Workload {
        let Sums { boxes, pass, .. } = self.node(self.root).whole;
        let mut cost = Workload { actions: 1, boxes, paper: pass, ..Workload::default() };
        let changed: Option<usize> = match action {
            Action::Add(new) => self.number_of(&new.parent),
            Action::Delete(id) => self.number_of(id),
            _ => action.subject().and_then(|id| self.number_of(id)),
        };
        for (_, node) in self.upwards(changed.unwrap_or(self.root)) {
            cost.fast += change_steps(node.children);
            cost.siblings = cost.siblings.max(node.children);
        }
        if let (Action::Scale { .. }, Some(number)) = (action, changed) {
            cost.fast += self.node(number).whole.build;
        }
        cost
    }

    /// How many boxes scaling this one changes.
    pub(super) fn boxes_in(&self, id: &Id) -> u64 {
        self.number_of(id).map_or(0, |number| self.node(number).whole.boxes)
    }

    pub(super) fn accept(&mut self, action: &Action) {
        match action {
            Action::Undo => _ = self.history.undo(&mut self.changes),
            Action::Redo => _ = self.history.redo(&mut self.changes),
            _ => self.history.push(self.changes.clone()),
        }
        match action {
            Action::Add(new) => self.add(&new.id, &new.parent),
            Action::Delete(id) => self.delete(id),
            Action::Rename { id, new_id } => {
                if let Some(number) = self.number_of(id) {
                    self.changes.added.remove_mut(id);
                    self.changes.added.insert_mut(new_id.clone(), number);
                }
            }
            Action::Reset => self.changes = Changes::default(),
            _ => {}
        }
    }

    fn add(&mut self, id: &Id, parent: &Id) {
        let Some(parent) = self.number_of(parent) else { return };
        if self.upwards(parent).count() >= limits::DEPTH {
            return;
        }
        let whole = Sums::of_one(BUTTONS);
        let new = Node { parent: Some(parent), children: BUTTONS, whole, is_deleted: false };
        self.changes.nodes.insert_mut(self.next_number, new);
        self.changes.added.insert_mut(id.clone(), self.next_number);
        self.next_number += 1;
        self.recount(parent, self.node(parent).children + 1, |sums| sums.plus(new.whole));
    }

    fn delete(&mut self, id: &Id) {
        let Some(number) = self.number_of(id) else { return };
        let deleted = Node { is_deleted: true, ..self.node(number) };
        let Some(parent) = deleted.parent else { return };
        self.changes.nodes.insert_mut(number, deleted);
        let children = self.node(parent).children.saturating_sub(1);
        self.recount(parent, children, |sums| sums.minus(deleted.whole));
        let others = self.node(self.root).whole.boxes as usize + self.first_nodes.len();
        if self.changes.nodes.size() > 2 * others + SPARE_NODES {
            self.changes = self.without_deleted();
        }
    }

    /// The scene's own boxes stay, as they would otherwise come back.
    fn without_deleted(&self) -> Changes {
        let stays = |number: usize| {
            number < self.first_nodes.len() || self.upwards(number).all(|(_, it)| !it.is_deleted)
        };
        let nodes = self.changes.nodes.iter().filter(|(number, _)| stays(**number));
        let added = self.changes.added.iter().filter(|(_, number)| stays(**number));
        Changes {
            nodes: nodes.map(|(number, node)| (*number, *node)).collect(),
            added: added.map(|(id, number)| (id.clone(), *number)).collect(),
        }
    }

    /// Gives a box its new number of children, and changes the sums of all that hold it.
    fn recount(&mut self, parent: usize, children: u64, change: impl Fn(Sums) -> Sums) {
        let mut path: Vec<(usize, Node)> = self.upwards(parent).collect();
        let before: Sums = Sums::of_one(path[0].1.children);
        path[0].1.children = children;
        for (number, mut node) in path {
            node.whole = change(node.whole).plus(Sums::of_one(children)).minus(before);
            self.changes.nodes.insert_mut(number, node);
        }
    }

    fn number_of(&self, id: &Id) -> Option<usize> {
        self.changes.added.get(id).copied().or_else(|| self.scene.number_of(id))
    }

    fn node(&self, number: usize) -> Node {
        // Most scripts change nothing, and a look-up would hash the number first.
        let changed = (!self.changes.nodes.is_empty()).then(|| self.changes.nodes.get(&number));
        *changed.flatten().unwrap_or_else(|| &self.first_nodes[number])
    }

    fn upwards(&self, number: usize) -> impl Iterator<Item = (usize, Node)> {
        let with_node = |number: usize| (number, self.node(number));
        iter::successors(Some(with_node(number)), move |(_, node)| node.parent.map(with_node))
    }
}
