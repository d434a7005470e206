use capsule_protocol::{Encapsulated, invariant};
use capsule_widgets::{Child, Harness, Id, Rect, SafeMovable, ui::*};

#[derive(Clone, Encapsulated)]
#[invariant]
struct Store {
    floor: Child,
}

impl App for Store {
    type Message = Option<Change>;

    fn update(&mut self, change: Option<Change>, effects: &mut Effects<Self::Message>) {
        match change {
            Some(change) => {
                change.apply(&mut self.floor).unwrap_or_else(|refusal| effects.refuse(refusal))
            }
            None => effects.key("Floor", Key::Char('f'), Modifiers::NONE),
        }
    }

    fn view(&self) -> Element<Self::Message> {
        let plan = Plan::new(self.floor.clone(), Some)
            .may_enter(|_, parent| parent.ends_with(&[Id::new("open")]));
        column([editor("Floor", plan), button("Fit", None)])
    }

    fn is_undoable(change: &Self::Message) -> bool {
        change.is_some()
    }
}

fn open() -> Harness<Running<Store>> {
    let shelf = |name, left| SafeMovable::builder(name, Rect::new(left, 10, 100, 100));
    let tin = SafeMovable::builder("tin", Rect::new(0, 0, 30, 30)).build().unwrap();
    let shelves = [shelf("locked", 10), shelf("home", 120).child(tin), shelf("open", 230)];
    let shelves = shelves.map(|shelf| Child::new(shelf.build().unwrap()));
    let floor =
        SafeMovable::builder("floor", Rect::new(0, 0, 340, 120)).children(shelves).build().unwrap();
    Harness::new(Running::new(Store { floor: floor.into() }).unwrap())
}

fn holder(window: &Harness<Running<Store>>) -> String {
    let shelves = window.screen().model().floor.children();
    shelves.iter().find(|shelf| !shelf.children().is_empty()).unwrap().id().to_string()
}

#[test]
fn a_box_goes_into_another_parent_only_where_that_is_allowed() {
    let mut window = open();
    for (shelf, expected) in [("locked", "home"), ("open", "open")] {
        window.drag(window.area_of("tin").center(), window.area_of(shelf).center());
        assert_eq!(holder(&window), expected);
    }
    let before = window.area_of("tin");
    window.key(Key::Arrow(Direction::Down), Modifiers::NONE);
    assert!(window.area_of("tin").top > before.top);
    for _ in 0..2 {
        window.key(Key::Char('z'), Modifiers::CONTROL);
    }
    assert_eq!(holder(&window), "home");
}

#[test]
fn tab_goes_through_the_boxes_and_then_leaves() {
    let mut window = open();
    for _ in 0..6 {
        window.key(Key::Tab, Modifiers::NONE);
        assert!(window.widget("Floor").is_focused);
    }
    window.key(Key::Tab, Modifiers::NONE);
    assert!(window.widget("Fit").is_focused);
}

#[test]
fn the_zoom_outlasts_a_view_until_the_application_fits_it() {
    let mut window = open();
    let fitted = window.area_of("home");
    window.click("tin");
    window.key(Key::Char('+'), Modifiers::NONE);
    window.key(Key::Arrow(Direction::Right), Modifiers::NONE);
    assert!(window.area_of("home").width() > fitted.width());
    window.click("Fit");
    assert_eq!(window.area_of("home"), fitted);
}
