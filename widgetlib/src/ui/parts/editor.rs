//! The element in which the user moves and resizes a tree of boxes.

mod access_nodes;
mod inputs;
mod layout;
mod plan;

use std::mem;

use super::{canvas::paint_with_pen, leaf::leaf, pen::Pen};
use crate::{
    geometry::{Area, Point, Rect},
    screen::EditorCore,
    tree::{DisplayList, Sense},
    ui::{
        description::Role,
        layout::{Element, ElementBuilder, LayoutPass},
        memory::Memory,
    },
};
use inputs::{EditorListener, EditorState};
use layout::PlannedLayout;
pub use plan::Plan;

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
            |builder, pass| build(plan, builder, pass),
        )
    });
    element.named(Role::Editor, name).padding(0.15, 0.15)
}

fn build<M: Clone + 'static>(
    plan: Plan<M>,
    builder: &mut ElementBuilder<M>,
    pass: &mut LayoutPass<'_>,
) {
    let id = builder.id();
    let whole = builder.room;
    let context = &builder.setup.context;
    // The status bar's height never depends on its text, or the boxes would move during a drag.
    let lines = if whole.width < context.pixels(32.0) { 3 } else { 2 };
    let bar_height = (context.lines(lines) + context.pixels(0.5)).min(whole.height / 2);
    builder.room = Rect { height: whole.height - bar_height, ..whole };
    let state = pass.memory.state_or(&id, || {
        let display = plan.drawing.clone().unwrap_or_else(|| DisplayList::draw(&plan.root));
        let core = EditorCore::new(PlannedLayout { display, rules: plan.rules.clone() });
        EditorState { core, tried: None, status: None, awaits_answer: false, moved_to: None }
    });
    sync_with_plan(state, &plan, builder.room);

    let given = plan.status.as_ref().map(|(text, is_problem)| (&**text, *is_problem));
    let own_status = state.core.status().map(|status| (status.text(), status.is_problem));
    let (status, is_problem) = own_status.or(given).unwrap_or((HINT, false));
    builder.value = status.into();
    let bar = Rect { top: whole.top + builder.room.height, height: bar_height, ..whole };
    paint_status(builder, bar, is_problem, pass);

    let Plan { on_change, selection, overlay, .. } = plan;
    let own_id = id.clone();
    let corner = builder.in_window(builder.room).corner();
    builder.paint_later(pass, move |recorder, memory| {
        if let Some(EditorState { core, .. }) = memory.peek(&own_id) {
            recorder.list(core.display(), core.view().panned(corner), core.pointer());
        }
    });
    let own_id = id.clone();
    paint_with_pen(builder, pass, move |pen, memory| {
        let Some(EditorState { core, .. }) = memory.peek(&own_id) else { return };
        let Pen { room, theme, style, .. } = *pen;
        core.paint_over_boxes(pen.canvas, corner, |canvas, view| {
            if let Some(overlay) = &overlay {
                let view = view.panned(Point::default() - corner);
                overlay(&mut Pen { canvas, room, theme, style }, core.display(), view);
            }
        });
    });
    let own_id = id.clone();
    pass.frame.box_locators.push(Box::new(move |wanted, memory| {
        Some(memory.peek::<EditorState>(&own_id)?.core.locate(wanted)?.shifted(corner))
    }));
    let own_id = id.clone();
    let list = move |memory: &Memory| {
        let state = memory.peek::<EditorState>(&own_id);
        state.map(|state| access_nodes::boxes(&state.core, &own_id, corner)).unwrap_or_default()
    };
    pass.frame.box_listers.push((id.clone(), Box::new(list)));
    let listener = EditorListener { id, room: builder.room.into(), on_change, selection };
    let senses = [Sense::Pointer, Sense::Keys, Sense::Scroll];
    builder.listen(&senses, move |event, memory| listener.respond(event, memory));
}

/// Updates the editor's state to match the plan that the new view gave.
fn sync_with_plan<M>(state: &mut EditorState, plan: &Plan<M>, room: Rect) {
    let core = &mut state.core;
    core.layout.rules = plan.rules.clone();
    match &plan.drawing {
        Some(drawing) => core.layout.display = drawing.clone(),
        None => core.layout.display.redraw(&plan.root),
    }
    core.set_viewport(Area::from(room.at(0, 0)));
    let is_answer = mem::take(&mut state.awaits_answer);
    let has_plan_changed = (&state.tried, &state.status) != (&plan.tried, &plan.status);
    // A change that the user has just asked for is marked already, unless only the application
    // could tell that it was refused.
    let needs_marks = if is_answer { plan.refusal.is_some() } else { has_plan_changed };
    if needs_marks {
        core.clear_feedback();
        if let Some(change) = &plan.tried {
            let refusal = plan.refusal.clone().or_else(|| core.layout.predict_refusal(change));
            core.show(&change.route, change.edit, refusal);
        }
    }
    if (has_plan_changed || is_answer) && plan.status.is_some() {
        core.clear_status();
    }
    core.end_orphaned_drag();
    state.tried.clone_from(&plan.tried);
    state.status.clone_from(&plan.status);
    if let Some(selection) = &plan.selection {
        core.select(&selection.route);
    }
    if let Some(route) =
        state.moved_to.take().filter(|route| core.layout.display.find(route).is_some())
    {
        core.select(&route);
    }
}

fn paint_status<M>(
    builder: &mut ElementBuilder<M>,
    bar: Rect,
    is_problem: bool,
    pass: &LayoutPass<'_>,
) {
    let theme = pass.theme;
    let context = &builder.setup.context;
    let whole = Area::from(builder.control);
    let radius = context.em * 0.4;
    builder.painter.rounded(whole, radius, theme.page.mix(theme.ink, 14));
    builder.painter.rounded(
        bar.into(),
        radius * 0.7,
        if is_problem { theme.danger } else { theme.paper },
    );
    builder.painter.border(whole, radius, 1.0, theme.border);
    let margin = context.pixels(0.8);
    let mut style = context.text_style();
    if is_problem {
        style.color = theme.danger.ink();
    }
    let words = Rect { left: bar.left + margin, width: bar.width - 2 * margin, ..bar };
    builder.painter.text(words, &builder.value, style);
}
