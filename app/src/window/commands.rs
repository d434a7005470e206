//! What each control does.

use capsule_widgets::{ARROW_STEP, Direction, Drawn, Id, Point, Rect, Refusal, Response, View};

use super::{
    MARGIN, Workbench, controls::Control, marks::Marks, overlay::Overlay, placement, status::Status,
};
use crate::{
    figures::counted,
    formats::script::{Action, NewBox},
};

const ZOOM_PER_NOTCH: f64 = 1.25;
/// Logical pixels to a unit. It is past this only if fitting a tiny scene takes more.
const MOST_ZOOM: f64 = 64.0;
/// The least zoom, as a part of that which fits the scene.
const LEAST_OF_FIT: f64 = 0.125;
const PAN_STEP: i32 = 60;

impl Workbench {
    pub(super) fn obey(&mut self, control: Control) -> Response {
        // A drag was begun on a layout and a view that the control may change.
        let was_dragging = self.gesture.take().is_some();
        if was_dragging {
            self.pointer.up();
            (self.marks, self.status) = (Marks::default(), Status::info("Cancelled."));
        }
        match control {
            Control::Select { forwards } => self.select_next(forwards),
            Control::Nudge(_) | Control::Stretch(_) | Control::Scale { .. } | Control::Delete => {
                self.edit_selected(control)
            }
            Control::Add => self.add(),
            Control::Undo if !self.session().can_undo() => {
                self.status = Status::info("There is nothing to undo.")
            }
            Control::Redo if !self.session().can_redo() => {
                self.status = Status::info("There is nothing to redo.")
            }
            Control::Undo => self.act(&Action::Undo),
            Control::Redo => self.act(&Action::Redo),
            Control::Reset => self.act(&Action::Reset),
            Control::Pan(direction) => {
                let step = Rect::default().moved(direction, -PAN_STEP);
                self.chosen_view =
                    Some(self.view().panned(Point::new(step.left.into(), step.top.into())));
            }
            Control::Zoom { notches } => self.zoom(notches, self.frame.scene.center()),
            Control::Fit => self.chosen_view = None,
            Control::ZoomToSelection => {
                let area = self.selected.as_ref().and_then(|id| self.session().find(id));
                self.chosen_view =
                    area.map(|(_, area)| View::fit(area, self.frame.scene.inset(6.0 * MARGIN)));
            }
            Control::PlayOrPause => {
                self.playback.iter_mut().for_each(|it| it.set_playing(!it.is_playing()))
            }
            Control::Step => {
                self.playback.iter_mut().for_each(|it| it.set_playing(false));
                self.play_next();
            }
            Control::PlayNext => self.play_next(),
            Control::Save => _ = self.save(),
            Control::Help => self.overlay = Some(Overlay::help()),
            Control::Cancel if was_dragging || self.overlay.is_some() => self.overlay = None,
            Control::Cancel => {
                (self.selected, self.marks, self.status) =
                    (None, Marks::default(), Status::welcome())
            }
            Control::Quit => match self.document.unsaved_file() {
                Some(file) => self.overlay = Some(Overlay::unsaved(&file)),
                None => return Response::Close,
            },
            Control::SaveAndQuit if self.save() => return Response::Close,
            Control::SaveAndQuit => self.overlay = None,
            Control::DiscardAndQuit => return Response::Close,
        }
        Response::Repaint
    }

    /// Does an action under every protocol, and shows what came of it.
    pub(super) fn act(&mut self, action: &Action) {
        if let Err(message) = self.try_act(action) {
            self.status = Status::problem(&format!("Cannot {action}: {message}."));
        }
    }

    fn try_act(&mut self, action: &Action) -> Result<(), String> {
        let outcome = self.document.apply(action)?;
        let checks = counted(outcome.checked.len() as u64, "check", "checks");
        self.marks = Marks::checked(self.session(), outcome.checked);
        self.status = Status::info(&match action {
            Action::Reset => "Reset the layout and the counts. Undo brings the layout back.".into(),
            Action::Undo | Action::Redo => {
                format!("{action}: an earlier layout is valid already, so strict made {checks}.")
            }
            _ => format!("{action}: strict made {checks}, on the outlined boxes."),
        });
        outcome.refusal.iter().for_each(|refusal| self.show_refusal(action, refusal));
        let candidates = action.subject().into_iter().chain(&self.selected);
        self.selected =
            candidates.into_iter().find(|id| self.session().route(id).is_some()).cloned();
        if let Err(error) = self.document.write_recording() {
            self.status = Status::problem(&format!("Not recorded yet: {}.", error.message()));
        }
        Ok(())
    }

