//! Tests of editing in the cells of a data table.

use super::{
    data_table::{codes, single},
    *,
};

fn stocks(window: &Window) -> Vec<u32> {
    model(window).parts.iter().map(|part| part.stock).collect()
}

fn editors(window: &Window) -> usize {
    window.screen().widgets().iter().filter(|widget| widget.role == Role::Field).count()
}

#[test]
fn an_entry_reaches_the_model_once_and_is_one_step_to_undo() {
    let mut window = open(single);
    window.double_click("30");
    window.type_text("1,250");
    assert_eq!(stocks(&window)[0], 30);
    press(&mut window, &[Key::Enter]);
    assert_eq!(stocks(&window)[0], 1_250);
    assert_eq!(focused(&window), "Parts");
    window.key(Key::Char('z'), Modifiers::CONTROL);
    assert_eq!(stocks(&window)[0], 30);
}

#[test]
fn typing_opens_an_editor_and_tab_goes_on_to_the_next() {
    let mut window = open(single);
    press(&mut window, &[Key::Tab, DOWN, RIGHT]);
    window.type_text("Wing nut");
    press(&mut window, &[Key::Tab]);
    window.type_text("31");
    press(&mut window, &[Key::Tab]);
    assert_eq!(model(&window).parts[0].name, "Wing nut");
    assert_eq!(stocks(&window)[0], 31);
    assert_eq!(editors(&window), 0);
}

#[test]
fn a_refused_entry_shows_its_reason_until_escape_drops_it() {
    for (text, reason) in [("9000", "The shelf holds 5,000."), ("lots", "needs a whole number")] {
        let mut window = open(single);
        window.click("200");
        press(&mut window, &[Key::Function(2)]);
        window.type_text(text);
        press(&mut window, &[Key::Enter]);
        assert!(window.widget("Stock").problem.as_ref().unwrap().contains(reason));
        assert!(window.widget("Stock").is_focused);
        press(&mut window, &[Key::Escape]);
        assert!(!window.sees(reason));
        assert_eq!(stocks(&window), [30, 200, 4, 1_000]);
        assert_eq!(focused(&window), "Parts");
    }
}

#[test]
fn a_refused_entry_stays_with_its_record_through_a_sort() {
    let mut window = open(single);
    window.double_click("30");
    window.type_text("9000");
    window.click("P2");
    assert!(window.sees("P1, Stock: The shelf holds 5,000."));
    window.click("Name");
    assert_eq!(codes(&window), "P4 P2 P1 P3");
    let editor = window.widget("Stock");
    assert!(window.widget("Nut").area.top < editor.area.center().y);
    assert!(window.widget("Nut").area.bottom > editor.area.center().y);
    assert_eq!(editor.value, "9000");
    window.fill("Stock", "900");
    press(&mut window, &[Key::Enter]);
    assert_eq!(stocks(&window), [900, 200, 4, 1_000]);
}

#[test]
fn an_entry_goes_with_its_record_and_not_to_one_that_takes_its_key() {
    let mut window = open(|store| {
        let add = does(|store| store.parts.push(Part { id: 4, name: "Cog".into(), stock: 1_000 }));
        let remove = does(|store| store.remove_part(4));
        column([single(store), button("Remove", remove), button("Add", add)])
    });
    window.double_click("1000");
    window.type_text("9000");
    window.click("Remove");
    assert_eq!(focused(&window), "Parts");
    window.click("Add");
    assert!(window.sees("Cog") && !window.sees("9000"));
}

#[test]
fn a_button_acts_on_what_has_been_typed() {
    let mut window = open(|store| {
        let save = does(|store| store.note = store.parts[0].stock.to_string());
        column([single(store), button("Save", save)])
    });
    window.double_click("30");
    window.type_text("77");
    window.click("Save");
    assert_eq!(model(&window).note, "77");
    assert_eq!(editors(&window), 0);
}

#[test]
fn an_editor_that_is_scrolled_away_keeps_its_text_and_its_record() {
    let mut window = open(|store| single(store).height(5.0));
    window.double_click("30");
    window.type_text("7");
    window.send(Input::Wheel(-9.0));
    window.type_text("8");
    press(&mut window, &[Key::Enter]);
    assert_eq!(stocks(&window), [78, 200, 4, 1_000]);
}

/// Each number typed ends in the id of the part that it was typed for.
#[test]
fn under_random_use_no_entry_reaches_another_record() {
    let mut accepted = 0;
    for seed in 0..30 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut window = open(|store| single(store).height(12.0));
        let first = stocks(&window);
        for _ in 0..40 {
            let id = random.u32(1..=4);
            match random.u8(..8) {
                0..3 => {
                    window.click(format!("P{id}"));
                    press(&mut window, &[RIGHT, RIGHT]);
                    window.type_text(&format!("{}{id}", random.u32(1..900)));
                }
                3 => {
                    let widgets = window.screen().widgets().iter();
                    let titles = widgets.filter(|widget| widget.role == Role::ColumnTitle);
                    let title = random.choice(titles.collect::<Vec<_>>()).unwrap().area.center();
                    window.drag(title, title);
                }
                4 => _ = window.click(format!("P{id}")),
                // In an editor, undo would take back digits.
                5 if focused(&window) == "Parts" => {
                    _ = window.key(Key::Char('z'), Modifiers::CONTROL)
                }
                _ => {
                    let keys = [Key::Enter, Key::Escape, Key::Tab, UP, DOWN];
                    press(&mut window, &[random.choice(keys).unwrap()]);
                }
            }
            for (part, first) in model(&window).parts.iter().zip(&first) {
                assert!(part.stock == *first || part.stock % 10 == part.id, "{seed}: {part:?}");
            }
        }
        accepted += usize::from(stocks(&window) != first);
    }
    assert!(accepted > 20);
}
