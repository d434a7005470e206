//! From a scene to widgets, a box at a time, so that a large scene need not hold up a window.

use capsule_widgets::{Child, Mode, Refusal, SafeMovableBuilder};

use super::Scene;

/// Finishes the box with this number.
type Construct<'a> = dyn FnMut(usize, SafeMovableBuilder) -> Result<Child, Refusal> + 'a;

pub(crate) struct Building {
    mode: Mode,
    /// From the root down to the box that is next.
    unfinished: Vec<Unfinished>,
}

struct Unfinished {
    number: usize,
    twin: Option<Child>,
    children: Vec<Child>,
}

impl Scene {
    /// Constructs each box once, innermost first.
    pub fn build(&self, mode: Mode, construct: &mut Construct<'_>) -> Result<Child, Refusal> {
        let mut building = Building::new(self, None, mode);
        loop {
            if let Some(root) = building.step(self, construct)? {
                return Ok(root);
            }
        }
    }
}

impl Building {
    /// It shares the buttons of `twin`, an unchanged tree of this scene, if there is one.
    pub(crate) fn new(scene: &Scene, twin: Option<Child>, mode: Mode) -> Self {
        Self { mode, unfinished: vec![Unfinished::new(scene, scene.root, twin)] }
    }

    /// Constructs one box, and returns it if it is the root.
    pub(crate) fn step(
        &mut self,
        scene: &Scene,
        construct: &mut Construct<'_>,
    ) -> Result<Option<Child>, Refusal> {
        while let Some(inner) = self.unfinished.last().and_then(|last| last.next_child(scene)) {
            self.unfinished.push(inner);
        }
        let Unfinished { number, twin, mut children } =
            self.unfinished.pop().expect("there is no step after the root's");
        let (spec, depth) = (&scene.boxes[number], self.unfinished.len());
        let builder = match twin {
            Some(twin) => {
                // Buttons come after the boxes.
                children.extend(twin.children().iter().skip(children.len()).cloned());
                spec.builder_without_buttons(depth, self.mode)
            }
            None => spec.builder(depth, self.mode),
        };
        let built = construct(number, builder.children(children))?;
        let Some(parent) = self.unfinished.last_mut() else { return Ok(Some(built)) };
        parent.children.push(built);
        Ok(None)
    }
}

impl Unfinished {
    fn new(scene: &Scene, number: usize, twin: Option<Child>) -> Self {
        let count = twin.as_ref().map_or(scene.children[number].len(), |it| it.children().len());
        Self { number, twin, children: Vec::with_capacity(count) }
    }

    fn next_child(&self, scene: &Scene) -> Option<Self> {
        let place = self.children.len();
        let number = *scene.children[self.number].get(place)?;
        let twin = self.twin.as_ref().and_then(|twin| twin.children().get(place)).cloned();
        Some(Self::new(scene, number, twin))
    }
}
