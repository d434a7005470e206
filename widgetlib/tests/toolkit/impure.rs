//! A widget whose accessors read a global cannot break the layout.

use std::cell::Cell;

use capsule_protocol::{Audit, Encapsulated};
use capsule_widgets::*;

use crate::{boxed, built, layout, route};

thread_local! {
    static WIDTH: Cell<i32> = const { Cell::new(50) };
    static RENAMED: Cell<bool> = const { Cell::new(false) };
}

/// A widget that is `WIDTH` wide, and that takes its sibling's id while `RENAMED` is set.
#[derive(Clone, Encapsulated)]
struct Themed {
    id: Id,
    alias: Id,
    given: Rect,
}

fn themed() -> Child {
    Child::new(Themed { id: "themed".into(), alias: "key".into(), given: Rect::new(0, 0, 50, 20) })
}

impl Widget for Themed {
    fn id(&self) -> &Id {
        if RENAMED.get() { &self.alias } else { &self.id }
    }

    fn bounds(&self) -> Rect {
        Rect { width: WIDTH.get(), ..self.given }
    }

    fn set_bounds(&mut self, bounds: Rect) -> Result<(), Refusal> {
        self.given = bounds;
        Ok(())
    }

    fn dispatch(&mut self, event: Event<'_>, _: &mut EventContext<'_>) -> Result<Handled, Refusal> {
        Ok(if event.presses(self.id()) { Handled::Yes } else { Handled::No })
    }

    fn transform(&mut self, transformer: &mut Transformer<'_>) -> Result<(), Refusal> {
        transformer(&mut vec![Label::new("part", self.given, "").into()])
    }
}

fn room(mode: Mode) -> SafeMovableBuilder {
    let key = Button::new("key", Rect::new(70, 0, 20, 20), SendAction(()));
    boxed("room", [0, 0, 200, 50]).mode(mode).child(themed()).child(key)
}

#[test]
fn checks_draws_and_hits_go_by_what_was_taken() {
    for mode in [Mode::Fast, Mode::Paper] {
        WIDTH.set(50);
        RENAMED.set(false);
        // `Audit` checks again at every read.
        let mut root = Child::new(room(mode).build_with_protocol::<Audit>().unwrap());
        let before = layout(&root);
        WIDTH.set(500);
        RENAMED.set(true);

        assert_eq!(root.press(&route(&["room", "key"])).unwrap().len(), 1);
        assert_eq!((layout(&root), root.children()[0].width()), (before, 50));
        let list = DisplayList::draw(&root);
        assert_eq!(list.area_of(&"themed".into()), Some(Area::new(0.0, 0.0, 50.0, 20.0)));
        assert_eq!(list.hit(Point::new(60.0, 5.0)), route(&["room"]));
    }
}

#[test]
fn every_change_takes_the_id_and_bounds_again() {
    type Change = fn(&mut Child) -> Result<(), Refusal>;
    let changes: [Change; 5] = [
        |root| root.press(&route(&["room", "themed"])).map(drop),
        |root| root.edit(&route(&["room", "themed"]), &mut |widget| widget.update(|_| Ok(()))),
        |root| root.edit(&route(&["room", "themed", "part"]), &mut |_| Ok(())),
        |root| root.edit(&route(&["room", "themed"]), &mut |widget| resize(widget, 9, 9)),
        |root| zoom(root, 100),
    ];
    for mode in [Mode::Fast, Mode::Paper] {
        for change in changes {
            WIDTH.set(50);
            let mut root = built(room(mode));
            RENAMED.set(true);
            assert_eq!(change(&mut root), Err(Refusal::DuplicateId("key".into())));
            RENAMED.set(false);
            WIDTH.set(80);
            assert_eq!(change(&mut root), Err(Refusal::Overlap("themed".into(), "key".into())));
            assert_eq!(root.children()[0].width(), 50);
            WIDTH.set(60);
            assert_eq!((change(&mut root), root.children()[0].width()), (Ok(()), 60));
        }
    }
}

#[test]
fn a_press_that_it_ignores_is_no_change() {
    let mut root = built(room(Mode::Paper));
    WIDTH.set(60);
    root.press(&route(&["room", "key"])).unwrap();
    assert_eq!(root.children()[0].width(), 50);
}

#[test]
fn zoom_scales_the_bounds_that_were_taken() {
    let mut child = themed();
    WIDTH.set(7);
    zoom(&mut child, 200).unwrap();
    assert_eq!(child.downcast_ref::<Themed>().unwrap().given, Rect::new(0, 0, 100, 40));
}

#[test]
fn a_stack_makes_room_for_the_size_that_it_takes() {
    let children = [themed(), Label::new("label", Rect::new(0, 0, 10, 20), "").into()];
    WIDTH.set(80);
    let row = Stack::row("row", 4, children).unwrap();
    assert_eq!((row.children()[1].left(), row.bounds().width), (84, 94));
}

#[test]
fn the_click_that_undoes_a_theme_is_not_refused() {
    let key = |id: &str, width: i32| Button::new(id, Rect::new(0, 0, 60, 20), SendAction(width));
    let row = Stack::row("row", 4, [themed(), key("wide", 100).into(), key("narrow", 50).into()]);
    let mut harness = Harness::new(Stage::new(row.unwrap()).on_message(|message, _| {
        WIDTH.set(message.downcast().unwrap());
        Ok(())
    }));
    let widths = ["wide", "narrow"].map(|id| {
        harness.click(id);
        WIDTH.get()
    });
    assert_eq!(widths, [100, 50]);
}
