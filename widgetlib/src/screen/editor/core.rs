//! The state that [`Editor`](crate::Editor) and the `editor` element share: the view, the
//! selection, drags and marks. The core takes pointer events and keys, and returns the [`Change`]
//! that they ask for. Its owner makes that change, and then tells the core the outcome.

use super::{
    Change, Edit,
    camera::Camera,
    drag::WidgetDrag,
    edit::PreviewSource,
    gesture::{Gesture, GestureKind},
    keys::{self, KeyCommand},
    marks::{self, RefusalMarks},
    selection::{self, PointerTarget},
    status::StatusMessage,
};
use crate::{
    geometry::{Area, Point, View},
    render::Canvas,
    screen::{Cursor, Input, Key, Modifiers, PointerButton, UndoDirection},
    tree::{DisplayList, Id, Pointer, Refusal},
};

/// The result of an input, which tells the core's owner what to do.
#[derive(Debug, PartialEq)]
pub(crate) enum EditorResponse {
    Ignored,
    Repaint,
    Change(Change),
    UndoOrRedo(UndoDirection),
}

pub(crate) struct EditorCore<L> {
    pub(crate) layout: L,
    /// The part of the screen in which the widgets are shown.
    viewport: Area,
    camera: Camera,
    pub(super) selected: Vec<Id>,
    marks: Option<RefusalMarks>,
    status: Option<StatusMessage>,
    pointer: Pointer,
    /// The pointer's position, or `None` after it has left.
    position: Option<Point>,
    gesture: Option<Gesture>,
}

/// These methods read and set what the editor shows.
impl<L: PreviewSource> EditorCore<L> {
    pub(crate) fn new(layout: L) -> Self {
        Self {
            layout,
            viewport: Area::default(),
            camera: Camera::default(),
            selected: Vec::new(),
            marks: None,
            status: None,
            pointer: Pointer::default(),
            position: None,
            gesture: None,
        }
    }

    pub(crate) fn set_viewport(&mut self, viewport: Area) {
        self.viewport = viewport;
        self.update_hover();
    }

    pub(crate) fn view(&self) -> View {
        self.camera.view(self.layout.display(), self.viewport)
    }

    pub(super) fn fit(&mut self) {
        self.abandon_gesture();
        self.camera.fit();
        self.update_hover();
    }

    /// Returns the widgets as they are on screen. During a drag, that is a preview.
    pub(crate) fn display(&self) -> &DisplayList {
        self.drag().and_then(WidgetDrag::preview).unwrap_or(self.layout.display())
    }

    pub(crate) fn pointer(&self) -> &Pointer {
        &self.pointer
    }

    pub(crate) fn selection(&self) -> Option<&[Id]> {
        self.layout.display().find(&self.selected).map(|_| &*self.selected)
    }

    pub(crate) fn select(&mut self, route: &[Id]) {
        self.selected = route.to_vec();
    }

    pub(super) fn refusal(&self) -> Option<&Refusal> {
        self.marks.as_ref().map(RefusalMarks::refusal)
    }

    pub(crate) fn is_held(&self) -> bool {
        self.gesture.is_some()
    }

    pub(crate) fn status(&self) -> Option<&StatusMessage> {
        self.status.as_ref()
    }

    pub(super) fn say(&mut self, text: &str) {
        self.status = Some(StatusMessage::info(text));
    }

    pub(super) fn warn(&mut self, text: &str) {
        self.status = Some(StatusMessage::problem(text));
    }

    /// Clears the status message, and leaves the marks of a refusal.
    pub(crate) fn clear_status(&mut self) {
        self.status = None;
    }

    /// Clears both the status message and the marks of a refusal.
    pub(crate) fn clear_feedback(&mut self) {
        self.marks = None;
        self.status = None;
    }

    pub(crate) fn cursor(&self) -> Cursor {
        match (&self.gesture, self.pointer_target()) {
            (Some(gesture), _) => gesture.cursor(),
            (None, Some(PointerTarget::Widget { part, .. })) => part.cursor(),
            (None, _) => Cursor::Default,
        }
    }

    pub(crate) fn locate(&self, id: &Id) -> Option<Area> {
        Some(self.view().to_screen(self.layout.display().area_of(id)?))
    }

    /// Paints the owner's `layer`, and then the selection and the marks.
    pub(crate) fn paint_over_boxes(
        &self,
        canvas: &mut Canvas,
        offset: Point,
        layer: impl FnOnce(&mut Canvas, View),
    ) {
        let display = self.display();
        let view = self.view().panned(offset);
        layer(canvas, view);
        if let Some((_, area)) = display.find(&self.selected) {
            selection::paint(canvas, view.to_screen(area));
        }
        if let Some(area) = self.drag().and_then(|drag| drag.outline(display)) {
            marks::paint_ghost(canvas, view.to_screen(area));
        }
        if let Some(marks) = &self.marks {
            marks.paint(canvas, display, view);
        }
    }
}

