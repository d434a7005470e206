//! Tests of the display list, and of the pixels that it gives.

use capsule_protocol::{Counted, D, count};
use capsule_widgets::*;

use crate::{arrow, boxed, built};

const RED: Color = Color::hex(0xff0000);

fn frame(canvas: &mut Canvas, list: &DisplayList, view: View) -> Vec<u32> {
    canvas.fill(canvas.area(), Color::WHITE);
    canvas.paint(list, view, &Pointer::default());
    canvas.pixels().collect()
}

fn grid() -> Child {
    let cell = |n: i32| {
        built(boxed(&n.to_string(), [n % 20 * 50, n / 20 * 50, 40, 40]).color(RED).arrows())
    };
    built(boxed("grid", [0, 0, 1000, 1000]).children((0..400).map(cell)))
}

#[test]
fn a_redraw_looks_like_a_fresh_draw() {
    let mut root = grid();
    let mut list = DisplayList::draw(&root);
    let mut canvas = Canvas::new(500, 500, 1.0);
    let before = frame(&mut canvas, &list, View::default());

    root.press(&arrow(&["grid", "21"], Direction::Right)).unwrap();
    root.update(|grid| grid.transform(&mut |cells| Ok(_ = cells.remove(3)))).unwrap();
    list.redraw(&root);
    let after = frame(&mut canvas, &list, View::default());
    assert!(
        after != before && after == frame(&mut canvas, &DisplayList::draw(&root), View::default())
    );
}

#[test]
fn skipping_what_is_off_screen_loses_nothing_on_it() {
    let list = DisplayList::draw(&grid());
    let mut canvas = Canvas::new(20, 20, 1.0);
    for n in 0..400 {
        let corner = Point::new(f64::from(n % 20 * 50 + 32), f64::from(n / 20 * 50 + 32));
        frame(&mut canvas, &list, View::new(corner * -1.0, 1.0));
        assert_eq!(canvas.color_at(Point::new(4.0, 4.0)), Some(RED), "cell {n}");
        assert_eq!(list.hit(corner), [Id::new("grid"), Id::new(&n.to_string())]);
    }
}

#[test]
fn a_draw_reads_eight_accessors_and_painting_reads_none() {
    let root =
        Child::new(boxed("box", [0, 0, 50, 50]).build_with_protocol::<Counted<D>>().unwrap());
    let (mut list, tally) = count(|| DisplayList::draw(&root));
    assert_eq!(tally.total(), 16);
    let (_, tally) = count(|| {
        list.redraw(&root);
        list.hit(Point::default());
        frame(&mut Canvas::new(50, 50, 1.0), &list, View::default())
    });
    assert_eq!(tally.total(), 0);
}

#[test]
fn edges_are_sharp_at_any_scale() {
    for scale in [1.0, 1.25, 2.0] {
        let mut canvas = Canvas::new(40, 40, scale);
        canvas.fill(Area::new(1.3, 2.6, 7.7, 9.1), RED);
        assert!(canvas.pixels().all(|pixel| pixel == 0xff0000 || pixel == 0xffffff));
        assert_eq!(canvas.color_at(Point::new(5.0, 5.0)), Some(RED));
    }
}

#[test]
fn the_root_shows_at_any_zoom() {
    let list = DisplayList::draw(&grid());
    let mut canvas = Canvas::new(60, 60, 1.0);
    for zoom in [0.01, 1.0, 1e3, 1e12] {
        let view =
            View::default().panned(Point::new(27.0, 10.0)).zoomed(zoom, Point::new(30.0, 30.0));
        assert!(frame(&mut canvas, &list, view).iter().any(|&pixel| pixel != 0xffffff));
    }
}

#[test]
fn long_text_stays_in_its_area() {
    let mut canvas = Canvas::new(200, 100, 1.0);
    let area = Area::new(50.0, 30.0, 100.0, 40.0);
    canvas.text(
        area,
        &"several words, and_one_that_is_far_too_long ".repeat(9),
        TextStyle::default(),
    );
    let inked = canvas.pixels().zip(0..).filter(|&(pixel, _)| pixel != 0xffffff);
    let inked: Vec<_> =
        inked.map(|(_, n)| Point::new(f64::from(n % 200), f64::from(n / 200))).collect();
    assert!(inked.len() > 200 && inked.iter().all(|&point| area.inset(-1.0).contains(point)));
}

