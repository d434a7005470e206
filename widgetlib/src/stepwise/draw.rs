//! The draw pass, a box at a time.

use std::rc::Rc;

use crate::tree::{Child, DisplayList, DrawScope, Drawn, UnfinishedDrawing};

/// Draws the tree as [`DisplayList::reread`] does. With no earlier list, it draws as
/// [`DisplayList::draw`] does.
pub async fn draw(
    root: &Child,
    before: Option<&DisplayList>,
    pause: &impl AsyncFn(usize),
) -> DisplayList {
    let before = before.map(|list| &list.root);
    DisplayList { root: draw_widget(root, before, DrawScope::All, pause).await }
}

/// Draws the widgets that have changed, as [`DisplayList::redraw`] does.
pub async fn redraw(
    root: &Child,
    before: &DisplayList,
    pause: &impl AsyncFn(usize),
) -> DisplayList {
    DisplayList { root: draw_widget(root, Some(&before.root), DrawScope::Changed, pause).await }
}

async fn draw_widget(
    widget: &Child,
    before: Option<&Rc<Drawn>>,
    scope: DrawScope,
    pause: &impl AsyncFn(usize),
) -> Rc<Drawn> {
    if let Some(reused) = scope.reusable(widget, before) {
        return reused;
    }
    let drawing = UnfinishedDrawing::start(widget, before);
    let children = widget.children();
    pause(children.len()).await;
    let mut drawn = Vec::with_capacity(children.len());
    for (index, child) in children.iter().enumerate() {
        let earlier = drawing.earlier_drawing_of(index, child);
        drawn.push(match child.as_leaf() {
            Some(_) => scope.draw(child, earlier),
            None => Box::pin(draw_widget(child, earlier, scope, pause)).await,
        });
    }
    drawing.finish(drawn.into())
}
