//! A part of a widget that sticks out of a user's container is neither painted nor hit.

use capsule_widgets::*;

use crate::{boxed, built, route, unchecked::unchecked};

const RED: Color = Color::hex(0xff0000);
const SIDE: u32 = 200;

fn picture(root: &Child, view: View, scale: f64) -> Vec<u32> {
    let mut canvas = Canvas::new(SIDE, SIDE, scale);
    canvas.paint(&DisplayList::draw(root), view, &Pointer::default());
    canvas.pixels().collect()
}

/// Returns a widget for each kind of shape, and a list long enough to be painted in runs.
fn every_look() -> [Child; 6] {
    let bounds = Rect::new(0, 0, 80, 80);
    let key = Button::new("key", bounds, SendAction(()));
    let dot = |n: i32| Bar::new("dot", Rect::new(n % 10 * 8, n / 10 * 8, 6, 6), 1.0).into();
    [
        Bar::new("bar", bounds, 1.0).into(),
        Label::new("label", bounds, "WW WW").styled(TextStyle::new(30.0, RED)).into(),
        key.clone().into(),
        key.arrow(Direction::Down).into(),
        built(boxed("box", [0, 0, 80, 80]).color(RED).arrows()),
        unchecked("dots", bounds, (0..100).map(dot).collect()),
    ]
}

#[test]
fn every_shape_is_cut_to_all_its_ancestors() {
    // Each container cuts two sides, and one of the cuts goes through the middle of an arrow.
    let shown = Area::new(20.0, 20.0, 20.0, 40.0);
    let views = [(View::default(), 1.0), (View::new(Point::new(-7.0, 3.0), 0.5), 4.0)];
    for (number, child) in every_look().into_iter().enumerate() {
        let inner = unchecked("inner", Rect::new(-20, -20, 40, 60), vec![child.clone()]);
        let outer = unchecked("outer", Rect::new(20, 20, 90, 90), vec![inner]);
        for (view, scale) in views {
            let cut = picture(&outer, view, scale);
            let whole = picture(&child, view, scale);
            assert!(cut != whole && cut.iter().any(|&pixel| pixel != 0xffffff));
            for (at, (cut, whole)) in (0..).zip(cut.into_iter().zip(whole)) {
                let point = Point::new(f64::from(at % SIDE), f64::from(at / SIDE)) * scale.recip();
                let expected = if view.to_screen(shown).contains(point) { whole } else { 0xffffff };
                // Smooth edges may be blended a little differently.
                let mut channels = cut.to_be_bytes().into_iter().zip(expected.to_be_bytes());
                assert!(channels.all(|(a, b)| a.abs_diff(b) <= 16), "look {number} at {point:?}");
            }
        }
    }
}

#[test]
fn a_neighbour_keeps_its_pixels_and_its_clicks() {
    let bar = Bar::new("bar", Rect::new(5, 5, 250, 40), 1.0).colored(RED, RED);
    let card = unchecked("card", Rect::new(10, 10, 80, 60), vec![bar.into()]);
    let key = Child::new(Button::new("key", Rect::new(120, 20, 80, 30), SendAction(())).text(""));
    for children in [[key.clone(), card.clone()], [card, key]] {
        let root = built(boxed("room", [0, 0, 220, 100]).children(children));
        let list = DisplayList::draw(&root);
        let mut harness = Harness::new(Stage::new(root));
        for (x, color, hit) in [
            (89.0, RED, route(&["room", "card", "bar"])),
            (90.0, Color::GRAY, route(&["room"])),
            (160.0, Color::GRAY, route(&["room", "key"])),
        ] {
            let point = Point::new(x, 35.0);
            assert_eq!((harness.screenshot().color_at(point), list.hit(point)), (Some(color), hit));
        }
        assert_eq!(list.hit(Point::new(230.0, 35.0)), []);
    }
}
