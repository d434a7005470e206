//! The pointer and key handling of any element that can be pressed.

use super::{builder::ElementBuilder, pass::LayoutPass, setup::Surface};
use crate::{
    geometry::Area,
    tree::{Key, Sense, Senses, WidgetInput},
    ui::{
        description::Role,
        listener::{ListenerEvent, Reply},
    },
};

pub(super) fn add_listeners<M: Clone + 'static>(
    builder: &mut ElementBuilder<M>,
    press: Reply<M>,
    pass: &mut LayoutPass<'_>,
) {
    let id = builder.id();
    let whole = Area::from(builder.bounds.at(0, 0));
    let role = builder.setup.options.role.unwrap_or(Role::Button);
    pass.frame.hover_sensitive.insert(id.clone());
    if builder.setup.options.is_default {
        let press = press.clone();
        builder.listen_for_shortcuts(move |event| match event.fresh_plain_key() {
            Some(Key::Enter) => press.clone(),
            _ => Reply::Ignored,
        });
    }
    if let Some(chord) = builder.setup.options.shortcut.take() {
        let press = press.clone();
        builder.listen_for_shortcuts(move |event| press.on_shortcut(&chord, event));
    }
    if role == Role::Button && builder.setup.options.surface != Surface::Cell {
        builder.painter.senses = builder.painter.senses.union(Senses::TAB_ONLY);
    }

    let senses: &[Sense] =
        if role.is_option() { &[Sense::Pointer] } else { &[Sense::Pointer, Sense::Keys] };
    builder.listen(senses, move |event, memory| match event {
        ListenerEvent::Widget(WidgetInput::PointerDown(_)) => Reply::Handled,
        ListenerEvent::Widget(WidgetInput::PointerUp(at))
            if memory.has_pointer_capture(&id) && whole.contains(at) =>
        {
            press.clone()
        }
        ListenerEvent::Widget(WidgetInput::PointerMoved(_)) if role == Role::MenuItem => {
            memory.wanted_focus = Some(id.clone());
            Reply::Ignored
        }
        _ => match event.plain_key() {
            // Enter in a form is for its primary button.
            Some(Key::Enter) if role == Role::Checkbox => Reply::Ignored,
            Some(Key::Char(' ')) if role == Role::MenuItem && memory.type_ahead.is_searching() => {
                Reply::Ignored
            }
            // A key that is still down from opening a dialog must not answer it.
            Some(Key::Enter | Key::Char(' ')) if event.fresh_plain_key().is_none() => {
                Reply::Handled
            }
            Some(Key::Enter | Key::Char(' ')) => press.clone(),
            _ => Reply::Ignored,
        },
    });
}