    pub(super) fn show_refusal(&mut self, action: &Action, refusal: &Refusal) {
        self.marks = std::mem::take(&mut self.marks).refused(self.session(), action, refusal);
        self.status = Status::refused(refusal);
    }

    pub(super) fn zoom(&mut self, notches: f64, anchor: Point) {
        let (view, fitted) = (self.view(), self.fitted_view().zoom());
        let zoom = (view.zoom() * ZOOM_PER_NOTCH.powf(notches))
            .clamp(fitted * LEAST_OF_FIT, MOST_ZOOM.max(fitted));
        self.chosen_view = Some(view.zoomed(zoom / view.zoom(), anchor));
    }

    fn edit_selected(&mut self, control: Control) {
        let Some((drawn, _)) = self.selected.as_ref().and_then(|id| self.session().find(id)) else {
            return self.status = Status::info("Select a box first: click one, or press Tab.");
        };
        let (id, now) = (drawn.id().clone(), drawn.bounds());
        let has_buttons = drawn.children().next_back().is_some_and(is_arrow);
        let stepped = |from: Rect, direction: Direction| from.moved(direction, ARROW_STEP);
        self.act(&match control {
            Control::Nudge(direction) if has_buttons => Action::Press(id, direction),
            Control::Nudge(direction) => {
                let Rect { left, top, .. } = stepped(now, direction);
                Action::Move { id, left, top }
            }
            Control::Stretch(direction) => {
                let corner = stepped(now.at(now.width, now.height), direction);
                Action::Resize { id, width: corner.left, height: corner.top }
            }
            Control::Scale { percent } => Action::Scale { id, percent },
            _ => Action::Delete(id),
        });
    }

    fn add(&mut self) {
        let session = self.session();
        let selected = self.selected.as_ref().and_then(|id| session.find(id));
        let parent = selected.map_or(session.display().root(), |(drawn, _)| drawn);
        match placement::free_place(parent).zip(placement::free_id(session)) {
            Some((bounds, id)) => self.act(&Action::Add(Box::new(NewBox {
                id,
                parent: parent.id().clone(),
                bounds,
                color: None,
            }))),
            None => {
                self.status =
                    Status::problem(&format!("There is no room for a box in {}.", parent.id()))
            }
        }
    }

    fn select_next(&mut self, forwards: bool) {
        let mut order: Vec<&Id> = Vec::new();
        let mut pending = vec![self.session().display().root()];
        while let Some(drawn) = pending.pop() {
            order.push(drawn.id());
            pending.extend(drawn.children().rev().filter(|child| !is_arrow(child)));
        }
        // The root comes last, as it is the least likely to be wanted.
        order.rotate_left(1);
        if !forwards {
            order.reverse();
        }
        let current = order.iter().position(|id| Some(*id) == self.selected.as_ref());
        self.selected = Some(order[current.map_or(0, |index| (index + 1) % order.len())].clone());
    }

    fn play_next(&mut self) {
        let Some(mut playback) = self.playback.take() else { return };
        let mut problem = playback.test_expectations(self.session());
        if problem.is_none()
            && let Some((line, action)) = playback.next_action()
        {
            problem = match self.try_act(&action) {
                Ok(()) => playback.test_expectations(self.session()),
                Err(cause) => Some(playback.fail(line, cause)),
            };
        }
        problem.iter().for_each(|message| self.status = Status::problem(message));
        self.playback = Some(playback);
    }

    fn save(&mut self) -> bool {
        let saved = self.document.save();
        self.status = match &saved {
            Ok(path) => Status::info(&format!("Saved {path}.")),
            Err(error) => Status::problem(&format!("Not saved: {}.", error.message())),
        };
        saved.is_ok()
    }
}

fn is_arrow(drawn: &Drawn) -> bool {
    drawn.id().arrow_direction().is_some()
}
