//! Turns an action into calls on the widgets.

use capsule_widgets::{Child, Id, Refusal, Transformer, resize, zoom};

use super::{ActionError, Layout, Session};
use crate::{
    experiment::counting::with_box_number,
    formats::{
        scene::BoxSpec,
        script::{Action, NewBox},
    },
    limits,
};

impl Session {
    /// Returns the route to the widget that the action works on, or why the action cannot be tried.
    pub(super) fn route_for(&self, action: &Action) -> Result<Vec<Id>, ActionError> {
        let absent = |id: &Id| ActionError::NoSuchBox(id.clone());
        let route = |id: &Id| self.route(id).ok_or_else(|| absent(id));
        match action {
            Action::Press(id, direction) => {
                let mut button = self.last_known_route(id).ok_or_else(|| absent(id))?;
                button.push(self.current_id(id).arrow(*direction));
                match self.display.find(&button) {
                    Some(_) => Ok(button),
                    None => route(id).and(Err(ActionError::NoButtons(id.clone()))),
                }
            }
            Action::Move { id, .. }
            | Action::Resize { id, .. }
            | Action::Scale { id, .. }
            | Action::Recolor { id, .. } => route(id),
            Action::Rename { id, new_id } => match (route(id)?, self.route(new_id)) {
                (own, Some(other)) if own != other => Err(ActionError::DuplicateId(new_id.clone())),
                (own, _) => Ok(own),
            },
            Action::Delete(id) => match route(id)?.split_last() {
                Some((_, parent)) if !parent.is_empty() => Ok(parent.to_vec()),
                _ => Err(ActionError::DeletesRoot),
            },
            Action::Add(new) => match route(&new.parent)? {
                _ if self.route(&new.id).is_some() => Err(ActionError::DuplicateId(new.id.clone())),
                _ if self.registry.box_count(&self.layout.revisions) >= limits::BOXES => {
                    Err(ActionError::TooManyBoxes)
                }
                route if route.len() >= limits::DEPTH => Err(ActionError::TooDeep),
                route => Ok(route),
            },
            Action::Undo if !self.can_undo() && self.history.is_cut_short() => {
                Err(ActionError::UndoNotKept)
            }
            Action::Undo | Action::Redo | Action::Reset => Ok(Vec::new()),
        }
    }

    /// Returns the id as the box now spells it, because a rename may have changed its letter case.
    fn current_id(&self, id: &Id) -> Id {
        self.spec_of(id).map_or(id, |spec| &spec.id).clone()
    }

    /// Reorders a refusal that names two boxes, so that the box that moved comes first.
    pub(super) fn with_subject_first(&self, action: &Action, refusal: Refusal) -> Refusal {
        match refusal {
            Refusal::Overlap(hit, mover)
                if action.subject().is_some_and(|id| self.current_id(id) == mover) =>
            {
                Refusal::Overlap(mover, hit)
            }
            other => other,
        }
    }

    /// Returns the layout after a press or an edit.
    pub(super) fn edited(&mut self, action: &Action, route: &[Id]) -> Result<Layout, Refusal> {
        let mut next = self.layout.clone();
        let root = &mut next.root;
        match action {
            Action::Press(..) => drop(root.press(route)?),
            Action::Move { left, top, .. } => root.edit(route, &mut |child| {
                child.update(|widget| widget.set_bounds(widget.bounds().at(*left, *top)))
            })?,
            Action::Resize { width, height, .. } => {
                root.edit(route, &mut |child| resize(child, *width, *height))?
            }
            Action::Scale { percent, .. } => {
                root.edit(route, &mut |child| zoom(child, *percent))?
            }
            Action::Delete(id) => self.delete(id, route, &mut next)?,
            Action::Add(new) => self.add(new, route, &mut next)?,
            Action::Rename { id, new_id } => {
                self.revise(id, route, &mut next, |spec| spec.id = new_id.clone())?
            }
            Action::Recolor { id, color } => {
                self.revise(id, route, &mut next, |spec| spec.color = color.as_deref().cloned())?
            }
            Action::Undo | Action::Redo | Action::Reset => {}
        }
        Ok(next)
    }

    /// Changes a box's id or colour. Those are fixed at construction, so the box is constructed
    /// again around the boxes that it holds.
    fn revise(
        &mut self,
        id: &Id,
        route: &[Id],
        layout: &mut Layout,
        change: impl FnOnce(&mut BoxSpec),
    ) -> Result<(), Refusal> {
        let (number, bounds) =
            self.number_of(id).zip(self.bounds(id)).ok_or_else(|| Refusal::NotFound(id.clone()))?;
        let mut spec = BoxSpec { bounds, ..self.registry.spec(number, &layout.revisions).clone() };
        change(&mut spec);
        layout.root.edit(route, &mut |old| {
            let boxes =
                old.children().iter().filter(|child| child.id().arrow_direction().is_none());
            let builder = spec.builder(route.len() - 1, self.setup.mode).children(boxes.cloned());
            *old =
                with_box_number(self.registry.counter_index(number), || (self.construct)(builder))?;
            Ok(())
        })?;
        self.registry.revise(number, spec, &mut layout.revisions);
        Ok(())
    }

    /// Deletes a box. `route` leads to the box's parent.
    fn delete(&self, id: &Id, route: &[Id], layout: &mut Layout) -> Result<(), Refusal> {
        let (deleted, _) = self.find(id).ok_or_else(|| Refusal::NotFound(id.clone()))?;
        self.registry.unregister(deleted, &mut layout.revisions);
        transform(&mut layout.root, route, &mut |children| {
            children.retain(|child| child.id() != deleted.id());
            Ok(())
        })
    }

    fn add(&mut self, new: &NewBox, route: &[Id], layout: &mut Layout) -> Result<(), Refusal> {
        let parent = self.registry.number_of(&new.parent, &layout.revisions);
        let spec = BoxSpec {
            color: new.color.clone(),
            ..BoxSpec::new(new.id.clone(), parent, new.bounds)
        };
        let builder = spec.builder(route.len(), self.setup.mode);
        let number = self.registry.register(spec, &mut layout.revisions);
        let child =
            with_box_number(self.registry.counter_index(number), || (self.construct)(builder))?;
        transform(&mut layout.root, route, &mut |children| {
            // Boxes come before buttons, as in a scene that has just been loaded.
            let boxes = children.partition_point(|child| child.id().arrow_direction().is_none());
            children.insert(boxes, child.clone());
            Ok(())
        })
    }
}

fn transform(root: &mut Child, route: &[Id], change: &mut Transformer<'_>) -> Result<(), Refusal> {
    root.edit(route, &mut |child| child.update(|widget| widget.transform(change)))
}