/// The core's owner reports outcomes through these methods.
impl<L: PreviewSource> EditorCore<L> {
    /// Ends any drag, and shows the outcome of a change, whether the core or its owner asked for
    /// it.
    pub(crate) fn finish_change(&mut self, change: &Change, refusal: Option<Refusal>) {
        let obstacle = self.marks.take().filter(|_| change.stopped_by.is_some());
        self.reset_after_change();
        self.show(&change.route, change.edit, refusal);
        if let Some(obstacle) = obstacle
            && self.marks.is_none()
        {
            self.say(&format!("It stopped there, as {}.", obstacle.refusal()));
            self.marks = Some(obstacle);
        }
    }

    /// Abandons any drag and clears the marks and the status, which a change of the layout makes
    /// out of date.
    pub(super) fn reset_after_change(&mut self) {
        self.abandon_gesture();
        self.clear_feedback();
        self.update_hover();
    }

    /// Selects the widget that an edit was about, and marks any refusal.
    pub(crate) fn show(&mut self, route: &[Id], edit: Edit, refusal: Option<Refusal>) {
        let subject = edit.subject(route);
        if self.layout.display().find(subject).is_some() {
            self.select(subject);
        }
        if let Some(refusal) = refusal {
            self.warn(&format!("Refused: {refusal}."));
            self.marks = Some(RefusalMarks::new(self.layout.display(), route, edit, refusal));
        }
    }

    /// Ends a drag whose box the owner has deleted or renamed, and says so in the status bar.
    pub(crate) fn end_orphaned_drag(&mut self) {
        let Some(route) = self.drag().map(WidgetDrag::route) else { return };
        if self.layout.display().find(route).is_none()
            && let Some(id) = route.last()
        {
            let message = format!("The drag has ended, as there is no box {id} any more.");
            self.abandon_gesture();
            self.say(&message);
        }
    }
}

/// This method handles the keyboard.
impl<L: PreviewSource> EditorCore<L> {
    pub(crate) fn key(&mut self, key: Key, modifiers: Modifiers) -> EditorResponse {
        let Some(command) = keys::command(key, modifiers) else { return EditorResponse::Ignored };
        // Any drag is abandoned, because the command may change the layout or the view that it
        // began on.
        let was_held = self.abandon_gesture();
        let display = self.layout.display();
        let view = self.view();
        let selected = display.find(&self.selected);
        match command {
            KeyCommand::Select { forwards } => {
                self.selected = selection::next(display, &self.selected, forwards);
            }
            KeyCommand::Adjust(adjustment) => match selected {
                Some((drawn, _)) => {
                    return EditorResponse::Change(adjustment.change(&self.selected, drawn));
                }
                None => self.say("Select a box first: click one, or press Tab."),
            },
            KeyCommand::Undo => return EditorResponse::UndoOrRedo(UndoDirection::Undo),
            KeyCommand::Redo => return EditorResponse::UndoOrRedo(UndoDirection::Redo),
            KeyCommand::Pan(direction) => self.camera.pan(view, direction),
            KeyCommand::Zoom { notches } => {
                self.camera.zoom(display, self.viewport, notches, self.viewport.center());
            }
            KeyCommand::Fit => self.camera.fit(),
            KeyCommand::FitSelection => match selected {
                Some((_, area)) => self.camera.zoom_to(area, self.viewport),
                None => self.camera.fit(),
            },
            KeyCommand::Cancel if was_held => {}
            KeyCommand::Cancel => {
                self.selected.clear();
                self.clear_feedback();
            }
        }
        self.repaint()
    }
}

/// These methods handle the pointer.
impl<L: PreviewSource> EditorCore<L> {
    /// Handles an input that comes straight from a window.
    pub(crate) fn input(&mut self, input: Input) -> EditorResponse {
        match input {
            Input::Key(key, modifiers) => self.key(key, modifiers),
            Input::LatinKey(letter, modifiers) => self.key(Key::Char(letter), modifiers),
            Input::PointerMoved(point) => self.pointer_moved(point),
            Input::PointerLeft => self.pointer_left(),
            Input::PointerDown(button) => self.pointer_down(button),
            Input::PointerUp(button) => self.pointer_up(button),
            Input::PointerCancelled => self.pointer_cancelled(),
            Input::Wheel(notches) => self.wheel(notches),
            _ => EditorResponse::Ignored,
        }
    }

