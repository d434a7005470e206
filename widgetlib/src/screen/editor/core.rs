//! The state that [`Editor`](crate::Editor) and the `editor` element share: the view, the
//! selection, drags and marks. The core takes pointer events and keys, and returns the [`Change`]
//! that they ask for. Its owner makes that change, and then tells the core the outcome.

use super::{
    Change, Edit,
    camera::Camera,
    drag::Drag,
    edit::Previews,
    gesture::{Gesture, Kind},
    keys::{self, Command},
    marks::{self, Refused},
    selection::{self, Grip},
    status::Status,
};
use crate::{
    geometry::{Area, Point, View},
    render::Canvas,
    screen::{Cursor, Input, Key, Modifiers, PointerButton, Travel},
    tree::{DisplayList, Id, Pointer, Refusal},
};

/// The result of an input, which tells the core's owner what to do.
#[derive(Debug, PartialEq)]
pub(crate) enum Reaction {
    Ignored,
    Repaint,
    Change(Change),
    Travel(Travel),
}

pub(crate) struct EditorCore<L> {
    pub(crate) layout: L,
    /// The part of the screen in which the widgets are shown.
    room: Area,
    camera: Camera,
    pub(super) selected: Vec<Id>,
    refused: Option<Refused>,
    status: Option<Status>,
    pointer: Pointer,
    /// The pointer's position, or `None` after it has left.
    position: Option<Point>,
    gesture: Option<Gesture>,
}

/// These methods read and set what the editor shows.
impl<L: Previews> EditorCore<L> {
    pub(crate) fn new(layout: L) -> Self {
        Self {
            layout,
            room: Area::default(),
            camera: Camera::default(),
            selected: Vec::new(),
            refused: None,
            status: None,
            pointer: Pointer::default(),
            position: None,
            gesture: None,
        }
    }

    pub(crate) fn set_room(&mut self, room: Area) {
        self.room = room;
        self.follow_pointer();
    }

    pub(crate) fn view(&self) -> View {
        self.camera.view(self.layout.display(), self.room)
    }

    pub(super) fn fit(&mut self) {
        self.abandon_gesture();
        self.camera.fit();
        self.follow_pointer();
    }

    /// Returns the widgets as they are on screen. During a drag, that is a preview.
    pub(crate) fn display(&self) -> &DisplayList {
        self.drag().and_then(Drag::preview).unwrap_or(self.layout.display())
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
        self.refused.as_ref().map(Refused::refusal)
    }

    pub(crate) fn is_held(&self) -> bool {
        self.gesture.is_some()
    }

    pub(crate) fn status(&self) -> Option<&Status> {
        self.status.as_ref()
    }

    pub(super) fn say(&mut self, text: &str) {
        self.status = Some(Status::info(text));
    }

    pub(super) fn warn(&mut self, text: &str) {
        self.status = Some(Status::problem(text));
    }

    /// Clears the status message, and leaves the marks of a refusal.
    pub(crate) fn clear_status(&mut self) {
        self.status = None;
    }

    /// Clears both the status message and the marks of a refusal.
    pub(crate) fn clear_news(&mut self) {
        self.refused = None;
        self.status = None;
    }

    pub(crate) fn cursor(&self) -> Cursor {
        match (&self.gesture, self.grip()) {
            (Some(gesture), _) => gesture.cursor(),
            (None, Some(Grip::Widget { part, .. })) => part.cursor(),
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
        if let Some(refused) = &self.refused {
            refused.paint(canvas, display, view);
        }
    }
}

/// The core's owner reports outcomes through these methods.
impl<L: Previews> EditorCore<L> {
    /// Ends any drag, and shows the outcome of a change, whether the core or its owner asked for
    /// it.
    pub(crate) fn conclude(&mut self, change: &Change, refusal: Option<Refusal>) {
        let obstacle = self.refused.take().filter(|_| change.stopped_by.is_some());
        self.start_afresh();
        self.show(&change.route, change.edit, refusal);
        if let Some(obstacle) = obstacle
            && self.refused.is_none()
        {
            self.say(&format!("It stopped there, as {}.", obstacle.refusal()));
            self.refused = Some(obstacle);
        }
    }

