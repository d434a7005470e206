//! Rules that relate elements give the same result as a full evaluation, at a cost that depends
//! only on what has changed.

use std::{
    cell::Cell,
    collections::BTreeSet,
    panic::{AssertUnwindSafe, catch_unwind, resume_unwind},
};

use capsule_protocol::*;
use fastrand::Rng;

thread_local! {
    static VISITS: Cell<usize> = const { Cell::new(0) };
    static VISITS_LEFT: Cell<usize> = const { Cell::new(usize::MAX) };
}

fn visit<T>(value: T) -> T {
    VISITS.set(VISITS.get() + 1);
    let Some(left) = VISITS_LEFT.get().checked_sub(1) else { resume_unwind(Box::new(())) };
    VISITS_LEFT.set(left);
    value
}

#[derive(Debug, Encapsulated)]
struct Stay {
    code: u32,
    room: u32,
    from: u32,
    nights: u32,
}

/// This `Clone` is deliberately wrong: it lengthens a stay of 13 nights.
impl Clone for Stay {
    fn clone(&self) -> Self {
        Self { nights: if self.nights == 13 { 99 } else { self.nights }, ..*self }
    }
}

fn is_before(first: &Stay, second: &Stay) -> bool {
    first.room != second.room || first.from + first.nights <= second.from
}

#[derive(Clone, Encapsulated)]
#[invariant(self.stays.all_distinct(|stay| visit(stay.code)), "distinct")]
#[invariant(self.stays.all_in(|stay| visit(&stay.room), &self.rooms), "in")]
#[invariant(self.stays.ordered_by(|stay| visit((stay.room, stay.from))).all_adjacent(|a, b| visit(is_before(a, b))), "adjacent")]
#[invariant(self.rooms.all_distinct(|_, name| visit(*name)), "map distinct")]
#[invariant(self.rooms.all_in(|room, _| visit(room / 2), &self.rooms), "map in")]
#[invariant(self.rooms.ordered_by(|_, name| *name / 4).all_adjacent(|a, b| visit(a.0 + 900 != *b.0)), "map adjacent")]
struct Hotel {
    stays: List<Stay>,
    rooms: Map<u32, u32>,
}

impl Hotel {
    fn new(stays: u32, rooms: u32) -> Self {
        let stay = |code| Stay { code, room: code % rooms, from: code / rooms * 20, nights: 5 };
        Self {
            stays: (0..stays).map(stay).collect(),
            rooms: (0..rooms).map(|room| (room, room)).collect(),
        }
    }

    /// Returns the messages of the rules that fail, worked out without the library.
    fn failed(&self) -> String {
        let Self { stays, rooms } = self;
        let mut ordered = Vec::from_iter(stays);
        let mut by_name = Vec::from_iter(rooms);
        ordered.sort_by_key(|stay| (stay.room, stay.from));
        by_name.sort_by_key(|(_, name)| **name / 4);
        let rules = [
            (
                "distinct",
                BTreeSet::from_iter(stays.iter().map(|stay| stay.code)).len() == stays.len(),
            ),
            ("in", stays.iter().all(|stay| rooms.contains_key(&stay.room))),
            ("adjacent", ordered.windows(2).all(|pair| is_before(pair[0], pair[1]))),
            ("map distinct", BTreeSet::from_iter(rooms.values()).len() == rooms.len()),
            ("map in", rooms.keys().all(|room| rooms.contains_key(&(room / 2)))),
            ("map adjacent", by_name.windows(2).all(|pair| pair[0].0 + 900 != *pair[1].0)),
        ];
        Vec::from_iter(rules.iter().filter(|(_, holds)| !holds).map(|(name, _)| *name)).join("; ")
    }

    fn edit(&mut self, rng: &mut Rng) {
        let Self { stays, rooms } = self;
        let at = rng.usize(..=stays.len());
        let room = rng.u32(..rooms.len() as u32 + 2);
        // Stays of no nights may begin together, and then their order matters.
        let nights = [0, 0, 5, 13, 30][rng.usize(..5)];
        let new = Stay { code: rng.u32(..4_000), room, from: rng.u32(..60) * 10, nights };
        match (rng.u8(..40), stays.get_mut(at)) {
            (0..4, Some(stay)) => stay.code = new.code,
            (4..8, Some(stay)) => stay.nights = new.nights,
            (8..12, Some(stay)) => {
                stay.room = new.room;
                stay.from = new.from;
            }
            (12..16, Some(_)) => _ = stays.remove(at),
            (16..18, Some(_)) => stays.swap(at, rng.usize(..stays.len())),
            (18, _) => _ = stays.drain(at..stays.len().min(at + 40)),
            (19, _) => stays.reverse(),
            (20, _) => stays.iter_mut().for_each(|stay| stay.from += 10),
            (21..24, _) => _ = rooms.remove(&room),
            (24..28, _) => _ = rooms.insert(room + [0, 0, 900][at % 3], rng.u32(..400)),
            (28, _) if at.is_multiple_of(8) => rooms.extend((0..2_000).map(|room| (room, room))),
            (29, _) => _ = rooms.split_off(&100),
            _ => stays.insert(at, new),
        }
    }
}

