//! Tests of text in scripts other than Latin.

use capsule_widgets::*;

const STYLE: TextStyle = TextStyle::new(20.0, Color::BLACK);

fn painted(text: &str, width: f64) -> Vec<u32> {
    let mut canvas = Canvas::new(300, 60, 1.0);
    canvas.text(Area::new(0.0, 0.0, width, 60.0), text, STYLE);
    canvas.pixels().collect()
}

fn width(text: &str) -> f64 {
    Canvas::new(1, 1, 1.0).text_width(text, STYLE)
}

#[test]
fn pairs_are_kerned() {
    assert!(width("AV") < width("A") + width("V") - 0.5);
}

#[test]
fn a_right_to_left_paragraph_wraps_in_reading_order() {
    assert!(painted("שלום עולם", 70.0) == painted("שלום\nעולם", 70.0));
}

#[test]
fn any_text_can_be_painted_at_any_width() {
    let letters: Vec<char> =
        "aZ fi1(\n\r\t\0\u{85}\u{301}\u{200d}\u{202e}\u{2067}\u{2029}אلاकि्中한😀\u{10ffff}"
            .chars()
            .collect();
    let mut random = fastrand::Rng::with_seed(1);
    let mut canvas = Canvas::new(200, 90, 1.0);
    for _ in 0..300 {
        let text: String = (0..random.usize(..12)).flat_map(|_| random.choice(&letters)).collect();
        canvas.text(Area::new(0.0, 0.0, random.f64() * 80.0, 80.0), &text, STYLE);
    }
    assert_eq!(canvas.color_at(Point::new(190.0, 40.0)), Some(Color::WHITE));
}

#[test]
#[ignore = "needs fonts-wqy-microhei and fonts-lohit-deva"]
fn the_systems_fonts_draw_what_the_built_in_one_lacks() {
    // Empty boxes would all look alike.
    for (one, other) in [("中", "文"), ("한", "글"), ("क", "म")] {
        assert!(painted(one, 300.0) != painted(other, 300.0), "{one}");
    }
    assert!(width("क्ष") < width("क") + width("ष"), "a conjunct is one glyph");
    let three = width("中中中") + 1.0;
    assert!(
        painted("中文字。好", three) == painted("中文\n字。好", three),
        "no line starts with 。"
    );
}
