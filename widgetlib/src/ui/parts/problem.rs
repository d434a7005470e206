//! Shows the problem with a control's value under the control.

use super::layers::show_problem;
use crate::{
    geometry::Rect,
    ui::layout::{Extent, Part, Pass, Setup, Sketch},
};

/// The gap between a control and its problem, in pixels.
const GAP: i32 = 3;

pub(super) struct WithProblem<P> {
    control: P,
    problem: Option<String>,
    /// Whether the form shows the problem under the control's whole line instead.
    is_noted: bool,
}

impl<P> WithProblem<P> {
    pub(super) fn new(control: P, setup: &Setup, pass: &Pass<'_>) -> Self {
        let refusal = || pass.memory.problems.get(&setup.id).map(|problem| problem.text.clone());
        let problem =
            setup.options.problem.as_ref().map_or_else(refusal, |slot| slot.get().cloned());

        // A control with no caption is as narrow as its column, where a problem would wrap into
        // very many lines.
        let notes = setup.options.problem_notes.as_ref().filter(|_| setup.options.hides_name);
        if let Some((notes, problem)) = notes.zip(problem.as_ref()) {
            notes.borrow_mut().push(format!("{}: {problem}", setup.options.name));
        }
        Self { control, problem, is_noted: notes.is_some() }
    }

    /// Returns the height that the problem needs under the control. A table's rows are all of one
    /// height, so there the problem floats and takes no room.
    fn height_below(&self, width: i32, setup: &Setup, pass: &mut Pass<'_>) -> i32 {
        let inline = self.problem.as_ref().filter(|_| !setup.context.is_in_cell && !self.is_noted);
        inline.map_or(0, |text| GAP + pass.text_height(text, &setup.context, width))
    }
}

impl<M, P: Part<M>> Part<M> for WithProblem<P> {
    fn widths(&self) -> Extent {
        self.control.widths()
    }

    fn heights(&mut self, width: i32, setup: &Setup, pass: &mut Pass<'_>) -> Extent {
        self.control.heights(width, setup, pass).plus(self.height_below(width, setup, pass))
    }

    fn build(mut self: Box<Self>, sketch: &mut Sketch<M>, pass: &mut Pass<'_>) {
        let room = sketch.room;
        let below = self.height_below(room.width, &sketch.setup, pass);
        if below > 0 {
            let least = self.control.heights(room.width, &sketch.setup, pass).least;
            sketch.room.height = (room.height - below).max(least).min(room.height);
            sketch.control.height -= room.height - sketch.room.height;
        }
        let top = room.top + sketch.room.height + GAP;
        sketch.problem.clone_from(&self.problem);
        Box::new(self.control).build(sketch, pass);

        let Some(problem) = self.problem.filter(|_| !self.is_noted) else { return };
        let control = sketch.in_window(sketch.control);
        if below > 0 {
            let mut style = sketch.setup.context.text_style();
            style.color = pass.theme.danger;
            sketch.painter.text(Rect { top, height: below - GAP, ..room }, &problem, style);
        } else if pass.is_focused(&sketch.setup.id) && control.intersects(sketch.clip) {
            show_problem(&problem, control, pass);
        } else {
            sketch.setup.options.tooltip = Some(problem);
        }
    }

    fn can_be_cut(&self) -> bool {
        self.control.can_be_cut()
    }
}
