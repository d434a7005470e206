//! Menus: under a button, in a drop-down, or at the pointer.

use std::mem;

use super::{
    button::button_with_reply,
    label::label,
    layers::{Anchor, context_above, show_layer},
    linear::{column, row},
    scroll::scroll,
};
use crate::{
    geometry::{Area, Direction},
    tree::{Id, Key, Modifiers, Sense, WidgetInput},
    ui::{
        description::Role,
        layout::{Element, ElementBuilder, ElementSetup, LayoutPass, Surface},
        listener::{ListenerEvent, Reply},
        memory::{Memory, MenuButton, OpenMenu},
    },
};

/// A button that opens a menu of `items` under itself: [buttons](super::button()), and perhaps
/// [separators](super::separator). Down opens the menu too, and Left and Right go to the view's
/// other menus.
pub fn menu_button<M: Clone + 'static>(
    text: impl Into<String>,
    items: impl IntoIterator<Item = Element<M>>,
) -> Element<M> {
    with_menu(button_with_reply(text, Reply::OpenMenu), items.into_iter().collect())
}

/// Attaches a menu to a button whose reply opens one.
pub(super) fn with_menu<M: Clone + 'static>(
    button: Element<M>,
    items: Vec<Element<M>>,
) -> Element<M> {
    button.attach(|builder, pass| {
        let id = builder.id();
        let ElementSetup { options, context, .. } = &builder.setup;
        let layer = context.layer.clone();
        if context.is_enabled {
            pass.memory.menu_buttons.push(MenuButton {
                id: id.clone(),
                layer: layer.clone(),
                bar: context.group.clone().filter(|_| options.surface == Surface::MenuTitle),
                area: builder.in_window(builder.control).intersection(builder.clip),
                letter: None,
            });
        }
        builder.listen(&[Sense::Keys], move |event, memory| match event.key() {
            Some((Key::Arrow(Direction::Down), modifiers)) if !modifiers.control => Reply::OpenMenu,
            _ if let Some(next) =
                event.plain_key().and_then(|key| memory.menu_buttons.neighbour(&id, key)) =>
            {
                memory.wanted_focus = Some(next);
                Reply::Handled
            }
            _ => Reply::Ignored,
        });
        listen_for_items(&items, layer, builder, pass);
        show_if_open(|| items, false, builder, pass);
    })
}

/// Makes the shortcuts of a closed menu's items work, for the keys that reach `target`.
fn listen_for_items<M: Clone + 'static>(
    items: &[Element<M>],
    target: Id,
    builder: &mut ElementBuilder<M>,
    pass: &LayoutPass<'_>,
) {
    let shortcut = |item: &Element<M>| {
        let chord = item.options.shortcut.clone()?;
        let press = match item.press.clone()? {
            // The toolkit's own Control+Z must not stand in for an item that is disabled.
            Reply::UndoOrRedo(_) if item.options.is_disabled => Reply::Handled,
            Reply::UndoOrRedo(direction) if !pass.memory.undo_directions.contains(&direction) => {
                Reply::Handled
            }
            _ if item.options.is_disabled => return None,
            press => press,
        };
        Some((chord, press))
    };
    let shortcuts: Vec<_> = items.iter().filter_map(shortcut).collect();
    if builder.setup.context.is_enabled && !shortcuts.is_empty() {
        builder.listen_as(target, move |event, _| {
            let mut replies =
                shortcuts.iter().map(|(chord, press)| press.on_shortcut(chord, event));
            replies.find(|reply| !matches!(reply, Reply::Ignored)).unwrap_or(Reply::Ignored)
        });
    }
}

impl<M: Clone + 'static> Element<M> {
    /// Gives the element a menu of `items`, like a [`menu_button`]'s, which the secondary button,
    /// Shift+F10 and the menu key open. With no items, there is no menu.
    pub fn context_menu(self, items: impl IntoIterator<Item = Self>) -> Self {
        let items: Vec<_> = items.into_iter().collect();
        self.attach(|builder, pass| {
            if items.is_empty() {
                pass.memory
                    .open_menu
                    .take_if(|menu| menu.is_context && menu.owner == builder.setup.id);
                return;
            }
            let owner = builder.id();
            builder.listen(&[], move |event, memory| {
                let ListenerEvent::ContextMenu(at) = event else { return Reply::Ignored };
                memory.open_menu = Some(OpenMenu { owner: owner.clone(), is_context: true, at });
                Reply::Handled
            });
            listen_for_items(&items, builder.id(), builder, pass);
            show_if_open(|| items, true, builder, pass);
        })
    }
}

