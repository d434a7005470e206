//! Serves each request about the open scene.

use capsule_widgets::{Edit, Id, Mode, ui::Change};

use super::{
    edit_log::Author,
    edits, placement,
    sessions::Sessions,
    tasks::{COUNTING, HandlerResult, Task, show_info},
};
use crate::{
    experiment::{counting::Span, protocol_sessions::Goal, protocols::ProtocolChoice},
    names::{isolated, sentence},
    slicing::Pacer,
    window::model::{
        dialog::{PropertyInput, WindowDialog},
        message::Message,
        request::SessionRequest,
        snapshot::Explanation,
    },
};

pub(super) async fn serve(
    sessions: &Sessions,
    request: SessionRequest,
    task: &Task,
) -> HandlerResult {
    match request {
        SessionRequest::FinishOpening => sessions.finish_opening(task).await?,
        SessionRequest::FreeGarbage => sessions.slow_work.free_some(task),
        SessionRequest::Edit(change) => edit(sessions, change, task).await?,
        SessionRequest::Act(action) => sessions.act(&action, None, Author::User, task).await?,
        SessionRequest::Add { inside } => add(sessions, &inside, task).await?,
        SessionRequest::AskForProperty(id, property) => {
            let input = edits::current_input(&sessions.shown(), &id, property);
            task.send(Message::OpenDialog(WindowDialog::EditProperty(input)));
        }
        SessionRequest::SetProperty(input) => set_property(sessions, input, task).await?,
        SessionRequest::CountUnder(protocols) => {
            sessions.go_to(Goal { protocols, ..sessions.reached() }, COUNTING, task).await?;
        }
        SessionRequest::CountIn(mode) => {
            sessions.go_to(Goal { mode, ..sessions.reached() }, COUNTING, task).await?;
            let info = match mode {
                _ if sessions.reached().mode != mode => "The counts are still those of fast mode.",
                Mode::Paper => "Recounted in paper mode: a check reads every pair of children.",
                _ => "Recounted in fast mode: a check reads each child once.",
            };
            show_info(info, task);
        }
        SessionRequest::Explain(protocol, span) => explain(sessions, protocol, span, task).await?,
    }
    Ok(())
}

async fn edit(sessions: &Sessions, change: Change, task: &Task) -> HandlerResult {
    let action = edits::action_for(&change).ok_or("a script has no command for that")?;
    sessions.act(&action, Some(change), Author::User, task).await
}

/// Adds a box. `inside` is the route to the selected box, or is empty if there is none.
async fn add(sessions: &Sessions, inside: &[Id], task: &Task) -> HandlerResult {
    let selected = Some(inside).filter(|route| !route.is_empty());
    let room = placement::find_room(sessions.shown().display(), selected);
    let shown = sessions.shown().clone();
    let find_id = async move |pacer: &Pacer| placement::free_id(&shown, pacer).await;
    let id = sessions.slow_work.in_slices("Adding a box", task, find_id).await?;
    let ((parent, bounds), id) = room.zip(id).ok_or("there is no room for another box")?;
    let route = [&parent[..], std::slice::from_ref(&id)].concat();
    edit(sessions, Change::new(route, Edit::Add(bounds)), task).await?;
    if let Some((wanted, found)) = inside.last().zip(parent.last())
        && wanted != found
    {
        let [wanted, found] = [wanted, found].map(isolated);
        show_info(
            &format!("{wanted} has no room for another box, so {id} was added to {found}."),
            task,
        );
    }
    Ok(())
}

/// Sets a box's name or colour, or reopens the dialog if the text cannot be used.
async fn set_property(sessions: &Sessions, input: PropertyInput, task: &Task) -> HandlerResult {
    let action = edits::action_for_input(&sessions.shown(), &input);
    match action {
        Ok(Some(action)) => sessions.act(&action, None, Author::User, task).await?,
        Ok(None) => {}
        Err(problem) => {
            let problem = Some(sentence(&problem));
            task.send(Message::OpenDialog(WindowDialog::EditProperty(PropertyInput {
                problem,
                ..input
            })));
        }
    }
    Ok(())
}

async fn explain(
    sessions: &Sessions,
    protocol: ProtocolChoice,
    span: Span,
    task: &Task,
) -> HandlerResult {
    let members = sessions.per_protocol().members().to_vec();
    let Some(member) = members.iter().find(|member| member.protocol() == protocol) else {
        return Ok(());
    };
    let largest = members.iter().map(|member| member.total(span)).max().unwrap_or_default();
    let explain = async |pacer: &Pacer| {
        Explanation::new(&member.session, span, member.total(span), largest, pacer).await
    };
    // If the user cancels, the explanation is cleared, as the old one is about other counts.
    let explanation = sessions.slow_work.in_slices("Explaining the counts", task, explain).await;
    task.send(Message::Explained(explanation.ok()));
    Ok(())
}
