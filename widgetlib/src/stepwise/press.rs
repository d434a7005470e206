//! A press that is offered to every box before its target, a box at a time.

use crate::tree::{Child, DisplayList, Drawn, Event, Id, Refusal};

/// As [`Child::press`] does on the tree that was drawn, whose boxes are all in `Mode::Paper`.
/// Returns the new root.
///
/// A box that passes the event on is left as it was. So each is offered the event by itself, and
/// the press then goes straight down its route.
pub async fn press_in_paper_mode(
    display: &DisplayList,
    route: &[Id],
    pause: &impl AsyncFn(usize),
) -> Result<Child, Refusal> {
    let mut children_on_route = Vec::new();
    for ((parent, _), next) in display.along(route).zip(route.iter().skip(1)) {
        for earlier in parent.children().take_while(|child| child.id() != next) {
            pass_on(earlier, pause).await?;
        }
        children_on_route.push(parent.children().len());
    }
    for children in children_on_route {
        pause(children).await;
    }
    let mut root = display.source().clone();
    root.deliver(Event::press(route).along_route_only())?;
    Ok(root)
}

async fn pass_on(drawn: &Drawn, pause: &impl AsyncFn(usize)) -> Result<(), Refusal> {
    if drawn.is_button() {
        return Ok(());
    }
    for child in drawn.children().filter(|child| !child.is_button()) {
        Box::pin(pass_on(child, pause)).await?;
    }
    pause(drawn.children().len()).await;
    drawn.source.clone().deliver(Event::press(&[]).along_route_only())?;
    Ok(())
}
