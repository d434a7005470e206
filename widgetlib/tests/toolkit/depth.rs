//! Up to the limit everything works, past it changes are refused, and nothing overflows the stack.

use std::thread;

use capsule_protocol::Encapsulated;
use capsule_widgets::*;

use crate::{boxed, built, containers::Card, unchecked::unchecked};

const PLACE: Rect = Rect::new(0, 0, 40, 40);
const RED: Color = Color::hex(0xff0000);

type Wrap = fn(Child) -> Result<Child, Refusal>;

const CHECKED: [Wrap; 4] = [
    |child| Ok(around(child).build()?.into()),
    |child| Ok(around(child).mode(Mode::Paper).build()?.into()),
    |child| Ok(Stack::row("level", 1, [child])?.into()),
    |child| Ok(Card { body: around(child).build()? }.into()),
];
const UNCHECKED: Wrap = |child| Ok(unchecked("level", PLACE, vec![child]));

fn around(child: Child) -> SafeMovableBuilder {
    SafeMovable::builder("level", PLACE).child(child)
}

fn key() -> Child {
    Button::new("key", PLACE, SendAction(())).text("").colored(RED).into()
}

fn nest(levels: usize, wrap: Wrap) -> Result<Child, Refusal> {
    (1..levels).try_fold(key(), |child, _| wrap(child))
}

fn route_to_key(levels: usize) -> Vec<Id> {
    let mut route = vec![Id::new("level"); levels - 1];
    route.push("key".into());
    route
}

fn too_deep() -> Option<Refusal> {
    Some(Refusal::TooDeep("level".into()))
}

/// Runs `test` on a smaller stack than usual, so that a pass which does not grow the stack fails
/// even when optimised.
fn on_a_small_stack(test: fn()) {
    thread::Builder::new().stack_size(128 << 10).spawn(test).unwrap().join().unwrap();
}

fn assert_it_shows(list: &DisplayList, route: &[Id]) {
    let point = Point::new(20.0, 20.0);
    assert_eq!(list.hit(point), route);
    assert_eq!(list.route_to(&"key".into()).unwrap(), route);
    let mut canvas = Canvas::new(40, 40, 1.0);
    canvas.paint(list, View::default(), &Pointer::default());
    assert_eq!(canvas.color_at(point), Some(RED));
    assert!(format!("{list:#?}").contains("level"));
}

#[test]
fn everything_works_at_the_limit() {
    on_a_small_stack(|| {
        let route = route_to_key(MAX_DEPTH);
        for wrap in CHECKED.into_iter().chain([UNCHECKED]) {
            let mut root = nest(MAX_DEPTH, wrap).unwrap();
            let mut list = DisplayList::draw(&root);
            assert_eq!(root.press(&route).unwrap().len(), 1);
            root.edit(&route, &mut |key| resize(key, 30, 30)).unwrap();
            zoom(&mut root, 150).unwrap();
            resize(&mut root, 70, 70).unwrap();
            list.redraw(&root);
            assert_eq!(list.find(&route).unwrap().1, Area::new(0.0, 0.0, 45.0, 45.0));
            assert_it_shows(&list, &route);

            let mut harness = Harness::new(Stage::new(root));
            harness.click("key");
            assert_eq!(harness.screen().refusal(), None);
            assert!(format!("{harness:#?}").contains("level"));
        }
    });
}

#[test]
fn building_past_the_limit_is_refused() {
    on_a_small_stack(|| {
        for wrap in CHECKED {
            assert_eq!(nest(MAX_DEPTH + 1, wrap).err(), too_deep());
            assert_eq!(wrap(nest(MAX_DEPTH, UNCHECKED).unwrap()).err(), too_deep());
        }
    });
}

#[test]
fn growing_past_the_limit_is_refused_until_there_is_room() {
    on_a_small_stack(|| {
        let route = route_to_key(MAX_DEPTH);
        for wrap in CHECKED.into_iter().chain([UNCHECKED]) {
            let mut root = nest(MAX_DEPTH, wrap).unwrap();
            let before = root.clone();
            let mut deepen =
                |widget: &mut Child| wrap(widget.clone()).map(|deeper| *widget = deeper);
            assert_eq!(root.edit(&route, &mut deepen).err(), too_deep());
            assert_eq!(root.edit(&route[..1], &mut deepen).err(), too_deep());
            assert!(root.is_same(&before));

            root.edit(&route[..9], &mut |widget| nest(2, wrap).map(|short| *widget = short))
                .unwrap();
            assert_eq!(root.edit(&route[..1], &mut deepen), Ok(()));
        }
    });
}

#[test]
fn an_unchecked_tree_far_past_the_limit_is_shown_but_not_changed() {
    on_a_small_stack(|| {
        let mut root = nest(20_000, UNCHECKED).unwrap();
        let route = route_to_key(20_000);
        assert_it_shows(&DisplayList::draw(&root), &route);
        assert_eq!(root.press(&route).err(), too_deep());
        assert_eq!(root.edit(&route, &mut |_| Ok(())).err(), too_deep());
        assert_eq!(zoom(&mut root, 200).err(), too_deep());
    });
}

#[test]
fn a_handler_cannot_put_too_deep_a_tree_on_stage() {
    let mut harness = Harness::new(Stage::new(key()).on_message(|_, root| {
        *root = nest(MAX_DEPTH + 1, UNCHECKED)?;
        Ok(())
    }));
    harness.click("key");
    assert_eq!(harness.screen().refusal().cloned(), too_deep());
}

#[test]
fn levels_that_no_widget_lists_do_not_overflow_the_stack() {
    #[derive(Encapsulated)]
    struct Relay(Child);

    impl Action for Relay {
        fn process(&self, context: &mut EventContext<'_>) -> Result<(), Refusal> {
            let messages = self.0.clone().press(&route_to_key(1))?;
            context.send(messages.len());
            Ok(())
        }
    }

    on_a_small_stack(|| {
        let chain = nest(20_000, |child| Ok(Button::new("key", PLACE, Relay(child)).into()));
        let mut root = built(boxed("level", [0, 0, 40, 40]).child(chain.unwrap()));
        assert_eq!(root.press(&route_to_key(2)).unwrap().len(), 1);
    });
}
