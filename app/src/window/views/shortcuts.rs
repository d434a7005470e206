//! The keys that belong to no menu item, and the alternative keys for some items.

use capsule_widgets::ui::{Direction, Key, Modifiers, Shortcut};

use super::{
    commands::{change_text_size, key_to_scene},
    common::PageViewport,
    lab::scrolled_by_keys,
    tour,
};
use crate::{
    experiment::counting::Span,
    window::model::{
        Model, SIDE,
        dialog::WindowDialog,
        lab::LabMessage,
        message::{Message, Section},
        request::PlayerCommand,
        tour::Tour,
    },
};

/// Returns the message for a key. The scene, the lab and the tour each have keys of their own,
/// which work only while that part is shown.
pub(super) fn message_for(shortcut: Shortcut, model: &Model) -> Option<Message> {
    // Alt belongs to the menus and the desktop.
    if shortcut.modifiers.alt {
        return None;
    }
    let key = match shortcut.key {
        Key::Char(letter) => Key::Char(letter.to_ascii_lowercase()),
        key => key,
    };
    let own = match (&model.tour, model.section) {
        (None, Section::Counts) => on_the_scene(key, shortcut, model),
        _ if shortcut.modifiers.control => None,
        (None, Section::Lab) => in_the_lab(key, model),
        (Some(tour), _) => on_the_tour(key, tour).filter(|_| !shortcut.is_repeat),
    };
    own.or_else(|| anywhere(key, shortcut, model))
}

fn anywhere(key: Key, shortcut: Shortcut, model: &Model) -> Option<Message> {
    let other_section = if model.shows_lab() { Section::Counts } else { Section::Lab };
    Some(match (key, shortcut.modifiers.control) {
        (Key::Char('='), true) => change_text_size(20, model.settings),
        // A held key opens no dialog.
        _ if shortcut.is_repeat => return None,
        (Key::Char('?' | 'h'), false) => Message::OpenDialog(WindowDialog::Keys),
        (Key::Char('l' | 'c'), false) => Message::GoTo(other_section),
        (Key::Char('t'), false) => tour::next_message(model.tour.as_ref()),
        (Key::Char('w'), true) => Message::Quit,
        _ => return None,
    })
}

fn on_the_scene(key: Key, shortcut: Shortcut, model: &Model) -> Option<Message> {
    let Shortcut { modifiers, is_repeat, .. } = shortcut;
    let other_span = if model.span == Span::WholeRun { Span::LastAction } else { Span::WholeRun };
    Some(match (key, modifiers.control) {
        (Key::Char('='), false) => key_to_scene(key),
        (Key::Char('p'), false) => shade_by_the_next(model),
        (Key::Char('w'), false) => Message::SetSpan(other_span),
        (Key::Char('>'), false) => Message::SpeedUp,
        (Key::PageUp | Key::PageDown, _) => Message::SendKey(SIDE, key, modifiers),
        (Key::Char('z'), true) if modifiers.shift => Message::Redo,
        (Key::Char('n'), false) => Message::Play(PlayerCommand::Step),
        (Key::Char('b'), false) => Message::Play(PlayerCommand::StepBack),
        _ if is_repeat => return None,
        (Key::Escape, _) => Message::Select(Vec::new()),
        (Key::Char('e'), false) => Message::Play(PlayerCommand::Experiment),
        (Key::Char(' '), false) => Message::Play(PlayerCommand::PlayOrPause),
        (Key::Home, _) => Message::Play(PlayerCommand::Rewind),
        _ => return None,
    })
}

/// Moves the shading to the next protocol, or turns it off after the last.
fn shade_by_the_next(model: &Model) -> Message {
    let mut protocols = model.snapshot.cards.iter().map(|card| card.protocol);
    Message::Shade(match model.shaded {
        Some(shaded) => protocols.skip_while(|&protocol| protocol != shaded).nth(1),
        None => protocols.next(),
    })
}

fn in_the_lab(key: Key, model: &Model) -> Option<Message> {
    let lab = &model.lab;
    let line = match key {
        Key::Char('n') => lab.next_line()?,
        Key::Char('b') => lab.line.checked_sub(1)?,
        Key::Home => 0,
        Key::PageUp | Key::PageDown => {
            let pane = scrolled_by_keys(lab, PageViewport::of(model));
            return Some(Message::SendKey(pane, key, Modifiers::NONE));
        }
        _ => return None,
    };
    Some(Message::Lab(LabMessage::GoToLine(line)))
}

/// Handles the tour's keys. They include Page Up, Page Down and the arrows, which a presenter's
/// remote control sends.
fn on_the_tour(key: Key, tour: &Tour) -> Option<Message> {
    match key {
        Key::Char('n' | ' ') | Key::Arrow(Direction::Right) | Key::PageDown => {
            Some(tour::next_message(Some(tour)))
        }
        Key::Char('b') | Key::Arrow(Direction::Left) | Key::PageUp => {
            tour.stop.previous().map(Message::Tour)
        }
        Key::Escape => Some(Message::EndTour),
        _ => None,
    }
}
