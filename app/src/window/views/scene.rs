//! Shows the scene in the toolkit's editor, with the checked boxes marked.

use std::rc::Rc;

use capsule_widgets::{
    DisplayList, Id,
    ui::{Color, Pen, Plan, editor},
};

use super::{common::WindowElement, shading};
use crate::window::model::{
    Model, SCENE,
    message::{Message, StatusLine},
};

const CHECKED: Color = Color::hex(0xffd43b);

pub(super) fn view(model: &Model) -> WindowElement {
    let (status, is_problem) = match &model.status {
        StatusLine::Problem(problem) => (problem, true),
        StatusLine::Info(info) => (info, false),
    };
    let breakdown = model
        .shaded
        .and(model.explanation.as_ref())
        .map(|explanation| Rc::clone(&explanation.breakdown));
    let outlined = Rc::clone(&model.outlined);
    let plan = Plan::drawn(&model.snapshot.drawing, Message::Edit)
        .selection(model.selection.clone(), Message::Select)
        .refused(model.refused.clone())
        .judged(model.refused.as_ref().and(model.refusal.clone()))
        .outline_drags(model.snapshot.is_slow_to_drag)
        .status(status, is_problem)
        .overlay(move |pen, drawing, view| match &breakdown {
            Some(breakdown) => shading::paint(pen, breakdown, drawing, view),
            None => outline(pen, &outlined, drawing, view),
        });
    editor(SCENE, plan)
}

fn outline(
    pen: &mut Pen<'_>,
    routes: &[Vec<Id>],
    drawing: &DisplayList,
    view: capsule_widgets::View,
) {
    for (_, area) in routes.iter().filter_map(|route| drawing.find(route)) {
        // The black rim makes the outline show on any colour.
        pen.outline(view.to_screen(area).inset(-3.0), 3.0, Color::BLACK);
        pen.outline(view.to_screen(area).inset(-2.0), 2.0, CHECKED);
    }
}
