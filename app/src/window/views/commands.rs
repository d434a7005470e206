//! The menus, and the keys that the window adds to the editor's.

use capsule_widgets::{
    Rect,
    documents::Command,
    forms::{menu, menu_bar, repeating_shortcut, shortcut},
    ui::{Key, Modifiers, Place, button, row, separator, space},
};

use super::common::{WindowElement, choice, note};
use crate::{
    names::isolated,
    window::model::{
        Model, SCENE,
        dialog::{Property, WindowDialog},
        message::{Message, Section},
        request::{PlayerCommand, ScriptRequest},
        settings::{Settings, THEMES},
        tour::TourStop,
    },
};

pub(super) const KEYS: [(&str, &str); 24] = [
    ("Tab, Shift+Tab", "select the next or previous box (or click it)"),
    ("F6", "leave the scene for the buttons"),
    ("F10, Alt", "go to the menus"),
    ("Arrows", "press its buttons (or click them, or drag the box)"),
    ("Shift+Arrows", "resize it (or drag its bottom right corner)"),
    ("[  ]", "shrink or grow it, with all that it holds"),
    ("A, Delete", "add a box inside it; delete it"),
    ("F2, F3", "rename it; recolour it"),
    ("Ctrl+Z, Ctrl+Y", "undo; redo"),
    ("R", "reset the layout and the counts"),
    ("+  −", "zoom (or turn the wheel)"),
    ("Ctrl+Arrows", "pan (or drag the background)"),
    ("F, Z", "fit the scene, or the selected box, to the window"),
    ("E, Space", "run the experiment; play or pause"),
    ("N, B, Home, >", "step; step back; rewind; change the speed"),
    ("P, W", "shade by the next protocol; last action or whole run"),
    ("Page Up, Down", "scroll the panes"),
    ("L, T, I", "open or leave the lab; take the tour; show the invariant's source"),
    ("F11, Ctrl +  −  0", "fill the screen; make text larger, smaller or usual"),
    ("Ctrl+N", "start a new scene"),
    ("Ctrl+O, G", "open a scene, a script or a protocol; show the gallery"),
    ("Ctrl+S", "save the scene, or the lab's protocol; with Shift, under another name"),
    ("?, F1, Esc", "show this help; close it, or cancel a drag"),
    ("Ctrl+Q", "quit"),
];

/// The keys that the browser takes for itself when the window is in a page.
const DESKTOP_KEYS: [&str; 7] = ["F6", "F11", "Ctrl+N", "Ctrl+Q", "Ctrl +", "Ctrl −", "Ctrl+0"];

const SAVE_PROTOCOL: Message = Message::SaveProtocol { then_quit: false };

pub(super) fn key_to_scene(key: Key) -> Message {
    Message::SendKey(SCENE, key, Modifiers::NONE)
}

pub(super) fn change_text_size(percent: i32, settings: Settings) -> Message {
    Message::SetSettings(Settings { text_percent: settings.text_percent + percent, ..settings })
}

fn toggle_full_screen(settings: Settings) -> Message {
    Message::SetSettings(Settings { is_full_screen: !settings.is_full_screen, ..settings })
}

fn item(text: &str, keys: &str, message: Message) -> WindowElement {
    shortcut(keys, button(text, message))
}

/// Makes a menu item whose shortcut repeats while it is held down.
fn repeating_item(text: &str, keys: &str, message: Message) -> WindowElement {
    repeating_shortcut(keys, button(text, message))
}

/// Whether these keys reach the window. In a page, the browser takes some.
pub(super) fn are_usable(keys: &str, model: &Model) -> bool {
    !model.is_in_page() || !DESKTOP_KEYS.iter().any(|browsers| keys.starts_with(browsers))
}

fn desktop_item(text: &str, keys: &str, message: Message, model: &Model) -> WindowElement {
    if are_usable(keys, model) { item(text, keys, message) } else { button(text, message) }
}

pub(super) fn toolbar(model: &Model) -> WindowElement {
    let help = [
        // T is only a tooltip here, as the key continues a tour and this item restarts it.
        button("Tour", Message::Tour(TourStop::Refusal)).tooltip("T"),
        item("Keys", "F1", Message::OpenDialog(WindowDialog::Keys)),
        button("Terms", Message::OpenDialog(WindowDialog::Terms)),
        item("The invariant's source", "I", Message::OpenDialog(WindowDialog::Source)),
    ];
    let menus = menu_bar([
        menu("File", file_menu(model)),
        menu("Edit", edit_menu(model).map(|item| only_with_the_scene(item, model))),
        menu("View", view_menu(model)),
        menu("Help", help),
    ]);
    let sections = row([
        choice("Counts", model.shows_scene(), Message::GoTo(Section::Counts)),
        choice("Lab", model.shows_lab(), Message::GoTo(Section::Lab)).tooltip("L"),
    ]);
    let bar =
        row([menus, space(), beside_the_menus(model), sections.gap(0.3)]).align(Place::Center);
    if model.is_narrow() { bar.wrap() } else { bar }
}

