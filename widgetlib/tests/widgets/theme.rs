use capsule_widgets::forms::system_theme;

use super::*;

#[derive(Clone, Encapsulated)]
#[invariant]
struct Follower;

impl App for Follower {
    type Message = ();

    fn update(&mut self, (): (), _: &mut Effects<()>) {}

    fn view(&self) -> Element<()> {
        label(if self.theme() == Theme::DARK { "night" } else { "day" })
    }

    fn theme(&self) -> Theme {
        system_theme()
    }
}

#[test]
fn each_window_follows_what_its_system_prefers() {
    let mut windows = [(); 2].map(|()| Harness::new(Running::new(Follower).unwrap()));
    let page = |window: &mut Harness<_>| window.screenshot().color_at(Point::new(2.0, 2.0));
    windows[0].send(Input::DarkModeChanged(true));
    assert_eq!(windows.each_mut().map(page), [Some(Theme::DARK.page), Some(Theme::LIGHT.page)]);
    assert!(windows[0].sees("night") && windows[1].sees("day"));
    windows[0].send(Input::DarkModeChanged(false));
    assert_eq!(page(&mut windows[0]), Some(Theme::LIGHT.page));
    assert_eq!(system_theme(), Theme::LIGHT);
}

#[test]
fn an_application_with_a_theme_of_its_own_keeps_it() {
    let mut window = open(|_| label(""));
    window.send(Input::DarkModeChanged(true));
    assert_eq!(window.screenshot().color_at(Point::new(2.0, 2.0)), Some(Theme::LIGHT.page));
}
