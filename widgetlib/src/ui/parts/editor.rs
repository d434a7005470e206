mod change;
mod inputs;
mod outline;
mod plan;
mod proposals;

use std::mem;

use super::{canvas::paint_with_pen, leaf::leaf, pen::Pen};
use crate::{
    geometry::{Area, Point, Rect},
    screen::{Editable, Editor, Input, Screen},
    tree::{DisplayList, Sense},
    ui::{
        description::Role,
        layout::{Element, Pass, Sketch},
        memory::Memory,
    },
};
pub use change::Change;
use inputs::{State, Wiring};
pub use plan::Plan;
use proposals::Proposals;

const HINT: &str = "Drag a box or its bottom right corner, or use Tab and the arrows.";

/// A tree of boxes that the user lays out, with [an `Editor`'s](crate::Editor) pointer and keys.
/// Tab goes through the boxes and then leaves, and F6 leaves at once.
///
/// The tree is the model's, or is made from it: see the `timetable` example.
///
/// ```
/// # use capsule_widgets::{Child, ui::*};
/// # struct Office { room: Child }
/// # impl Office {
/// fn update(&mut self, change: Change, effects: &mut Effects<Change>) {
///     if let Err(refusal) = change.apply(&mut self.room) {
///         effects.refuse(refusal);
///     }
/// }
///
/// fn view(&self) -> Element<Change> {
///     editor("Office", Plan::new(self.room.clone(), |change| change))
/// }
/// # }
/// ```
pub fn editor<M: Clone + 'static>(name: impl Into<String>, plan: Plan<M>) -> Element<M> {
    let element = Element::new(|setup, _| {
        leaf(
            setup.context.growing(10.0, 40.0),
            setup.context.growing(12.0, 28.0),
            |sketch, pass| build(plan, sketch, pass),
        )
    });
    element.named(Role::Editor, name).padding(0.15, 0.15)
}

fn build<M: Clone + 'static>(plan: Plan<M>, sketch: &mut Sketch<M>, pass: &mut Pass<'_>) {
    let (id, whole, context) = (sketch.id(), sketch.room, &sketch.setup.context);
    // Its height never depends on its words, or the boxes would move under a drag.
    let lines = if whole.width < context.pixels(32.0) { 3 } else { 2 };
    let bar_height = (context.lines(lines) + context.pixels(0.5)).min(whole.height / 2);
    sketch.room = Rect { height: whole.height - bar_height, ..whole };
    let state = pass.memory.state_or(&id, || {
        let display = plan.drawing.clone().unwrap_or_else(|| DisplayList::draw(&plan.root));
        let editor =
            Editor::with_document(Proposals::new(display, plan.rules.clone())).without_bar();
        State { editor, tried: None, status: None, awaits_answer: false, moved_to: None }
    });
    follow(state, &plan, sketch.room);

    let given = plan.status.as_ref().map(|(text, is_problem)| (&**text, *is_problem));
    let (status, is_problem) = state.editor.news().or(given).unwrap_or((HINT, false));
    sketch.value = status.into();
    let bar = Rect { top: whole.top + sketch.room.height, height: bar_height, ..whole };
    paint_status(sketch, bar, is_problem, pass);

    let Plan { on_change, selection, overlay, .. } = plan;
    let (own_id, corner) = (id.clone(), sketch.in_window(sketch.room).corner());
    sketch.paint_later(pass, move |recorder, memory| {
        if let Some(State { editor, .. }) = memory.peek(&own_id) {
            editor.record_boxes(recorder, corner);
        }
    });
    let own_id = id.clone();
    paint_with_pen(sketch, pass, move |pen, memory| {
        let Some(State { editor, .. }) = memory.peek(&own_id) else { return };
        let Pen { room, theme, style, .. } = *pen;
        editor.paint_over_boxes(pen.canvas, corner, |canvas, view| {
            if let Some(overlay) = &overlay {
                let view = view.panned(Point::default() - corner);
                overlay(&mut Pen { canvas, room, theme, style }, editor.display(), view);
            }
        });
    });
    let own_id = id.clone();
    pass.frame.finders.push(Box::new(move |wanted, memory| {
        Some(memory.peek::<State>(&own_id)?.editor.locate(wanted)?.shifted(corner))
    }));
    let own_id = id.clone();
    let list = move |memory: &Memory| {
        let state = memory.peek::<State>(&own_id);
        state.map(|it| outline::boxes(&it.editor, &own_id, corner)).unwrap_or_default()
    };
    pass.frame.listers.push((id.clone(), Box::new(list)));
    let wiring = Wiring { id, room: sketch.room.into(), on_change, selection };
    let senses = [Sense::Pointer, Sense::Keys, Sense::Scroll];
    sketch.listen(&senses, move |stimulus, memory| wiring.respond(stimulus, memory));
}

/// Brings the editor into line with the model.
fn follow<M>(state: &mut State, plan: &Plan<M>, room: Rect) {
    let editor = &mut state.editor;
    let proposals = editor.document_mut();
    proposals.rules = plan.rules.clone();
    match &plan.drawing {
        Some(drawing) => proposals.display = drawing.clone(),
        None => proposals.display.redraw(&plan.root),
    }
    editor.input(Input::Resized(Area::from(room.at(0, 0))));
    let is_answer = mem::take(&mut state.awaits_answer);
    let is_news = (&state.tried, &state.status) != (&plan.tried, &plan.status);
    // The marks of a change that the user has just asked for are there already.
    if is_news && !is_answer {
        editor.clear_news();
        if let Some(change) = &plan.tried {
            editor.show(&change.route, change.edit, editor.document().refusal_of(change));
        }
    }
    if (is_news || is_answer) && plan.status.is_some() {
        editor.clear_status();
    }
    state.tried.clone_from(&plan.tried);
    state.status.clone_from(&plan.status);
    if let Some(selection) = &plan.selection {
        editor.select(&selection.route);
    }
    if let Some(route) =
        state.moved_to.take().filter(|it| editor.document().display().find(it).is_some())
    {
        editor.select(&route);
    }
}

fn paint_status<M>(sketch: &mut Sketch<M>, bar: Rect, is_problem: bool, pass: &Pass<'_>) {
    let (theme, context) = (pass.theme, &sketch.setup.context);
    let (whole, radius) = (Area::from(sketch.control), context.em * 0.4);
    sketch.painter.rounded(whole, radius, theme.page.mix(theme.ink, 14));
    sketch.painter.rounded(
        bar.into(),
        radius * 0.7,
        if is_problem { theme.danger } else { theme.paper },
    );
    sketch.painter.border(whole, radius, 1.0, theme.border);
    let (margin, mut style) = (context.pixels(0.8), context.text_style());
    if is_problem {
        style.color = theme.danger.ink();
    }
    let words = Rect { left: bar.left + margin, width: bar.width - 2 * margin, ..bar };
    sketch.painter.text(words, &sketch.value, style);
}