    pub(crate) fn pointer_down(&mut self, button: PointerButton) -> EditorResponse {
        if self.is_held() {
            return EditorResponse::Ignored;
        }
        let Some(from) = self.position else { return EditorResponse::Ignored };
        let Some(pointer_target) = self.pointer_target() else { return EditorResponse::Ignored };
        let kind = match (button, pointer_target) {
            (PointerButton::Primary, PointerTarget::Button) => {
                self.pointer.down();
                GestureKind::Press
            }
            (PointerButton::Primary, PointerTarget::Widget { route, bounds, part }) => {
                self.selected = route.to_vec();
                GestureKind::Drag(WidgetDrag::new(self.selected.clone(), bounds, part))
            }
            _ => GestureKind::Pan(self.view()),
        };
        self.gesture = Some(Gesture::new(button, from, kind));
        self.repaint()
    }

    pub(crate) fn pointer_moved(&mut self, point: Point) -> EditorResponse {
        self.position = Some(point);
        let zoom = self.view().zoom();
        let Some(gesture) = &mut self.gesture else { return self.hover() };
        let Some(offset) = gesture.offset_to(point) else { return self.hover() };
        match &mut gesture.kind {
            GestureKind::Press => {}
            GestureKind::Pan(start) => self.camera.set_view(start.panned(offset)),
            GestureKind::Drag(drag) => {
                self.marks = drag.follow(&mut self.layout, offset * zoom.recip());
                match self.refusal() {
                    Some(refusal) => self.warn(&format!("Refused: {refusal}.")),
                    None => self.say("Let go to keep it, or press Esc to cancel."),
                }
            }
        }
        self.repaint()
    }

    pub(crate) fn pointer_up(&mut self, button: PointerButton) -> EditorResponse {
        let Some(gesture) = self.gesture.take_if(|gesture| gesture.button == button) else {
            return EditorResponse::Ignored;
        };
        match gesture.kind {
            GestureKind::Press => {
                if let Some(route) = self.pointer.up() {
                    return EditorResponse::Change(Change::new(route, Edit::Press));
                }
            }
            GestureKind::Pan(_) if !gesture.has_moved && button == PointerButton::Primary => {
                self.selected = self.pointer.hovered().to_vec();
            }
            GestureKind::Drag(drag) if gesture.has_moved => match drag.change() {
                Some(change) => {
                    let stopped_by = self.refusal().cloned();
                    return EditorResponse::Change(Change { stopped_by, ..change });
                }
                None if self.marks.is_none() => self.clear_feedback(),
                None => {}
            },
            GestureKind::Pan(_) | GestureKind::Drag(_) => {}
        }
        self.repaint()
    }

    pub(crate) fn pointer_left(&mut self) -> EditorResponse {
        if self.is_held() {
            return EditorResponse::Ignored;
        }
        self.position = None;
        self.hover()
    }

    pub(crate) fn pointer_cancelled(&mut self) -> EditorResponse {
        if self.abandon_gesture() { self.repaint() } else { EditorResponse::Ignored }
    }

    pub(crate) fn wheel(&mut self, notches: f64) -> EditorResponse {
        let anchor = self.position_in_viewport().filter(|_| notches.is_finite() && !self.is_held());
        let Some(anchor) = anchor else { return EditorResponse::Ignored };
        self.camera.zoom(self.layout.display(), self.viewport, notches, anchor);
        self.repaint()
    }

    /// Asks for a repaint. The hover is updated first, because any change may have put another
    /// widget under the pointer.
    fn repaint(&mut self) -> EditorResponse {
        self.update_hover();
        EditorResponse::Repaint
    }

    fn hover(&mut self) -> EditorResponse {
        if self.update_hover() { EditorResponse::Repaint } else { EditorResponse::Ignored }
    }

    /// Works out what is under the pointer, and returns whether that has changed.
    fn update_hover(&mut self) -> bool {
        let is_dragging = self.gesture.as_ref().is_some_and(Gesture::is_dragging);
        let route = match self.position_in_viewport() {
            Some(point) if !is_dragging => self.layout.display().hit(self.view().to_scene(point)),
            _ => Vec::new(),
        };
        self.pointer.hover(route)
    }

    fn position_in_viewport(&self) -> Option<Point> {
        self.position.filter(|&point| self.viewport.contains(point))
    }

    fn pointer_target(&self) -> Option<PointerTarget<'_>> {
        let point = self.position_in_viewport()?;
        let hovered = self.pointer.hovered();
        Some(selection::pointer_target(
            self.layout.display(),
            self.view(),
            point,
            hovered,
            &self.selected,
        ))
    }

    fn drag(&self) -> Option<&WidgetDrag> {
        match &self.gesture.as_ref()?.kind {
            GestureKind::Drag(drag) => Some(drag),
            GestureKind::Press | GestureKind::Pan(_) => None,
        }
    }

    /// Cancels the current gesture, and returns whether there was one.
    fn abandon_gesture(&mut self) -> bool {
        let was_held = self.gesture.take().is_some();
        if was_held {
            self.pointer.up();
            self.marks = None;
            self.say("Cancelled.");
        }
        was_held
    }
}
