//! Tests what an edit to a `List` or a `Map` causes to be evaluated again.

use std::cell::Cell;

use capsule_protocol::*;

thread_local!(static VISITS: Cell<usize> = const { Cell::new(0) });

fn visit(quantity: i64) -> i64 {
    VISITS.set(VISITS.get() + 1);
    quantity
}

#[derive(Encapsulated)]
#[invariant(visit(self.0) > 0, "no quantity")]
struct Line(i64);

/// This `Clone` is deliberately wrong: it makes a line of 13 invalid.
impl Clone for Line {
    fn clone(&self) -> Self {
        Self(if self.0 == 13 { 0 } else { self.0 })
    }
}

#[derive(Clone, Encapsulated)]
#[invariant(self.list.sum(|line| visit(line.0)) + self.map.sum(|_, line| visit(line.0)) < 99_999)]
struct Order {
    list: List<Line>,
    map: Map<usize, Line>,
}

const LINES: usize = 10_000;

fn order<P: Protocol>() -> Capsule<Order, Counted<P>> {
    let lines = || (0..LINES).map(|_| Line(1));
    let order = Order { list: lines().collect(), map: lines().enumerate().collect() };
    Capsule::with_protocol(order).ok().unwrap()
}

/// Returns whether `change` succeeded, its number of checks, and how many times it visited a line.
fn cost<R, E>(change: impl FnOnce() -> Result<R, E>) -> (bool, u64, usize) {
    VISITS.take();
    let (result, tally) = count(change);
    (result.is_ok(), tally.total(), VISITS.take())
}

#[test]
fn an_edit_is_one_check_that_visits_one_run() {
    let mut order = order::<Strict>();
    assert!(matches!(cost(|| order.transform(|order| order.list[5_000].0 = 2)), (true, 1, 1..=64)));
    assert!(matches!(
        cost(|| order.transform(|order| order.list[9].0 = 99_999)),
        (false, 1, 1..=64)
    ));
    assert!(matches!(
        cost(|| order.transform(|order| order.map.insert(7, Line(0)))),
        (false, 1, 1..=64)
    ));
    assert!(matches!(cost(|| order.transform(|order| order.map.remove(&7))), (true, 1, 1..=64)));
    let push = |list: &mut List<Line>| list.push(Line(1));
    assert!(matches!(cost(|| order.transform_field(field!(Order.list), push)), (true, 1, 1..=64)));
    assert_eq!(cost(|| order.try_clone()), (true, 1, 0));
}

#[test]
fn a_neighbours_lying_clone_is_caught() {
    let mut order = order::<Strict>();
    order.transform(|order| order.list[5_000].0 = 13).unwrap();
    let violation = order.transform(|order| order.list[5_001].0 = 2).unwrap_err();
    assert_eq!((&*violation.message(), order.list[5_000].0), ("list[5000]: no quantity", 13));
}

#[test]
fn an_audit_remembers_nothing() {
    let order = order::<Audit>();
    assert_eq!(cost(|| order.try_read().map(drop)), (true, 1, 4 * LINES));
}

#[test]
fn a_closure_that_captures_is_evaluated_afresh() {
    let list = List::from_iter(0..100);
    let below = |limit: i32| list.count(move |n| *n < limit);
    assert_eq!([below(10), below(20)], [10, 20]);

    let tests: [fn(&i32) -> bool; 2] = [|n| *n < 5, |n| *n < 7];
    assert_eq!(tests.map(|test| list.count(test)), [5, 7]);
}

#[test]
fn nothing_is_remembered_outside_a_rule() {
    let mut order = order::<Strict>();
    let over_the_limit = |list: &List<Line>| list.count(|line| line.0 > VISITS.get() as i64);
    for (limit, over) in [(0, LINES), (1, 0)] {
        VISITS.set(limit);
        assert_eq!(over_the_limit(&order.list), over);
        assert_eq!(order.transform(|order| over_the_limit(&order.list)), Ok(over));
    }
}

/// Returns whether a rule's sum of `terms` is `expected`, for three lists that were built in
/// different ways.
fn sums_to<S>(terms: &[S], expected: S) -> [bool; 3]
where
    S: Encapsulated + Copy + PartialEq + std::iter::Sum + Send + Sync + 'static,
{
    #[derive(Encapsulated)]
    #[invariant(self.0.sum(|term| *term) == self.1)]
    struct Sums<S: Copy + PartialEq + std::iter::Sum + Send + Sync + 'static>(List<S>, S);

    let mut backwards = List::new();
    let mut thinned = List::new();
    terms.iter().rev().for_each(|term| backwards.insert(0, *term));
    terms.iter().for_each(|term| thinned.extend([*term; 3]));
    (0..terms.len()).for_each(|at| drop(thinned.drain(at..at + 2)));
    let lists = [terms.iter().copied().collect(), backwards, thinned];
    lists.map(|list| Capsule::new(Sums(list, expected)).is_ok())
}

