use crate::{
    geometry::{Area, Color, Rect},
    tree::{Child, Id, Refusal, TextStyle, Widget},
    widgets::{Flow, Label, ScrollArea, palette, place},
};

/// The least space between a dialog and the window's edge.
const MARGIN: i32 = 12;

/// A modal panel over a [`Stage`](crate::Stage). It receives all the input until it is closed.
///
/// A dialog's buttons send messages as other buttons do, and the code that receives them
/// [closes](crate::Stage::close_dialog) the dialog. A key's auto-repeat never answers a dialog.
#[derive(Clone, Debug)]
pub struct Dialog {
    pub(super) panel: Child,
    pub(super) rules: DialogRules,
}

/// The buttons that Enter and Escape press in a dialog, and the dialog's preferred width.
#[derive(Clone, Debug)]
pub(super) struct DialogRules {
    pub(super) on_enter: Option<Id>,
    pub(super) on_escape: Option<Id>,
    width: i32,
}

impl Dialog {
    /// Creates a dialog with a title above `body`, and `buttons` below it on the right. The body
    /// sets the size.
    pub fn new(
        title: &str,
        body: impl Into<Child>,
        buttons: impl IntoIterator<Item = Child>,
    ) -> Result<Self, Refusal> {
        let style = TextStyle::new(17.0, palette::TEXT).bold();
        let title = Label::new("dialog title", Rect::new(0, 0, 240, 24), title).styled(style);
        let space = Label::new("dialog space", Rect::new(0, 0, 1, 1), "");
        let buttons = Flow::row("dialog buttons").growing(space).children(buttons).build()?;
        let column = Flow::column("dialog column").gap(14).padding(20).color(Color::WHITE);
        let column = column.child(title).child(body).child(buttons).build()?;
        let panel: Child = ScrollArea::new("dialog panel", column.bounds(), column)?.into();
        let rules = DialogRules { on_enter: None, on_escape: None, width: panel.width() };
        Ok(Self { panel, rules })
    }

    /// Makes Enter press this button, unless the focused widget takes the key.
    #[must_use]
    pub fn on_enter(mut self, button: impl Into<Id>) -> Self {
        self.rules.on_enter = Some(button.into());
        self
    }

    /// Makes Escape press this button. Without one, Escape just closes the dialog.
    #[must_use]
    pub fn on_escape(mut self, button: impl Into<Id>) -> Self {
        self.rules.on_escape = Some(button.into());
        self
    }
}

impl DialogRules {
    /// Sizes a dialog's panel to its content, as far as the window allows, and centres it.
    pub(super) fn fit(&self, panel: &mut Child, window: Area) -> Result<(), Refusal> {
        let room = |side: f64| (side as i32).saturating_sub(2 * MARGIN).max(1);
        let width = self.width.min(room(window.width()));
        let max_height = room(window.height());
        let needed_height = |panel: &Child| {
            panel.children().first().map_or(panel.height(), Child::height).min(max_height)
        };
        if (panel.width(), panel.height()) != (width, needed_height(panel)) {
            // The content's height follows from its width.
            place(panel, Rect::new(0, 0, width, max_height))?;
        }
        let height = needed_height(panel);
        let start = |side: f64, length: i32| ((side - f64::from(length)) / 2.0) as i32;
        let left = start(window.width(), width);
        let top = start(window.height(), height);
        place(panel, Rect::new(left, top, width, height))
    }
}
