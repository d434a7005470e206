//! Three ways to choose one of a few options.

use std::{convert::identity, fmt::Display, rc::Rc};

use super::{
    button::button_with_reply, caption::captioned, label::label, leaf::leaf, linear::row,
    mapped::Mapped, menu::show_if_open, toggles::toggle,
};
use crate::{
    geometry::{Area, Direction, Point, Rect},
    tree::{Key, Sense, Senses},
    ui::{
        description::Role,
        layout::{Element, ElementBuilder, Extent, LayoutPass, Surface, outline_control},
        listener::Reply,
        memory::Memory,
    },
};

/// A round button for each option. The group is one stop of Tab, and the arrows choose within it.
pub fn radio_buttons<T: Display + PartialEq, M: Clone + 'static>(
    name: impl Into<String>,
    options: impl IntoIterator<Item = T>,
    chosen: impl Into<Option<T>>,
    on_choose: impl Fn(T) -> M,
) -> Element<M> {
    let choices = Choices::new(options, chosen.into(), on_choose);
    let button = |text, reply| toggle(Role::RadioButton, text, reply).padding(0.25, 0.42);
    let buttons = row(choices.elements(button)).wrap();
    let group = captioned(Role::RadioButtons, name, |setup, pass| {
        Mapped::new(buttons.prepare(&setup.context, pass), identity)
    });
    group.attach(move |builder, _| choices.add_listeners(builder))
}

/// A row of tabs. Put the chosen tab's content under the row. Control+Page Up and Control+Page Down
/// switch tabs too, and a click leaves the focus where it is.
pub fn tabs<T: Display + PartialEq, M: Clone + 'static>(
    name: impl Into<String>,
    options: impl IntoIterator<Item = T>,
    chosen: T,
    on_choose: impl Fn(T) -> M,
) -> Element<M> {
    let choices = Choices::new(options, Some(chosen), on_choose);
    let tab = |text: String, reply| {
        // A click on a tab counts as a press of a button, so that it drops every draft.
        let reply = if let Reply::SetValue(message) = reply { Reply::Send(message) } else { reply };
        label(text.clone()).named(Role::Tab, text).with_surface(Surface::Tab).pressed_for(reply)
    };
    let tabs =
        choices.elements(tab).map(|tab| if tab.options.is_selected { tab } else { tab.quiet() });
    let bar = row(tabs).wrap().gap(0.0).named(Role::Tabs, name);
    bar.attach(move |builder, pass| {
        let line = builder.room.moved(Direction::Down, builder.room.height - 1);
        builder.painter.fill(Rect { height: 1, ..line }, pass.theme.border);
        choices.add_listeners(builder);
        builder.painter.senses = builder.painter.senses.union(Senses::TAB_ONLY);
        builder.listen_for_shortcuts(move |event| match event.key() {
            Some((Key::PageUp, modifiers)) if modifiers.control => {
                choices.after_key(Key::Arrow(Direction::Up), true)
            }
            Some((Key::PageDown, modifiers)) if modifiers.control => {
                choices.after_key(Key::Arrow(Direction::Down), true)
            }
            _ => Reply::Ignored,
        });
    })
}

/// A control that shows the chosen option, and opens a menu of all the options. The arrows choose
/// too, and so does typing an option's first letters.
pub fn drop_down<T: Display + PartialEq, M: Clone + 'static>(
    name: impl Into<String>,
    options: impl IntoIterator<Item = T>,
    chosen: impl Into<Option<T>>,
    on_choose: impl Fn(T) -> M,
) -> Element<M> {
    drop_down_of(name, Choices::new(options, chosen.into(), on_choose))
}

pub(crate) fn drop_down_of<M: Clone + 'static>(
    name: impl Into<String>,
    choices: Choices<M>,
) -> Element<M> {
    let element = captioned(Role::DropDown, name, |setup, pass| {
        let context = &setup.context;
        let widest = choices.options.iter().map(|(text, _)| pass.text_width(text, context)).max();
        let widths =
            Extent::between(context.pixels(5.0), widest.unwrap_or(0) + context.pixels(3.0));
        leaf(widths, Extent::exactly(context.control_height()), move |builder, pass| {
            paint_closed(choices.chosen_text(), builder, pass);
            let items = || choices.elements(button_with_reply).collect();
            show_if_open(items, false, builder, pass);
            builder.value = choices.chosen_text().into();
            builder.listen(&[Sense::Keys], move |event, memory| match event.key() {
                Some((Key::Arrow(Direction::Down), modifiers)) if modifiers.alt => Reply::OpenMenu,
                _ => match event.plain_key() {
                    Some(Key::Char(letter)) => choices.after_letter(letter, memory),
                    Some(key) => choices.after_key(key, false),
                    None => Reply::Ignored,
                },
            });
        })
    });
    element.pressed_for(Reply::OpenMenu)
}

