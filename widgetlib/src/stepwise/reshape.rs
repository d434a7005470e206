//! `zoom` and `resize`, a box at a time.

use crate::{
    geometry::Rect,
    tree::{Child, DisplayList, Id, Refusal},
    widgets::Reshaping,
};

/// Scales the widget at the end of `route` in the tree that was drawn, as [`zoom`](crate::zoom)
/// does, and returns the new root.
pub async fn zoom(
    display: &DisplayList,
    route: &[Id],
    percent: u32,
    pause: &impl AsyncFn(usize),
) -> Result<Child, Refusal> {
    reshape_at(display, route, |old| Reshaping::zoom(old, percent), pause).await
}

/// Resizes the widget at the end of `route` in the tree that was drawn, as
/// [`resize`](crate::resize) does, and returns the new root.
pub async fn resize(
    display: &DisplayList,
    route: &[Id],
    (width, height): (i32, i32),
    pause: &impl AsyncFn(usize),
) -> Result<Child, Refusal> {
    reshape_at(display, route, |old| Reshaping::resize(old, width, height), pause).await
}

async fn reshape_at(
    display: &DisplayList,
    route: &[Id],
    reshaping_from: impl FnOnce(Rect) -> Reshaping,
    pause: &impl AsyncFn(usize),
) -> Result<Child, Refusal> {
    let (target, _) = display.find(route).expect("the route is to a widget that was drawn");
    let mut widget = target.source.clone();
    let reshaping = reshaping_from(widget.bounds());
    let outcome = reshape(&mut widget, reshaping, pause).await;

    for (ancestor, _) in display.along(&route[..route.len() - 1]) {
        pause(ancestor.children().len()).await;
    }
    // The boxes on the route are entered even after a refusal, because a protocol may check them.
    let mut root = display.source().clone();
    root.edit(route, &mut |old| outcome.clone().map(|()| *old = widget.clone()))?;
    Ok(root)
}

/// Reshapes a widget and its children. A transform cannot pause, so the children are reshaped
/// first, and the transform only puts them in.
async fn reshape(
    widget: &mut Child,
    reshaping: Reshaping,
    pause: &impl AsyncFn(usize),
) -> Result<(), Refusal> {
    let mut children = widget.children().to_vec();
    let count = children.len();
    if count > 0 {
        let old = widget.bounds();
        pause(count).await;
        widget.update(|widget| widget.set_bounds(reshaping.enclosing_bounds(old)))?;
        let outcome = reshape_children(&mut children, old, reshaping, pause).await;
        pause(count).await;
        let mut put_in = |current: &mut Vec<Child>| {
            outcome.clone().map(|()| std::mem::swap(current, &mut children))
        };
        widget.update(|widget| widget.transform(&mut put_in))?;
    }
    pause(count).await;
    widget.update(|widget| widget.set_bounds(reshaping.new))
}

async fn reshape_children(
    children: &mut [Child],
    old: Rect,
    reshaping: Reshaping,
    pause: &impl AsyncFn(usize),
) -> Result<(), Refusal> {
    let scale = reshaping.scale_for(children, old);
    for child in children {
        if let Some(inner) = reshaping.plan_child(child, scale)? {
            Box::pin(reshape(child, inner, pause)).await?;
        }
    }
    Ok(())
}
