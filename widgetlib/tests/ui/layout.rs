use capsule_widgets::Input;

use crate::*;

#[test]
fn a_widget_is_as_large_as_its_text() {
    let window = open(|_| {
        row([
            button("Go", logs("")),
            button("Go somewhere", logs("")),
            button("Big", logs("")).text_scale(2.0),
        ])
    });
    let [short, long, big] = ["Go", "Go somewhere", "Big"].map(|name| window.area_of(name));
    assert!(long.width() > short.width() + 60.0);
    assert!(big.height() > 1.8 * short.height());
}

#[test]
fn spare_room_goes_to_what_grows_and_a_gap_can_be_none() {
    let window =
        open(|_| row([label("a"), label("b").grow(), label("c")]).gap(0.0).padding(0.0, 0.0));
    let [a, b, c] = ["a", "b", "c"].map(|name| window.area_of(name));
    assert_eq!((a.left, a.right, b.right, c.right), (0.0, b.left, c.left, 600.0));
}

#[test]
fn a_column_aligns_its_children_and_their_captions() {
    let window = open(|state| {
        let fields =
            column([field("A", &state.text, set_text), field("Longer", &state.text, set_text)]);
        column([column([label("middle")]).align(Place::Center), fields])
    });
    assert!((window.area_of("middle").center().x - 300.0).abs() <= 1.0);
    assert_eq!(window.area_of("A").left, window.area_of("Longer").left);
}

#[test]
fn a_row_wraps_when_it_is_narrow_and_a_column_when_it_is_wide() {
    let mut window = open(|_| {
        let words = |prefix: &str| {
            (0..4).map(|number| button(format!("{prefix} {number}"), logs(""))).collect::<Vec<_>>()
        };
        column([row(words("across")).wrap(), column(words("down")).wrap()])
    });
    let is_level =
        |window: &Window, a: &str, b: &str| window.area_of(a).top == window.area_of(b).top;
    assert!(is_level(&window, "across 0", "across 3") && is_level(&window, "down 0", "down 3"));
    window.resize(170, 400, 1.0);
    assert!(!is_level(&window, "across 0", "across 3") && !is_level(&window, "down 0", "down 3"));
}

#[test]
fn what_does_not_fit_scrolls_by_wheel_by_key_and_to_the_focus() {
    let mut window =
        open(|_| column((0..60).map(|number| button(number.to_string(), logs(number)))));
    let top = window.area_of("0").top;
    window.hover("0");
    window.send(Input::Wheel(-1.0));
    assert!(window.area_of("0").top < top);
    press(&mut window, &[Key::End]);
    assert!(window.area_of("59").bottom <= 400.0);
    press(&mut window, &[Key::Tab]);
    assert!(window.area_of("0").top >= 0.0);
    window.click("40");
    assert_eq!(model(&window).log, ["40"]);
}

#[test]
fn equal_texts_are_told_apart() {
    let mut window = open(|_| {
        row([
            button("Remove", logs(1)),
            button("Remove", logs(2)),
            button("Remove", logs(3)).id("last"),
        ])
    });
    for name in ["Remove #2", "Remove", "last"] {
        window.click(name);
    }
    assert_eq!(model(&window).log, ["2", "1", "3"]);
}

#[test]
fn a_view_may_be_very_deep() {
    let mut window =
        open(|_| (0..1_500).fold(button("Deep", logs("found")), |inner, _| column([inner])));
    window.click("Deep");
    window.screenshot();
    assert_eq!(model(&window).log, ["found"]);
}

#[test]
fn a_dialog_is_dragged_by_its_title() {
    let mut window = open(|_| dialog("Title", label("body"), [], logs("")));
    let title =
        window.screen().widgets().iter().find(|widget| widget.role == Role::Heading).unwrap().area;
    let before = window.area_of("body");
    let by = Point::new(-50.0, 30.0);
    window.drag(title.center(), title.center() + by);
    assert_eq!(window.area_of("body"), before.shifted(by));
}

#[test]
fn every_theme_has_the_contrast_that_wcag_asks_for() {
    let luminance = |color: Color| {
        let linear = color.channels().map(|channel| f64::from(channel) / 255.0).map(|channel| {
            match channel <= 0.04045 {
                true => channel / 12.92,
                false => ((channel + 0.055) / 1.055).powf(2.4),
            }
        });
        0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2] + 0.05
    };
    for (theme, least) in [(Theme::LIGHT, 4.5), (Theme::DARK, 4.5), (Theme::HIGH_CONTRAST, 7.0)] {
        let plain = [theme.page, theme.paper]
            .map(|back| [theme.quiet, theme.danger, theme.accent].map(|ink| (ink, back)));
        let others = [theme.page, theme.control, theme.selection].map(|back| (theme.ink, back));
        for (ink, back) in plain.into_iter().flatten().chain(others) {
            let ratio = luminance(ink) / luminance(back);
            assert!(ratio.max(ratio.recip()) >= least, "{ink:?} on {back:?}");
        }
    }
}
