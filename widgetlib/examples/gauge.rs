//! A widget of your own, with an invariant of its own: a gauge that cannot be overfilled.

use capsule_protocol::{Capsule, Encapsulated, invariant};
use capsule_widgets::{
    Color, Event, EventContext, Gui, Handled, Id, Label, Painter, Rect, Refusal, Stack, Stage,
    Widget,
};

/// The gauge's state. It lives in a capsule, so a change that breaks the rule is refused.
#[derive(Clone, Encapsulated)]
#[invariant(const self.filled <= self.capacity, "the gauge is full")]
struct Level {
    filled: i32,
    capacity: i32,
}

#[derive(Clone, Encapsulated)]
struct Gauge {
    id: Id,
    bounds: Rect,
    level: Capsule<Level>,
}

impl Widget for Gauge {
    fn id(&self) -> &Id {
        &self.id
    }

    fn bounds(&self) -> Rect {
        self.bounds
    }

    fn set_bounds(&mut self, bounds: Rect) -> Result<(), Refusal> {
        self.bounds = bounds;
        Ok(())
    }

    fn dispatch(&mut self, event: Event<'_>, _: &mut EventContext<'_>) -> Result<Handled, Refusal> {
        if !event.presses(&self.id) {
            return Ok(Handled::No);
        }
        // If the gauge is already full, the level stays as it was and `?` reports the rule's
        // message.
        self.level.transform(|level| level.filled += 1)?;
        Ok(Handled::Yes)
    }

    fn paint(&self, painter: &mut Painter) {
        let whole = self.bounds.at(0, 0);
        let width = whole.width * self.level.filled / self.level.capacity;
        painter.fill(whole, Color::GRAY);
        painter.fill(whole.sized(width, whole.height), Color::hex(0x1f6feb));
    }
}

fn stage() -> Result<Stage, Refusal> {
    let row = Rect::new(0, 0, 300, 32);
    let level = Capsule::new(Level { filled: 0, capacity: 3 })?;
    let gauge = Gauge { id: "gauge".into(), bounds: row, level };
    let hint = Label::new("hint", row, "Click the gauge to fill it.");
    Ok(Stage::new(Stack::column("Gauge", 8, [hint.into(), gauge.into()])?.at(16, 16)?))
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    Ok(Gui::connect()?.display(&mut stage()?)?)
}

#[test]
fn the_fourth_click_is_refused() {
    let mut harness = capsule_widgets::Harness::new(stage().unwrap());
    let refusals = [(); 4].map(|()| {
        harness.click("gauge");
        harness.screen().refusal().map(Refusal::to_string)
    });
    assert_eq!(refusals, [None, None, None, Some("the gauge is full".into())]);
}
