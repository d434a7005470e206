//! Between the editor's edits, which go by route, and a script's actions, which go by id.

use capsule_widgets::{Edit, Id, Refusal};

use crate::{
    experiment::session::Session,
    formats::script::{Action, NewBox},
};

pub(super) fn action_for(route: &[Id], edit: Edit) -> Result<Action, Refusal> {
    let unwritable = || Refusal::Rule("a script has no command for that".into());
    let (id, ancestors) = route.split_last().ok_or_else(unwritable)?;
    let (id, parent) = (id.clone(), ancestors.last().cloned().ok_or_else(unwritable));
    Ok(match edit {
        Edit::Press => Action::Press(parent?, id.arrow_direction().ok_or_else(unwritable)?),
        Edit::Move { left, top } => Action::Move { id, left, top },
        Edit::Resize { width, height } => Action::Resize { id, width, height },
        Edit::Scale(percent) => Action::Scale { id, percent },
        Edit::Add(bounds) => {
            Action::Add(Box::new(NewBox { id, parent: parent?, bounds, color: None }))
        }
        Edit::Delete => Action::Delete(id),
        _ => return Err(unwritable()),
    })
}

/// The edit that the editor can show for an action, and its route.
pub(super) fn edit_for(session: &Session, action: &Action) -> Option<(Vec<Id>, Edit)> {
    let (id, below, edit): (&Id, Option<Id>, Edit) = match action {
        Action::Press(id, direction) => (id, Some(id.arrow(*direction)), Edit::Press),
        &Action::Move { ref id, left, top } => (id, None, Edit::Move { left, top }),
        &Action::Resize { ref id, width, height } => (id, None, Edit::Resize { width, height }),
        Action::Scale { id, percent } => (id, None, Edit::Scale(*percent)),
        Action::Add(new) => (&new.parent, Some(new.id.clone()), Edit::Add(new.bounds)),
        Action::Delete(id) => (id, None, Edit::Delete),
        Action::Rename { .. }
        | Action::Recolor { .. }
        | Action::Undo
        | Action::Redo
        | Action::Reset => return None,
    };
    let mut route = session.route(id)?;
    route.extend(below);
    Some((route, edit))
}
