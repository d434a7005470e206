//! Task 6: circles to draw and resize, with undo.

use capsule_protocol::{Encapsulated, List, invariant};
use capsule_widgets::ui::*;

#[derive(Clone, Default, Encapsulated)]
#[invariant(self.selected.is_none_or(|index| index < self.circles.len()), "there is no such circle")]
#[invariant(self.pending_diameter.is_none() || self.selected.is_some(), "no circle is selected")]
pub(crate) struct Circles {
    circles: List<Circle>,
    selected: Option<usize>,
    /// The diameter on the slider, while the selected circle's dialog is open.
    pending_diameter: Option<f64>,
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
    /// Returns whether the message is a step that Undo takes back. Moving the slider is not a step,
    /// but confirming its dialog is.
    pub(crate) fn is_undoable(&self) -> bool {
        matches!(self, Self::Draw(_) | Self::Resize)
    }
}

impl Circles {
    pub(crate) fn update(&mut self, message: Message) {
        match message {
            Message::Select(index) => self.selected = index,
            Message::Draw(center) => {
                self.selected = Some(self.circles.len());
                self.circles.push(Circle { center, diameter: 40.0 });
            }
            Message::Adjust(diameter) => self.pending_diameter = Some(diameter),
            Message::Resize => {
                if let Some((index, diameter)) = self.selected.zip(self.pending_diameter.take()) {
                    self.circles[index].diameter = diameter;
                }
            }
            Message::Cancel => self.pending_diameter = None,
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
        let selected = self.selected.map(|index| self.circles[index]);
        let drawing = canvas(
            "Drawing",
            move |pen| for_painting.paint(pen),
            move |event| for_events.message_for(event),
        );
        let menu =
            selected.map(|circle| button("Adjust diameter…", Message::Adjust(circle.diameter)));
        let hint = label("Click to draw. Right-click a circle to resize it.").quiet();
        let dialog = match selected.zip(self.pending_diameter) {
            Some((circle, diameter)) => diameter_dialog(circle, diameter),
            None => Element::default(),
        };
        column([
            row([undo_button("Undo"), redo_button("Redo"), hint]),
            drawing.context_menu(menu),
            dialog,
        ])
    }

    fn message_for(&self, event: PointerEvent) -> Option<Message> {
        match event {
            PointerEvent::Pressed(at) if self.circle_at(at).is_none() => Some(Message::Draw(at)),
            PointerEvent::Moved(at) if self.circle_at(at) != self.selected => {
                Some(Message::Select(self.circle_at(at)))
            }
            PointerEvent::Left => Some(Message::Select(None)),
            _ => None,
        }
    }

    /// Returns the index of the circle under `point`. Where circles overlap, the one with the
    /// nearest centre wins.
    fn circle_at(&self, point: Point) -> Option<usize> {
        let distance =
            |circle: &Circle| (circle.center.x - point.x).hypot(circle.center.y - point.y);
        let under_point = self
            .circles
            .iter()
            .enumerate()
            .filter(|(_, circle)| distance(circle) < circle.diameter / 2.0);
        under_point
            .min_by(|(_, a), (_, b)| distance(a).total_cmp(&distance(b)))
            .map(|(index, _)| index)
    }

    fn paint(&self, pen: &mut Pen<'_>) {
        let radius_of = |index: usize| {
            let pending_diameter = self.pending_diameter.filter(|_| Some(index) == self.selected);
            pending_diameter.unwrap_or(self.circles[index].diameter) / 2.0
        };
        if let Some(index) = self.selected {
            pen.circle(self.circles[index].center, radius_of(index), pen.theme().selection);
        }
        for (index, circle) in self.circles.iter().enumerate() {
            pen.ring(circle.center, radius_of(index), 1.5, pen.theme().ink);
        }
    }
}

fn diameter_dialog(circle: Circle, diameter: f64) -> Element<Message> {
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
