//! Paints only what differs from the last frame.
//!
//! A frame is first recorded as a list of steps, and compared with the last frame's. The canvas
//! already has the right pixels wherever no changed step can paint. The rest is painted again, from
//! back to front.

use super::{
    Canvas, FrameId, command::PaintCommand, difference, list, list::PaintScene, raster::PixelRect,
    region::Region,
};
use crate::{
    geometry::{Area, View},
    tree::{DisplayList, Pointer},
};

/// The steps of a frame that was painted, which decide all of its pixels.
pub(crate) struct FrameRecording {
    frame: FrameId,
    steps: Vec<PaintStep>,
}

struct PaintStep {
    clip: PixelRect,
    content: StepContent,
}

enum StepContent {
    Command(PaintCommand),
    Scene(PaintScene),
}

impl PaintStep {
    fn paint_bounds(&self) -> PixelRect {
        match &self.content {
            StepContent::Command(command) => command.paint_bounds(self.clip),
            StepContent::Scene(_) => self.clip,
        }
    }

    /// Returns whether the two steps have the same clip, and are equal commands or are scenes with
    /// the same view.
    fn is_paired_with(&self, other: &Self) -> bool {
        self.clip == other.clip
            && match (&self.content, &other.content) {
                (StepContent::Command(own), StepContent::Command(other)) => own == other,
                (StepContent::Scene(own), StepContent::Scene(other)) => own.view == other.view,
                _ => false,
            }
    }
}

/// Collects the steps of a frame, from back to front. The first step must cover the whole canvas.
pub(crate) struct FrameRecorder<'a> {
    canvas: &'a mut Canvas,
    steps: Vec<PaintStep>,
}

impl<'a> FrameRecorder<'a> {
    pub(crate) fn new(canvas: &'a mut Canvas) -> Self {
        Self { canvas, steps: Vec::new() }
    }

    /// Records what [`Canvas::paint`] would paint.
    pub(crate) fn list(&mut self, list: &DisplayList, view: View, pointer: &Pointer) {
        let content = StepContent::Scene(PaintScene::new(list, view, pointer));
        self.steps.push(PaintStep { clip: self.canvas.raster.clip, content });
    }

    /// Records the commands that `paint` gives the canvas. `paint` must not paint a display list.
    pub(crate) fn commands(&mut self, paint: impl FnOnce(&mut Canvas)) {
        self.canvas.recorded = Some(Vec::new());
        paint(self.canvas);
        for (clip, command) in self.canvas.recorded.take().unwrap_or_default() {
            self.steps.push(PaintStep { clip, content: StepContent::Command(command) });
        }
    }

    /// Runs `record`, clipping all that it records to an area.
    pub(crate) fn clipped_to(&mut self, area: Area, record: impl FnOnce(&mut Self)) {
        let outer = self.canvas.raster.clip;
        self.canvas.raster.clip = self.canvas.snapped(area).intersection(outer);
        record(self);
        self.canvas.raster.clip = outer;
    }

    /// Paints the frame. If the canvas still shows the `earlier` frame, only what differs is
    /// painted.
    pub(crate) fn paint(self, earlier: Option<&FrameRecording>) -> FrameRecording {
        let Self { canvas, steps } = self;
        let outer = canvas.raster.clip;
        let damage = match earlier.filter(|earlier| canvas.frame == Some(earlier.frame)) {
            Some(earlier) => damage(canvas, &earlier.steps, &steps),
            None => Region::from(outer),
        };
        for &rectangle in damage.rectangles() {
            replay(canvas, &steps, rectangle);
        }
        canvas.raster.clip = outer;
        FrameRecording { frame: canvas.finish_frame(&damage), steps }
    }
}

/// Returns the region in which two frames may differ. Steps are paired from the end while they
/// match, and the rest from the start, so that an added or removed step does not misalign all the
/// later ones.
fn damage(canvas: &mut Canvas, old: &[PaintStep], new: &[PaintStep]) -> Region {
    let from_the_end = old.iter().rev().zip(new.iter().rev());
    let shared = from_the_end.take_while(|(old, new)| old.is_paired_with(new)).count();
    let (old_head, old_tail) = old.split_at(old.len() - shared);
    let (new_head, new_tail) = new.split_at(new.len() - shared);

    let mut damage = Region::default();
    for (old, new) in old_head.iter().zip(new_head).chain(old_tail.iter().zip(new_tail)) {
        if !old.is_paired_with(new) {
            damage.add(old.paint_bounds());
            damage.add(new.paint_bounds());
        } else if let (StepContent::Scene(before), StepContent::Scene(after)) =
            (&old.content, &new.content)
        {
            difference::add(&mut damage, canvas, before, after, new.clip);
        }
    }
    let paired = old_head.len().min(new_head.len());
    for step in old_head[paired..].iter().chain(&new_head[paired..]) {
        damage.add(step.paint_bounds());
    }
    damage
}

fn replay(canvas: &mut Canvas, steps: &[PaintStep], rectangle: PixelRect) {
    for step in steps.iter().filter(|step| !step.paint_bounds().intersection(rectangle).is_empty())
    {
        canvas.raster.clip = step.clip.intersection(rectangle);
        match &step.content {
            StepContent::Command(command) => {
                command.paint(&mut canvas.raster, &mut canvas.typesetter)
            }
            StepContent::Scene(scene) => list::paint(canvas, scene),
        }
    }
}
