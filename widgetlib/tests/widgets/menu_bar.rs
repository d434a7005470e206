use capsule_widgets::{
    PointerButton,
    forms::{menu, menu_bar, repeating_shortcut, shortcut},
};

use super::*;

fn bar(store: &Store) -> Element<Message> {
    let file = [
        shortcut("Ctrl+N", button("New", logs("new"))),
        shortcut("Ctrl+S", button("Save", logs("save"))).enabled(!store.note.is_empty()),
        shortcut("Ctrl+Shift+S", button("Save as", logs("save as"))),
    ];
    let edit = [
        shortcut("Ctrl+Z", undo_button("Undo")).enabled(store.log.len() != 2),
        shortcut("Delete", button("Remove", logs("remove"))),
    ];
    let format = [repeating_shortcut("Ctrl++", button("Larger", logs("larger")))];
    menu_bar([menu("File", file), menu("Edit", edit), menu("Format", format)])
}

fn page(store: &Store) -> Element<Message> {
    column([bar(store), field("Note", &store.note, set_note)])
}

fn open_menu(window: &Window) -> &str {
    let menu = window.screen().widgets().iter().find(|widget| widget.role == Role::Menu);
    menu.map_or("", |menu| &menu.name)
}

fn control(window: &mut Window, letter: char) {
    window.key(Key::Char(letter), Modifiers::CONTROL);
}

#[test]
fn hovering_moves_between_menus_only_while_one_is_open() {
    let mut window = open(page);
    window.hover("Edit");
    assert_eq!(open_menu(&window), "");
    window.click("File");
    window.hover("Edit");
    assert_eq!(open_menu(&window), "Edit");
    window.click("Format");
    assert_eq!(open_menu(&window), "Format");
    window.send(Input::PointerDown(PointerButton::Primary));
    window.send(Input::PointerUp(PointerButton::Primary));
    assert_eq!(open_menu(&window), "");
}

#[test]
fn f10_and_alt_reach_the_bar_and_the_focus_comes_back_with_its_caret() {
    let ways: [&[Key]; 6] = [
        &[Key::Function(10), Key::Escape],
        &[Key::Alt, RIGHT, Key::Alt],
        &[Key::Function(10), DOWN, RIGHT, Key::Escape],
        &[Key::Alt, Key::Enter, Key::Function(10)],
        &[Key::Function(10), DOWN, Key::Enter],
        &[Key::Alt, Key::Char('o'), Key::Enter],
    ];
    for keys in ways {
        let mut window = open(page);
        window.fill("Note", "ac");
        press(&mut window, &[LEFT, keys[0]]);
        assert_eq!(focused(&window), "File");
        press(&mut window, &keys[1..]);
        window.type_text("b");
        assert_eq!(model(&window).note, "abc", "{keys:?}");
    }
}

#[test]
fn alt_and_a_letter_open_a_menu_and_no_two_share_a_letter() {
    let mut window = open(page);
    window.click("Note");
    for (letter, menu) in [('e', "Edit"), ('f', "File"), ('o', "Format")] {
        window.key(Key::Char(letter), Modifiers::ALT);
        assert_eq!(open_menu(&window), menu);
    }
    press(&mut window, &[Key::Enter]);
    assert_eq!(model(&window).log, ["larger"]);
    assert_eq!(focused(&window), "Note");
}

#[test]
fn an_item_shows_its_shortcut_which_works_only_while_the_item_is_enabled() {
    let mut window = open(page);
    control(&mut window, 's');
    assert!(model(&window).log.is_empty());
    window.fill("Note", "x");
    control(&mut window, 's');
    window.key(Key::Char('S'), control_and_shift());
    window.click("File");
    assert_eq!(window.widget("Save").value, "Ctrl+S");
    control(&mut window, 'n');
    assert_eq!(model(&window).log, ["save", "save as", "new"]);
    assert_eq!(open_menu(&window), "");
}

#[test]
fn a_disabled_undo_item_disables_its_keys() {
    let mut window = open(page);
    for letter in ['n', 'z', 'n', 'n', 'z'] {
        control(&mut window, letter);
    }
    assert_eq!(model(&window).log.len(), 2);
}

#[test]
fn the_focused_widget_and_a_dialog_come_before_a_shortcut() {
    let mut window = open(|store| {
        let ask = || dialog("Sure?", label("?"), [button("OK", logs("ok"))], logs("no"));
        column([page(store), store.log.first().map(|_| ask()).unwrap_or_default()])
    });
    window.fill("Note", "x");
    press(&mut window, &[Key::Home, Key::Delete]);
    control(&mut window, 'n');
    control(&mut window, 'n');
    assert_eq!(model(&window).note, "");
    assert_eq!(model(&window).log, ["new"]);
}

#[test]
fn only_a_repeating_shortcut_repeats_and_a_symbol_may_need_shift() {
    let mut window = open(page);
    window.repeat_key(Key::Char('n'), Modifiers::CONTROL);
    window.repeat_key(Key::Char('+'), control_and_shift());
    assert_eq!(model(&window).log, ["larger"]);
}

#[test]
fn any_button_can_have_a_shortcut() {
    let mut window = open(|_| shortcut("F5", button("Refresh", logs("refresh"))));
    press(&mut window, &[Key::Function(5)]);
    assert_eq!(model(&window).log, ["refresh"]);
}

#[test]
#[should_panic = "`Crtl+S` is no shortcut"]
fn a_misspelt_shortcut_is_named() {
    _ = shortcut("Crtl+S", button("Save", ()));
}

#[test]
fn an_item_acts_on_what_is_typed_in_a_table() {
    let mut window = open(|store| {
        let save = does(|store| store.note = store.parts[0].stock.to_string());
        let file = menu("File", [shortcut("Ctrl+S", button("Save", save))]);
        column([menu_bar([file]), data_table::single(store)])
    });
    let ways: [&[(Key, Modifiers)]; 3] = [
        &[(Key::Char('s'), Modifiers::CONTROL)],
        &[(Key::Char('f'), Modifiers::ALT), (Key::Enter, Modifiers::NONE)],
        &[Key::Function(10), DOWN, Key::Enter].map(|key| (key, Modifiers::NONE)),
    ];
    window.click("30");
    for (keys, text) in ways.into_iter().zip(["71", "72", "73"]) {
        window.type_text(text);
        for &(key, held) in keys {
            window.key(key, held);
        }
        assert_eq!(model(&window).note, text);
        assert_eq!(focused(&window), "Parts");
    }
}
