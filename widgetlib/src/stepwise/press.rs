//! A press that is offered to every box before its target, a box at a time.

use crate::tree::{Child, DisplayList, Drawn, Event, Id, Refusal};

/// Presses a widget of the tree that was drawn, as [`Child::press`] does, and returns the new root.
/// Every box of the tree must be in `Mode::Paper`.
///
/// A box that passes the event on is left as it was. That allows each such box to be offered the
/// event by itself, after which the press goes straight down its route.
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

/// Offers each box of this subtree a press that is meant for none of them, innermost first.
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
