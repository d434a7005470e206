use std::time::Duration;

use crate::*;

#[test]
fn a_checkbox_without_its_caption_is_only_its_mark() {
    let mut window =
        open(|state| row([checkbox("It has been paid", state.is_on, switch).without_caption()]));
    assert!(window.area_of("It has been paid").width() < 30.0);
    window.click("It has been paid");
    assert!(model(&window).is_on);
}

fn lands(state: &State) -> Element<Message> {
    let lands = ["Nepal", "New Guinea", "New Zealand", "Norway", "Oman", "Romania"];
    drop_down("Land", lands.map(String::from), state.text.clone(), set_text)
}

#[test]
fn letters_that_are_typed_together_are_one_search() {
    let mut window = open(lands);
    press(&mut window, &[Key::Tab]);
    for (typed, found) in
        [("nor", "Norway"), ("o", "Oman"), ("nn", "New Guinea"), ("new z", "New Zealand")]
    {
        window.type_text(typed);
        assert_eq!(model(&window).text, found);
        window.wait(Duration::from_secs(2));
    }
}

#[test]
fn an_open_menu_searches_in_the_same_way() {
    let mut window = open(lands);
    window.click("Land");
    window.type_text("new z");
    assert_eq!(focused(&window), "New Zealand");
}
