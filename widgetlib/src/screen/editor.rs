//! A screen on which the user lays widgets out.

mod camera;
mod drag;
mod edit;
mod gesture;
mod keys;
mod marks;
mod selection;
mod status;
mod undoable;

use std::fmt;

use crate::{
    geometry::{Area, Color, Point, View},
    render::{Canvas, Recorder},
    screen::{Cursor, Input, Key, Modifiers, PointerButton, Response, Screen},
    tree::{Child, DisplayList, Id, Message, Pointer, Refusal},
};
use camera::Camera;
use drag::Drag;
pub use edit::{Edit, Editable};
use gesture::{Gesture, Kind};
use keys::Command;
use marks::Refused;
use selection::Grip;
use status::Status;
pub use undoable::Undoable;

const DESK: Color = Color::hex(0xe9ecf1);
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
/// To make it part of a screen of your own, pass inputs on to it, and give it its part of the
/// window with [`Input::Resized`].
pub struct Editor<D = Undoable> {
    document: D,
    area: Area,
    camera: Camera,
    selected: Vec<Id>,
    refused: Option<Refused>,
    /// `None` while it shows the hint.
    status: Option<Status>,
    hint: Status,
    bar_height: f64,
    pointer: Pointer,
    position: Option<Point>,
    gesture: Option<Gesture>,
}

impl Editor {
    /// Edits `root`, with its id as the title.
    pub fn new(root: impl Into<Child>) -> Self {
        Self::with_document(Undoable::new(root))
    }

    /// Receives the messages that buttons send, as [`Stage`](crate::Stage::on_message) does.
    /// The press and what the handler changes are one step to undo.
    #[must_use]
    pub fn on_message(
        mut self,
        handler: impl FnMut(Message, &mut Child) -> Result<(), Refusal> + 'static,
    ) -> Self {
        self.document.handler = Box::new(handler);
        self
    }

    /// The tree as it stands.
    pub fn root(&self) -> &Child {
        self.document.root()
    }
}

/// What a program can ask of it.
impl<D: Editable> Editor<D> {
    /// Edits a document that keeps its own tree and history.
    pub fn with_document(document: D) -> Self {
        Self {
            document,
            area: Area::default(),
            camera: Camera::default(),
            selected: Vec::new(),
            refused: None,
            status: None,
            hint: Status::info(HINT),
            bar_height: status::HEIGHT,
            pointer: Pointer::default(),
            position: None,
            gesture: None,
        }
    }

    /// Sets what the status bar says when there is no news.
    #[must_use]
    pub fn hint(self, text: &str) -> Self {
        Self { hint: Status::info(text), ..self }
    }

    /// What is being edited.
    pub fn document(&self) -> &D {
        &self.document
    }

    /// Lends the document, for a change that is no [`Edit`], or to replace it. This abandons any
    /// drag, and clears the marks and the status.
    pub fn change<R>(&mut self, change: impl FnOnce(&mut D) -> R) -> R {
        self.abandon_gesture();
        self.clear_news();
        let result = change(&mut self.document);
        self.follow_pointer();
        result
    }

    /// Makes an edit as if the user had: it selects the widget, and shows any refusal.
    pub fn apply(&mut self, route: &[Id], edit: Edit) {
        let outcome = self.change(|document| document.apply(route, edit));
        self.show(route, edit, outcome.err());
    }

    /// Shows the outcome of an edit that was made through [`change`](Self::change), as
    /// [`apply`](Self::apply) would have.
    pub fn show(&mut self, route: &[Id], edit: Edit, refusal: Option<Refusal>) {
        let subject = edit.subject(route);
        if self.document.display().find(subject).is_some() {
            self.select(subject);
        }
        if let Some(refusal) = refusal {
            self.warn(&format!("Refused: {refusal}."));
            self.refused = Some(Refused::new(self.document.display(), route, edit, refusal));
        }
    }

    /// Takes back the last edit, or says that there is none.
    pub fn undo(&mut self) {
        if !self.change(D::undo) {
            self.say("There is nothing to undo.");
        }
    }

    /// Makes again the last edit that was undone, or says that there is none.
    pub fn redo(&mut self) {
        if !self.change(D::redo) {
            self.say("There is nothing to redo.");
        }
    }

    /// Shows the whole tree, as large as it will go, until the user pans or zooms.
    pub fn fit(&mut self) {
        self.abandon_gesture();
        self.camera.fit();
        self.follow_pointer();
    }

    /// The route to the selected widget, if there is one and it exists now.
    pub fn selection(&self) -> Option<&[Id]> {
        self.document.display().find(&self.selected).map(|_| &*self.selected)
    }

    /// Selects the widget at the end of `route`, or nothing if that is empty.
    pub fn select(&mut self, route: &[Id]) {
        self.selected = route.to_vec();
    }

    /// The refusal that is marked: that of the last edit, or the one that stopped a drag.
    pub fn refusal(&self) -> Option<&Refusal> {
        self.refused.as_ref().map(Refused::refusal)
    }

    /// Whether a pointer button is held on the scene.
    pub fn is_held(&self) -> bool {
        self.gesture.is_some()
    }

