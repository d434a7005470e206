//! Generates scenes of a given shape, and random scripts.

use capsule_widgets::{Direction, Id, MAX_COORDINATE, Rect};

use crate::{
    error::{Error, Result},
    figures::grouped,
    formats::{
        scene::{BoxSpec, Scene},
        script::{Action, Script},
    },
    limits,
};

pub(crate) const WITHOUT_BUTTONS: &str =
    "the outermost boxes have no buttons, to stay within the limit on coordinates";

/// The side of an innermost box.
const LEAF: u64 = 64;
/// The gap between boxes, which leaves room for a press or two before one is refused.
const GAP: u64 = 12;

/// A full tree, whose children are set out in a square grid.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// The levels of boxes, counting the root as the first.
    pub depth: usize,
    pub fan_out: usize,
}

#[derive(Clone, Copy)]
struct TreeLevel {
    side: u64,
    buttons: bool,
}

impl Shape {
    /// Returns how many boxes the tree has, or an error if the tree is over a limit.
    pub(crate) fn box_count(self) -> Result<usize> {
        let Self { depth, fan_out } = self;
        if depth > limits::DEPTH {
            return Err(Error::input(format!(
                "a depth of {depth} is over the limit of {} levels",
                limits::DEPTH
            )));
        }
        let count =
            (0..depth).fold(0_usize, |below, _| below.saturating_mul(fan_out).saturating_add(1));
        if count > limits::BOXES {
            let limit = grouped(limits::BOXES);
            return Err(Error::input(format!(
                "depth {depth} with fan-out {fan_out} is over the limit of {limit} boxes"
            )));
        }
        Ok(count)
    }

    /// Builds the scene. Buttons make each level 1.6 times as wide as its contents, so only as many
    /// of the innermost levels have buttons as the limit on coordinates allows.
    pub fn scene(self) -> Result<Scene> {
        let mut boxes = Vec::with_capacity(self.box_count()?);
        self.place(&self.fitting_levels()?, None, (0, 0), &mut boxes);
        Ok(Scene::new(boxes))
    }

    /// Returns the number of children of one box at each level, from the root down. Buttons are
    /// included.
    pub(crate) fn child_counts(self) -> Result<Vec<u64>> {
        self.box_count()?;
        let count = |(level, number): (&TreeLevel, usize)| {
            let boxes: u64 = if number < self.depth { self.fan_out as u64 } else { 0 };
            boxes + if level.buttons { 4 } else { 0 }
        };
        Ok(self.fitting_levels()?.iter().zip(1..).map(count).collect())
    }

    /// Whether any box but the root goes without buttons, to stay within the limit on coordinates.
    pub(crate) fn lacks_buttons(self) -> bool {
        self.levels(self.depth - 1).is_none()
    }

    fn fitting_levels(self) -> Result<Vec<TreeLevel>> {
        let levels = (0..self.depth).rev().find_map(|with_buttons| self.levels(with_buttons));
        levels.ok_or_else(|| {
            Error::input(format!(
                "that is over the coordinate limit of {}",
                grouped(MAX_COORDINATE)
            ))
        })
    }

    fn columns(self) -> u64 {
        (self.fan_out as u64).saturating_sub(1).isqrt() + 1
    }

    /// Returns the levels from the root down, of which the innermost `with_buttons` have buttons.
    /// It returns `None` if the root would be too large.
    fn levels(self, with_buttons: usize) -> Option<Vec<TreeLevel>> {
        let mut levels = vec![TreeLevel { side: LEAF, buttons: with_buttons > 0 }];
        for height in 1..self.depth {
            let contents = self.columns() * (levels[0].side + GAP) + GAP;
            let buttons = height < with_buttons;
            // The buttons leave the middle 20 of every 32 units free.
            let side = if buttons { contents.div_ceil(20) * 32 } else { contents };
            if side > MAX_COORDINATE as u64 {
                return None;
            }
            levels.insert(0, TreeLevel { side, buttons });
        }
        Some(levels)
    }

    fn place(
        self,
        levels: &[TreeLevel],
        parent: Option<usize>,
        (left, top): (u64, u64),
        boxes: &mut Vec<BoxSpec>,
    ) {
        let Some((&TreeLevel { side, buttons }, below)) = levels.split_first() else { return };
        let number = boxes.len();
        let id = Id::new(&if parent.is_some() { format!("B{number}") } else { "Root".into() });
        let bounds = Rect::new(left as i32, top as i32, side as i32, side as i32);
        boxes.push(BoxSpec { buttons, ..BoxSpec::new(id, parent, bounds) });

        let Some(child) = below.first() else { return };
        let margin = GAP + if buttons { side / 32 * 6 } else { 0 };
        let offset = |cells: u64| margin + cells * (child.side + GAP);
        for index in 0..self.fan_out as u64 {
            self.place(
                below,
                Some(number),
                (offset(index % self.columns()), offset(index / self.columns())),
                boxes,
            );
        }
    }
}

/// Returns endless presses of the scene's buttons, which are the same for the same seed. There are
/// none if the scene has no button.
pub fn random_presses(scene: &Scene, seed: u64) -> impl Iterator<Item = Action> {
    let ids: Vec<&Id> =
        scene.boxes().iter().filter(|spec| spec.buttons).map(|spec| &spec.id).collect();
    let mut rng = fastrand::Rng::with_seed(seed);
    // The number is drawn as a `u64`, so that a seed gives the same presses on 32-bit machines.
    let mut pick = move |count: usize| rng.u64(..count as u64) as usize;
    std::iter::from_fn(move || {
        let id = (!ids.is_empty()).then(|| ids[pick(ids.len())])?;
        Some(Action::Press(id.clone(), Direction::ALL[pick(Direction::ALL.len())]))
    })
}

pub fn random_script(scene: &Scene, presses: u64, seed: u64) -> Script {
    Script::of(random_presses(scene, seed).take(presses as usize))
}
