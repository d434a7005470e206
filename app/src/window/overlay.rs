//! What covers the window until it is answered: the help, or a question.

use capsule_widgets::{Canvas, Child, Color, Key, Refusal, Stack, TextStyle};

use super::{
    controls::{Control, HELP},
    form::{Form, button, label},
    theme::{ACCENT, CARD, CHECKED, CONTROL, QUIET_TEXT, TEXT},
};

const HEADING: TextStyle = TextStyle::new(18.0, TEXT).bold();
const BODY: TextStyle = TextStyle::new(13.0, QUIET_TEXT);

pub(super) struct Overlay {
    pub(super) form: Form,
    asks_to_save: bool,
}

impl Overlay {
    pub(super) fn help() -> Self {
        Self::new(help(), false)
    }

    pub(super) fn unsaved(file: &str) -> Self {
        Self::new(unsaved(file), true)
    }

    fn new(content: Result<Stack, Refusal>, asks_to_save: bool) -> Self {
        let mut form = Form::default();
        form.show(content.map(Child::new));
        Self { form, asks_to_save }
    }

    pub(super) fn control_for(&self, key: Key) -> Option<Control> {
        match (key, self.asks_to_save) {
            (Key::Escape, _)
            | (Key::Enter | Key::Function(1) | Key::Char('?' | 'h' | ' '), false) => {
                Some(Control::Cancel)
            }
            (Key::Enter | Key::Char('s' | 'S'), true) => Some(Control::SaveAndQuit),
            (Key::Char('d' | 'D'), true) => Some(Control::DiscardAndQuit),
            _ => None,
        }
    }

    pub(super) fn paint(&self, canvas: &mut Canvas) {
        canvas.tint(canvas.area(), Color::BLACK, 150);
        canvas.fill(self.form.area(), CARD);
        canvas.outline(self.form.area(), 1.0, QUIET_TEXT);
        self.form.paint(canvas);
    }
}

fn help() -> Result<Stack, Refusal> {
    const WIDTH: i32 = 500;
    let rule = "Each box keeps its children inside it and apart; a change that would break that is refused. \
        The panel counts how often each protocol evaluates that invariant. A yellow outline marks the \
        boxes that strict checked for the last action.";
    let mut keys = Vec::new();
    for (key, effect) in HELP {
        let cells = [
            label("key", (132, 18), key, TextStyle::new(13.0, CHECKED)),
            label("effect", (WIDTH - 140, 18), effect, TextStyle::new(13.0, TEXT)),
        ];
        keys.push(Stack::row(key, 8, cells)?.into());
    }
    Stack::column(
        "help",
        14,
        [
            label("title", (WIDTH, 24), "How it works", HEADING),
            label("rule", (WIDTH, 70), rule, BODY),
            Stack::column("keys", 4, keys)?.into(),
            button("Close", 120, Control::Cancel, ACCENT).text("Close (Esc)").into(),
        ],
    )
}

fn unsaved(file: &str) -> Result<Stack, Refusal> {
    let answers = [
        button("Save and quit", 130, Control::SaveAndQuit, ACCENT).text("Save (Enter)"),
        button("Discard", 130, Control::DiscardAndQuit, CONTROL).text("Discard (D)"),
        button("Cancel", 130, Control::Cancel, CONTROL).text("Cancel (Esc)"),
    ];
    Stack::column(
        "unsaved",
        12,
        [
            label("title", (406, 24), "Save before closing?", HEADING),
            label("text", (406, 36), format!("Your changes to {file} have not been saved."), BODY),
            Stack::row("answers", 8, answers.map(Child::new))?.into(),
        ],
    )
}
