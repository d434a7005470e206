//! Shows the problem with a control's value under the control.

use super::layers::show_problem;
use crate::{
    geometry::Rect,
    ui::layout::{ElementBuilder, ElementPart, ElementSetup, Extent, LayoutPass},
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
    pub(super) fn new(control: P, setup: &ElementSetup, pass: &LayoutPass<'_>) -> Self {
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
    fn height_below(&self, width: i32, setup: &ElementSetup, pass: &mut LayoutPass<'_>) -> i32 {
        let inline = self.problem.as_ref().filter(|_| !setup.context.is_in_cell && !self.is_noted);
        inline.map_or(0, |text| GAP + pass.text_height(text, &setup.context, width))
    }
}

impl<M, P: ElementPart<M>> ElementPart<M> for WithProblem<P> {
    fn widths(&self) -> Extent {
        self.control.widths()
    }

    fn heights(&mut self, width: i32, setup: &ElementSetup, pass: &mut LayoutPass<'_>) -> Extent {
        self.control.heights(width, setup, pass).plus(self.height_below(width, setup, pass))
    }

    fn build(mut self: Box<Self>, builder: &mut ElementBuilder<M>, pass: &mut LayoutPass<'_>) {
        let room = builder.room;
        let below = self.height_below(room.width, &builder.setup, pass);
        if below > 0 {
            let minimum = self.control.heights(room.width, &builder.setup, pass).minimum;
            builder.room.height = (room.height - below).max(minimum).min(room.height);
            builder.control.height -= room.height - builder.room.height;
        }
        let top = room.top + builder.room.height + GAP;
        builder.problem.clone_from(&self.problem);
        Box::new(self.control).build(builder, pass);

        let Some(problem) = self.problem.filter(|_| !self.is_noted) else { return };
        let control = builder.in_window(builder.control);
        if below > 0 {
            let mut style = builder.setup.context.text_style();
            style.color = pass.theme.danger;
            builder.painter.text(Rect { top, height: below - GAP, ..room }, &problem, style);
        } else if pass.is_focused(&builder.setup.id) && control.intersects(builder.clip) {
            show_problem(&problem, control, pass);
        } else {
            builder.setup.options.tooltip = Some(problem);
        }
    }

    fn can_be_clipped(&self) -> bool {
        self.control.can_be_clipped()
    }
}
