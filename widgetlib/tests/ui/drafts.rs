//! What is typed in a `field` stays with its record, and is not lost to a dialog.

use capsule_protocol::{Encapsulated, invariant};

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

#[derive(Clone, Encapsulated)]
#[invariant(self.quantity > 0, "at least one")]
struct Line {
    quantity: u32,
}

#[derive(Clone, Encapsulated)]
#[invariant]
struct Order {
    lines: Vec<Line>,
    has_ids: bool,
}

impl App for Order {
    type Message = u32;

    fn update(&mut self, quantity: u32, _: &mut Effects<u32>) {
        self.lines[1].quantity = quantity;
    }

    fn view(&self) -> Element<u32> {
        let fields = self.lines.iter().enumerate().map(|(place, line)| {
            let field = field("Quantity", line.quantity, |quantity| quantity);
            if self.has_ids { field.id(format!("lines[{place}].quantity")) } else { field }
        });
        column(fields.chain([button("Clear the second", 0)]))
    }
}

#[test]
fn of_several_fields_with_one_name_only_that_with_the_rules_path_is_blamed() {
    for has_ids in [false, true] {
        let order = Order { lines: vec![Line { quantity: 8 }; 2], has_ids };
        let mut window = Harness::new(Running::new(order).unwrap());
        window.click("Clear the second");
        assert!(window.sees("At least one."));
        assert_eq!(window.widget("Quantity").problem, None);
        assert_eq!(window.widget("Quantity #2").problem.is_some(), has_ids);
    }
}
