//! Converts between the user's edits of a box and a script's actions. The editor identifies a box
//! by its route from the root, and a script identifies it by its id.

use capsule_widgets::{Edit, Id, ui::Change};

use crate::{
    experiment::session::Session,
    formats::{
        scene::NamedColor,
        script::{Action, NewBox},
    },
    names,
    window::model::dialog::{Property, PropertyInput},
};

pub(super) fn action_for(change: &Change) -> Option<Action> {
    let (id, ancestors) = change.route.split_last()?;
    let id = id.clone();
    let parent = ancestors.last().cloned();
    Some(match change.edit {
        Edit::Press => Action::Press(parent?, id.arrow_direction()?),
        Edit::Move { left, top } => Action::Move { id, left, top },
        Edit::Resize { width, height } => Action::Resize { id, width, height },
        Edit::Scale(percent) => Action::Scale { id, percent },
        Edit::Add(bounds) => {
            Action::Add(Box::new(NewBox { id, parent: parent?, bounds, color: None }))
        }
        Edit::Delete => Action::Delete(id),
        _ => return None,
    })
}

/// Returns the change that the editor can show for an action, if there is one.
pub(super) fn change_for(session: &Session, action: &Action) -> Option<Change> {
    let (id, below, edit) = match action {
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
    Some(Change::new(route, edit))
}

/// Returns the text that a dialog starts with: the box's present name or colour.
pub(super) fn current_input(session: &Session, id: &Id, property: Property) -> PropertyInput {
    let text = match property {
        Property::Name => id.name(),
        Property::Color => {
            session.spec_of(id).and_then(|spec| spec.color.as_ref()).map_or("", NamedColor::name)
        }
    };
    PropertyInput { id: id.clone(), property, text: text.into(), problem: None }
}

/// Returns the action that sets the typed name or colour, or `None` if it would change nothing. The
/// error says why the text cannot be used.
pub(super) fn action_for_input(
    session: &Session,
    input: &PropertyInput,
) -> Result<Option<Action>, String> {
    let id = input.id.clone();
    if input.property == Property::Name {
        let new_id = Id::new(&names::normalized_name(&input.text, "a name")?);
        return match session.route(&new_id).and_then(|mut route| route.pop()) {
            Some(other) if other != id => Err(format!("another box is called {other}")),
            _ => Ok((new_id != id).then_some(Action::Rename { id, new_id })),
        };
    }
    let color = match input.text.trim() {
        "" => None,
        text => NamedColor::parse_or_default(text)
            .map_err(|(message, help)| format!("{message}; {help}"))?,
    };
    let is_new = session.spec_of(&id).is_some_and(|spec| spec.color != color);
    Ok(is_new.then(|| Action::Recolor { id, color: color.map(Box::new) }))
}
