//! Elements that the application paints by itself.

use capsule_protocol::Encapsulated;

use super::{leaf::leaf, pen::Pen};
use crate::{
    geometry::{Area, Point, Rect},
    tree::{Id, Key, Sense, WidgetInput},
    ui::{
        description::Role,
        layout::{Element, ElementBuilder, LayoutPass, outline_control},
        listener::{ListenerEvent, Reply},
        memory::Memory,
    },
};

/// What the pointer did on a [`canvas`], in the [`Pen`]'s coordinates.
#[derive(Clone, Copy, Debug, PartialEq, Encapsulated)]
#[non_exhaustive]
pub enum PointerEvent {
    /// The pointer moved, with no button down.
    Moved(Point),
    /// The primary button went down.
    Pressed(Point),
    /// The pointer moved with the primary button down, perhaps outside the canvas.
    Dragged(Point),
    /// The primary button came up.
    Released(Point),
    /// The pointer is no longer over the canvas.
    Left,
}

/// A surface that you paint, and that takes no input. Give it a [height](Element::height), or it
/// takes the spare room.
pub fn picture<M: Clone + 'static>(
    name: impl Into<String>,
    paint: impl Fn(&mut Pen<'_>) + 'static,
) -> Element<M> {
    surface(move |builder, pass| paint_with_pen(builder, pass, move |pen, _| paint(pen)))
        .named(Role::Picture, name)
}

/// A surface that you paint, and that takes the pointer. By keyboard, the arrows move a crosshair,
/// finely with Shift, and Space or Enter clicks there.
pub fn canvas<M: Clone + 'static>(
    name: impl Into<String>,
    paint: impl Fn(&mut Pen<'_>) + 'static,
    on_pointer: impl Fn(PointerEvent) -> Option<M> + 'static,
) -> Element<M> {
    let element = surface(move |builder, pass| {
        outline_control(builder, pass.theme, pass.theme.outline());
        let id = builder.id();
        let room = Area::from(builder.room);
        let has_ring = pass.has_ring(&builder.setup.id);
        paint_with_pen(builder, pass, move |pen, memory| {
            paint(pen);
            if has_ring {
                paint_crosshair(pen, *crosshair(memory, &id, room));
            }
        });
        let id = builder.id();
        builder.listen(&[Sense::Pointer, Sense::Keys], move |event, memory| {
            let events = events_for(event, crosshair(memory, &id, room), room);
            let mut messages: Vec<M> = events.iter().copied().filter_map(&on_pointer).collect();
            match (messages.len(), &events[..]) {
                (1, _) => Reply::from_option(messages.pop()),
                (2.., _) => Reply::SendAll(messages),
                (_, []) => Reply::Ignored,
                (_, [PointerEvent::Moved(_) | PointerEvent::Left]) if event.key().is_none() => {
                    Reply::Ignored
                }
                _ => Reply::Handled,
            }
        });
    });
    element.named(Role::Canvas, name).padding(0.15, 0.15)
}

fn surface<M: Clone + 'static>(
    build: impl FnOnce(&mut ElementBuilder<M>, &mut LayoutPass<'_>) + 'static,
) -> Element<M> {
    Element::new(|setup, _| {
        leaf(setup.context.growing(4.0, 24.0), setup.context.growing(4.0, 16.0), build)
    })
}

pub(super) fn paint_with_pen<M>(
    builder: &ElementBuilder<M>,
    pass: &mut LayoutPass<'_>,
    paint: impl Fn(&mut Pen<'_>, &mut Memory) + 'static,
) {
    let room = builder.in_window(builder.room);
    let theme = pass.theme;
    let style = builder.setup.context.text_style();
    builder.paint_later(pass, move |recorder, memory| {
        recorder.commands(|canvas| paint(&mut Pen { canvas, room, theme, style }, memory))
    });
}

/// Returns the position of the crosshair that the keyboard moves.
fn crosshair<'a>(memory: &'a mut Memory, id: &Id, room: Area) -> &'a mut Point {
    memory.state_or(id, || room.center() - room.corner())
}

fn paint_crosshair(pen: &mut Pen<'_>, at: Point) {
    for arm in [Point::new(0.6, 0.0) * pen.em(), Point::new(0.0, 0.6) * pen.em()] {
        pen.line(at - arm, at + arm, 4.0, pen.theme.paper);
        pen.line(at - arm, at + arm, 2.0, pen.theme.accent);
    }
}

fn events_for(event: ListenerEvent<'_>, crosshair: &mut Point, room: Area) -> Vec<PointerEvent> {
    let ListenerEvent::Widget(input) = event else { return Vec::new() };
    let corner = room.corner();
    vec![match input {
        WidgetInput::PointerMoved(at) => PointerEvent::Moved(at - corner),
        WidgetInput::PointerDown(at) => {
            *crosshair = at - corner;
            PointerEvent::Pressed(at - corner)
        }
        WidgetInput::PointerDragged(at) => PointerEvent::Dragged(at - corner),
        WidgetInput::PointerUp(at) => PointerEvent::Released(at - corner),
        WidgetInput::PointerLeft => PointerEvent::Left,
        WidgetInput::Key { modifiers, .. }
            if let Some(Key::Arrow(direction)) = event.plain_key() =>
        {
            let step = Rect::default().moved(direction, if modifiers.shift { 1 } else { 12 });
            let to = *crosshair + Area::from(step).corner();
            *crosshair =
                Point::new(to.x.min(room.width()).max(0.0), to.y.min(room.height()).max(0.0));
            PointerEvent::Moved(*crosshair)
        }
        _ if matches!(event.fresh_plain_key(), Some(Key::Enter | Key::Char(' '))) => {
            return vec![PointerEvent::Pressed(*crosshair), PointerEvent::Released(*crosshair)];
        }
        _ => return Vec::new(),
    }]
}
