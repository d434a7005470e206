//! Measures what a small change to a large value costs on a `List`, a `Map` and a `Vec`, and with
//! similar crates.

mod measuring;

use std::{hint::black_box, sync::Arc, time::Instant};

use capsule_peers::order::{Line, Nutype, Order, Prae};
use capsule_protocol::{Capsule, Encapsulated, List, Map, field, invariant};
use fastrand::Rng;
use measuring::{best, bytes};
use prae::Wrapper;

const CREDIT: i64 = 1 << 40;
/// A quantity that passes the line's rule, and fails the sum's.
const TOO_MANY: i64 = CREDIT;

#[derive(Clone, Encapsulated)]
#[invariant(self.lines.sum(|line| line.quantity * line.cents) <= self.credit)]
#[invariant(self.priority < 10)]
struct ListOrder {
    credit: i64,
    priority: u64,
    is_urgent: bool,
    lines: List<Line>,
}

#[derive(Clone, Encapsulated)]
#[invariant(self.lines.sum(|_, line| line.quantity * line.cents) <= self.credit)]
struct MapOrder {
    credit: i64,
    lines: Map<usize, Line>,
}

fn lines(count: usize) -> impl Iterator<Item = Line> {
    (0..count).map(|number| Line { sku: format!("sku-{number}"), quantity: 1, cents: 100 })
}

fn vec_order(count: usize) -> Order {
    Order { credit: CREDIT, lines: lines(count).collect() }
}

fn plain_list_order(count: usize) -> ListOrder {
    ListOrder { credit: CREDIT, priority: 0, is_urgent: false, lines: lines(count).collect() }
}

fn list_order(count: usize) -> Capsule<ListOrder> {
    Capsule::new(plain_list_order(count)).ok().unwrap()
}

/// The times of an accepted and of a refused edit, each to a random one of `count` lines.
fn edit_times(count: usize, calls: u32, mut set: impl FnMut(usize, i64) -> bool) -> [f64; 2] {
    let mut rng = Rng::with_seed(0);
    [2, TOO_MANY].map(|quantity| {
        best(calls, || assert_eq!(set(rng.usize(..count), quantity), quantity != TOO_MANY))
    })
}

fn list_edits(count: usize) -> [f64; 2] {
    let mut order = list_order(count);
    edit_times(count, 20_000, |at, to| {
        order.transform(|order| order.lines[at].quantity = to).is_ok()
    })
}

fn map_edits(count: usize) -> [f64; 2] {
    let order = MapOrder { credit: CREDIT, lines: lines(count).enumerate().collect() };
    let mut order = Capsule::new(order).ok().unwrap();
    edit_times(count, 20_000, |at, to| {
        order.transform(|order| order.lines.get_mut(&at).unwrap().quantity = to).is_ok()
    })
}

fn report_edits() {
    const COUNT: usize = 100_000;
    let mut capsule = Capsule::new(vec_order(COUNT)).unwrap();
    let mut prae = Prae::new(vec_order(COUNT)).unwrap();
    let mut nutype = Nutype::try_new(vec_order(COUNT)).unwrap();
    let whole = [
        (
            "Vec",
            edit_times(COUNT, 4, |at, to| {
                capsule.transform(|order| order.lines[at].quantity = to).is_ok()
            }),
        ),
        (
            "prae",
            edit_times(COUNT, 4, |at, to| {
                prae.mutate(|order| order.lines[at].quantity = to).is_ok()
            }),
        ),
        (
            "nutype",
            edit_times(COUNT, 4, |at, to| nutype.change(|order| order.lines[at].quantity = to)),
        ),
    ];
    for (name, [accepted, refused]) in whole {
        println!(
            "edit of {COUNT}, {name:<6} {accepted:>9.0} ns accepted, {refused:>9.0} ns refused"
        );
    }
    let quickest = whole.iter().flat_map(|(_, times)| *times).fold(f64::INFINITY, f64::min);

    for (name, edits) in [("List", list_edits as fn(usize) -> [f64; 2]), ("Map", map_edits)] {
        let [small, middle, large] = [COUNT / 10, COUNT, COUNT * 10].map(edits);
        for (outcome, at) in [("accepted", 0), ("refused", 1)] {
            let small = small[at];
            let middle = middle[at];
            let large = large[at];
            println!(
                "{name:<4} {outcome:<8} {small:.0}, {middle:.0} and {large:.0} ns: steps of {:.2}x and \
                 {:.2}x; {:.0}x as fast as the quickest above",
                middle / small,
                large / middle,
                quickest / middle,
            );
        }
    }
}

