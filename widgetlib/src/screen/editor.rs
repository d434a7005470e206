//! A screen on which the user lays widgets out.

mod camera;
mod change;
mod core;
mod drag;
mod edit;
mod gesture;
mod keys;
mod marks;
mod selection;
mod status;
mod undoable;

use std::fmt;

pub(crate) use self::core::{EditorCore, EditorResponse};
use crate::{
    geometry::{Area, Color, Point, View},
    render::Canvas,
    screen::{Cursor, Input, Response, Screen, UndoDirection},
    tree::{Child, DisplayList, Id, Message, Refusal},
};
pub use change::Change;
pub(crate) use edit::PreviewSource;
pub use edit::{Edit, Editable};
use status::StatusMessage;
pub use undoable::Undoable;

const BACKGROUND: Color = Color::hex(0xe9ecf1);
const HINT: &str = "Drag a box or its bottom right corner. Ctrl+Z undoes, and the wheel zooms.";

/// A [`Screen`] on which the user selects, drags, resizes and deletes widgets, pans, zooms and
/// undoes. A drag stops at the last valid place, and a refusal is marked and put into words.
///
/// ```
/// use capsule_widgets::{Direction, Editor, Harness, Key, Modifiers, Rect, SafeMovable};
///
/// let desk = SafeMovable::builder("desk", Rect::new(0, 20, 80, 40)).build()?;
/// let room = SafeMovable::builder("room", Rect::new(0, 0, 300, 200)).child(desk).build()?;
/// let mut window = Harness::new(Editor::new(room));
/// window.click("desk");
/// window.key(Key::Arrow(Direction::Left), Modifiers::NONE);
/// assert_eq!(window.screen().status(), "Refused: desk would leave room by its left edge.");
/// # Ok::<(), capsule_widgets::Refusal>(())
/// ```
///
/// | to | pointer | keys |
/// |---|---|---|
/// | select | click | Tab, Shift+Tab; Esc clears |
/// | move; resize | drag; drag the bottom right corner | arrows; Shift+arrows |
/// | scale; delete | | `[`, `]`; Delete |
/// | undo; redo | | Ctrl+Z; Ctrl+Y |
/// | zoom; pan | wheel; drag the background | `+`, `-`; Ctrl+arrows |
/// | fit all; fit the selection | | F; Z |
///
/// To make an editor part of a screen of your own, pass inputs on to it, and give it its part of
/// the window with [`Input::Resized`].
pub struct Editor<D = Undoable> {
    core: EditorCore<D>,
    /// The editor's part of the window, which holds the scene and the status bar under it.
    area: Area,
    hint: StatusMessage,
}

impl Editor {
    /// Creates an editor for `root`, with the root's id as the title.
    pub fn new(root: impl Into<Child>) -> Self {
        Self::with_document(Undoable::new(root))
    }

    /// Sets the handler for the messages that buttons send, as
    /// [`Stage::on_message`](crate::Stage::on_message) does. The press and the handler's changes
    /// are one step to undo.
    #[must_use]
    pub fn on_message(
        mut self,
        handler: impl FnMut(Message, &mut Child) -> Result<(), Refusal> + 'static,
    ) -> Self {
        self.core.layout.handler = Box::new(handler);
        self
    }

    /// Returns the current tree.
    pub fn root(&self) -> &Child {
        self.core.layout.root()
    }
}

/// A program controls an editor through these methods.
impl<D: Editable> Editor<D> {
    /// Creates an editor for a document that keeps its own tree and history.
    pub fn with_document(document: D) -> Self {
        Self {
            core: EditorCore::new(document),
            area: Area::default(),
            hint: StatusMessage::info(HINT),
        }
    }

    /// Sets what the status bar says when it has no other message.
    #[must_use]
    pub fn hint(self, text: &str) -> Self {
        Self { hint: StatusMessage::info(text), ..self }
    }

    /// Returns the document that is being edited.
    pub fn document(&self) -> &D {
        &self.core.layout
    }

    /// Lends the document to a closure, to replace it or to make a change that is not an [`Edit`].
    /// Any drag is abandoned, and the marks and the status are cleared.
    pub fn change<R>(&mut self, change: impl FnOnce(&mut D) -> R) -> R {
        let result = change(&mut self.core.layout);
        self.core.reset_after_change();
        result
    }