fn paint_closed<M>(text: &str, builder: &mut ElementBuilder<M>, pass: &LayoutPass<'_>) {
    let is_hovered =
        builder.setup.context.is_enabled && pass.interaction.hovered.contains(&builder.setup.id);
    let edge = match builder.problem {
        Some(_) => pass.theme.danger,
        None if is_hovered => pass.theme.ink,
        None => pass.theme.outline(),
    };
    outline_control(builder, pass.theme, edge);
    let room = builder.room;
    let context = &builder.setup.context;
    let before = context.pixels(0.65);
    let after = context.pixels(2.0);
    let line = Rect { left: room.left + before, width: room.width - before - after, ..room };
    builder.painter.text(line, text, context.text_style());
    let middle = Point::new(Area::from(room).right - context.em * 1.1, Area::from(room).center().y);
    let chevron = [(-0.28, -0.12), (0.0, 0.16), (0.28, -0.12)]
        .map(|(x, y)| middle + Point::new(x, y) * context.em);
    builder.painter.strokes(&chevron, context.em / 9.0, context.ink);
}

#[derive(Clone)]
pub(crate) struct Choices<M> {
    /// The text of each option, and the reply that chooses it.
    pub(crate) options: Rc<[(String, Reply<M>)]>,
    pub(crate) chosen: Option<usize>,
}

impl<M: Clone + 'static> Choices<M> {
    fn new<T: Display + PartialEq>(
        options: impl IntoIterator<Item = T>,
        chosen: Option<T>,
        on_choose: impl Fn(T) -> M,
    ) -> Self {
        let options: Vec<T> = options.into_iter().collect();
        let chosen = options.iter().position(|option| Some(option) == chosen.as_ref());
        Self {
            options: options
                .into_iter()
                .map(|option| (option.to_string(), Reply::SetValue(on_choose(option))))
                .collect(),
            chosen,
        }
    }

    fn chosen_text(&self) -> &str {
        self.chosen.map_or("", |index| &self.options[index].0)
    }

    fn elements(
        &self,
        make: impl Fn(String, Reply<M>) -> Element<M>,
    ) -> impl Iterator<Item = Element<M>> {
        let options = self.options.iter().cloned().enumerate();
        options.map(move |(index, (text, reply))| {
            make(text, reply).selected(Some(index) == self.chosen)
        })
    }

    /// Adds the key handling of a group whose options are all in view.
    fn add_listeners(&self, builder: &mut ElementBuilder<M>) {
        let choices = self.clone();
        builder.value = self.chosen_text().into();
        builder.listen(&[Sense::Keys], move |event, _| match event.plain_key() {
            Some(Key::Char(' ')) if choices.chosen.is_none() => choices.after_key(Key::Home, true),
            Some(key @ (Key::Arrow(_) | Key::Home | Key::End)) => choices.after_key(key, true),
            _ => Reply::Ignored,
        });
    }

    fn after_key(&self, key: Key, wraps: bool) -> Reply<M> {
        let Some(last) = self.options.len().checked_sub(1) else { return Reply::Ignored };
        let next = match (key, self.chosen) {
            (Key::Home, _) | (Key::Arrow(_), None) => Some(0),
            (Key::End, _) => Some(last),
            (Key::Arrow(Direction::Up | Direction::Left), Some(0)) => {
                Some(if wraps { last } else { 0 })
            }
            (Key::Arrow(Direction::Up | Direction::Left), Some(index)) => Some(index - 1),
            (Key::Arrow(_), Some(index)) if index == last => Some(if wraps { 0 } else { last }),
            (Key::Arrow(_), Some(index)) => Some(index + 1),
            _ => None,
        };
        self.choose(next)
    }

    fn after_letter(&self, letter: char, memory: &mut Memory) -> Reply<M> {
        let text_at = |index: usize| self.options[index].0.as_str();
        match memory.type_ahead.find(letter, self.chosen, self.options.len(), text_at) {
            None if letter == ' ' && memory.type_ahead.is_searching() => Reply::Handled,
            next => self.choose(next),
        }
    }

    fn choose(&self, next: Option<usize>) -> Reply<M> {
        match next {
            Some(index) if next != self.chosen => self.options[index].1.clone(),
            Some(_) => Reply::Handled,
            None => Reply::Ignored,
        }
    }
}
