//! The help, which covers the window until it is closed.

use capsule_widgets::{Canvas, Child, Color, Key, Refusal, Stack, TextStyle};

use super::{
    controls::{Control, HELP},
    form::{Form, button, label},
    theme::{ACCENT, CARD, CHECKED, QUIET_TEXT, TEXT},
};

const HEADING: TextStyle = TextStyle::new(18.0, TEXT).bold();
const BODY: TextStyle = TextStyle::new(13.0, QUIET_TEXT);

pub(super) struct Overlay {
    pub(super) form: Form,
}

impl Overlay {
    pub(super) fn help() -> Self {
        let mut form = Form::default();
        form.show(help().map(Child::new));
        Self { form }
    }

    pub(super) fn control_for(&self, key: Key) -> Option<Control> {
        let closes: bool =
            matches!(key, Key::Escape | Key::Enter | Key::Function(1) | Key::Char('?' | 'h' | ' '));
        closes.then_some(Control::Cancel)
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