    /// Abandons any drag and clears the marks and the status, which a change of the layout makes
    /// out of date.
    pub(super) fn start_afresh(&mut self) {
        self.abandon_gesture();
        self.clear_news();
        self.follow_pointer();
    }

    /// Selects the widget that an edit was about, and marks any refusal.
    pub(crate) fn show(&mut self, route: &[Id], edit: Edit, refusal: Option<Refusal>) {
        let subject = edit.subject(route);
        if self.layout.display().find(subject).is_some() {
            self.select(subject);
        }
        if let Some(refusal) = refusal {
            self.warn(&format!("Refused: {refusal}."));
            self.refused = Some(Refused::new(self.layout.display(), route, edit, refusal));
        }
    }

    /// Ends a drag whose box the owner has deleted or renamed, and says so in the status bar.
    pub(crate) fn end_orphaned_drag(&mut self) {
        let Some(route) = self.drag().map(Drag::route) else { return };
        if self.layout.display().find(route).is_none()
            && let Some(id) = route.last()
        {
            let news = format!("The drag has ended, as there is no box {id} any more.");
            self.abandon_gesture();
            self.say(&news);
        }
    }
}

/// This method handles the keyboard.
impl<L: Previews> EditorCore<L> {
    pub(crate) fn key(&mut self, key: Key, modifiers: Modifiers) -> Reaction {
        let Some(command) = keys::command(key, modifiers) else { return Reaction::Ignored };
        // Any drag is abandoned, because the command may change the layout or the view that it
        // began on.
        let was_held = self.abandon_gesture();
        let display = self.layout.display();
        let view = self.view();
        let selected = display.find(&self.selected);
        match command {
            Command::Select { forwards } => {
                self.selected = selection::next(display, &self.selected, forwards);
            }
            Command::Adjust(adjustment) => match selected {
                Some((drawn, _)) => {
                    return Reaction::Change(adjustment.change(&self.selected, drawn));
                }
                None => self.say("Select a box first: click one, or press Tab."),
            },
            Command::Undo => return Reaction::Travel(Travel::Undo),
            Command::Redo => return Reaction::Travel(Travel::Redo),
            Command::Pan(direction) => self.camera.step(view, direction),
            Command::Zoom { notches } => {
                self.camera.zoom(display, self.room, notches, self.room.center());
            }
            Command::Fit => self.camera.fit(),
            Command::FitSelection => match selected {
                Some((_, area)) => self.camera.close_in_on(area, self.room),
                None => self.camera.fit(),
            },
            Command::Cancel if was_held => {}
            Command::Cancel => {
                self.selected.clear();
                self.clear_news();
            }
        }
        self.repaint()
    }
}

/// These methods handle the pointer.
impl<L: Previews> EditorCore<L> {
    /// Handles an input that comes straight from a window.
    pub(crate) fn input(&mut self, input: Input) -> Reaction {
        match input {
            Input::Key(key, modifiers) => self.key(key, modifiers),
            Input::LatinKey(letter, modifiers) => self.key(Key::Char(letter), modifiers),
            Input::PointerMoved(point) => self.pointer_moved(point),
            Input::PointerLeft => self.pointer_left(),
            Input::PointerDown(button) => self.pointer_down(button),
            Input::PointerUp(button) => self.pointer_up(button),
            Input::PointerCancelled => self.pointer_cancelled(),
            Input::Wheel(notches) => self.wheel(notches),
            _ => Reaction::Ignored,
        }
    }

    pub(crate) fn pointer_down(&mut self, button: PointerButton) -> Reaction {
        if self.is_held() {
            return Reaction::Ignored;
        }
        let Some(from) = self.position else { return Reaction::Ignored };
        let Some(grip) = self.grip() else { return Reaction::Ignored };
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
        self.repaint()
    }

