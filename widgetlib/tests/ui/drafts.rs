//! What is typed in a `field` stays with its record, and is not lost to a dialog.

use crate::*;

#[test]
fn a_field_has_its_selection_back_after_a_dialog_or_a_menu() {
    let mut window = open(|state| {
        let close = || switch(false);
        let ask =
            state.is_on.then(|| dialog("Sure?", label("?"), [button("OK", close())], close()));
        column([
            field("Notes", &state.text, set_text),
            button("Ask", switch(true)),
            menu_button("More", [button("Nothing", logs(""))]),
            ask.unwrap_or_default(),
        ])
    });
    for (opener, closer) in [("Ask", "OK"), ("More", "Nothing")] {
        window.fill("Notes", "a note");
        window.key(LEFT, Modifiers::SHIFT);
        window.click(opener);
        window.click(closer);
        window.type_text("!");
        assert_eq!(model(&window).text, "a not!");
    }
}

#[test]
fn escape_goes_back_to_the_value_from_before_the_entry() {
    let mut window = open(|state| field("Number", state.number, set_number));
    window.fill("Number", "120");
    press(&mut window, &[Key::Enter]);
    for typed in ["2500000", "25x"] {
        window.fill("Number", typed);
        press(&mut window, &[Key::Escape]);
        assert_eq!(model(&window).number, 120);
        assert_eq!(window.widget("Number").value, "120");
    }
}
