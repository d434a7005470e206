//! Views made at random from every kind of element, with sensible and absurd options.

use fastrand::Rng;

use crate::{
    tree::{Child, Image},
    ui::{parts::*, *},
};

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
    let seed = rng.u64(..);
    let count = rng.choice([0, 3, 1_000_000, usize::MAX]).unwrap();
    let sent = message(rng);
    let typed = typed.to_owned();
    let plan = plan.clone();
    let item = move |place: usize| {
        random(&mut Rng::with_seed(seed ^ place as u64), depth.min(1), &typed, &plan)
    };
    match rng.u8(..29) {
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
        24 => menu_bar([
            menu("File", children),
            menu("Edit", [shortcut("Ctrl+X", button("Cut", sent))]),
        ]),
        25 => split_row("Split", rng.choice(LENGTHS).unwrap(), column(children), item(0)),
        26 => split_column("Split", rng.choice(LENGTHS).unwrap(), item(0), row(children)),
        27 | 28 => data_table(rng, count.min(500), item),
        7..15 => row(children),
        _ => column(children),
    }
}

fn data_table(
    rng: &mut Rng,
    count: usize,
    item: impl Fn(usize) -> Element<Message> + 'static,
) -> Element<Message> {
    let contents = [
        CellContent::Text(Box::new(|index| index.to_string())),
        CellContent::Element(Box::new(item)),
    ];
    let columns = contents.map(|content| GridColumn {
        title: "Title".into(),
        ems: rng.choice(LENGTHS).unwrap(),
        grows: rng.bool(),
        place: Place::End,
        content,
        sort: Some(Box::new(|indices, _| indices.reverse())),
        read_entry: Some(Box::new(|_, text| Ok(Message::Typed(text.into())))),
    });
    let sent = message(rng);
    let on_select = Box::new(move |_| sent.clone());
    let selection = Some(GridSelection { keys: vec![1], is_multiple: rng.bool(), on_select });
    grid(
        "Data".into(),
        GridSpec { count, key: Box::new(|index| index), columns: columns.into(), selection },
    )
}

fn leaf(random: &mut Rng, typed: &str, plan: &Child) -> Element<Message> {
    let text = random.choice(TEXTS).unwrap();
    let number = random.choice(LENGTHS).unwrap();
    let sent = message(random);
    let options = &TEXTS[..random.usize(..5)];
    match random.u8(..20) {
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
        18 => {
            let [width, height] = [(); 2].map(|()| random.choice([1, 7, 90]).unwrap());
            let rgba: Vec<u8> = (0..4 * width * height).map(|byte| (byte * 37) as u8).collect();
            image(text, &Image::from_rgba(width, height, rgba).unwrap())
        }
        _ => space(),
    }
}

fn modified(element: Element<Message>, random: &mut Rng) -> Element<Message> {
    let length = random.choice(LENGTHS).unwrap();
    match random.u8(..18) {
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
        16 => following_end(element),
        _ => element.map(|message| message),
    }
}