/// Shows a hint or the selection beside the menus. A narrow window shows nothing, as the text would
/// wrap and so move the scene under the pointer.
fn beside_the_menus(model: &Model) -> WindowElement {
    let (width, _) = model.size_in_ems();
    if model.shows_lab() && width >= 60.0 {
        return note("Design a protocol: a search tries every cheat on it. Can you beat 77?");
    }
    if !model.shows_scene() || width < 42.0 {
        return WindowElement::default();
    }
    if model.refusal.is_some() {
        return button("Show the rule", Message::OpenDialog(WindowDialog::Source)).tooltip("I");
    }
    let selected = model.snapshot.drawing.find(&model.selection).filter(|_| width >= 52.0);
    let Some((drawn, _)) = selected else { return WindowElement::default() };
    let Rect { left, top, width, height } = drawn.bounds();
    let name = isolated(drawn.id());
    note(format!("Selected: {name}, at {left}, {top}, size {width} × {height}")).height(1.4)
}

/// Makes the buttons that count, save, open and share the lab's protocol.
pub(super) fn for_own_protocol(model: &Model) -> WindowElement {
    let link = model.is_in_page().then(|| button("Copy a link", Message::CopyLink));
    let buttons = [
        button("Count on the scene", Message::CountOwn),
        button("Save…", SAVE_PROTOCOL),
        button("Open…", Message::OpenProtocol),
        link.unwrap_or_default(),
    ];
    row(buttons).gap(0.3).wrap()
}

/// Disables an item while the scene is hidden. That disables its shortcut too, so no key can change
/// a hidden scene.
fn only_with_the_scene(item: WindowElement, model: &Model) -> WindowElement {
    if model.shows_scene() { item } else { item.enabled(false) }
}

/// Makes the File menu. Ctrl+S saves what is on screen: the lab's protocol, or else the scene.
fn file_menu(model: &Model) -> Vec<WindowElement> {
    let mut items = vec![
        Command::New.button(),
        Command::Open.button(),
        item("Gallery…", "G", Message::OpenDialog(WindowDialog::Gallery)),
        Command::Restore.button(),
        separator(),
    ];
    if model.shows_lab() {
        items.push(item("Save the protocol…", "Ctrl+S", SAVE_PROTOCOL));
    } else {
        items.extend([Command::Save.button(), Command::SaveAs.button()]);
    }
    let has_script = model.playback.as_ref().is_some_and(|playback| !playback.is_experiment);
    items.extend([
        separator(),
        button("Open a script…", Message::Script(ScriptRequest::Open)),
        button("Record as a script…", Message::Script(ScriptRequest::Record)),
        button("Close the script", Message::Play(PlayerCommand::Close)).enabled(has_script),
        separator(),
    ]);
    items.push(if model.is_in_page() {
        button("Copy a link", Message::CopyLink)
    } else {
        item("Quit", "Ctrl+Q", Message::Quit)
    });
    items
}

fn edit_menu(model: &Model) -> [WindowElement; 11] {
    let has_box = !model.selection.is_empty();
    [
        repeating_item("Undo", "Ctrl+Z", Message::Undo).enabled(model.snapshot.can_undo),
        repeating_item("Redo", "Ctrl+Y", Message::Redo).enabled(model.snapshot.can_redo),
        separator(),
        repeating_item("Add a box", "A", Message::Add),
        repeating_item("Delete", "Delete", key_to_scene(Key::Delete))
            .enabled(model.selection.len() > 1),
        item("Rename…", "F2", Message::AskForProperty(Property::Name)).enabled(has_box),
        item("Colour…", "F3", Message::AskForProperty(Property::Color)).enabled(has_box),
        repeating_item("Shrink", "[", key_to_scene(Key::Char('['))).enabled(has_box),
        repeating_item("Grow", "]", key_to_scene(Key::Char(']'))).enabled(has_box),
        separator(),
        item("Reset", "R", Message::Reset),
    ]
}

fn view_menu(model: &Model) -> impl Iterator<Item = WindowElement> + use<> {
    let settings = model.settings;
    let themes = THEMES.into_iter().enumerate().map(move |(theme, (name, _))| {
        button(name, Message::SetSettings(Settings { theme, ..settings }))
            .selected(theme == settings.theme)
    });
    let text_size = |text, keys, percent| {
        let item = button(text, change_text_size(percent, settings));
        if are_usable(keys, model) { repeating_shortcut(keys, item) } else { item }
    };
    let zooms = [
        repeating_item("Zoom in", "+", key_to_scene(Key::Char('+'))),
        repeating_item("Zoom out", "−", key_to_scene(Key::Char('-'))),
        item("Fit", "F", key_to_scene(Key::Char('f'))),
        item("Fit the selected box", "Z", key_to_scene(Key::Char('z'))),
        separator(),
    ];
    let zooms = zooms.map(|item| only_with_the_scene(item, model));
    let full_screen = model.can_fill_screen.then(|| {
        desktop_item("Full screen", "F11", toggle_full_screen(settings), model)
            .selected(settings.is_full_screen)
    });
    let text_sizes = [
        text_size("Larger text", "Ctrl +", 20),
        text_size("Smaller text", "Ctrl −", -20),
        text_size("Usual text", "Ctrl+0", 100 - settings.text_percent),
        separator(),
    ];
    zooms.into_iter().chain(full_screen).chain(text_sizes).chain(themes)
}
