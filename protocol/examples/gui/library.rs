//! What the paper calls the library: widgets, buttons and events.

use capsule_protocol::{Encapsulated, pure};

pub(crate) type Outcome = Result<bool, Box<dyn std::error::Error>>;

#[derive(Clone, Copy, Encapsulated)]
pub(crate) struct Area {
    pub(crate) left: i32,
    pub(crate) top: i32,
    pub(crate) width: i32,
    pub(crate) height: i32,
}

/// The only method of a widget that an invariant may call.
#[pure]
pub(crate) trait Placed: Encapsulated {
    fn area(&self) -> Area;
}

pub(crate) trait Widget: Placed {
    /// Offers a press of the button numbered `pressed`, and says whether it was taken.
    fn dispatch(&mut self, pressed: usize, parent: &mut Area) -> Outcome;
}

pub(crate) trait Action: Encapsulated {
    fn process(&self, parent: &mut Area);
}

#[derive(Encapsulated)]
pub(crate) struct Button {
    pub(crate) number: usize,
    pub(crate) area: Area,
    pub(crate) action: Box<dyn Action>,
}

#[pure]
impl Placed for Button {
    fn area(&self) -> Area {
        self.area
    }
}

impl Widget for Button {
    fn dispatch(&mut self, pressed: usize, parent: &mut Area) -> Outcome {
        if pressed == self.number {
            self.action.process(parent);
        }
        Ok(pressed == self.number)
    }
}
