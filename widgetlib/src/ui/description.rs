//! How tests and screen readers see a widget, and how one is found by name.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};

pub use crate::screen::Role;
use crate::{geometry::Area, tree::Id};

/// One widget on screen, as a test or a screen reader knows it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Description {
    /// The kind of widget.
    pub role: Role,
    /// The widget's text, or its caption.
    pub name: String,
    /// What a field holds, a slider's number, or the option that is chosen.
    pub value: String,
    /// What is wrong with what a field holds.
    pub problem: Option<String>,
    /// Whether the user can operate the widget.
    pub is_enabled: bool,
    /// Whether the widget is ticked, or is the chosen one of several.
    pub is_selected: bool,
    /// Whether the widget has the keyboard focus.
    pub is_focused: bool,
    /// The widget's area, without its caption. The area may be scrolled out of view.
    pub area: Area,
    pub(super) id: Id,
    pub(super) given_id: Option<String>,
    pub(super) layer: Id,
    pub(super) takes_keys: bool,
    /// Whether a dialog or a menu should open with the focus on this widget.
    pub(super) claims_focus: bool,
    /// How many of the descriptions that follow this one are of widgets inside it.
    pub(super) descendant_count: usize,
}

/// Hashes an identity into the key by which a screen reader knows a node.
pub(super) fn key_of(identity: &impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(identity)
}

/// Finds the widget of a layer that has this id or text. Controls are preferred to tabs, and tabs
/// to text and dialogs. `Remove #2` is the second of several widgets that say `Remove`.
pub(super) fn find<'a>(
    widgets: &'a [Description],
    layer: &Id,
    text: &str,
) -> Option<&'a Description> {
    let in_layer = || widgets.iter().filter(|widget| widget.layer == *layer);
    let nth_named = |name: &str, index: usize| {
        let mut named: Vec<_> = in_layer().filter(|widget| widget.name == name).collect();
        named.sort_by_key(|widget| {
            (widget.role.is_text() || widget.role == Role::Dialog, widget.role == Role::Tab)
        });
        named.get(index).copied()
    };
    let numbered = || {
        let (name, number) = text.rsplit_once(" #")?;
        nth_named(name, number.parse::<usize>().ok()?.checked_sub(1)?)
    };
    let by_id = in_layer().find(|widget| widget.given_id.as_deref() == Some(text));
    by_id.or_else(|| nth_named(text, 0)).or_else(numbered)
}
