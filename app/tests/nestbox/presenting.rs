//! The window on a projector, on a phone, and with no mouse.

use std::collections::BTreeSet;

use capsule_widgets::{
    Area, Color, Direction, Input, Key, Mode, Modifiers, Point, Screen,
    ui::{App, Role, Theme},
};
use nestbox::window::Files;

use crate::{
    documents::{move_p_down, on_file, press, submit},
    drafts::start,
    program::{Folder, TOUCHING},
    window::{PAPER, Window, open, open_with_defaults, shows_text},
};

#[test]
fn the_theme_the_text_and_full_screen_are_remembered() {
    let folder = Folder::new();
    let mut window = start(&folder, None);
    window.menu("View", "High contrast");
    window.key(Key::Char('+'), Modifiers::CONTROL);
    press(&mut window, Key::Function(11));
    drop(window);
    let mut window = start(&folder, None);
    let model = window.screen().model();
    assert!(model.theme() == Theme::HIGH_CONTRAST.with_text_scale(1.2) && model.is_full_screen());

    (0..3).for_each(|_| _ = window.key(Key::Char('-'), Modifiers::CONTROL));
    assert!(window.sees("Text cannot be smaller than 80%."));
}

#[test]
fn the_theme_is_the_systems_until_the_user_chooses_one() {
    let is_dark_on_a_dark_system = |window: &mut Window| {
        window.send(Input::DarkModeChanged(true));
        window.screenshot().color_at(Point::new(1.0, 1.0)) == Some(Theme::DARK.page)
    };
    let folder = Folder::new();
    let mut window = start(&folder, None);
    assert!(is_dark_on_a_dark_system(&mut window));
    // Storing another setting is no choice of a theme.
    window.key(Key::Char('+'), Modifiers::CONTROL);
    drop(window);
    assert!(is_dark_on_a_dark_system(&mut start(&folder, None)));

    let folder = folder.with("state/settings.json", r#"{"theme": "Light"}"#);
    let mut window = start(&folder, None);
    assert!(!is_dark_on_a_dark_system(&mut window));
    window.menu("View", "As the system");
    assert!(is_dark_on_a_dark_system(&mut window));
}

#[test]
fn damaged_settings_give_the_usual_ones_and_say_why() {
    for (stored, says) in
        [("{", "settings.json"), (r#"{"text_percent": 9000}"#, "larger than 300%")]
    {
        let folder = Folder::new();
        std::fs::create_dir(folder.path("state")).unwrap();
        let window = start(&folder.with("state/settings.json", stored), None);
        assert!(window.sees(says) && window.screen().model().theme() == Theme::LIGHT, "{stored}");
    }
}

fn after_the_experiment(example: &str) -> Window {
    let mut window = open_with_defaults(PAPER);
    window.click("Skip");
    window.menu("File", "Gallery…");
    window.click(example);
    window.click("Experiment");
    window.finish();
    window
}

#[test]
fn the_panes_reflow_and_keep_their_text() {
    for example in ["The paper", "Deep"] {
        let mut window = after_the_experiment(example);
        let line = window.area_of("Checks so far").height();
        for (width, height, scale) in [(800, 600, 1.0), (1024, 768, 1.0), (720, 1480, 2.0)] {
            window.resize(width, height, scale);
            let whole = window.screenshot().area();
            assert_eq!(window.area_of("Checks so far").height(), line);
            for widget in window.screen().widgets() {
                assert!(widget.area.right <= whole.right, "{} at {width}", widget.name);
            }
            assert!(window.sees("of all checks"));
            let product = window.screen().widgets().iter().find(|widget| widget.name == "×");
            let [scene, controls, counts] =
                ["Scene", "Step", "protocol eiffel"].map(|name| window.area_of(name));
            let wanted = [scene, controls, counts, product.unwrap().area];
            let in_view = if scale == 1.0 { &wanted[..] } else { &wanted[..2] };
            assert!(in_view.iter().all(|area| area.bottom <= whole.bottom), "{example} at {width}");
        }
        for (width, height) in [(1, 1), (40, 900), (900, 30)] {
            window.resize(width, height, 1.0);
            window.screenshot();
        }
    }
}

#[test]
fn the_heaviest_box_has_its_number_however_small_it_is() {
    let mut window = after_the_experiment("The paper");
    window.resize(800, 600, 1.0);
    (0..3).for_each(|_| _ = press(&mut window, Key::Char('-')));
    let Area { left, top, .. } = window.area_of("C");
    assert!(window.area_of("C").width() < 12.0);
    assert_eq!(
        window.screenshot().color_at(Point::new(left + 2.0, top - 12.0)),
        Some(Color::hex(0x1a202a))
    );
}

#[test]
fn tab_goes_through_the_boxes_and_then_reaches_every_control() {
    let mut window = after_the_experiment("The paper");
    let can_be_worked = |role| matches!(role, Role::Button | Role::Tabs | Role::Editor);
    let widgets = window
        .screen()
        .widgets()
        .iter()
        .filter(|widget| widget.is_enabled && can_be_worked(widget.role));
    let mut unreached: BTreeSet<String> = widgets.map(|widget| widget.name.clone()).collect();
    assert!(unreached.len() > 20);
    for _ in 0..60 {
        press(&mut window, Key::Tab);
        window
            .screen()
            .widgets()
            .iter()
            .filter(|widget| widget.is_focused)
            .for_each(|widget| _ = unreached.remove(&widget.name));
    }
    assert_eq!(unreached, BTreeSet::new());
}

#[test]
fn the_menus_the_protocols_and_the_files_work_by_keys_alone() {
    let folder = Folder::of(TOUCHING, "").with("a.toml", PAPER);
    let mut window = on_file(&folder);
    let down = Key::Arrow(Direction::Down);
    for key in [Key::Function(10), Key::Enter, down, Key::Enter] {
        press(&mut window, key);
    }
    window.key(Key::Tab, Modifiers::SHIFT);
    for key in [down, Key::Enter] {
        press(&mut window, key);
    }
    assert_eq!(window.screen().title(), "a.toml - nestbox");

    for (widget, key) in [
        ("Protocols…", Key::Enter),
        ("spec-sharp", Key::Char(' ')),
        ("Done", Key::Enter),
        ("fast", Key::Enter),
    ] {
        (0..40)
            .find(|_| {
                window.widget(widget).is_focused || {
                    press(&mut window, Key::Tab);
                    false
                }
            })
            .unwrap();
        press(&mut window, key);
    }
    assert!(window.totals().len() == 4 && window.widget("fast").is_selected);
}

#[test]
fn the_arrows_go_between_the_menus_and_escape_goes_back_to_the_scene() {
    let mut window = open_with_defaults(TOUCHING);
    for key in [Key::Function(10), Key::Arrow(Direction::Right), Key::Arrow(Direction::Down)] {
        press(&mut window, key);
    }
    assert!(shows_text(&window, "Add a box"));
    press(&mut window, Key::Arrow(Direction::Right));
    assert!(shows_text(&window, "Full screen") && !shows_text(&window, "Add a box"));
    (0..2).for_each(|_| _ = press(&mut window, Key::Escape));
    assert!(window.widget("Scene").is_focused);
}

#[test]
fn a_dialogs_field_pastes() {
    let mut window = open_with_defaults(TOUCHING);
    for (name, keys) in [("P", "ac"), ("Q", "av")] {
        window.click(name);
        press(&mut window, Key::Function(2));
        keys.chars().for_each(|letter| _ = window.key(Key::Char(letter), Modifiers::CONTROL));
        assert_eq!(window.widget("Name").value, "P");
        window.click("Cancel");
    }
}

#[test]
fn the_terms_can_be_reached_after_a_move() {
    let mut window = open_with_defaults(TOUCHING);
    move_p_down(&mut window);
    assert!(!shows_text(&window, "Invariant"));
    window.click("Terms");
    move_p_down(&mut window);
    assert!(shows_text(&window, "Invariant"));
}

#[test]
fn a_name_from_right_to_left_is_isolated_from_its_neighbours() {
    let mut window = open(TOUCHING, Mode::Paper, None, Files::default());
    window.click("P");
    press(&mut window, Key::Function(2));
    submit(&mut window, "חדר 2");
    window.key(Key::Arrow(Direction::Down), Modifiers::SHIFT);
    assert!(
        window.status().starts_with("resize \"\u{2068}חדר 2\u{2069}\" 64 69"),
        "{}",
        window.status()
    );
    window.click("Calls");
    let naming: Vec<_> = window.text().into_iter().filter(|text| text.contains("חדר")).collect();
    assert!(
        naming.len() > 2 && naming.iter().all(|text| text.contains("\u{2068}חדר 2\u{2069}")),
        "{naming:?}"
    );
}
