//! The words and widgets of each dialog but the file picker.

use std::time::Duration;

use capsule_widgets::ui::{
    Color, Key, Place, Shortcut, Theme, button, checkbox, column, dialog, field, label, pick_list,
    progress_bar, row,
};

use super::{
    commands::{KEYS, are_usable},
    listings,
    parts::{View, note, problem, swatch},
    picker,
};
use crate::{
    experiment::protocol_sessions::BASELINE,
    figures::counted,
    formats::scene::NamedColor,
    names::{isolated, printable},
    window::model::{
        Model,
        gallery::EXHIBITS,
        message::{Message, Request},
        question::{Entry, Next, Offered, Property, Question},
    },
};

const CLOSE: Message = Message::Answer(Request::Nothing);

/// CSS names, so that a saved scene reads well.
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

fn answer(text: &str, request: Request) -> View {
    button(text, Message::Answer(request))
}

/// Enter always gives an answer that loses nothing.
pub(super) fn view(model: &Model) -> View {
    if let Some(work) = &model.work {
        let cancel =
            Message::Do(if work.can_cancel { Request::Nothing } else { Request::Continue });
        let bar = progress_bar("Progress", work.progress).without_caption().width(20.0);
        return dialog(
            work.title,
            bar,
            [button("Cancel", cancel.clone()).enabled(work.can_cancel)],
            cancel,
        );
    }
    let Some(question) = model.question.clone() else { return View::default() };
    let (theme, cancel) = (model.settings.theme(), button("Cancel", CLOSE));
    let close = button("Close", CLOSE).primary();
    match question {
        Question::Unsaved { next, warning } => {
            let name = model.document.name.as_ref().map_or("this scene".into(), isolated);
            let text = label(format!("Your changes to {name} have not been saved."));
            let (discard, save) = (Request::Discard(next.clone()), Request::Save(next));
            let buttons = [
                answer("Discard", discard.clone()),
                cancel,
                answer("Save", save.clone()).primary(),
            ];
            let body = column([text, problem(warning.as_ref(), theme)]).on_key(move |shortcut| {
                let answer = match plain_key(shortcut)? {
                    Key::Char('s' | 'S') => &save,
                    Key::Char('d' | 'D') => &discard,
                    _ => return None,
                };
                Some(Message::Answer(answer.clone()))
            });
            dialog("Save your changes?", body, buttons, CLOSE)
        }
        Question::Shelved(next) => {
            let text = "A reset put away changes of yours that are not saved. If you keep them, the next window will offer them back.";
            let discard = Request::DiscardShelved(next.clone());
            let buttons = [
                answer("Discard", discard.clone()),
                cancel,
                answer("Keep", Request::KeepShelved(next)).primary(),
            ];
            let is_d = |shortcut| matches!(plain_key(shortcut), Some(Key::Char('d' | 'D')));
            let body =
                label(text).on_key(move |it| is_d(it).then(|| Message::Answer(discard.clone())));
            dialog("Keep your earlier changes?", body, buttons, CLOSE)
        }
        Question::Replace { path, why, next } => {
            let text = label(format!("{why} If you replace it, what it holds now will be lost."));
            let elsewhere =
                Request::Browse { saves_for: Some(next.clone()), beside: Some(path.clone()) };
            let buttons = [
                answer("Replace", Request::Replace(path, next)),
                cancel,
                answer("Save as", elsewhere).primary(),
            ];
            dialog("Replace the file?", text, buttons, CLOSE)
        }
        Question::Restore { drafts, marked, problem } => {
            restore(drafts, marked, problem.as_ref(), theme)
        }
        Question::GoBack { position, edits, then_play } => {
            let edits = counted(edits as u64, "edit", "edits");
            let text =
                label(format!("Going back would drop {edits} that you have made since then."));
            let buttons =
                [answer("Go back", Request::GoBack { position, then_play }), cancel.primary()];
            dialog("Drop your edits?", text, buttons, CLOSE)
        }
        Question::Pick(picker) => picker::view(&picker, model.document.is_in_page, theme),
        Question::Revise(entry) => revise(&entry, theme),
        Question::Gallery => {
            let exhibits = EXHIBITS.iter().enumerate().map(|(place, exhibit)| {
                let words = column([label(exhibit.name).bold(), label(exhibit.point)]).gap(0.1);
                words
                    .card()
                    .padding(0.8, 0.5)
                    .id(exhibit.name)
                    .on_press(Message::Answer(Request::Leave(Next::Exhibit(place))))
            });
            dialog("Gallery", column(exhibits).gap(0.4), [cancel], CLOSE)
        }
        Question::Protocols => dialog(
            "Protocols to compare",
            protocols(model),
            [button("Done", CLOSE).primary()],
            CLOSE,
        ),
        Question::Notice(title, text) => dialog(title, label(text), [close], CLOSE),
        Question::Link(link) => {
            let text = label(
                "It carries the scene, the protocols and the point in the tour. No server sees them. It is on the clipboard, if the browser allows that.",
            );
            let link = field("Link", link, |_: String| Message::Do(Request::Nothing));
            dialog("A link to this", column([text, link]), [close], CLOSE)
        }
        Question::Source => dialog("The invariant", listings::invariant(model), [close], CLOSE),
        Question::Compiler { program, error } => dialog(
            "It does not compile",
            listings::refused_program(program, error, theme),
            [close],
            CLOSE,
        ),
        Question::Keys => {
            let usable = KEYS.into_iter().filter(|(keys, _)| are_usable(keys, model));
            let lines = usable.map(|(keys, meaning)| {
                row([label(keys).bold().width(10.5), label(meaning)]).gap(0.0)
            });
            let closes =
                |it| matches!(plain_key(it), Some(Key::Function(1) | Key::Char('?' | 'h')));
            let body = column(lines).gap(0.25).on_key(move |it| closes(it).then_some(CLOSE));
            dialog("Keys", body, [close], CLOSE)
        }
    }
}

