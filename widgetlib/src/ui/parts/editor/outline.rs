//! An editor's boxes and buttons, for a screen reader.

use std::collections::VecDeque;

use super::proposals::Proposals;
use crate::{
    geometry::{Area, Point, Rect},
    screen::{AccessNode, Editor, Role},
    tree::Id,
    ui::description::key_of,
};

/// The outermost so many are listed, and those on the way to the selected one.
const MOST: usize = 500;

pub(super) fn boxes(editor: &Editor<Proposals>, id: &Id, corner: Point) -> Vec<AccessNode> {
    let (view, selected) = (editor.view().panned(corner), editor.selection().unwrap_or_default());
    let mut pending =
        VecDeque::from([(editor.display().root(), key_of(id), Point::default(), Some(selected))]);
    let mut boxes = Vec::new();
    while let Some((drawn, parent, origin, route)) = pending.pop_front() {
        let (key, area) =
            (key_of(&(parent, drawn.id())), Area::from(drawn.bounds()).shifted(origin));
        let rest = route.and_then(|it| it.strip_prefix(std::slice::from_ref(drawn.id())));
        let Rect { left, top, width, height } = drawn.bounds();
        let (role, name) = match drawn.is_button() {
            true => (Role::Button, drawn.id().to_string()),
            false => {
                (Role::Box, format!("{}, at {left}, {top}, size {width} by {height}", drawn.id()))
            }
        };
        boxes.push(AccessNode {
            key,
            parent: Some(parent),
            role,
            name,
            value: String::new(),
            area: view.to_screen(area),
            is_enabled: true,
            is_selected: rest.is_some_and(<[Id]>::is_empty),
            is_focused: false,
        });
        for child in drawn.children() {
            if boxes.len() + pending.len() < MOST
                || rest.and_then(<[Id]>::first) == Some(child.id())
            {
                pending.push_back((child, key, area.corner(), rest));
            }
        }
    }
    boxes
}
