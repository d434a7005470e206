//! The window's main paths under a window manager.

use crate::{
    in_process::parse_scene,
    program::{Folder, TOUCHING},
    real_window::BLUE,
    x11::{Desktop, eventually},
};

const LAPTOP: &str = "1366x768x24";
const LIGHT_PAGE: u32 = 0xf4f6f9;
const DARK_PAGE: u32 = 0x161b23;

fn saved_ids(folder: &Folder) -> Vec<String> {
    parse_scene(&folder.read("s.toml")).boxes().iter().map(|spec| spec.id.to_string()).collect()
}

#[test]
#[ignore = "needs Xvfb, xdotool and Openbox"]
fn it_fits_a_laptop_and_full_screen_and_the_theme_are_remembered() {
    let folder = Folder::new();
    let desktop = Desktop::under_openbox(&folder, "run", LAPTOP);
    let page = eventually("the page", || {
        desktop.extent_of(LIGHT_PAGE).filter(|area| area.height() > 600.0)
    });
    assert!(page.top > 10.0 && page.bottom < 760.0 && page.right < 1365.0, "{page:?}");

    let fills_screen = |desktop: &Desktop<'_>| {
        desktop.extent_of(DARK_PAGE).filter(|area| (area.width(), area.height()) == (1365.0, 767.0))
    };
    // These keys fill the screen, and then choose Dark, the View menu's last item but one.
    desktop.xdotool("key F11 F10 Tab Tab Return End Up Return");
    eventually("a dark full screen", || fills_screen(&desktop));
    desktop.xdotool("key ctrl+q");
    assert_eq!(desktop.exit_status(), Some(0));

    std::fs::remove_file(folder.path("managed")).unwrap();
    let desktop = Desktop::under_openbox(&folder, "run", LAPTOP);
    eventually("the same again", || fills_screen(&desktop));
}

#[test]
#[ignore = "needs Xvfb, xdotool and Openbox"]
fn building_saving_playing_and_rewinding_keeps_the_work() {
    let folder = Folder::of(TOUCHING, "");
    let desktop = Desktop::under_openbox(&folder, "run --scene s.toml --record r.replay", LAPTOP);
    eventually("P shows", || desktop.extent_of(BLUE));
    desktop.xdotool("key a ctrl+s greater greater greater e");
    eventually("the experiment's end", || {
        let recording = std::fs::read_to_string(folder.path("r.replay")).ok()?;
        (recording.matches("\npress ").count() == 12).then_some(())
    });
    desktop.xdotool("key b b Home ctrl+s alt+F4");
    assert_eq!(desktop.exit_status(), Some(0));
    assert_eq!(saved_ids(&folder), ["Root", "P", "Q", "A"]);
    assert!(!folder.read("r.replay").contains("press"));
}

#[test]
#[ignore = "needs Xvfb, xdotool, Openbox, xclip and setxkbmap"]
fn a_dialogs_field_has_the_desktops_clipboard_and_loses_no_dead_key() {
    let folder = Folder::of(TOUCHING, "").with("copied", "Sofa");
    let desktop = Desktop::under_openbox(&folder, "run --scene s.toml", LAPTOP);
    eventually("P shows", || desktop.extent_of(BLUE));
    let _owner = desktop.offer_on_clipboard("copied");
    // The first key makes XTEST's keyboard the one whose layout is then set.
    desktop.xdotool("key Tab");
    desktop.client("setxkbmap", "de").text();
    desktop.xdotool("key F2 ctrl+a ctrl+v dead_circumflex x dead_circumflex e ctrl+a ctrl+c");
    eventually("the copy", || (desktop.clipboard() == "Sofa^xê").then_some(()));
    desktop.xdotool("key Return ctrl+s ctrl+q");
    assert_eq!(desktop.exit_status(), Some(0));
    assert_eq!(saved_ids(&folder)[1], "Sofa^xê");
}
