//! What the pointer does.

use capsule_widgets::{
    Area, Cursor, DisplayList, Id, Input, Point, PointerButton, Refusal, Response, View,
};

use super::{
    Workbench,
    drag::Drag,
    form::Form,
    marks::{HANDLE, Marks, handle_side},
    status::Status,
};
use crate::formats::script::Action;

/// A click may wander this far and not become a drag.
const SLOP: f64 = 3.0;

/// What a held button is doing.
pub(super) struct Gesture {
    button: PointerButton,
    from: Point,
    view: View,
    has_moved: bool,
    kind: Kind,
}

enum Kind {
    /// Held on an arrow button.
    Press,
    Pan,
    Drag(Drag, Option<(Action, Refusal)>),
}

impl Gesture {
    pub(super) fn preview(&self) -> Option<&DisplayList> {
        match &self.kind {
            Kind::Drag(drag, _) => drag.preview.as_ref(),
            _ => None,
        }
    }
}

impl Workbench {
    pub(super) fn mouse(&mut self, input: Input) -> Response {
        match input {
            Input::PointerMoved(point) => return self.pointer_moved(Some(point)),
            Input::PointerLeft if self.gesture.is_none() => return self.pointer_moved(None),
            Input::PointerDown(button) if self.gesture.is_none() => self.pointer_down(button),
            Input::PointerUp(button) => return self.pointer_up(button),
            Input::Wheel(notches) => {
                match self.position_in_scene().filter(|_| self.gesture.is_none()) {
                    Some(anchor) => self.zoom(notches, anchor),
                    None => return Response::Unchanged,
                }
            }
            _ => return Response::Unchanged,
        }
        Response::Repaint
    }

    /// Works out what is under the pointer, and says whether that has changed.
    pub(super) fn follow_pointer(&mut self) -> bool {
        let hit = |point: Point| self.session().display().hit(self.view().to_scene(point));
        let is_dragging =
            self.gesture.as_ref().is_some_and(|it| it.has_moved && !matches!(it.kind, Kind::Press));
        let route = self.position_in_scene().filter(|_| !is_dragging).map(hit).unwrap_or_default();
        let position = self.position.filter(|_| self.gesture.is_none());
        self.pointer.hover(route) | self.active_form().hover(position)
    }

    pub(super) fn pointer_shape(&self) -> Cursor {
        match self.gesture.as_ref().map(|gesture| &gesture.kind) {
            Some(Kind::Drag(drag, _)) => drag.cursor(),
            Some(Kind::Pan) => Cursor::Move,
            Some(Kind::Press) => Cursor::Default,
            None => self.grab().map_or(Cursor::Default, |(_, resizes)| {
                if resizes { Cursor::Resize } else { Cursor::Move }
            }),
        }
    }

    fn active_form(&mut self) -> &mut Form {
        self.overlay.as_mut().map_or(&mut self.panel, |overlay| &mut overlay.form)
    }

    fn position_in_scene(&self) -> Option<Point> {
        self.position.filter(|&point| self.overlay.is_none() && self.frame.scene.contains(point))
    }

    fn is_on_arrow(&self) -> bool {
        self.pointer.hovered().last().is_some_and(|id| id.arrow_direction().is_some())
    }

    /// The box that a drag from here would take, and whether by its corner.
    fn grab(&self) -> Option<(&Id, bool)> {
        let point = self.position_in_scene()?;
        let route = self.pointer.hovered();
        let at_corner = |id: &&Id| {
            self.session().find(id).is_some_and(|(_, area)| {
                let area = self.view().to_screen(area);
                let reach = handle_side(area);
                let around = Area::new(
                    area.right - reach,
                    area.bottom - reach,
                    reach + HANDLE / 2.0,
                    reach + HANDLE / 2.0,
                );
                around.contains(point)
            })
        };
        if self.is_on_arrow() {
            return None;
        }
        let by_corner =
            self.selected.iter().chain(route.last()).find(at_corner).map(|id| (id, true));
        // The root has nothing to move within, so dragging it pans.
        by_corner.or(route.last().filter(|_| route.len() > 1).map(|id| (id, false)))
    }

    fn pointer_down(&mut self, button: PointerButton) {
        let Some(from) = self.position_in_scene() else {
            if button == PointerButton::Primary {
                self.active_form().pointer.down();
            }
            return;
        };

        let grabbed = self
            .grab()
            .and_then(|(id, resizes)| Some((id.clone(), self.session().bounds(id)?, resizes)));
        let kind = match (button, grabbed) {
            (PointerButton::Primary, _) if self.is_on_arrow() => {
                self.pointer.down();
                Kind::Press
            }
            (PointerButton::Primary, Some((id, bounds, resizes))) => {
                self.selected = Some(id.clone());
                Kind::Drag(Drag::new(id, bounds, resizes), None)
            }
            _ => Kind::Pan,
        };
        self.gesture = Some(Gesture { button, from, view: self.view(), has_moved: false, kind });
    }

    fn pointer_moved(&mut self, position: Option<Point>) -> Response {
        self.position = position;
        let mut changed = self.follow_pointer();
        if let (Some(gesture), Some(point)) = (&mut self.gesture, position) {
            let offset = point - gesture.from;
            gesture.has_moved |= offset.x.hypot(offset.y) > SLOP;
            changed |= gesture.has_moved;
            match &mut gesture.kind {
                Kind::Pan if gesture.has_moved => {
                    self.chosen_view = Some(gesture.view.panned(offset))
                }
                Kind::Drag(drag, blocked) if gesture.has_moved => {
                    *blocked =
                        drag.follow(&mut self.document, offset * gesture.view.zoom().recip());
                    let blocked = blocked.clone();
                    (self.marks, self.status) = (
                        Marks::default(),
                        Status::info("Let go to keep it, or press Esc to cancel."),
                    );
                    blocked
                        .into_iter()
                        .for_each(|(action, refusal)| self.show_refusal(&action, &refusal));
                }
                _ => {}
            }
        }
        if changed { Response::Repaint } else { Response::Unchanged }
    }

    fn pointer_up(&mut self, button: PointerButton) -> Response {
        let Some(gesture) = self.gesture.take_if(|gesture| gesture.button == button) else {
            let control =
                (button == PointerButton::Primary).then(|| self.active_form().release()).flatten();
            return control.map_or(Response::Repaint, |control| self.obey(control));
        };
        match gesture.kind {
            Kind::Press => {
                if let Some([.., owner, arrow]) = self.pointer.up().as_deref()
                    && let Some(direction) = arrow.arrow_direction()
                {
                    self.act(&Action::Press(owner.clone(), direction));
                }
            }
            Kind::Pan if !gesture.has_moved && button == PointerButton::Primary => {
                self.selected = self.pointer.hovered().last().cloned();
            }
            Kind::Pan => {}
            Kind::Drag(drag, blocked) => match (drag.finish(), blocked) {
                (Some(action), blocked) => {
                    self.act(&action);
                    if let Some((wanted, refusal)) = blocked {
                        self.show_refusal(&wanted, &refusal);
                        self.status =
                            Status::info(&format!("{action}: it stopped there, as {refusal}."));
                    }
                }
                (None, None) if gesture.has_moved => self.status = Status::welcome(),
                (None, _) => {}
            },
        }
        Response::Repaint
    }
}