pub(super) fn show_if_open<M: Clone + 'static>(
    items: impl FnOnce() -> Vec<Element<M>>,
    is_context: bool,
    builder: &mut ElementBuilder<M>,
    pass: &mut LayoutPass<'_>,
) {
    let is_own = |menu: &&OpenMenu| menu.owner == builder.setup.id && menu.is_context == is_context;
    let Some(menu) = pass.memory.open_menu.as_ref().filter(is_own) else {
        if let Some(opened) = pass.memory.find_mut::<OpenedByHover>(&builder.setup.id) {
            opened.0 = false;
        }
        return;
    };
    let control = builder.in_window(builder.control).intersection(builder.clip);
    let anchor = match menu.at.or(is_context.then(|| control.center())) {
        Some(at) => Area::new(at.x, at.y, 0.0, 0.0),
        None => control,
    };

    let items = items();
    let has_ticks = items.iter().any(|item| item.options.is_selected);
    let items = column(items.into_iter().map(|item| as_item(item, has_ticks))).gap(0.15);
    let panel =
        scroll(items).card().padding(0.3, 0.3).named(Role::Menu, &*builder.setup.options.name);
    let context = context_above(&builder.setup, pass);
    let first = pass.frame.descriptions.len();
    let layer = context.layer.clone();
    let panel = panel.prepare(&context, pass);
    let title = builder.id();
    builder.listen_as(layer.clone(), move |event, memory| handle_bar_event(&title, event, memory));
    builder.listeners.append(&mut show_layer(panel, context, Anchor::Beside(anchor), pass));

    let stops = pass.frame.descriptions[first..].iter().filter(|widget| widget.takes_keys);
    let stops: Vec<(Id, String)> =
        stops.map(|widget| (widget.id.clone(), widget.name.clone())).collect();
    let current = stops.iter().position(|(id, _)| pass.is_focused(id)).unwrap_or(0);
    let owner = builder.id();
    builder.listen_as(layer, move |event, memory| {
        match event.plain_key() {
            Some(Key::Escape) => memory.open_menu = None,
            Some(key) if let Some(next) = memory.menu_buttons.neighbour(&owner, key) => {
                memory.open_menu_of(next);
            }
            Some(key) if let Some(next) = after_key(&stops, current, key, memory) => {
                memory.wanted_focus = Some(stops[next].0.clone());
            }
            _ => return Reply::Ignored,
        }
        Reply::Handled
    });
}

/// Whether a bar's menu was opened by hovering over its title, which has not been clicked since.
#[derive(Default)]
struct OpenedByHover(bool);

/// Handles the events that concern the whole menu bar while the menu of `title` is open.
fn handle_bar_event<M>(title: &Id, event: ListenerEvent<'_>, memory: &mut Memory) -> Reply<M> {
    let buttons = &memory.menu_buttons;
    let Some(bar) = buttons.bar_of(title) else { return Reply::Ignored };
    match (event, event.key()) {
        (ListenerEvent::Widget(WidgetInput::PointerMoved(at)), _)
            if let Some(other) = buttons.title_at(title, at).filter(|other| *other != title) =>
        {
            let other = other.clone();
            memory.state::<OpenedByHover>(&other).0 = true;
            memory.open_menu_of(other);
        }
        // A user who moves to a title and clicks it means to open its menu, so that click must not
        // close it.
        (ListenerEvent::Widget(WidgetInput::PointerDown(at)), _) => {
            let is_on_title = buttons.title_at(title, at) == Some(title);
            if !(mem::take(&mut memory.state::<OpenedByHover>(title).0) && is_on_title) {
                return Reply::Ignored;
            }
        }
        (_, Some((Key::Function(10) | Key::Alt, Modifiers::NONE))) if !event.is_repeat() => {
            memory.open_menu = None;
        }
        (_, Some((key, Modifiers::ALT))) if let Some(other) = buttons.with_letter(bar, key) => {
            memory.open_menu_of(other.clone());
        }
        _ => return Reply::Ignored,
    }
    Reply::Handled
}

fn as_item<M: Clone + 'static>(item: Element<M>, has_ticks: bool) -> Element<M> {
    if item.options.surface != Surface::Button {
        return item;
    }
    let mut options = item.options;
    let decoration = |text: &str| label(text).with(|options| options.role = None);
    let tick = has_ticks.then(|| decoration(if options.is_selected { "✓" } else { "" }).width(1.1));
    let keys = options.shortcut.as_ref().map(|chord| chord.text.clone());
    options.shortcut.take_if(|chord| chord.is_plain());
    let hint = keys.clone().or_else(|| options.tooltip.take());
    let hint = hint.map(|hint| decoration(&hint).quiet().padding(0.5, 0.0));
    let cells =
        [tick.unwrap_or_default(), decoration(&options.name).grow(), hint.unwrap_or_default()];
    let mut line = row(cells).with(|own| *own = *options).gap(0.4).with_surface(Surface::Item);
    line.press = item.press;
    line.with(|options| {
        options.role = Some(Role::MenuItem);
        options.fits_content = false;
        options.place = None;
    })
    .attach(|builder, _| builder.value = keys.unwrap_or_default())
}

fn after_key(
    stops: &[(Id, String)],
    current: usize,
    key: Key,
    memory: &mut Memory,
) -> Option<usize> {
    let last = stops.len().checked_sub(1)?;
    match key {
        Key::Arrow(Direction::Down) => Some((current + 1) % stops.len()),
        Key::Arrow(Direction::Up) => Some(current.checked_sub(1).unwrap_or(last)),
        Key::PageDown => Some((current + 10).min(last)),
        Key::PageUp => Some(current.saturating_sub(10)),
        Key::Home => Some(0),
        Key::End => Some(last),
        Key::Char(letter) => {
            memory.type_ahead.find(letter, Some(current), stops.len(), |index| &stops[index].1)
        }
        _ => None,
    }
}
