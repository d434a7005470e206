//! The two boxes of the paper's scene that the lab's stories are about.

use capsule_widgets::{Color, Id, Rect};

use super::step::ChildPlace;
use crate::{error::Result, formats::scene::Scene};

/// An outer box, and one of its children.
#[derive(Clone, Debug)]
pub(crate) struct ExampleBoxes {
    pub(crate) outer: ExampleBox,
    pub(crate) child: ExampleBox,
}

#[derive(Clone, Debug)]
pub(crate) struct ExampleBox {
    pub(crate) id: Id,
    bounds: Rect,
    pub(crate) color: Color,
}

impl ExampleBoxes {
    /// Returns the box A of the paper's scene, and the box B within it.
    pub(crate) fn in_papers_scene() -> Result<Self> {
        let scene = Scene::paper()?;
        let example_box = |name: &str, depth: usize| {
            let spec = scene.boxes().iter().find(|spec| spec.id.name() == name);
            let spec = spec.expect("the paper's scene has both boxes");
            ExampleBox { id: spec.id.clone(), bounds: spec.bounds, color: spec.color_at(depth) }
        };
        Ok(Self { outer: example_box("A", 1), child: example_box("B", 2) })
    }

    /// Returns the names of the outer box and of the child.
    pub(crate) fn names(&self) -> [String; 2] {
        [&self.outer.id, &self.child.id].map(Id::to_string)
    }

    /// Returns the child's bounds at this place. Each cheat tries to put the child across its
    /// parent's left edge.
    pub(crate) fn child_at(&self, place: ChildPlace) -> Rect {
        let bounds = self.child.bounds;
        match place {
            ChildPlace::Inside => bounds,
            ChildPlace::Outside => bounds.at(-bounds.width / 3, bounds.top),
        }
    }
}
