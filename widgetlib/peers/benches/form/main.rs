//! Measures the time from a message to pixels on one form of 50 widgets, in iced and in
//! `capsule_widgets`.

mod iced;
#[path = "../measuring/mod.rs"]
mod measuring;
mod model;
mod ours;

use measuring::{Target, medians, report};
use model::Message;

fn main() {
    let changes = [("one label", Message::Count, 1.5), ("41 widgets", Message::Advance, 1.0)];
    for (what, message, least) in changes {
        let [iced, ours] =
            medians([&mut iced::Window::new(message.clone()), &mut ours::Window::new(message)]);
        report(
            &format!("a message that changes {what}: iced / ours"),
            iced,
            ours,
            Target::AtLeast(least),
        );
    }
}
