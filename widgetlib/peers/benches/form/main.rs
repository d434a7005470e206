//! From a message to pixels, on one form of 50 widgets, in iced and here.

mod iced;
#[path = "../measuring/mod.rs"]
mod measuring;
mod model;
mod ours;

use measuring::{Target, medians, report};
use model::Message;

fn main() {
    for (what, message) in [("one label", Message::Count), ("41 widgets", Message::Advance)] {
        let [iced, ours] =
            medians([&mut iced::Window::new(message.clone()), &mut ours::Window::new(message)]);
        report(
            &format!("a message that changes {what}: iced / ours"),
            iced,
            ours,
            Target::AtLeast(1.0),
        );
    }
}
