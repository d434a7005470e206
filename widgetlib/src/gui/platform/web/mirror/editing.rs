//! Keeps a field's text and selection, and a slider's number, the same in the browser and the
//! toolkit.
//!
//! The browser does the editing, and reports a field's whole text each time. That one path serves
//! typing, input methods, dictation, autocorrection and pasting, however each of those reaches the
//! text.

use std::{ops::Range, rc::Rc};

use wasm_bindgen::prelude::*;
use web_sys::{Element, Event, HtmlElement, InputEvent};

use super::{
    dom,
    overlay::{FieldSelection, MirrorOverlay},
};
use crate::screen::{AccessAction, AccessDetail, AccessNode, TextSelection};

#[wasm_bindgen]
extern "C" {
    /// The properties that an `<input>` and a `<textarea>` have in common.
    #[wasm_bindgen(extends = Element)]
    pub(super) type InputControl;

    #[wasm_bindgen(method, getter, js_name = type)]
    fn kind(this: &InputControl) -> Option<String>;
    #[wasm_bindgen(method, getter)]
    fn value(this: &InputControl) -> String;
    #[wasm_bindgen(method, setter)]
    fn set_value(this: &InputControl, value: &str);
    #[wasm_bindgen(method, getter, js_name = selectionStart)]
    fn selection_start(this: &InputControl) -> u32;
    #[wasm_bindgen(method, getter, js_name = selectionEnd)]
    fn selection_end(this: &InputControl) -> u32;
    #[wasm_bindgen(method, getter, js_name = selectionDirection)]
    fn selection_direction(this: &InputControl) -> String;
    #[wasm_bindgen(method, js_name = setSelectionRange)]
    fn set_selection_range(this: &InputControl, start: u32, end: u32, direction: &str);
}

impl InputControl {
    fn is_field(&self) -> bool {
        matches!(self.kind().as_deref(), Some("text" | "textarea"))
    }

    pub(super) fn is_multiline(&self) -> bool {
        self.kind().as_deref() == Some("textarea")
    }

    pub(super) fn has_selection(&self) -> bool {
        self.selection_start() != self.selection_end()
    }

    fn selection(&self, field: u64) -> FieldSelection {
        let start = self.selection_start();
        let end = self.selection_end();
        match &*self.selection_direction() {
            "backward" => FieldSelection { field, anchor: end, caret: start },
            _ => FieldSelection { field, anchor: start, caret: end },
        }
    }

    fn select(&self, FieldSelection { anchor, caret, .. }: FieldSelection) {
        let direction = if caret < anchor { "backward" } else { "forward" };
        self.set_selection_range(anchor.min(caret), anchor.max(caret), direction);
    }
}

pub(super) fn field_of(event: &Event) -> Option<InputControl> {
    Some(event.target()?.unchecked_into()).filter(InputControl::is_field)
}

pub(in crate::gui::platform::web) fn is_for_a_field(event: &Event) -> bool {
    field_of(event).is_some()
}

pub(super) fn listen(overlay: &Rc<MirrorOverlay>) {
    overlay.capture("selectionchange", |overlay, _: Event| report_selection(overlay));
    overlay.listen("compositionstart", |overlay, _: Event| overlay.is_composing.set(true));
    overlay.listen("compositionend", |overlay, event: Event| {
        overlay.is_composing.set(false);
        report_value(&event, "", overlay);
    });
    overlay.listen("input", |overlay, event: InputEvent| {
        let composed = event.data().filter(|_| overlay.is_composing.get());
        report_value(&event, &composed.unwrap_or_default(), overlay);
    });
}

fn report_value(event: &Event, composed: &str, overlay: &MirrorOverlay) {
    let Some(control) = event.target().map(JsCast::unchecked_into::<InputControl>) else { return };
    let Some(key) = dom::key_of(&control) else { return };
    let text = control.value();
    overlay.is_reader_exploring.set(false);
    if control.is_field() {
        let selection = control.selection(key);
        overlay.agreed_selection.set(Some(selection));
        let selection = to_byte_offsets(selection, &text);
        let composed = find_composed(selection.caret, composed, &text).unwrap_or_default();
        overlay.report(key, AccessAction::SetText { text, selection, composed });
    } else if let Ok(number) = text.parse()
        // A finger on a slider already moves the slider on the canvas, so its number is not
        // reported.
        && !overlay.is_pressed.get()
    {
        overlay.report(key, AccessAction::SetNumber(number));
    }
}

/// Tells the toolkit if the user has moved the caret of the field that has the document's focus.
pub(super) fn report_selection(overlay: &MirrorOverlay) {
    let active = overlay.document.active_element().map(JsCast::unchecked_into::<InputControl>);
    let Some(field) = active.filter(InputControl::is_field) else { return };
    let Some(key) = dom::key_of(&field) else { return };
    let selection = field.selection(key);
    if overlay.agreed_selection.replace(Some(selection)) != Some(selection) {
        overlay.report(key, AccessAction::Select(to_byte_offsets(selection, &field.value())));
    }
}

/// Gives a field or a slider its node's value. Other elements have no value, and are left alone.
pub(super) fn show_value(element: &HtmlElement, node: &AccessNode) {
    let control: &InputControl = element.unchecked_ref();
    if control.kind().is_some() && control.value() != node.value {
        control.set_value(&node.value);
    }
}

/// Updates the focused control from its node, because the toolkit may have refused the browser's
/// edit.
pub(super) fn sync_focused(element: &HtmlElement, node: &AccessNode, overlay: &MirrorOverlay) {
    let AccessDetail::Text { selection, .. } = node.detail else {
        return show_value(element, node);
    };
    let field: &InputControl = element.unchecked_ref();
    let text = field.value();
    if text != node.value {
        // Setting the value would end the composition, so a change of case waits until the
        // composition is over.
        if overlay.is_composing.get() && text.to_lowercase() == node.value.to_lowercase() {
            return;
        }
        field.set_value(&node.value);
        overlay.is_composing.set(false);
        overlay.agreed_selection.set(None);
    }
    // If the toolkit's selection has not moved, any difference was made by the user, and is about
    // to be reported.
    let selection = to_utf16_offsets(selection, node);
    if overlay.agreed_selection.replace(Some(selection)) != Some(selection) {
        field.select(selection);
    }
}

fn to_byte_offsets(selection: FieldSelection, text: &str) -> TextSelection {
    let byte = |offset: u32| {
        let mut units = 0;
        let after = text.char_indices().find(|(_, letter)| {
            units += letter.len_utf16();
            units > offset as usize
        });
        after.map_or(text.len(), |(byte, _)| byte)
    };
    TextSelection { anchor: byte(selection.anchor), caret: byte(selection.caret) }
}

fn to_utf16_offsets(selection: TextSelection, node: &AccessNode) -> FieldSelection {
    let text = &node.value;
    let units = |byte| text[..text.floor_char_boundary(byte)].encode_utf16().count() as u32;
    FieldSelection {
        field: node.key,
        anchor: units(selection.anchor),
        caret: units(selection.caret),
    }
}

/// Finds the byte range of the `composed` text. The browser says what is being composed but not
/// where, so the search relies on the caret being within that text or at one end of it.
fn find_composed(caret: usize, composed: &str, text: &str) -> Option<Range<usize>> {
    let mut starts = caret.saturating_sub(composed.len())..=caret;
    let start =
        starts.find(|&start| text.get(start..).is_some_and(|rest| rest.starts_with(composed)))?;
    Some(start..start + composed.len())
}
