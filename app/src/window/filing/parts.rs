//! What the dialogs are made of.

use capsule_widgets::{
    Button, Child, Color, Dialog, Flow, Label, Rect, Refusal, SendAction, TextField, TextStyle,
};

use super::modal::{Answer, FIELD};
use crate::{names::printable, window::theme::ACCENT};

pub(super) const WIDTH: i32 = 480;
pub(super) const INK: Color = Color::hex(0x1f2328);
pub(super) const FAINT_INK: Color = Color::hex(0x59636e);
pub(super) const PALE: Color = Color::hex(0xe8ecf1);
const DANGER: Color = Color::hex(0xcf222e);
const CONTROL_HEIGHT: i32 = 32;
const LINE_HEIGHT: i32 = 19;
/// Few enough that the room which is left for a text is not too little.
const LETTERS_A_LINE: usize = 58;
const MOST_LINES: usize = 6;

/// The ids of a dialog's main text, and of what it says has gone wrong.
pub(super) const MESSAGE: &str = "message";
pub(super) const PROBLEM: &str = "problem";

pub(super) type Built = Result<Dialog, Refusal>;

/// A button whose text is its id.
pub(super) fn button(text: &str, answer: Answer) -> Button {
    Button::new(text, Rect::new(0, 0, 96, CONTROL_HEIGHT), SendAction(answer)).colored(PALE)
}

pub(super) fn message(text: &str) -> Child {
    paragraph(MESSAGE, text, INK)
}

pub(super) fn problem(text: Option<&str>) -> Option<Child> {
    text.map(|text| paragraph(PROBLEM, text, DANGER))
}

pub(super) fn paragraph(id: &str, text: &str, color: Color) -> Child {
    let lines: usize = text.chars().count().div_ceil(LETTERS_A_LINE).clamp(1, MOST_LINES);
    let bounds = Rect::new(0, 0, WIDTH, lines as i32 * LINE_HEIGHT);
    Label::new(id, bounds, printable(text)).styled(TextStyle::new(14.0, color)).into()
}

pub(super) fn field(text: &str, is_invalid: bool) -> TextField {
    TextField::new(FIELD, Rect::new(0, 0, WIDTH, CONTROL_HEIGHT), text).invalid(is_invalid)
}

/// Escape gives `Answer::Cancel`, and Enter the last of the answers.
pub(super) fn dialog(
    title: &str,
    body: impl IntoIterator<Item = Child>,
    answers: &[(&str, Answer)],
) -> Built {
    let body: Flow = Flow::column("dialog body").gap(10).children(body).build()?;
    let default: Option<&str> = answers.last().map(|(text, _)| *text);
    let buttons = answers.iter().map(|&(text, answer)| {
        let is_main: bool = Some(text) == default && answer != Answer::Cancel;
        button(text, answer).colored(if is_main { ACCENT } else { PALE }).into()
    });
    let mut dialog = Dialog::new(title, body, buttons)?;
    if let Some((text, _)) = answers.iter().find(|(_, answer)| *answer == Answer::Cancel) {
        dialog = dialog.on_escape(*text);
    }
    if let Some(text) = default {
        dialog = dialog.on_enter(text);
    }
    Ok(dialog)
}