    pub(crate) fn pointer_moved(&mut self, point: Point) -> Reaction {
        self.position = Some(point);
        let zoom = self.view().zoom();
        let Some(gesture) = &mut self.gesture else { return self.hover() };
        let Some(offset) = gesture.offset_to(point) else { return self.hover() };
        match &mut gesture.kind {
            Kind::Press => {}
            Kind::Pan(start) => self.camera.look(start.panned(offset)),
            Kind::Drag(drag) => {
                self.refused = drag.follow(&mut self.layout, offset * zoom.recip());
                match self.refusal() {
                    Some(refusal) => self.warn(&format!("Refused: {refusal}.")),
                    None => self.say("Let go to keep it, or press Esc to cancel."),
                }
            }
        }
        self.repaint()
    }

    pub(crate) fn pointer_up(&mut self, button: PointerButton) -> Reaction {
        let Some(gesture) = self.gesture.take_if(|gesture| gesture.button == button) else {
            return Reaction::Ignored;
        };
        match gesture.kind {
            Kind::Press => {
                if let Some(route) = self.pointer.up() {
                    return Reaction::Change(Change::new(route, Edit::Press));
                }
            }
            Kind::Pan(_) if !gesture.has_moved && button == PointerButton::Primary => {
                self.selected = self.pointer.hovered().to_vec();
            }
            Kind::Drag(drag) if gesture.has_moved => match drag.change() {
                Some(change) => {
                    let stopped_by = self.refusal().cloned();
                    return Reaction::Change(Change { stopped_by, ..change });
                }
                None if self.refused.is_none() => self.clear_news(),
                None => {}
            },
            Kind::Pan(_) | Kind::Drag(_) => {}
        }
        self.repaint()
    }

    pub(crate) fn pointer_left(&mut self) -> Reaction {
        if self.is_held() {
            return Reaction::Ignored;
        }
        self.position = None;
        self.hover()
    }

    pub(crate) fn pointer_cancelled(&mut self) -> Reaction {
        if self.abandon_gesture() { self.repaint() } else { Reaction::Ignored }
    }

    pub(crate) fn wheel(&mut self, notches: f64) -> Reaction {
        let anchor = self.position_in_room().filter(|_| notches.is_finite() && !self.is_held());
        let Some(anchor) = anchor else { return Reaction::Ignored };
        self.camera.zoom(self.layout.display(), self.room, notches, anchor);
        self.repaint()
    }

    /// Asks for a repaint. The hover is updated first, because any change may have put another
    /// widget under the pointer.
    fn repaint(&mut self) -> Reaction {
        self.follow_pointer();
        Reaction::Repaint
    }

    fn hover(&mut self) -> Reaction {
        if self.follow_pointer() { Reaction::Repaint } else { Reaction::Ignored }
    }

    /// Works out what is under the pointer, and returns whether that has changed.
    fn follow_pointer(&mut self) -> bool {
        let is_dragging = self.gesture.as_ref().is_some_and(Gesture::is_dragging);
        let route = match self.position_in_room() {
            Some(point) if !is_dragging => self.layout.display().hit(self.view().to_scene(point)),
            _ => Vec::new(),
        };
        self.pointer.hover(route)
    }

    fn position_in_room(&self) -> Option<Point> {
        self.position.filter(|&point| self.room.contains(point))
    }

    fn grip(&self) -> Option<Grip<'_>> {
        let point = self.position_in_room()?;
        let hovered = self.pointer.hovered();
        Some(selection::grip(self.layout.display(), self.view(), point, hovered, &self.selected))
    }

    fn drag(&self) -> Option<&Drag> {
        match &self.gesture.as_ref()?.kind {
            Kind::Drag(drag) => Some(drag),
            Kind::Press | Kind::Pan(_) => None,
        }
    }

    /// Cancels the current gesture, and returns whether there was one.
    fn abandon_gesture(&mut self) -> bool {
        let was_held = self.gesture.take().is_some();
        if was_held {
            self.pointer.up();
            self.refused = None;
            self.say("Cancelled.");
        }
        was_held
    }
}
