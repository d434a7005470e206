use std::time::Duration;

use capsule_widgets::Input;

use crate::*;

#[test]
fn a_run_of_the_wheel_stays_with_its_list_until_a_pause() {
    let mut window = open(|_| {
        let inner = list("Inner", 14, |place| label(format!("in {place}"))).height(10.0);
        column([inner, column((0..40).map(|place| label(format!("out {place}"))))])
    });
    let top = window.area_of("Inner").top;
    window.hover("Inner");
    for _ in 0..9 {
        window.send(Input::Wheel(-1.0));
    }
    assert_eq!(window.area_of("Inner").top, top);
    window.wait(Duration::from_secs(1));
    window.send(Input::Wheel(-1.0));
    assert!(window.area_of("Inner").top < top);
}
