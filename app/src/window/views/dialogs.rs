//! The views of the window's own dialogs.

use capsule_widgets::{
    forms::live_label,
    ui::{Color, Key, Place, Shortcut, Theme, button, checkbox, column, dialog, field, label, row},
};

use super::{
    commands::{KEYS, are_usable},
    common::{WindowElement, note, problem, swatch},
    listings, terms,
};
use crate::{
    experiment::protocol_sessions::BASELINE,
    formats::scene::NamedColor,
    names::isolated,
    window::model::{
        Model,
        dialog::{Property, PropertyInput, WindowDialog},
        gallery::EXAMPLES,
        message::Message,
    },
};

const CLOSE: Message = Message::CloseDialog;

/// The colours on offer. They are CSS names, so that a saved scene reads well.
const SWATCHES: [&str; 10] = [
    "indianred",
    "coral",
    "goldenrod",
    "khaki",
    "seagreen",
    "teal",
    "steelblue",
    "slateblue",
    "orchid",
    "slategray",
];

pub(super) fn view(model: &Model) -> WindowElement {
    let Some(open_dialog) = model.dialog.clone() else { return WindowElement::default() };
    let theme = model.settings.theme();
    let cancel = button("Cancel", CLOSE);
    let close = button("Close", CLOSE).primary();
    match open_dialog {
        WindowDialog::EditProperty(input) => property_dialog(&input, theme),
        WindowDialog::Gallery => {
            let examples = EXAMPLES.iter().enumerate().map(|(index, example)| {
                let words =
                    column([label(example.name).bold(), label(example.description)]).gap(0.1);
                words
                    .card()
                    .padding(0.8, 0.5)
                    .id(example.name)
                    .on_press(Message::OpenExample(index))
            });
            dialog("Gallery", column(examples).gap(0.4), [cancel], CLOSE)
        }
        WindowDialog::Protocols => dialog(
            "Protocols to compare",
            protocols(model),
            [button("Done", CLOSE).primary()],
            CLOSE,
        ),
        WindowDialog::Notice(title, text) => dialog(title, label(text), [close], CLOSE),
        WindowDialog::Link { link, is_copied } => {
            let outcome = if is_copied {
                "It is on the clipboard."
            } else {
                "It was not copied, as the browser did not allow it. Select it below, and copy it."
            };
            let text = label(
                "It carries the scene, any script, the protocols, and your place in the lab or the tour. No server sees them.",
            );
            let link = field("Link", link, |_: String| Message::Nothing);
            dialog("A link to this", column([text, live_label(outcome), link]), [close], CLOSE)
        }
        WindowDialog::Source => {
            let rule = listings::invariant(model.snapshot.mode, model.refusal.as_ref(), theme);
            dialog("The invariant", rule, [close], CLOSE)
        }
        WindowDialog::UnsavedProtocol => {
            let name = isolated(model.lab.protocol());
            let text =
                label(format!("Your changes to the lab's protocol, {name}, have not been saved."));
            let discard = button("Discard", Message::DiscardProtocolAndQuit);
            let save = button("Save", Message::SaveProtocol { then_quit: true }).primary();
            dialog("Save your protocol?", text, [discard, cancel, save], CLOSE)
        }
        WindowDialog::Terms => dialog("Terms", terms::glossary(), [close], CLOSE),
        WindowDialog::Keys => {
            let usable = KEYS.into_iter().filter(|(keys, _)| are_usable(keys, model));
            let lines = usable.map(|(keys, meaning)| {
                row([label(keys).bold().width(10.5), label(meaning)]).gap(0.0)
            });
            let closes = |shortcut| {
                matches!(plain_key(shortcut), Some(Key::Function(1) | Key::Char('?' | 'h')))
            };
            let body =
                column(lines).gap(0.25).on_key(move |shortcut| closes(shortcut).then_some(CLOSE));
            dialog("Keys", body, [close], CLOSE)
        }
    }
}

/// Returns the key, unless Ctrl or Alt is down or it is a repeat. A held key must never answer a
/// dialog.
fn plain_key(Shortcut { key, modifiers, is_repeat, .. }: Shortcut) -> Option<Key> {
    (!is_repeat && !modifiers.control && !modifiers.alt).then_some(key)
}

fn property_dialog(input: &PropertyInput, theme: Theme) -> WindowElement {
    let swatches = SWATCHES.map(|name| {
        let color = NamedColor::parse(name).map_or(Color::GRAY, |named| named.color());
        let chosen = Message::SetProperty(PropertyInput { text: name.into(), ..input.clone() });
        swatch(name, color, 2.4).padding(0.2, 0.2).tooltip(name).on_press(chosen)
    });
    let hint = note("Or type a CSS name, or hex such as #1f6feb. With none, it goes by its depth.");
    let (title, caption, verb, choices) = match input.property {
        Property::Name => ("Rename", "Name", "Rename", WindowElement::default()),
        Property::Color => {
            ("Colour of", "Colour", "Apply", column([row(swatches).gap(0.2).wrap(), hint]))
        }
    };
    let body = column([
        choices,
        field(caption, &input.text, Message::Typed),
        problem(input.problem.as_ref(), theme),
    ]);
    let buttons =
        [button("Cancel", CLOSE), button(verb, Message::SetProperty(input.clone())).primary()];
    dialog(format!("{title} {}", isolated(&input.id)), body, buttons, CLOSE)
}

fn protocols(model: &Model) -> WindowElement {
    let offered = model.catalogue.iter().map(|offer| offer.protocol);
    let offers = offered.chain([model.lab.protocol()]).map(|protocol| {
        let tick = checkbox(protocol.name(), model.snapshot.is_counted(protocol), |_| {
            Message::ToggleProtocol(protocol)
        });
        let about = note(format!("{}: {}", model.origin_of(protocol), protocol.summary()));
        row([tick.enabled(protocol != BASELINE).width(17.0), about])
            .gap(0.0)
            .wrap()
            .align(Place::Center)
    });
    column(offers).gap(0.2)
}
