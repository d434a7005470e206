//! Menus: under a button, in a drop-down, or at the pointer.

use super::{
    button::replying,
    label::label,
    layers::{Anchor, over, show_layer},
    line::{column, row},
    scroll::scroll,
};
use crate::{
    geometry::{Area, Direction},
    tree::{Id, Key, Sense},
    ui::{
        description::Role,
        layout::{Element, Pass, Sketch, Surface},
        listener::{Reply, Stimulus},
        memory::{Memory, OpenMenu},
    },
};

/// Opens a menu of `items` under itself: [buttons](super::button()), and perhaps
/// [separators](super::separator). Down opens it too, and Left and Right go to the view's other menus.
pub fn menu_button<M: Clone + 'static>(
    text: impl Into<String>,
    items: impl IntoIterator<Item = Element<M>>,
) -> Element<M> {
    let items: Vec<_> = items.into_iter().collect();
    replying(text, Reply::Open).attach(|sketch, pass| {
        let id = sketch.id();
        if sketch.setup.context.is_enabled {
            pass.memory.menu_buttons.push((id.clone(), sketch.setup.context.layer.clone()));
        }
        sketch.listen(&[Sense::Keys], move |stimulus, memory| match stimulus.key() {
            Some((Key::Arrow(Direction::Down), held)) if !held.control => Reply::Open,
            _ if let Some(next) =
                stimulus.plain_key().and_then(|key| neighbour(&id, key, memory)) =>
            {
                memory.wanted_focus = Some(next);
                Reply::Taken
            }
            _ => Reply::Ignored,
        });
        show_if_open(|| items, false, sketch, pass);
    })
}

impl<M: Clone + 'static> Element<M> {
    /// Gives it a menu of `items`, as a [`menu_button`] has, for the secondary button, Shift+F10
    /// and the menu key. With no items, there is none.
    pub fn context_menu(self, items: impl IntoIterator<Item = Self>) -> Self {
        let items: Vec<_> = items.into_iter().collect();
        self.attach(|sketch, pass| {
            if items.is_empty() {
                pass.memory
                    .open_menu
                    .take_if(|menu| menu.is_context && menu.owner == sketch.setup.id);
                return;
            }
            let owner = sketch.id();
            sketch.listen(&[], move |stimulus, memory| {
                let Stimulus::Menu(at) = stimulus else { return Reply::Ignored };
                memory.open_menu = Some(OpenMenu { owner: owner.clone(), is_context: true, at });
                Reply::Taken
            });
            show_if_open(|| items, true, sketch, pass);
        })
    }
}

pub(super) fn show_if_open<M: Clone + 'static>(
    items: impl FnOnce() -> Vec<Element<M>>,
    is_context: bool,
    sketch: &mut Sketch<M>,
    pass: &mut Pass<'_>,
) {
    let is_own = |menu: &&OpenMenu| menu.owner == sketch.setup.id && menu.is_context == is_context;
    let Some(menu) = pass.memory.open_menu.as_ref().filter(is_own) else { return };
    let control = sketch.in_window(sketch.control).intersection(sketch.clip);
    let anchor = match menu.at.or(is_context.then(|| control.center())) {
        Some(at) => Area::new(at.x, at.y, 0.0, 0.0),
        None => control,
    };

    let items = items();
    let has_ticks = items.iter().any(|item| item.options.is_selected);
    let items = column(items.into_iter().map(|it| as_item(it, has_ticks))).gap(0.15);
    let panel =
        scroll(items).card().padding(0.3, 0.3).named(Role::Menu, &*sketch.setup.options.name);
    let (context, first) = (over(&sketch.setup, pass), pass.frame.descriptions.len());
    let (layer, panel) = (context.layer.clone(), panel.prepare(&context, pass));
    sketch.listeners.append(&mut show_layer(panel, context, Anchor::Beside(anchor), pass));

    let stops = pass.frame.descriptions[first..].iter().filter(|it| it.takes_keys);
    let stops: Vec<(Id, String)> = stops.map(|it| (it.id.clone(), it.name.clone())).collect();
    let current = stops.iter().position(|(id, _)| pass.is_focused(id)).unwrap_or(0);
    let owner = sketch.id();
    sketch.listen_as(layer, move |stimulus, memory| {
        match stimulus.plain_key() {
            Some(Key::Escape) => memory.open_menu = None,
            Some(key) if let Some(owner) = neighbour(&owner, key, memory) => {
                memory.open_menu = Some(OpenMenu { owner, is_context: false, at: None });
            }
            Some(key) if let Some(next) = after_key(&stops, current, key, memory) => {
                memory.wanted_focus = Some(stops[next].0.clone());
            }
            _ => return Reply::Ignored,
        }
        Reply::Taken
    });
}

/// The menu button that Left or Right leads to from this one, round and round.
fn neighbour(button: &Id, key: Key, memory: &Memory) -> Option<Id> {
    let (_, layer) = memory.menu_buttons.iter().find(|(id, _)| id == button)?;
    let bar: Vec<&Id> =
        memory.menu_buttons.iter().filter(|it| it.1 == *layer).map(|it| &it.0).collect();
    let step = match key {
        Key::Arrow(Direction::Right) => 1,
        Key::Arrow(Direction::Left) => bar.len() - 1,
        _ => return None,
    };
    Some(bar[(bar.iter().position(|id| *id == button)? + step) % bar.len()].clone())
}

fn as_item<M: Clone + 'static>(item: Element<M>, has_ticks: bool) -> Element<M> {
    if item.options.surface != Surface::Button {
        return item;
    }
    let mut options = item.options;
    let unspoken = |text: &str| label(text).with(|it| it.role = None);
    let tick = has_ticks.then(|| unspoken(if options.is_selected { "✓" } else { "" }).width(1.1));
    let hint = options.tooltip.take().map(|hint| unspoken(&hint).quiet().padding(0.5, 0.0));
    let cells =
        [tick.unwrap_or_default(), unspoken(&options.name).grow(), hint.unwrap_or_default()];
    let mut line = row(cells).with(|it| *it = *options).gap(0.4).on(Surface::Item);
    line.press = item.press;
    line.with(|it| (it.role, it.hugs, it.place) = (Some(Role::MenuItem), false, None))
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
            memory.type_ahead.find(letter, Some(current), stops.len(), |place| &stops[place].1)
        }
        _ => None,
    }
}
