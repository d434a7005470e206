use crate::*;

#[test]
fn a_checkbox_without_its_caption_is_only_its_mark() {
    let mut window =
        open(|state| row([checkbox("It has been paid", state.is_on, switch).without_caption()]));
    assert!(window.area_of("It has been paid").width() < 30.0);
    window.click("It has been paid");
    assert!(model(&window).is_on);
}