/// A held key never answers a question.
fn plain_key(Shortcut { key, modifiers, is_repeat, .. }: Shortcut) -> Option<Key> {
    (!is_repeat && !modifiers.control && !modifiers.alt).then_some(key)
}

fn restore(
    drafts: Vec<Offered>,
    marked: Option<usize>,
    trouble: Option<&String>,
    theme: Theme,
) -> View {
    let describe = |Offered { file, age, actions }: &Offered| {
        let name = file
            .as_ref()
            .map_or("A scene with no file".into(), |it| isolated(printable(&it.to_string_lossy())));
        // One that was restored, and left again, has its changes in its scene.
        let changes = if *actions == 0 {
            "earlier changes".into()
        } else {
            counted(*actions as u64, "action", "actions")
        };
        label(format!("{name}: {changes}, {}", ago(*age)))
    };
    let listing = match (&drafts[..], marked) {
        ([only], Some(_)) => describe(only).quiet(),
        _ => pick_list("Drafts", drafts.len(), marked, Message::Mark, move |place| {
            describe(&drafts[place])
        })
        .height(9.0),
    };
    let text = label("These changes were not saved before their window closed. Later keeps them.");
    let on_marked = |text, request: fn(usize) -> Request| {
        answer(text, request(marked.unwrap_or(0))).enabled(marked.is_some())
    };
    let buttons = [
        on_marked("Discard", Request::DiscardOffered),
        button("Later", CLOSE),
        on_marked("Restore", Request::Restore).primary(),
    ];
    dialog(
        "Restore your unsaved work?",
        column([text, problem(trouble, theme), listing]),
        buttons,
        CLOSE,
    )
}

fn ago(age: Duration) -> String {
    const HOUR: u64 = 60;
    const DAY: u64 = 24 * HOUR;
    match age.as_secs() / 60 {
        0 => "just now".into(),
        minutes @ ..HOUR => format!("{} ago", counted(minutes, "minute", "minutes")),
        minutes @ ..DAY => format!("{} ago", counted(minutes / HOUR, "hour", "hours")),
        minutes => format!("{} ago", counted(minutes / DAY, "day", "days")),
    }
}

fn revise(entry: &Entry, theme: Theme) -> View {
    let swatches = SWATCHES.map(|name| {
        let color = NamedColor::parse(name).map_or(Color::GRAY, |named| named.color());
        let chosen = Request::Revise(Entry { text: name.into(), ..entry.clone() });
        swatch(name, color, 2.4).padding(0.2, 0.2).tooltip(name).on_press(Message::Answer(chosen))
    });
    let hint = note("Or type a CSS name, or hex such as #1f6feb. With none, it goes by its depth.");
    let (title, caption, verb, choices) = match entry.property {
        Property::Name => ("Rename", "Name", "Rename", View::default()),
        Property::Color => {
            ("Colour of", "Colour", "Apply", column([row(swatches).gap(0.2).wrap(), hint]))
        }
    };
    let body = column([
        choices,
        field(caption, &entry.text, Message::Typed),
        problem(entry.problem.as_ref(), theme),
    ]);
    let buttons = [button("Cancel", CLOSE), answer(verb, Request::Revise(entry.clone())).primary()];
    dialog(format!("{title} {}", isolated(&entry.id)), body, buttons, CLOSE)
}

fn protocols(model: &Model) -> View {
    let offers = model.catalogue.iter().map(|offer| {
        let protocol = offer.protocol;
        let tick = checkbox(protocol.name(), model.document.counts(protocol), |_| {
            Message::Do(Request::Toggle(protocol))
        });
        let about = note(format!("{}: {}", offer.origin, protocol.summary()));
        row([tick.enabled(protocol != BASELINE).width(17.0), about])
            .gap(0.0)
            .wrap()
            .align(Place::Center)
    });
    column(offers).gap(0.2)
}
