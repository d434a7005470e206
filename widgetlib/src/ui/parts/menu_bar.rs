//! A row of menus that act as one.

use super::{button::button_with_reply, linear::row, menu::with_menu};
use crate::{
    geometry::{Area, Rect},
    tree::{Id, Key, Modifiers},
    ui::{
        chord::in_lower_case,
        description::Role,
        layout::{Element, ElementBuilder, LayoutPass, Surface},
        listener::Reply,
        memory::Memory,
    },
};

/// A row of [`menu`]s. While one is open, moving the pointer to another opens that one.
///
/// F10, or Alt by itself, takes the focus to the bar and back. Alt with a title's underlined letter
/// opens its menu. When an item is chosen, or on Escape, the focus goes back to where it was.
pub fn menu_bar<M: Clone + 'static>(menus: impl IntoIterator<Item = Element<M>>) -> Element<M> {
    row(menus).gap(0.1).wrap().named(Role::MenuBar, "").attach(|builder, pass| {
        let bar = builder.id();
        let layer = builder.setup.context.layer.clone();
        let focus = pass.interaction.focus.clone();
        if builder.setup.context.is_enabled {
            builder.listen_as(layer.clone(), move |event, memory| match event.key() {
                Some((key, modifiers)) if !event.is_repeat() => {
                    ClosedMenuBar { id: &bar, layer: &layer, focus: focus.as_ref() }
                        .handle_key(key, modifiers, memory)
                }
                _ => Reply::Ignored,
            });
        }
    })
}

/// One menu of a [`menu_bar`]. Its `items` are [buttons](super::button()), which may have
/// [shortcuts](crate::forms::shortcut), and [separators](super::separator).
pub fn menu<M: Clone + 'static>(
    title: impl Into<String>,
    items: impl IntoIterator<Item = Element<M>>,
) -> Element<M> {
    let title = button_with_reply(title, Reply::OpenMenu).with_surface(Surface::MenuTitle);
    with_menu(title, items.into_iter().collect()).attach(assign_access_key)
}

/// Gives a title its access key, which is the first of its letters that no earlier title has, and
/// underlines that letter when the keyboard is in use.
fn assign_access_key<M>(builder: &mut ElementBuilder<M>, pass: &mut LayoutPass<'_>) {
    let Some(bar) = &builder.setup.context.group else { return };
    let name = &builder.setup.options.name;
    let buttons = &pass.memory.menu_buttons;
    let is_free = |letter| buttons.with_letter(bar, Key::Char(letter)).is_none();
    let free = name.char_indices().find(|&(_, letter)| letter.is_alphanumeric() && is_free(letter));
    let Some((start, letter)) = free else { return };
    let has_focus = pass.interaction.focus.as_ref().is_some_and(|id| buttons.find(id).is_some());
    pass.memory.menu_buttons.assign_access_key(&builder.setup.id, in_lower_case(Key::Char(letter)));

    if pass.memory.modifiers.alt || pass.interaction.shows_focus && has_focus {
        let context = &builder.setup.context;
        let [left, right, whole] = [start, start + letter.len_utf8(), name.len()]
            .map(|end| pass.text_width(&name[..end], context) - 2);
        let text_left = builder.room.left + (builder.room.width - whole) / 2;
        let top = (Area::from(builder.room).center().y + context.em * 0.5) as i32;
        builder.painter.fill(Rect::new(text_left + left, top, right - left, 1), context.ink);
    }
}

/// A bar whose menus are closed.
struct ClosedMenuBar<'a> {
    id: &'a Id,
    layer: &'a Id,
    focus: Option<&'a Id>,
}

impl ClosedMenuBar<'_> {
    fn handle_key<M>(&self, key: Key, modifiers: Modifiers, memory: &mut Memory) -> Reply<M> {
        let buttons = &memory.menu_buttons;
        let has_focus = buttons.in_bar(self.id).any(|title| Some(&title.id) == self.focus);
        let is_toggle = matches!(key, Key::Function(10) | Key::Alt) && modifiers == Modifiers::NONE;
        let is_for_letter =
            modifiers == Modifiers::ALT || has_focus && modifiers == Modifiers::NONE;
        let first = buttons.in_bar(self.id).next().map(|title| title.id.clone());
        if let Some(title) = buttons.with_letter(self.id, key).filter(|_| is_for_letter) {
            memory.open_menu_of(title.clone());
        } else if has_focus && (is_toggle || key == Key::Escape) {
            let Some((_, earlier)) = &memory.focus_to_restore else { return Reply::Ignored };
            memory.wanted_focus = Some(earlier.clone());
        } else if is_toggle && first.is_some() {
            memory.focus_to_restore = self.focus.map(|focus| (self.layer.clone(), focus.clone()));
            memory.wanted_focus = first;
        } else {
            return Reply::Ignored;
        }
        Reply::Handled
    }
}
