use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};

pub use crate::screen::Role;
use crate::{geometry::Area, tree::Id};

/// One widget on screen, as a test or a screen reader knows it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Description {
    /// Its kind.
    pub role: Role,
    /// Its text, or its caption.
    pub name: String,
    /// What a field holds, a slider's number, or the option that is chosen.
    pub value: String,
    /// What is wrong with what a field holds.
    pub problem: Option<String>,
    /// Whether the user can work it.
    pub is_enabled: bool,
    /// Whether it is ticked, or is the chosen one of several.
    pub is_selected: bool,
    /// Whether it has the keyboard.
    pub is_focused: bool,
    /// Where it is, without its caption. It may be scrolled out of view.
    pub area: Area,
    pub(super) id: Id,
    pub(super) given_id: Option<String>,
    pub(super) layer: Id,
    pub(super) takes_keys: bool,
    /// Whether a dialog or a menu should open with the focus on it.
    pub(super) claims_focus: bool,
    /// How many of those that follow it are inside it.
    pub(super) inside: usize,
}

/// What a screen reader knows something by.
pub(super) fn key_of(identity: &impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(identity)
}

/// The widget with this id or text. Those that take keys come before others, and `Remove #2` is the
/// second of several that say `Remove`.
pub(super) fn find<'a>(
    widgets: &'a [Description],
    layer: &Id,
    text: &str,
) -> Option<&'a Description> {
    let in_layer = || widgets.iter().filter(|it| it.layer == *layer);
    let nth_named = |name: &str, place: usize| {
        let mut named: Vec<_> = in_layer().filter(|it| it.name == name).collect();
        named
            .sort_by_key(|it| (it.role.is_text() || it.role == Role::Dialog, it.role == Role::Tab));
        named.get(place).copied()
    };
    let numbered = || {
        let (name, number) = text.rsplit_once(" #")?;
        nth_named(name, number.parse::<usize>().ok()?.checked_sub(1)?)
    };
    let by_id = in_layer().find(|it| it.given_id.as_deref() == Some(text));
    by_id.or_else(|| nth_named(text, 0)).or_else(numbered)
}
