//! The tests of the toolkit's lower layer, as one program. None of them needs a window.

mod clipping;
mod containers;
mod depth;
mod editor;
mod edits;
mod impure;
mod input;
mod modes;
mod own_rules;
mod painting;
mod reflow;
mod scripts;
mod scrolling;
mod stage;
mod text_fields;
mod touching;
mod unchecked;
mod zooming;

use capsule_widgets::{Child, Direction, Id, Rect, SafeMovable, SafeMovableBuilder};

fn boxed(id: &str, [left, top, width, height]: [i32; 4]) -> SafeMovableBuilder {
    SafeMovable::builder(id, Rect::new(left, top, width, height))
}

fn built(builder: SafeMovableBuilder) -> Child {
    builder.build().unwrap().into()
}

fn route(ids: &[&str]) -> Vec<Id> {
    ids.iter().map(|id| Id::new(id)).collect()
}

fn arrow(ids: &[&str], direction: Direction) -> Vec<Id> {
    let mut route = route(ids);
    route.push(route.last().unwrap().arrow(direction));
    route
}

/// Returns every widget's id and bounds, parents first.
fn layout(widget: &Child) -> Vec<(Id, Rect)> {
    let below = widget.children().iter().flat_map(layout);
    std::iter::once((widget.id().clone(), widget.bounds())).chain(below).collect()
}
