//! Translates winit's keys and events to the toolkit's, and the toolkit's cursors to winit's.

use winit::{
    event::WindowEvent,
    keyboard::{self, ModifiersState, NamedKey},
    window::CursorIcon,
};

use super::latin;
use crate::{
    geometry::Direction,
    screen::{Cursor, Input, Key, Modifiers},
};

pub(super) fn input(event: &WindowEvent, held: ModifiersState) -> Option<Input> {
    Some(match event {
        WindowEvent::CloseRequested => Input::CloseRequested,
        // Synthetic presses are keys that were already down when the window got the focus.
        WindowEvent::KeyboardInput { event, is_synthetic: false, .. }
            if event.state.is_pressed() =>
        {
            let held = modifiers(held);
            let is_menu = event.logical_key == NamedKey::ContextMenu;
            let key = match key(&event.logical_key)? {
                Key::Char(letter) if held.control && !letter.is_ascii() => {
                    Key::Char(latin::us_layout_char(event.physical_key, false)?)
                }
                key => key,
            };
            // The menu key is another way to press Shift+F10.
            Input::Key(key, Modifiers { shift: held.shift || is_menu, ..held })
        }
        _ => return None,
    })
}

pub(super) fn modifiers(held: ModifiersState) -> Modifiers {
    let control = held.control_key() || held.super_key();
    Modifiers { shift: held.shift_key(), control, alt: held.alt_key() }
}

pub(super) fn is_repeat(event: &WindowEvent) -> bool {
    matches!(event, WindowEvent::KeyboardInput { event, .. } if event.repeat)
}

pub(super) fn icon(cursor: Cursor) -> CursorIcon {
    match cursor {
        Cursor::Default => CursorIcon::Default,
        Cursor::Move => CursorIcon::Move,
        Cursor::Resize => CursorIcon::NwseResize,
        Cursor::Text => CursorIcon::Text,
        Cursor::ResizeAcross => CursorIcon::ColResize,
        Cursor::ResizeDown => CursorIcon::RowResize,
    }
}

fn key(key: &keyboard::Key) -> Option<Key> {
    let named = match key {
        keyboard::Key::Character(text) => return text.chars().next().map(Key::Char),
        keyboard::Key::Named(named) => named,
        _ => return None,
    };
    Some(match named {
        NamedKey::ArrowLeft => Key::Arrow(Direction::Left),
        NamedKey::ArrowRight => Key::Arrow(Direction::Right),
        NamedKey::ArrowUp => Key::Arrow(Direction::Up),
        NamedKey::ArrowDown => Key::Arrow(Direction::Down),
        NamedKey::Space => Key::Char(' '),
        NamedKey::Tab => Key::Tab,
        NamedKey::Enter => Key::Enter,
        NamedKey::Escape => Key::Escape,
        NamedKey::Delete => Key::Delete,
        NamedKey::Backspace => Key::Backspace,
        NamedKey::Home => Key::Home,
        NamedKey::End => Key::End,
        NamedKey::PageUp => Key::PageUp,
        NamedKey::PageDown => Key::PageDown,
        NamedKey::ContextMenu => Key::Function(10),
        _ => {
            use NamedKey::{F1, F2, F3, F4, F5, F6, F7, F8, F9, F10, F11, F12};
            let mut keys = [F1, F2, F3, F4, F5, F6, F7, F8, F9, F10, F11, F12].into_iter().zip(1..);
            Key::Function(keys.find(|(key, _)| key == named)?.1)
        }
    })
}
