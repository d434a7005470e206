//! Divides the keys between the browser, which edits a field's text, and the canvas.

use std::rc::Rc;

use web_sys::{InputEvent, KeyboardEvent, KeyboardEventInit};

use super::{dom, editing, overlay::MirrorOverlay, pointer};

/// The `keyCode` of a key that an input method or an on-screen keyboard has taken.
const TAKEN_BY_INPUT_METHOD: u32 = 229;

pub(super) fn listen(overlay: &Rc<MirrorOverlay>) {
    // The browser reports a new selection only later, but this key must already act on it. The
    // report has a listener of its own, so that the screen handles it before the key is forwarded.
    overlay.capture("keydown", |overlay, _: KeyboardEvent| {
        overlay.is_pressed.set(false);
        editing::report_selection(overlay);
    });
    overlay.listen("keydown", |overlay, event: KeyboardEvent| press(&event, overlay));
    overlay.listen("keyup", |overlay, event: KeyboardEvent| forward(&event, overlay));
    overlay.listen("beforeinput", |overlay, event: InputEvent| forward_undo(&event, overlay));
}

fn press(event: &KeyboardEvent, overlay: &MirrorOverlay) {
    let key = event.key();
    let is_elsewhere = dom::target_of(event) != *overlay.focused.borrow();
    if edits_text(event) {
        return;
    }
    if is_elsewhere && matches!(&*key, "Enter" | " ") {
        event.prevent_default();
        return pointer::click(event, overlay);
    }
    // Option alone does not go to the menu bar, because it types characters.
    if key == "Alt" && is_apple() {
        return;
    }
    if !matches!(&*key, "Alt" | "Control" | "Meta" | "Shift") {
        overlay.is_reader_exploring.set(false);
    }
    forward(event, overlay);
}

/// Whether the browser should handle this key in a field. The toolkit keeps undo, and the keys that
/// move by rows, because the rows on screen are those of its own layout.
fn edits_text(event: &KeyboardEvent) -> bool {
    let Some(field) = editing::field_of(event) else { return false };
    let key = event.key();
    let is_command = event.ctrl_key() || event.meta_key();
    if event.is_composing() || event.key_code() == TAKEN_BY_INPUT_METHOD {
        return true;
    }
    match &*key {
        "Dead" | "Process" | "Unidentified" | "Compose" => true,
        "Backspace" | "Delete" | "Insert" | "ArrowLeft" | "ArrowRight" => true,
        "Enter" => field.is_multiline() && !is_command && !event.alt_key(),
        _ if is_named(&key) || event.alt_key() => false,
        _ if !is_command => true,
        _ => match &*shortcut_key(event) {
            "a" | "v" => true,
            "c" | "x" => field.has_selection(),
            _ => false,
        },
    }
}

/// Returns a shortcut's key in lower case. A key of another alphabet is named by its position on
/// the keyboard.
pub(in crate::gui::platform::web) fn shortcut_key(event: &KeyboardEvent) -> String {
    let key = event.key();
    let name = if key.is_ascii() { key } else { event.code().replace("Key", "") };
    name.to_lowercase()
}

/// Whether a `key` is a name such as `Enter`, and not text.
fn is_named(key: &str) -> bool {
    key.len() > 1 && key.is_ascii()
}

/// Whether Alt is held to reach a character, as Option and AltGr are, and not for a shortcut.
pub(in crate::gui::platform::web) fn types_with_alt(event: &KeyboardEvent) -> bool {
    let key = event.key();
    if is_named(&key) || event.meta_key() {
        return false;
    }
    // A menu's key is a letter or a digit. Windows may report AltGr as Control with Alt.
    let is_symbol = !key.chars().all(|letter| letter.is_alphanumeric() || letter == ' ');
    let is_option = is_apple() && !event.ctrl_key();
    event.get_modifier_state("AltGraph") || event.alt_key() && (is_option || is_symbol)
}

fn is_apple() -> bool {
    let platform = web_sys::window().and_then(|window| window.navigator().platform().ok());
    platform.is_some_and(|platform| platform.starts_with("Mac") || platform.starts_with("iP"))
}

fn forward(event: &KeyboardEvent, overlay: &MirrorOverlay) {
    let is_typing = types_with_alt(event);
    let copy = cancelable_key(&event.key());
    copy.set_code(&event.code());
    copy.set_location(event.location());
    copy.set_repeat(event.repeat());
    copy.set_shift_key(event.shift_key());
    copy.set_meta_key(event.meta_key());
    copy.set_ctrl_key(event.ctrl_key() && !is_typing);
    copy.set_alt_key(event.alt_key() && !is_typing);
    if let Ok(copy) = KeyboardEvent::new_with_keyboard_event_init_dict(&event.type_(), &copy) {
        overlay.forward(event, &copy);
    }
}

/// Forwards an undo from the browser's menu, or from shaking a phone, as Control+Z, and a redo as
/// Control+Y.
fn forward_undo(event: &InputEvent, overlay: &MirrorOverlay) {
    let key = match &*event.input_type() {
        "historyUndo" => cancelable_key("z"),
        "historyRedo" => cancelable_key("y"),
        _ => return,
    };
    for (kind, is_control_held) in [("keydown", true), ("keyup", false)] {
        key.set_ctrl_key(is_control_held);
        if let Ok(key) = KeyboardEvent::new_with_keyboard_event_init_dict(kind, &key) {
            overlay.forward(event, &key);
        }
    }
}

fn cancelable_key(key: &str) -> KeyboardEventInit {
    let init = KeyboardEventInit::new();
    init.set_key(key);
    init.set_bubbles(true);
    init.set_cancelable(true);
    init
}
