//! The view's enabled menu buttons, so that an open menu can lead to another.

use crate::{
    geometry::{Area, Direction, Point},
    tree::{Id, Key},
    ui::chord::in_lower_case,
};

#[derive(Default)]
pub(in crate::ui) struct MenuButtons(Vec<MenuButton>);

pub(in crate::ui) struct MenuButton {
    pub(in crate::ui) id: Id,
    pub(in crate::ui) layer: Id,
    pub(in crate::ui) bar: Option<Id>,
    /// The visible part of the button, in the window's coordinates.
    pub(in crate::ui) area: Area,
    /// The key that opens the menu with Alt, if the button is in a bar.
    pub(in crate::ui) letter: Option<Key>,
}

impl MenuButtons {
    pub(in crate::ui) fn push(&mut self, button: MenuButton) {
        self.0.push(button);
    }

    pub(in crate::ui) fn assign_access_key(&mut self, id: &Id, letter: Key) {
        if let Some(button) = self.0.iter_mut().find(|button| button.id == *id) {
            button.letter = Some(letter);
        }
    }

    pub(in crate::ui) fn find(&self, id: &Id) -> Option<&MenuButton> {
        self.0.iter().find(|button| button.id == *id)
    }

    pub(in crate::ui) fn bar_of(&self, id: &Id) -> Option<&Id> {
        self.find(id)?.bar.as_ref()
    }

    pub(in crate::ui) fn in_bar<'a>(&'a self, bar: &'a Id) -> impl Iterator<Item = &'a MenuButton> {
        self.0.iter().filter(move |button| button.bar.as_ref() == Some(bar))
    }

    pub(in crate::ui) fn with_letter<'a>(&'a self, bar: &'a Id, key: Key) -> Option<&'a Id> {
        let title = self.in_bar(bar).find(|title| title.letter == Some(in_lower_case(key)))?;
        Some(&title.id)
    }

    /// Finds the title at a point of the window, among those in the same bar as `title`.
    pub(in crate::ui) fn title_at(&self, title: &Id, point: Point) -> Option<&Id> {
        let found = self.in_bar(self.bar_of(title)?).find(|other| other.area.contains(point))?;
        Some(&found.id)
    }

    /// Finds the button that Left or Right leads to from this one, wrapping round at either end.
    pub(in crate::ui) fn neighbour(&self, id: &Id, key: Key) -> Option<Id> {
        let own = self.find(id)?;
        let peers = self.0.iter().filter(|other| other.layer == own.layer && other.bar == own.bar);
        let peers: Vec<&Id> = peers.map(|peer| &peer.id).collect();
        let step = match key {
            Key::Arrow(Direction::Right) => 1,
            Key::Arrow(Direction::Left) => peers.len() - 1,
            _ => return None,
        };
        Some(peers[(peers.iter().position(|peer| *peer == id)? + step) % peers.len()].clone())
    }
}
