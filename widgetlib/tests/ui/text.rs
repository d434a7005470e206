use capsule_widgets::forms::monospaced;

use crate::*;

#[test]
fn monospaced_letters_are_equally_wide() {
    let window = open(|_| {
        let code = row([label("iiii"), label("WWWW"), label("illi").bold()]);
        column([monospaced(code), row([label("llll")])])
    });
    let width = |name| window.area_of(name).width();
    assert_eq!([width("WWWW"), width("illi")], [width("iiii"); 2]);
    assert!(width("llll") < width("iiii"));
}
