//! Views made at random from every kind of element, with sensible and absurd options.

use fastrand::Rng;

use crate::{tree::Child, ui::*};

#[derive(Clone)]
pub(super) enum Message {
    Plain,
    Echo,
    Typed(String),
    Reseed(u64),
    Change(Change),
    Break,
    Refuse,
    Panic,
}

const TEXTS: [&str; 7] = [
    "",
    "OK",
    "OK",
    "two\nlines",
    "שלום 12",
    "Donaudampfschifffahrtselektrizitätenhauptbetriebswerk",
    "Some words that go on for long enough to need more than one line in most windows",
];
const LENGTHS: [f64; 9] = [0.0, 0.3, 1.0, 1.0, 8.0, 30.0, -1.0, 1e12, f64::NAN];

fn message(random: &mut Rng) -> Message {
    let others = [Message::Plain, Message::Break, Message::Refuse, Message::Panic];
    random.choice(others).filter(|_| random.u8(..5) > 0).unwrap_or(Message::Reseed(random.u64(..)))
}

pub(super) fn random(random: &mut Rng, depth: u32, typed: &str, plan: &Child) -> Element<Message> {
    let mut element = match depth == 0 || depth < 4 && random.u8(..3) == 0 {
        true => leaf(random, typed, plan),
        false => container(random, depth - 1, typed, plan),
    };
    while random.u8(..3) == 0 {
        element = modified(element, random);
    }
    element
}

fn container(rng: &mut Rng, depth: u32, typed: &str, plan: &Child) -> Element<Message> {
    let children: Vec<_> = (0..rng.usize(..6)).map(|_| random(rng, depth, typed, plan)).collect();
    let (seed, count, sent) =
        (rng.u64(..), rng.choice([0, 3, 1_000_000, usize::MAX]).unwrap(), message(rng));
    let (typed, plan) = (typed.to_owned(), plan.clone());
    let item = move |place: usize| {
        random(&mut Rng::with_seed(seed ^ place as u64), depth.min(1), &typed, &plan)
    };
    match rng.u8(..24) {
        0 | 1 => scroll(column(children)),
        2 => dialog("Dialog", column(children), [button("OK", sent.clone()).primary()], sent),
        3 => list("List", count, item),
        4 => pick_list("List", count, Some(rng.usize(..9)), move |_| sent.clone(), item),
        5 => {
            let columns: Vec<_> =
                (0..rng.usize(..4)).map(|_| ("Title", rng.choice(LENGTHS).unwrap())).collect();
            table(
                "Table",
                columns,
                count,
                Some((1, rng.usize(..4))),
                move |_, _| sent.clone(),
                move |row, _| item(row),
            )
        }
        6 => menu_button("Menu", children),
        7..15 => row(children),
        _ => column(children),
    }
}

fn leaf(random: &mut Rng, typed: &str, plan: &Child) -> Element<Message> {
    let (text, number, sent) =
        (random.choice(TEXTS).unwrap(), random.choice(LENGTHS).unwrap(), message(random));
    let options = &TEXTS[..random.usize(..5)];
    match random.u8(..19) {
        0 => label(text),
        1 => heading(text),
        2..5 => button(text, sent),
        5 | 6 => field(text, typed, Message::Typed),
        7 => field(text, 7, move |_: u8| sent.clone()),
        8 => checkbox(text, random.bool(), |_| sent.clone()),
        9 => {
            slider(text, number, 0.0..=random.choice(LENGTHS).unwrap(), 0.5, move |_| sent.clone())
        }
        10 => progress_bar(text, number),
        11 => radio_buttons(text, options, None, |_| sent.clone()),
        12 => drop_down(text, options, &"OK", |_| sent.clone()),
        13 => tabs(text, options, &"OK", |_| sent.clone()),
        14 => {
            let paint =
                move |pen: &mut Pen<'_>| pen.circle(Point::new(9.0, number), number, Color::BLACK);
            canvas(text, paint, move |_| Some(sent.clone()))
        }
        15 => editor(text, Plan::new(plan.clone(), Message::Change).may_enter(|_, _| true)),
        16 => undo_button(text),
        17 => separator(),
        _ => space(),
    }
}

fn modified(element: Element<Message>, random: &mut Rng) -> Element<Message> {
    let length = random.choice(LENGTHS).unwrap();
    match random.u8(..17) {
        0 | 1 => element.grow(),
        2 => element.width(length),
        3 => element.height(length),
        4 => element.padding(length, random.choice(LENGTHS).unwrap()),
        5 => element.gap(length),
        6 | 7 => element.wrap(),
        8 => element.align(random.choice([Place::Start, Place::Center, Place::End]).unwrap()),
        9 => element.text_scale(length),
        10 => element.card(),
        11 => element.id("same"),
        12 => element.enabled(random.u8(..4) > 0),
        13 => element.on_press(message(random)),
        14 => element.tooltip(random.choice(TEXTS).unwrap()),
        15 => element.context_menu([button("Item", message(random)), separator()]),
        _ => element.map(|message| message),
    }
}