    /// What the status bar says.
    pub fn status(&self) -> &str {
        self.status.as_ref().unwrap_or(&self.hint).text()
    }

    /// Puts news in the status bar.
    pub fn say(&mut self, text: &str) {
        self.status = Some(Status::info(text));
    }

    /// Puts a problem in the status bar.
    pub fn warn(&mut self, text: &str) {
        self.status = Some(Status::problem(text));
    }

    /// The widgets as they are on screen, which during a drag is a preview.
    pub fn display(&self) -> &DisplayList {
        self.gesture.as_ref().and_then(Gesture::preview).unwrap_or(self.document.display())
    }

    /// Paints the editor's area, with a `layer` of yours over the widgets and under the marks.
    pub fn paint_with(&self, canvas: &mut Canvas, layer: impl FnOnce(&mut Canvas, View)) {
        canvas.confined_to(self.scene_area(), |canvas| {
            canvas.fill(self.scene_area(), DESK);
            canvas.paint(self.display(), self.view(), &self.pointer);
            self.paint_over_boxes(canvas, Point::default(), layer);
        });
        let bar = Area { top: self.scene_area().bottom, ..self.area };
        self.status.as_ref().unwrap_or(&self.hint).paint(canvas, bar);
    }
}

/// What `ui` needs to make an element of it.
impl<D: Editable> Editor<D> {
    /// Its owner shows the [news](Self::news).
    pub(crate) fn without_bar(self) -> Self {
        Self { bar_height: 0.0, ..self }
    }

    /// The status, unless that is the hint, and whether it is a problem.
    pub(crate) fn news(&self) -> Option<(&str, bool)> {
        self.status.as_ref().map(|status| (status.text(), status.is_problem))
    }

    pub(crate) fn clear_news(&mut self) {
        self.refused = None;
        self.status = None;
    }

    /// The marks stay.
    pub(crate) fn clear_status(&mut self) {
        self.status = None;
    }

    pub(crate) fn document_mut(&mut self) -> &mut D {
        &mut self.document
    }

    pub(crate) fn record_boxes(&self, recorder: &mut Recorder<'_>, offset: Point) {
        recorder.list(self.display(), self.view().panned(offset), &self.pointer);
    }

    pub(crate) fn paint_over_boxes(
        &self,
        canvas: &mut Canvas,
        offset: Point,
        layer: impl FnOnce(&mut Canvas, View),
    ) {
        let (display, view) = (self.display(), self.view().panned(offset));
        layer(canvas, view);
        if let Some((_, area)) = display.find(&self.selected) {
            selection::paint(canvas, view.to_screen(area));
        }
        if let Some(refused) = &self.refused {
            refused.paint(canvas, display, view);
        }
    }
}

/// What the keys do.
impl<D: Editable> Editor<D> {
    fn key(&mut self, key: Key, modifiers: Modifiers) -> Response {
        let Some(command) = keys::command(key, modifiers) else { return Response::Unchanged };
        // A drag was begun on a layout and a view that the command may change.
        let was_held = self.abandon_gesture();
        let (display, view, room) = (self.document.display(), self.view(), self.scene_area());
        let selected = display.find(&self.selected);
        match command {
            Command::Select { forwards } => {
                self.selected = selection::next(display, &self.selected, forwards);
            }
            Command::Adjust(adjustment) => match selected {
                Some((drawn, _)) => {
                    let (route, edit) = adjustment.edit(&self.selected, drawn);
                    self.apply(&route, edit);
                }
                None => self.say("Select a box first: click one, or press Tab."),
            },
            Command::Undo => self.undo(),
            Command::Redo => self.redo(),
            Command::Pan(direction) => self.camera.step(view, direction),
            Command::Zoom { notches } => self.camera.zoom(display, room, notches, room.center()),
            Command::Fit => self.camera.fit(),
            Command::FitSelection => match selected {
                Some((_, area)) => self.camera.close_in_on(area, room),
                None => self.camera.fit(),
            },
            Command::Cancel if was_held => {}
            Command::Cancel => {
                self.selected.clear();
                self.clear_news();
            }
        }
        Response::Repaint
    }
}

/// What the pointer does.
impl<D: Editable> Editor<D> {
    fn scene_area(&self) -> Area {
        Area { bottom: self.area.bottom - self.bar_height, ..self.area }
    }

    pub(crate) fn view(&self) -> View {
        self.camera.view(self.document.display(), self.scene_area())
    }

    fn position_in_scene(&self) -> Option<Point> {
        self.position.filter(|&point| self.scene_area().contains(point))
    }

    /// Works out what is under the pointer, and says whether that has changed.
    fn follow_pointer(&mut self) -> bool {
        let is_dragging = self.gesture.as_ref().is_some_and(Gesture::is_dragging);
        let route = match self.position_in_scene() {
            Some(point) if !is_dragging => self.document.display().hit(self.view().to_scene(point)),
            _ => Vec::new(),
        };
        self.pointer.hover(route)
    }