#[test]
fn a_sum_is_that_from_left_to_right_whatever_the_lists_history() {
    #[derive(Clone, Copy, PartialEq, Encapsulated)]
    struct Grams(f32);

    impl std::iter::Sum for Grams {
        fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
            Self(terms.map(|term| term.0).sum())
        }
    }

    fn check<S>(terms: impl Iterator<Item = S>)
    where
        S: Encapsulated + Copy + PartialEq + std::iter::Sum + Send + Sync + 'static,
    {
        let terms = Vec::from_iter(terms);
        assert_eq!(sums_to(&terms, terms.iter().copied().sum()), [true; 3]);
    }

    for length in [0, 1, 17, 20, 99, 700] {
        check((0..length).map(|_| 1.0 / f64::from(length)));
        check((0..length).map(|at| Grams(0.1 * at as f32)));
        check((0..length).map(|at| i64::from(at) - 50));
        // These terms overflow if they are added in any order but from left to right.
        check((0..length).map(|at| {
            [-100_i8, 100, 100, -100][(at as usize).saturating_sub(1) % 4] * i8::from(at > 0)
        }));
        check((0..length).map(|at| std::num::Wrapping(i8::MIN + (at % 100) as i8)));
        check((0..length).map(|at| std::time::Duration::new(at as u64, 999_999_999)));
    }
}

#[derive(Clone, Copy, PartialEq, Encapsulated)]
enum Limit {
    None,
    Most(f64),
}

#[derive(Clone, Encapsulated)]
#[invariant(self.lines.all(|line| visit(line.0) <= self.most), "most")]
#[invariant({ let least = self.most / 100; !self.lines.any(move |line| visit(line.0) < least) }, "least")]
#[invariant(self.lines.all(|line| self.limit.allows(visit(line.0)) || self.name == "exempt"), "limit")]
struct Limited {
    lines: List<Line>,
    most: i64,
    limit: Limit,
    name: String,
}

impl Limit {
    fn allows(self, _: i64) -> bool {
        !matches!(self, Self::Most(most) if most.is_sign_negative())
    }
}

fn limited() -> Capsule<Limited, Counted<Strict>> {
    let lines = (0..LINES).map(|_| Line(1)).collect();
    Capsule::with_protocol(Limited { lines, most: 9, limit: Limit::None, name: String::new() })
        .ok()
        .unwrap()
}

#[test]
fn a_rules_closure_may_capture_small_values() {
    let mut limited = limited();
    assert!(matches!(
        cost(|| limited.transform(|limited| limited.lines[5_000].0 = 9)),
        (true, 1, 1..=64)
    ));
    assert!(matches!(
        cost(|| limited.transform(|limited| limited.lines[5_000].0 = 10)),
        (false, 1, 1..=64)
    ));

    limited
        .transform(|limited| {
            limited.name = "far too long to be worth comparing with each node's".into()
        })
        .unwrap();
    assert!(matches!(
        cost(|| limited.transform(|limited| limited.lines[0].0 = 2)),
        (true, 1, LINES..)
    ));
}

#[test]
fn a_change_to_what_is_captured_is_never_missed() {
    let mut limited = limited();
    let mut refusal = |change: fn(&mut Limited)| {
        limited.transform(change).err().map(|violation| violation.message())
    };
    assert_eq!(refusal(|limited| limited.most = 0).unwrap(), "most");
    assert_eq!(refusal(|limited| limited.most = 200).unwrap(), "least");
    assert_eq!(refusal(|limited| limited.limit = Limit::Most(0.0)), None);
    assert_eq!(refusal(|limited| limited.limit = Limit::Most(-0.0)).unwrap(), "limit");
    let exempt = |limited: &mut Limited| {
        limited.limit = Limit::Most(-0.0);
        limited.name = "exempt".into();
    };
    assert_eq!(refusal(exempt), None);
    assert_eq!(refusal(|limited| limited.name.clear()).unwrap(), "limit");
}

#[test]
fn a_capture_that_the_macro_cannot_follow_is_evaluated_afresh() {
    #[derive(Clone, Encapsulated)]
    #[invariant(self.limits.iter().all(|limit| self.all.all(|n| n + self.zero < *limit)))]
    #[invariant(self.all.all(|n| matches!(n + self.zero, n if n < self.most)))]
    #[invariant({ let n = self.least; self.all.all(|item| { let n = n + self.zero; *item >= n }) })]
    struct Nested {
        all: List<i32>,
        limits: Vec<i32>,
        most: i32,
        least: i32,
        zero: i32,
    }

    let nested = Nested { all: (0..99).collect(), limits: vec![99], most: 99, least: 0, zero: 0 };
    let mut nested = Capsule::new(nested).ok().unwrap();
    assert!(nested.transform(|nested| nested.limits.push(5)).is_err());
    assert!(nested.transform(|nested| nested.most = 5).is_err());
    assert!(nested.transform(|nested| nested.least = 5).is_err());
}
