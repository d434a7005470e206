//! Tests of an application that runs in a stand-in for a page embedded in a frame.

use std::{cell::RefCell, rc::Rc};

use capsule_protocol::{Encapsulated, invariant};

use super::Running;
use crate::{
    screen::{Desktop, DesktopEvent, Harness, Screen},
    tree::{Key, Modifiers, Seal},
    ui::{App, Effects, Element, button, row},
};

#[derive(Clone, Encapsulated)]
#[invariant]
struct TwoButtons;

impl App for TwoButtons {
    type Message = ();

    fn update(&mut self, (): (), _: &mut Effects<()>) {}

    fn view(&self) -> Element<()> {
        row([button("First", ()), button("Last", ())])
    }
}

#[derive(Clone, Default)]
struct EmbeddedDesktop {
    /// For each time that Tab was let out, whether it went backwards.
    exits: Rc<RefCell<Vec<bool>>>,
}

impl Desktop for EmbeddedDesktop {
    fn paste(&mut self) -> Option<String> {
        None
    }

    fn copy(&mut self, _: &str) -> bool {
        true
    }

    fn waker(&self) -> Box<dyn Fn()> {
        Box::new(|| {})
    }

    fn is_embedded(&self) -> bool {
        true
    }

    fn let_tab_leave(&mut self, is_backwards: bool) {
        self.exits.borrow_mut().push(is_backwards);
    }
}

#[test]
fn tab_leaves_a_frame_past_either_end() {
    let desktop = EmbeddedDesktop::default();
    let mut running = Running::new(TwoButtons).unwrap();
    running.sealed_attach(Box::new(desktop.clone()), Seal);
    let mut window = Harness::new(running);
    let mut tab = |modifiers| {
        window.key(Key::Tab, modifiers);
        let focused = window.screen().widgets().iter().find(|widget| widget.is_focused);
        focused.map(|widget| widget.name.clone()).unwrap_or_default()
    };
    assert_eq!([Modifiers::NONE; 3].map(&mut tab), ["First", "Last", ""]);
    assert_eq!([Modifiers::SHIFT; 3].map(&mut tab), ["Last", "First", ""]);
    assert_eq!(*desktop.exits.borrow(), [false, true]);
}

#[test]
fn the_window_says_that_a_copy_failed_if_the_application_does_not() {
    let mut window = Harness::new(Running::new(TwoButtons).unwrap());
    window.screen.sealed_desktop_event(DesktopEvent::CopyFailed, Seal);
    assert!(window.sees("Nothing was copied"));
}
