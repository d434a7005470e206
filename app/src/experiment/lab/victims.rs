//! The two boxes of the paper's scene that the lab's stories are about.

use capsule_widgets::{Color, Id, Rect};

use super::step::Place;
use crate::{error::Result, formats::scene::Scene};

/// An outer box, and one of its children.
#[derive(Clone, Debug)]
pub(crate) struct Victims {
    pub(crate) outer: Victim,
    pub(crate) child: Victim,
}

#[derive(Clone, Debug)]
pub(crate) struct Victim {
    pub(crate) id: Id,
    bounds: Rect,
    pub(crate) color: Color,
}

impl Victims {
    /// Returns the box A of the paper's scene, and the box B within it.
    pub(crate) fn in_papers_scene() -> Result<Self> {
        let scene = Scene::paper()?;
        let victim = |name: &str, depth: usize| {
            let spec = scene.boxes().iter().find(|spec| spec.id.name() == name);
            let spec = spec.expect("the paper's scene has both boxes");
            Victim { id: spec.id.clone(), bounds: spec.bounds, color: spec.color_at(depth) }
        };
        Ok(Self { outer: victim("A", 1), child: victim("B", 2) })
    }

    /// Returns the names of the outer box and of the child.
    pub(crate) fn names(&self) -> [String; 2] {
        [&self.outer.id, &self.child.id].map(Id::to_string)
    }

    /// Returns the child's bounds at this place. Each cheat tries to put the child across its
    /// parent's left edge.
    pub(crate) fn child_at(&self, place: Place) -> Rect {
        let bounds = self.child.bounds;
        match place {
            Place::Inside => bounds,
            Place::Outside => bounds.at(-bounds.width / 3, bounds.top),
        }
    }
}