#[test]
fn each_relation_agrees_with_a_full_evaluation() {
    let mut seen = BTreeSet::new();
    for seed in 0..16 {
        let mut rng = Rng::with_seed(seed);
        let start = Hotel::new([10, 60, 250, 600][seed as usize % 4], [30, 300][seed as usize / 8]);
        let mut versions = vec![Capsule::new(start).ok().unwrap()];
        for step in 0..400 {
            let at = rng.usize(..versions.len());
            if step % 100 == 99 {
                versions.push(versions[at].clone());
            }
            let mut expected = String::new();
            VISITS_LEFT.set(if rng.u8(..30) == 0 { rng.usize(..80) } else { usize::MAX });
            let edit = |hotel: &mut Hotel| {
                (0..rng.u8(1..3)).for_each(|_| hotel.edit(&mut rng));
                expected = hotel.failed();
            };
            let result = catch_unwind(AssertUnwindSafe(|| versions[at].transform(edit)));
            VISITS_LEFT.set(usize::MAX);
            if let Ok(result) = result {
                let failed = result.err().map(|violation| violation.message()).unwrap_or_default();
                assert_eq!(failed, expected, "seed {seed}, step {step}");
                seen.extend(expected.split("; ").map(String::from));
            }
        }
    }
    assert_eq!(seen.len(), 7, "each rule fails at times, and at times none does: {seen:?}");
}

/// Returns whether the change is accepted, and how many closures it runs.
fn cost<R>(hotel: &mut Capsule<Hotel>, change: impl FnOnce(&mut Hotel) -> R) -> (bool, usize) {
    VISITS.take();
    (hotel.transform(change).is_ok(), VISITS.take())
}

#[test]
fn an_edit_or_a_rollback_visits_a_few_runs() {
    let mut hotel = Capsule::new(Hotel::new(4_096, 512)).ok().unwrap();
    let full = || Stay { code: 0, room: 0, from: 0, nights: 1 };
    for at in (0..4_096).step_by(97) {
        assert!(matches!(cost(&mut hotel, |hotel| hotel.stays[at].code += 10_000), (true, 1..300)));
        assert!(matches!(cost(&mut hotel, |hotel| hotel.stays[at].room = 9_999), (false, 1..300)));
        assert!(matches!(cost(&mut hotel, |hotel| hotel.stays.push(full())), (false, 1..300)));
        assert!(matches!(cost(&mut hotel, |hotel| hotel.rooms.remove(&300)), (false, 1..300)));
    }
}

#[test]
fn a_view_that_a_panic_took_is_made_again_only_once() {
    let mut hotel = Capsule::new(Hotel::new(4_096, 64)).ok().unwrap();
    let repeat_a_code = |hotel: &mut Hotel| hotel.stays[9].code = 0;
    VISITS_LEFT.set(3);
    assert!(catch_unwind(AssertUnwindSafe(|| hotel.transform(repeat_a_code))).is_err());
    VISITS_LEFT.set(usize::MAX);
    assert!(matches!(cost(&mut hotel, repeat_a_code), (false, 4_096..)));
    assert!(matches!(cost(&mut hotel, repeat_a_code), (false, 1..300)));
}

#[test]
fn threads_may_change_their_own_versions_at_once() {
    let hotel = Capsule::new(Hotel::new(600, 30)).ok().unwrap();
    let edit = |mut own: Capsule<Hotel>, first: usize| {
        for at in first..first + 40 {
            assert!(own.transform(|hotel| hotel.stays[at].code += 1_000).is_ok());
            assert!(own.transform(|hotel| hotel.stays[0].code = at as u32 + 1_000).is_err());
        }
    };
    std::thread::scope(|scope| {
        for first in [100, 300, 500] {
            let own = hotel.clone();
            scope.spawn(move || edit(own, first));
        }
    });
}

#[test]
fn insertions_at_one_place_cost_little_on_average() {
    let mut hotel = Capsule::new(Hotel::new(4_096, 64)).ok().unwrap();
    let mut total = 0;
    for code in 5_000..5_600 {
        let stay = Stay { code, room: 0, from: 9_000, nights: 0 };
        let (is_accepted, visits) =
            cost(&mut hotel, |hotel| hotel.stays.insert(hotel.stays.len() / 2, stay));
        assert!(is_accepted);
        total += visits;
    }
    assert!(total / 600 < 200, "{total}");
    // Of the stays that begin together, only the last may have any nights.
    let last = hotel.stays.iter().rposition(|stay| stay.from == 9_000).unwrap();
    assert!(hotel.transform(|hotel| hotel.stays[last - 1].nights = 1).is_err());
    assert!(hotel.transform(|hotel| hotel.stays[last].nights = 1).is_ok());
}

#[test]
fn versions_that_have_gone_their_own_ways_stop_sharing_a_view() {
    let mut first = Capsule::new(Hotel::new(4_096, 64)).ok().unwrap();
    let mut second = first.clone();
    second.transform(|hotel| hotel.stays.iter_mut().for_each(|stay| stay.from += 1)).unwrap();
    let mut in_turn = || {
        [&mut first, &mut second].map(|hotel| cost(hotel, |hotel| hotel.stays[9].code += 10_000))
    };
    (0..4).for_each(|_| _ = in_turn());
    assert!(matches!(in_turn(), [(true, 1..300), (true, 1..300)]));
}

#[test]
fn what_a_map_returns_can_be_named() {
    struct Names<'a>(map::Values<'a, u32, u32>, map::Entries<'a, u32, u32>, list::Iter<'a, Stay>);

    let hotel = Hotel::new(1, 2);
    let Names(values, entries, stays) =
        Names(hotel.rooms.values(), hotel.rooms.iter(), hotel.stays.iter());
    assert_eq!((values.len(), entries.len(), stays.len()), (2, 2, 1));
}
