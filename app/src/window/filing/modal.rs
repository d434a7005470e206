//! Shows one of the toolkit's dialogs over the window, and collects its answers.

use std::mem;

use capsule_protocol::Encapsulated;
use capsule_widgets::{
    Area, Canvas, Dialog, Extended, Extension, Input, Label, Message, Rect, Refusal, Screen, Stage,
    TextField,
};

/// The id of a dialog's text field. None has two.
pub(super) const FIELD: &str = "field";

/// What a dialog's buttons send.
#[derive(Clone, Copy, Debug, PartialEq, Encapsulated)]
pub(super) enum Answer {
    /// What the dialog is for: open, save, rename or restore.
    Accept,
    Cancel,
    Discard,
    Replace,
    SaveAs,
    Up,
    Home,
    /// An item of the dialog's list.
    Choose(usize),
}

#[derive(Default)]
pub(super) struct Inbox(Option<Answer>);

impl Extension for Inbox {
    fn message(&mut self, message: Message, _: &mut Stage) -> Result<(), Refusal> {
        self.0 = message.downcast().ok();
        Ok(())
    }
}

/// Paints the window in place of the stage's own empty page.
struct Backdrop<'a>(&'a dyn Fn(&mut Canvas));

impl Extension for Backdrop<'_> {
    fn paint(&mut self, canvas: &mut Canvas, _: &Stage) {
        (self.0)(canvas);
    }
}

pub(super) struct Modal {
    pub(super) screen: Extended<Inbox>,
}

impl Modal {
    pub(super) fn new(dialog: Dialog, window: Area) -> Self {
        let mut screen: Extended<Inbox> = empty_stage().extend(Inbox::default());
        screen.stage.open_dialog(dialog);
        screen.input(Input::Resized(window));
        Self { screen }
    }

    pub(super) fn take_answer(&mut self) -> Option<Answer> {
        self.screen.extension.0.take()
    }

    /// What is in the text field.
    pub(super) fn text(&self) -> String {
        self.screen.stage.find::<TextField>(FIELD).map_or("", TextField::text).into()
    }

    /// What its label with this id says.
    pub(super) fn label(&self, id: &str) -> Option<&str> {
        self.screen.stage.find::<Label>(id).map(Label::text)
    }

    pub(super) fn paint(&mut self, canvas: &mut Canvas, window: &dyn Fn(&mut Canvas)) {
        let stage: Stage = mem::replace(&mut self.screen.stage, empty_stage());
        let mut whole: Extended<Backdrop<'_>> = stage.extend(Backdrop(window));
        whole.paint(canvas);
        self.screen.stage = whole.stage;
    }
}

fn empty_stage() -> Stage {
    Stage::new(Label::new("empty page", Rect::new(0, 0, 1, 1), ""))
}
