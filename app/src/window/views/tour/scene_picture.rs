//! The tour's own copy of the paper's scene. It is only a picture, so nothing on it can be moved.

use std::rc::Rc;

use capsule_widgets::{
    Direction, DisplayList, Drawn, View as Camera,
    ui::{Area, Color, Pen, Place, Point, picture},
};

use crate::{
    experiment::lab::{step, trial::EXAMPLE_BOXES},
    window::{
        model::{demonstration::Demonstration, snapshot::CheckBreakdown, tour::Tour},
        views::{common::WindowElement, shading, two_boxes::BROKEN},
    },
};

const BUTTON: Color = Color::hex(0xd3d8e0);
/// The margin around the root, in the scene's units.
const MARGIN: f64 = 26.0;

pub(super) enum SceneOverlay {
    None,
    /// Marks the place where B tried to go.
    Refusal,
    Shading(Rc<CheckBreakdown>),
}

pub(super) fn view(tour: &Tour, overlay: SceneOverlay) -> WindowElement {
    let name = match &overlay {
        SceneOverlay::None => "The paper's five boxes".into(),
        SceneOverlay::Refusal => "The paper's five boxes, with B's refused move marked".into(),
        SceneOverlay::Shading(breakdown) => {
            format!(
                "The paper's five boxes, with the checks that {} makes of each",
                breakdown.protocol
            )
        }
    };
    let demonstration = Rc::clone(&tour.demonstration);
    let drawing = tour.frame().drawing.clone();
    picture(name, move |pen| {
        let root = drawing.root();
        // The margin leaves room for B's refused move, and for the root's tag.
        let camera = Camera::fit(Area::from(root.bounds()).inset(-MARGIN), pen.area());
        paint_widget(pen, &demonstration, root, root.bounds().into(), camera);
        match &overlay {
            SceneOverlay::None => {}
            SceneOverlay::Refusal => paint_refused_move(pen, &drawing, camera),
            SceneOverlay::Shading(breakdown) => shading::paint(pen, breakdown, &drawing, camera),
        }
    })
    .text_scale(0.9)
    .id("The boxes")
}

/// Draws a widget and its children. `in_scene` is the widget's area in the scene's coordinates.
fn paint_widget(
    pen: &mut Pen<'_>,
    demonstration: &Demonstration,
    drawn: &Drawn,
    in_scene: Area,
    camera: Camera,
) {
    let area = camera.to_screen(in_scene);
    let color = demonstration.color_of(drawn.id()).unwrap_or(BUTTON);
    pen.fill(area, color);
    pen.outline(area, 1.0, color.mix(Color::BLACK, 110));
    if let Some(direction) = drawn.id().arrow_direction() {
        return paint_arrow(pen, area, direction);
    }
    for child in drawn.children() {
        let place = Area::from(child.bounds()).shifted(in_scene.corner());
        paint_widget(pen, demonstration, child, place, camera);
    }
    paint_name(pen, drawn, area, color);
}

/// Writes a box's name in its middle, which is clear of its buttons. A large box has children
/// there, so its name goes in a corner. The root is only a rim around A, and gets no name.
fn paint_name(pen: &mut Pen<'_>, drawn: &Drawn, area: Area, color: Color) {
    let em = pen.em();
    let has_buttons = drawn.children().any(|child| child.id().arrow_direction().is_some());
    if !has_buttons || area.width() < 1.3 * em {
        return;
    }
    let corner = Area::new(area.right - 2.0 * em, area.top, 2.0 * em, 2.0 * em);
    let place = if area.width() > 10.0 * em { corner } else { area };
    pen.text(place, drawn.id().name(), Place::Center, color.ink());
}

fn paint_arrow(pen: &mut Pen<'_>, area: Area, direction: Direction) {
    let reach = 0.2 * area.width();
    let (x, y) = match direction {
        Direction::Left => (-reach, 0.0),
        Direction::Right => (reach, 0.0),
        Direction::Up => (0.0, -reach),
        Direction::Down => (0.0, reach),
    };
    let forwards = Point::new(x, y) * 0.6;
    for sideways in [Point::new(y, x), Point::new(-y, -x)] {
        let tail = area.center() - forwards + sideways;
        pen.line(tail, area.center() + forwards, (0.3 * reach).max(1.0), BUTTON.ink());
    }
}

fn paint_refused_move(pen: &mut Pen<'_>, drawing: &DisplayList, camera: Camera) {
    let Some(outer) = drawing.area_of(&EXAMPLE_BOXES.outer.id) else { return };
    let on_screen =
        |place| camera.to_screen(Area::from(EXAMPLE_BOXES.child_at(place)).shifted(outer.corner()));
    let wanted = on_screen(step::ChildPlace::Outside);
    pen.outline(wanted.inset(-1.0), 5.0, Color::WHITE);
    pen.outline(wanted, 3.0, BROKEN);
    let crossing = Point::new(camera.to_screen(outer).left, wanted.center().y);
    let radius = (0.16 * wanted.width()).max(6.0);
    pen.circle(crossing, radius, BROKEN);
    for arm in [Point::new(0.4, 0.4) * radius, Point::new(0.4, -0.4) * radius] {
        pen.line(crossing - arm, crossing + arm, 2.0, Color::WHITE);
    }
}
