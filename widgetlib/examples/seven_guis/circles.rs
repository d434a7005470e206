//! Task 6: circles to draw and resize, with undo.

use capsule_protocol::{Encapsulated, List, invariant};
use capsule_widgets::ui::*;

#[derive(Clone, Default, Encapsulated)]
#[invariant(self.selected.is_none_or(|place| place < self.circles.len()), "there is no such circle")]
#[invariant(self.adjusted.is_none() || self.selected.is_some(), "no circle is selected")]
pub(crate) struct Circles {
    circles: List<Circle>,
    selected: Option<usize>,
    /// The selected circle's diameter, while its dialog is open.
    adjusted: Option<f64>,
}

#[derive(Clone, Copy, Encapsulated)]
#[invariant(self.diameter > 0.0, "a circle needs a size")]
struct Circle {
    center: Point,
    diameter: f64,
}

#[derive(Clone)]
pub(crate) enum Message {
    Select(Option<usize>),
    Draw(Point),
    Adjust(f64),
    Resize,
    Cancel,
}

impl Message {
    /// Whether it is a step to undo. Moving the slider is not, but closing its dialog is.
    pub(crate) fn is_significant(&self) -> bool {
        matches!(self, Self::Draw(_) | Self::Resize)
    }
}

impl Circles {
    pub(crate) fn update(&mut self, message: Message) {
        match message {
            Message::Select(place) => self.selected = place,
            Message::Draw(center) => {
                self.selected = Some(self.circles.len());
                self.circles.push(Circle { center, diameter: 40.0 });
            }
            Message::Adjust(diameter) => self.adjusted = Some(diameter),
            Message::Resize => {
                if let Some((place, diameter)) = self.selected.zip(self.adjusted.take()) {
                    self.circles[place].diameter = diameter;
                }
            }
            Message::Cancel => self.adjusted = None,
        }
    }

    pub(crate) fn restore(&mut self, snapshot: Self) {
        *self = Self { circles: snapshot.circles, ..Self::default() };
    }

    pub(crate) fn view(&self) -> Element<Message> {
        // The canvas keeps its closures, so each needs its own copy of the model. A `List` is cheap
        // to clone.
        let for_painting = self.clone();
        let for_events = self.clone();
        let selected = self.selected.map(|place| self.circles[place]);
        let drawing = canvas(
            "Drawing",
            move |pen| for_painting.paint(pen),
            move |event| for_events.respond(event),
        );
        let menu = selected.map(|it| button("Adjust diameter…", Message::Adjust(it.diameter)));
        let hint = label("Click to draw. Right-click a circle to resize it.").quiet();
        let dialog = match selected.zip(self.adjusted) {
            Some((circle, diameter)) => adjuster(circle, diameter),
            None => Element::default(),
        };
        column([
            row([undo_button("Undo"), redo_button("Redo"), hint]),
            drawing.context_menu(menu),
            dialog,
        ])
    }

    fn respond(&self, event: PointerEvent) -> Option<Message> {
        match event {
            PointerEvent::Pressed(at) if self.nearest(at).is_none() => Some(Message::Draw(at)),
            PointerEvent::Moved(at) if self.nearest(at) != self.selected => {
                Some(Message::Select(self.nearest(at)))
            }
            PointerEvent::Left => Some(Message::Select(None)),
            _ => None,
        }
    }

    /// Of the circles that hold this point.
    fn nearest(&self, to: Point) -> Option<usize> {
        let distance = |circle: &Circle| (circle.center.x - to.x).hypot(circle.center.y - to.y);
        let holding =
            self.circles.iter().enumerate().filter(|(_, it)| distance(it) < it.diameter / 2.0);
        holding.min_by(|(_, a), (_, b)| distance(a).total_cmp(&distance(b))).map(|(place, _)| place)
    }

    fn paint(&self, pen: &mut Pen<'_>) {
        let radius_of = |place: usize| {
            let adjusted = self.adjusted.filter(|_| Some(place) == self.selected);
            adjusted.unwrap_or(self.circles[place].diameter) / 2.0
        };
        if let Some(place) = self.selected {
            pen.circle(self.circles[place].center, radius_of(place), pen.theme().selection);
        }
        for (place, circle) in self.circles.iter().enumerate() {
            pen.ring(circle.center, radius_of(place), 1.5, pen.theme().ink);
        }
    }
}

fn adjuster(circle: Circle, diameter: f64) -> Element<Message> {
    let close = if diameter == circle.diameter { Message::Cancel } else { Message::Resize };
    let title = format!("The circle at ({:.0}, {:.0})", circle.center.x, circle.center.y);
    let slider = slider("Diameter", diameter, 4.0..=160.0, 2.0, Message::Adjust);
    let preview = picture("Preview", move |pen| {
        pen.circle(pen.area().center(), diameter / 2.0, pen.theme().selection);
        pen.ring(pen.area().center(), diameter / 2.0, 1.5, pen.theme().ink);
    });
    dialog(
        title,
        column([preview.height(12.0), slider]),
        [button("Cancel", Message::Cancel), button("Done", close).primary()],
        Message::Cancel,
    )
}