    fn grip(&self) -> Option<Grip<'_>> {
        let (display, hovered) = (self.document.display(), self.pointer.hovered());
        Some(selection::grip(
            display,
            self.view(),
            self.position_in_scene()?,
            hovered,
            &self.selected,
        ))
    }

    fn pointer_down(&mut self, button: PointerButton) -> Response {
        let (Some(from), Some(grip)) = (self.position, self.grip()) else {
            return Response::Unchanged;
        };
        let kind = match (button, grip) {
            (PointerButton::Primary, Grip::Button) => {
                self.pointer.down();
                Kind::Press
            }
            (PointerButton::Primary, Grip::Widget { route, bounds, part }) => {
                self.selected = route.to_vec();
                Kind::Drag(Drag::new(self.selected.clone(), bounds, part))
            }
            _ => Kind::Pan(self.view()),
        };
        self.gesture = Some(Gesture::new(button, from, kind));
        Response::Repaint
    }

    fn pointer_moved(&mut self, point: Point) -> Response {
        self.position = Some(point);
        let zoom = self.view().zoom();
        let Some(gesture) = &mut self.gesture else { return Response::Unchanged };
        let Some(offset) = gesture.offset_to(point) else { return Response::Unchanged };
        match &mut gesture.kind {
            Kind::Press => {}
            Kind::Pan(start) => self.camera.look(start.panned(offset)),
            Kind::Drag(drag) => {
                self.refused = drag.follow(&mut self.document, offset * zoom.recip());
                match self.refusal() {
                    Some(refusal) => self.warn(&format!("Refused: {refusal}.")),
                    None => self.say("Let go to keep it, or press Esc to cancel."),
                }
            }
        }
        Response::Repaint
    }

    fn pointer_up(&mut self, button: PointerButton) -> Response {
        let Some(gesture) = self.gesture.take_if(|gesture| gesture.button == button) else {
            return Response::Unchanged;
        };
        match gesture.kind {
            Kind::Press => {
                if let Some(route) = self.pointer.up() {
                    self.apply(&route, Edit::Press);
                }
            }
            Kind::Pan(_) if !gesture.has_moved && button == PointerButton::Primary => {
                self.selected = self.pointer.hovered().to_vec();
            }
            Kind::Drag(drag) if gesture.has_moved => self.finish_drag(&drag),
            Kind::Pan(_) | Kind::Drag(_) => {}
        }
        Response::Repaint
    }

    fn finish_drag(&mut self, drag: &Drag) {
        let Some(edit) = drag.edit() else {
            if self.refused.is_none() {
                self.clear_news();
            }
            return;
        };
        let blocked = self.refused.take();
        self.apply(drag.route(), edit);
        if let (Some(blocked), None) = (blocked, &self.refused) {
            self.say(&format!("It stopped there, as {}.", blocked.refusal()));
            self.refused = Some(blocked);
        }
    }

    /// Says whether there was one.
    fn abandon_gesture(&mut self) -> bool {
        let was_held = self.gesture.take().is_some();
        if was_held {
            self.pointer.up();
            self.refused = None;
            self.say("Cancelled.");
        }
        was_held
    }

    fn wheel(&mut self, notches: f64) -> Response {
        let Some(anchor) = self.position_in_scene() else { return Response::Unchanged };
        self.camera.zoom(self.document.display(), self.scene_area(), notches, anchor);
        Response::Repaint
    }
}

impl<D: Editable> Screen for Editor<D> {
    fn input(&mut self, input: Input) -> Response {
        let response = match input {
            Input::Resized(area) => {
                self.area = area;
                Response::Repaint
            }
            Input::Key(key, modifiers) => self.key(key, modifiers),
            Input::LatinKey(letter, modifiers) => self.key(Key::Char(letter), modifiers),
            Input::PointerMoved(point) => self.pointer_moved(point),
            Input::PointerLeft if !self.is_held() => {
                self.position = None;
                Response::Unchanged
            }
            Input::PointerDown(button) if !self.is_held() => self.pointer_down(button),
            Input::PointerUp(button) => self.pointer_up(button),
            Input::PointerCancelled if self.is_held() => {
                self.abandon_gesture();
                Response::Repaint
            }
            Input::Wheel(notches) if notches.is_finite() && !self.is_held() => self.wheel(notches),
            Input::CloseRequested => return Response::Close,
            _ => return Response::Unchanged,
        };
        if self.follow_pointer() { Response::Repaint } else { response }
    }

    fn paint(&mut self, canvas: &mut Canvas) {
        self.paint_with(canvas, |_, _| {});
    }

    fn title(&self) -> String {
        self.document.display().root().id().to_string()
    }

    fn minimum_size(&self) -> (u32, u32) {
        (240, 180)
    }

    fn cursor(&self) -> Cursor {
        match (&self.gesture, self.grip()) {
            (Some(gesture), _) => gesture.cursor(),
            (None, Some(Grip::Widget { part, .. })) => part.cursor(),
            (None, _) => Cursor::Default,
        }
    }

    fn locate(&self, id: &Id) -> Option<Area> {
        Some(self.view().to_screen(self.document.display().area_of(id)?))
    }
}

impl<D> fmt::Debug for Editor<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Editor").field("selected", &self.selected).finish_non_exhaustive()
    }
}