fn report_pushes() {
    const COUNT: usize = 10_000;
    let start = Instant::now();
    let mut order = Capsule::new(vec_order(0)).unwrap();
    lines(COUNT).for_each(|line| order.transform(|order| order.lines.push(line)).unwrap());
    let on_vec = start.elapsed().as_nanos() as f64;
    let on_list = best(1, || {
        let mut order = list_order(0);
        lines(COUNT).for_each(|line| order.transform(|order| order.lines.push(line)).unwrap());
    });
    println!(
        "{COUNT} pushes: Vec {:.0} ms, List {:.1} ms, {:.0}x as fast",
        on_vec / 1e6,
        on_list / 1e6,
        on_vec / on_list
    );
}

/// Times a setter through a pointer, so that each is a real call.
fn setter_time<T>(subject: &mut T, set: fn(&mut T, u64) -> bool) -> (f64, u64) {
    let mut call = || assert!(black_box(set)(subject, black_box(3)));
    (best(1_000_000, &mut call), allocation_counter::measure(call).count_total)
}

fn report_fields() {
    let mut plain = plain_list_order(10_000);
    let mut capsule = list_order(10_000);
    let (by_hand, _) = setter_time(&mut plain, |order, priority| {
        let is_valid = priority < 10;
        if is_valid {
            order.priority = priority;
        }
        is_valid
    });
    println!("set a field by hand: {by_hand:.2} ns");
    let mut report = |name, set| {
        let (time, allocations) = setter_time(&mut capsule, set);
        println!("set {name}: {time:.2} ns, {:.2}x, {allocations} allocations", time / by_hand);
    };
    report("a field with a rule", |order, to| {
        order.replace_field(field!(ListOrder.priority), to).is_ok()
    });
    report("a field with none", |order, to| {
        order.replace_field(field!(ListOrder.is_urgent), to > 0).is_ok()
    });
    report("a field that the sum rule reads", |order, to| {
        order.replace_field(field!(ListOrder.credit), CREDIT + to as i64).is_ok()
    });
}

fn report_reading() {
    const COUNT: usize = 100_000;
    fn total<'a>(lines: impl IntoIterator<Item = &'a Line>) {
        let mut total = 0;
        for line in lines {
            total += line.quantity * line.cents;
        }
        black_box(total);
    }
    let vec = vec_order(COUNT).lines;
    let list = list_order(COUNT);
    let times = [best(20, || total(black_box(&vec))), best(20, || total(black_box(&list.lines)))];
    println!(
        "iterate {COUNT}: Vec {:.0} ns, List {:.0} ns, {:.2}x",
        times[0],
        times[1],
        times[1] / times[0]
    );

    // The lines have no text, so that only the collections and their memos are counted.
    let line = || Line { sku: String::new(), quantity: 1, cents: 1 };
    let on_vec = bytes(|| vec![line(); COUNT]);
    let built_by = |place: fn(&mut Rng, usize) -> usize| {
        bytes(|| {
            let mut order = list_order(0);
            let mut rng = Rng::with_seed(0);
            for len in 0..COUNT {
                order.transform(|order| order.lines.insert(place(&mut rng, len), line())).unwrap();
            }
            order
        })
    };
    println!(
        "memory beside a Vec's: {:.2}x by pushes, {:.2}x by random inserts, {:.2}x by inserts at the front",
        built_by(|_, len| len) / on_vec,
        built_by(|rng, len| rng.usize(..=len)) / on_vec,
        built_by(|_, _| 0) / on_vec,
    );
}

/// Measures a check beside text that holds no rule. The walk skips such text, so its amount should
/// not change the time.
fn report_text() {
    #[derive(Encapsulated)]
    #[invariant(self.priority < 10)]
    struct Glossary {
        priority: u64,
        words: Vec<Arc<str>>,
    }

    let [none, many] = [0, 1_000_000].map(|count: usize| {
        let words = (0..count).map(|number| number.to_string().into()).collect();
        let mut glossary = Capsule::new(Glossary { priority: 0, words }).ok().unwrap();
        let set = |glossary: &mut Capsule<Glossary>, to| {
            glossary.transform_in_place(|glossary| glossary.priority = to).is_ok()
        };
        setter_time(&mut glossary, set).0
    });
    println!(
        "check beside 1,000,000 Arc<str>: {many:.2} ns, beside none {none:.2} ns, {:.2}x",
        many / none
    );
}

fn main() {
    report_edits();
    report_pushes();
    report_fields();
    report_reading();
    report_text();
}