    /// Makes an edit as if the user had made it: the editor selects the widget, and shows any
    /// refusal.
    pub fn apply(&mut self, route: &[Id], edit: Edit) {
        self.apply_change(&Change::new(route.to_vec(), edit));
    }

    /// Shows the outcome of an edit that was made through [`change`](Self::change), as
    /// [`apply`](Self::apply) would have.
    pub fn show(&mut self, route: &[Id], edit: Edit, refusal: Option<Refusal>) {
        self.core.show(route, edit, refusal);
    }

    /// Undoes the last edit, or says in the status bar that there is none.
    pub fn undo(&mut self) {
        if !self.change(D::undo) {
            self.say("There is nothing to undo.");
        }
    }

    /// Redoes the last edit that was undone, or says in the status bar that there is none.
    pub fn redo(&mut self) {
        if !self.change(D::redo) {
            self.say("There is nothing to redo.");
        }
    }

    /// Shows the whole tree, as large as it will go, until the user pans or zooms.
    pub fn fit(&mut self) {
        self.core.fit();
    }

    /// Returns the route to the selected widget, if one is selected and it still exists.
    pub fn selection(&self) -> Option<&[Id]> {
        self.core.selection()
    }

    /// Selects the widget at the end of `route`. An empty route clears the selection.
    pub fn select(&mut self, route: &[Id]) {
        self.core.select(route);
    }

    /// Returns the refusal that is marked: that of the last edit, or the one that stopped a drag.
    pub fn refusal(&self) -> Option<&Refusal> {
        self.core.refusal()
    }

    /// Returns whether a pointer button is held on the scene.
    pub fn is_held(&self) -> bool {
        self.core.is_held()
    }

    /// Returns the text of the status bar.
    pub fn status(&self) -> &str {
        self.core.status().unwrap_or(&self.hint).text()
    }

    /// Shows an informative message in the status bar.
    pub fn say(&mut self, text: &str) {
        self.core.say(text);
    }

    /// Shows a problem in the status bar.
    pub fn warn(&mut self, text: &str) {
        self.core.warn(text);
    }

    /// Returns the widgets as they are on screen. During a drag, that is a preview.
    pub fn display(&self) -> &DisplayList {
        self.core.display()
    }

    /// Paints the editor's area, with a `layer` of yours over the widgets and under the marks.
    pub fn paint_with(&self, canvas: &mut Canvas, layer: impl FnOnce(&mut Canvas, View)) {
        canvas.clipped_to(self.scene_area(), |canvas| {
            canvas.fill(self.scene_area(), BACKGROUND);
            canvas.paint(self.core.display(), self.core.view(), self.core.pointer());
            self.core.paint_over_boxes(canvas, Point::default(), layer);
        });
        let bar = Area { top: self.scene_area().bottom, ..self.area };
        self.core.status().unwrap_or(&self.hint).paint(canvas, bar);
    }

    fn apply_change(&mut self, change: &Change) {
        let outcome = self.core.layout.apply(&change.route, change.edit);
        self.core.finish_change(change, outcome.err());
    }

    fn scene_area(&self) -> Area {
        Area { bottom: self.area.bottom - status::HEIGHT, ..self.area }
    }
}

impl<D: Editable> Screen for Editor<D> {
    fn input(&mut self, input: Input) -> Response {
        match input {
            Input::Resized(area) => {
                self.area = area;
                self.core.set_viewport(self.scene_area());
            }
            Input::CloseRequested => return Response::Close,
            _ => match self.core.input(input) {
                EditorResponse::Ignored => return Response::Unchanged,
                EditorResponse::Repaint => {}
                EditorResponse::Change(change) => self.apply_change(&change),
                EditorResponse::UndoOrRedo(UndoDirection::Undo) => self.undo(),
                EditorResponse::UndoOrRedo(UndoDirection::Redo) => self.redo(),
            },
        }
        Response::Repaint
    }

    fn paint(&mut self, canvas: &mut Canvas) {
        self.paint_with(canvas, |_, _| {});
    }

    fn title(&self) -> String {
        Editable::display(self.document()).root().id().to_string()
    }

    fn minimum_size(&self) -> (u32, u32) {
        (240, 180)
    }

    fn cursor(&self) -> Cursor {
        self.core.cursor()
    }

    fn locate(&self, id: &Id) -> Option<Area> {
        self.core.locate(id)
    }
}

impl<D> fmt::Debug for Editor<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Editor").field("selected", &self.core.selected).finish_non_exhaustive()
    }
}
