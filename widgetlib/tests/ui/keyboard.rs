use std::time::Duration;

use capsule_widgets::{Input, PointerButton, Screen};

use crate::*;

#[test]
fn tab_reaches_each_widget_that_is_enabled_and_the_keys_work_it() {
    let mut window = open(|state| {
        column([
            button("Button", logs("pressed")),
            button("Disabled", logs("never")).enabled(false),
            checkbox("Checkbox", state.is_on, switch),
            radio_buttons("Radio", 0..3, state.number, set_number),
            slider("Slider", state.number as f64, 0.0..=9.0, 2.0, |value| {
                set_number(value as usize)
            }),
            drop_down("Drop-down", 0..10, state.number, set_number),
            tabs("Tabs", 5..8, state.number, set_number),
            canvas(
                "Canvas",
                |_| {},
                |event| matches!(event, PointerEvent::Released(_)).then(|| logs("clicked")),
            ),
        ])
    });
    let steps: [(&str, &[Key], usize); 7] = [
        ("Button", &[SPACE, Key::Enter], 0),
        ("Checkbox", &[SPACE], 0),
        ("Radio", &[LEFT], 2),
        ("Slider", &[RIGHT], 4),
        ("Drop-down", &[Key::Enter, DOWN, DOWN, Key::Enter, DOWN], 7),
        ("Tabs", &[RIGHT], 5),
        ("Canvas", &[LEFT, SPACE], 5),
    ];
    for (name, keys, number) in steps {
        press(&mut window, &[Key::Tab]);
        press(&mut window, keys);
        assert_eq!((focused(&window), model(&window).number), (name, number));
    }
    window.click("Disabled");
    assert!(model(&window).is_on);
    assert_eq!(model(&window).log, ["pressed", "pressed", "clicked"]);
}

#[test]
fn the_focus_is_seen_and_outlasts_a_change_of_text_or_of_place() {
    let mut window = open(|state| {
        let above = if state.is_on { field("New", "", set_text) } else { Element::default() };
        column([above, button(if state.is_on { "Pause" } else { "Play" }, switch(!state.is_on))])
    });
    press(&mut window, &[Key::Tab, SPACE]);
    assert_eq!(focused(&window), "Pause");
    let button = window.area_of("Pause");
    let edge = Point::new(button.center().x, button.top + 1.0);
    assert_eq!(window.screenshot().color_at(edge), Some(Theme::LIGHT.accent));
}

#[test]
fn a_dialog_takes_the_keys_and_gives_the_focus_back() {
    let mut window = open(|state| {
        let buttons = [button("No", switch(false)), button("Yes", logs("yes")).primary()];
        let asking = state.is_on.then(|| dialog("Sure?", label(""), buttons, switch(false)));
        let page = column([button("Ask", switch(true)), asking.unwrap_or_default()]);
        page.on_key(|shortcut| (shortcut.key == Key::Char('k')).then(|| logs("shortcut")))
    });
    press(&mut window, &[Key::Char('k'), Key::Tab, Key::Enter]);
    window.repeat_key(Key::Enter, Modifiers::NONE);
    assert_eq!(focused(&window), "Yes");
    press(&mut window, &[Key::Char('k'), Key::Tab]);
    control(&mut window, 'z');
    assert_eq!(focused(&window), "No");
    press(&mut window, &[Key::Escape]);
    assert_eq!((focused(&window), &model(&window).log[..]), ("Ask", &["shortcut".to_owned()][..]));
}

#[test]
fn a_context_menu_opens_by_pointer_and_by_key_and_closes_by_a_click_elsewhere() {
    let mut window = open(|_| {
        let items = [
            button("Cut", logs("cut")).enabled(false),
            button("Copy", logs("copy")),
            button("Paste", logs("paste")),
        ];
        column([button("Thing", logs("thing")).context_menu(items)])
    });
    window.right_click("Thing");
    window.click("Copy");
    press(&mut window, &[Key::Tab]);
    window.key(Key::Function(10), Modifiers::SHIFT);
    press(&mut window, &[Key::Char('p'), Key::Enter]);
    window.right_click("Thing");
    window.drag(Point::new(590.0, 390.0), Point::new(590.0, 390.0));
    assert!(!window.sees("Paste"));
    assert_eq!(model(&window).log, ["copy", "paste"]);
}

#[test]
fn a_tooltip_comes_after_a_rest_and_then_the_window_sleeps() {
    let mut window = open(|_| column([button("Save", logs("")).tooltip("Writes the file")]));
    window.hover("Save");
    assert!(!window.sees("Writes the file"));
    window.wait(Duration::from_secs(1));
    assert!(window.sees("Writes the file") && window.screen().tick_interval().is_none());
    window.send(Input::PointerLeft);
    assert!(!window.sees("Writes the file"));
    press(&mut window, &[Key::Tab]);
    window.wait(Duration::from_secs(1));
    assert!(window.sees("Writes the file"));
}

#[test]
fn a_press_that_is_taken_away_or_let_go_elsewhere_does_nothing() {
    let mut window = open(|_| column([button("Go", logs("go"))]));
    window.drag(window.area_of("Go").center(), Point::new(500.0, 300.0));
    window.hover("Go");
    let primary = PointerButton::Primary;
    for input in [
        Input::PointerDown(primary),
        Input::PointerCancelled,
        Input::PointerLeft,
        Input::PointerUp(primary),
    ] {
        window.send(input);
    }
    assert!(model(&window).log.is_empty());
}

#[test]
fn a_shortcut_works_in_another_alphabet_but_not_while_typing() {
    let mut window = open(|state| {
        column([field("Name", &state.text, set_text)])
            .on_key(|shortcut| (shortcut.key == Key::Char('r')).then(|| logs("r")))
    });
    for _ in 0..2 {
        window.key(Key::Char('к'), Modifiers::NONE);
        window.send(Input::LatinKey('r', Modifiers::NONE));
        window.click("Name");
    }
    assert_eq!((model(&window).log.len(), &*model(&window).text), (1, "к"));
}