#[test]
fn ink_meets_wcag_contrast_on_every_colour() {
    let linear = |c: u8| match f64::from(c) / 255.0 {
        c if c <= 0.04045 => c / 12.92,
        c => ((c + 0.055) / 1.055).powf(2.4),
    };
    for rgb in (0..0x1000000).step_by(97) {
        let color = Color::hex(rgb);
        let [red, green, blue] = color.channels().map(linear);
        let light = 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
        let contrast = if color.ink() == Color::BLACK { light / 0.05 } else { 1.05 / light };
        assert!(contrast >= 4.5, "{color:?}");
    }
}

#[test]
fn a_bar_fills_its_fraction() {
    for (fraction, filled) in [(-1.0, 0), (0.25, 10), (7.0, 40), (f64::NAN, 0)] {
        let bar = Bar::new("bar", Rect::new(0, 0, 40, 1), fraction).colored(RED, Color::BLACK);
        let pixels =
            frame(&mut Canvas::new(40, 1, 1.0), &DisplayList::draw(&bar.into()), View::default());
        assert_eq!(pixels.iter().filter(|&&pixel| pixel == 0xff0000).count(), filled);
    }
}

#[test]
fn a_widget_paints_only_within_its_bounds() {
    let bounds = Rect::new(30, 30, 200, 10);
    let label = Label::new("label", bounds, "Wide").styled(TextStyle::new(48.0, RED));
    let pixels =
        frame(&mut Canvas::new(100, 100, 1.0), &DisplayList::draw(&label.into()), View::default());
    let inked: Vec<usize> = (0..pixels.len()).filter(|&n| pixels[n] != 0xffffff).collect();
    assert!(!inked.is_empty() && inked.iter().all(|n| (30..40).contains(&(n / 100))));
}

#[test]
fn no_child_hides_any_of_an_id() {
    // The id is the only white on a black box, and its arrows are far from white.
    let white = |builder: SafeMovableBuilder| {
        let list = DisplayList::draw(&built(builder.color(Color::BLACK)));
        frame(&mut Canvas::new(96, 96, 1.0), &list, View::default())
            .iter()
            .filter(|&&pixel| pixel == 0xffffff)
            .count()
    };
    let toy_box = || boxed("Toy box", [0, 0, 96, 96]);
    assert!(white(toy_box()) > 50 && white(toy_box().arrows()).abs_diff(white(toy_box())) < 8);
}

#[test]
fn absurd_sizes_neither_hang_nor_panic() {
    let mut canvas = Canvas::new(10, 10, 1.0);
    canvas.text(Area::new(0.0, -1e12, 3.0, 2e12), "Wide", TextStyle::new(4.0, RED));
    assert!(canvas.pixels().all(|pixel| pixel == 0xffffff));
    canvas.line(Point::new(-1e12, 5.0), Point::new(1e12, 5.0), 1e12, RED);
}

#[test]
fn a_reread_keeps_the_drawings_of_what_did_not_change() {
    let tiles = [("still", 0), ("moved", 50)].map(|(id, left)| built(boxed(id, [left, 0, 20, 20])));
    let mut root = built(boxed("room", [0, 0, 100, 100]).children(tiles));
    let before = DisplayList::draw(&root);
    Edit::Move { left: 60, top: 0 }.apply(&mut root, &crate::route(&["room", "moved"])).unwrap();
    let mut after = before.clone();
    after.reread(&root);
    let pairs = before.root().children().zip(after.root().children());
    let kept: Vec<(bool, i32)> =
        pairs.map(|(old, new)| (std::ptr::eq(old, new), new.bounds().left)).collect();
    assert_eq!(kept, [(true, 0), (false, 60)]);
}

#[test]
fn a_canvas_and_a_harness_can_be_used_in_catch_unwind() {
    fn is_unwind_safe<T: std::panic::UnwindSafe + std::panic::RefUnwindSafe>() {}
    is_unwind_safe::<capsule_widgets::Harness<()>>();

    let canvas = Canvas::new(8, 8, 1.0);
    assert_eq!(std::panic::catch_unwind(|| canvas.area().width()).unwrap(), 8.0);
}
