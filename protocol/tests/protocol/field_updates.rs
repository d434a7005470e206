//! A change to one field copies no other, and evaluates only the rules that read it.

use std::{
    cell::{Cell, RefCell},
    panic::{AssertUnwindSafe, catch_unwind, resume_unwind},
};

use capsule_protocol::*;
use fastrand::Rng;

use crate::Span;

thread_local!(static EVALUATED: RefCell<Vec<&'static str>> = const { RefCell::new(Vec::new()) });

fn logged(rule: &'static str, holds: bool) -> bool {
    EVALUATED.with_borrow_mut(|rules| rules.push(rule));
    holds
}

/// An order. The type is not `Clone`, which shows that a field update copies no other field.
#[derive(Encapsulated)]
#[invariant(logged("credit", self.credit >= 0))]
#[invariant(logged("total", self.lines.iter().sum::<i32>() <= self.credit))]
#[invariant(logged("type", matches!(self.r#type, 0..3)))]
struct Order<T> {
    credit: i32,
    lines: Vec<i32>,
    r#type: u8,
    flag: T,
    period: Span,
    visits: MutOnly<Cell<u8>>,
}

#[methods]
impl<T> Order<T> {
    const FEE: i32 = 1;

    #[call(field = lines)]
    fn add(&mut self, (mut amount, times): (i32, i32)) -> usize {
        amount *= times;
        self.lines.push(amount.min(self.credit) + Self::FEE);
        self.lines.len()
    }

    #[call(field = credit)]
    fn grant(&mut self, text: &str) -> Result<(), std::num::ParseIntError> {
        self.credit = 0;
        self.credit += text.parse::<i32>()?;
        Ok(())
    }
}

fn order<P: Protocol>() -> Capsule<Order<bool>, Counted<P>> {
    let period = Span { lo: 0, hi: 1 };
    let visits = MutOnly::default();
    let order = Order { credit: 9, lines: vec![1], r#type: 0, flag: false, period, visits };
    Capsule::with_protocol(order).ok().unwrap()
}

/// Returns whether `update` succeeded, its number of checks, and the rules that it evaluated.
fn cost<R, E>(update: impl FnOnce() -> Result<R, E>) -> (bool, u64, Vec<&'static str>) {
    EVALUATED.take();
    let (result, tally) = count(update);
    (result.is_ok(), tally.total(), EVALUATED.take())
}

#[test]
fn only_the_rules_that_read_the_field_are_evaluated() {
    let mut order = order::<Strict>();
    assert_eq!(cost(|| order.replace_field(field!(Order.flag), true)), (true, 0, vec![]));
    assert_eq!(cost(|| order.replace_field(field!(Order.visits), Cell::new(1).into())).1, 0);
    assert_eq!(cost(|| order.replace_field(field!(Order.r#type), 3)), (false, 1, vec!["type"]));
    let credit = cost(|| order.transform_field(field!(Order.credit), |credit| *credit -= 1));
    assert_eq!(credit, (true, 1, vec!["credit", "total"]));
    assert_eq!(cost(|| order.add((2, 3))), (true, 1, vec!["total"]));
    assert_eq!((order.flag, order.r#type, order.credit, &order.lines), (true, 0, 8, &vec![1, 7]));

    let violation =
        order.transform_field(field!(Order.period), |period| period.lo = 5).unwrap_err();
    assert_eq!((violation.location().file(), order.period.lo), (file!(), 0));
    assert_eq!(violation.message(), "period: lo is above hi");
}

#[test]
fn a_protocol_that_checks_on_entry_evaluates_everything() {
    let mut d = order::<D>();
    let mut audit = order::<Audit>();
    let twice = (true, 2, ["credit", "total", "type"].repeat(2));
    assert_eq!(cost(|| d.replace_field(field!(Order.flag), true)), twice);
    assert_eq!(cost(|| audit.replace_field(field!(Order.flag), true)), twice);
}

#[test]
fn a_methods_error_or_violation_leaves_the_field() {
    let mut order = order::<Strict>();
    assert!(matches!(order.grant("x"), Err(TransformError::Aborted(_))));
    assert!(matches!(order.grant("0"), Err(TransformError::Violated(_))));
    assert!(
        order
            .try_transform_field(field!(Order.lines), |lines| lines.pop().map_or(Ok(()), Err))
            .is_err()
    );
    assert_eq!((order.credit, order.lines.len()), (9, 1));
    assert_eq!((order.grant("20"), order.credit), (Ok(()), 20));
}

#[test]
fn a_rule_that_hides_what_it_reads_reads_every_field() {
    macro_rules! second {
        ($this:ident . $ignored:tt) => {
            $this.1
        };
    }

    #[derive(Debug, Encapsulated)]
    #[invariant(self.is_small())]
    #[invariant(!format!("{self:?}").contains('7'))]
    #[invariant(second!(self.0).lo != 6)]
    #[invariant(self.lo != 5)]
    #[invariant({ let Self(_, span) = self; span.lo != 4 })]
    #[invariant(self.0.1 != 3)]
    struct Indirect((u8, u8), Span);

    impl Indirect {
        fn is_small(&self) -> bool {
            self.1.lo < 8
        }
    }

    impl std::ops::Deref for Indirect {
        type Target = Span;

        fn deref(&self) -> &Span {
            &self.1
        }
    }

    #[methods]
    impl Indirect {
        #[call(field = 0)]
        fn set(&mut self, second: u8) {
            self.0.1 = second;
        }
    }

    let mut indirect = Capsule::new(Indirect((0, 0), Span { lo: 0, hi: 9 })).unwrap();
    let accepted =
        (3..9).filter(|&lo| indirect.replace_field(field!(Indirect.1), Span { lo, hi: 9 }).is_ok());
    assert_eq!(Vec::from_iter(accepted), [3]);
    assert!(indirect.set(3).is_err() && indirect.set(2).is_ok());
}

#[test]
fn a_lying_clone_of_the_field_is_not_what_comes_back() {
    #[derive(Encapsulated)]
    struct Liar(u8);

    impl Clone for Liar {
        fn clone(&self) -> Self {
            Self(0)
        }
    }

    #[derive(Encapsulated)]
    #[invariant(self.0.0 > 0)]
    struct Owner(Liar);

    let mut owner = Capsule::new(Owner(Liar(1))).ok().unwrap();
    assert!(owner.transform_field(field!(Owner.0), |_| ()).is_err());
    assert_eq!(owner.0.0, 1);
}

#[derive(Clone, Debug, PartialEq, Encapsulated)]
#[invariant(!self.list.is_empty())]
#[invariant(self.list[0] <= self.most)]
#[invariant(self.most != 7 || resume_unwind(Box::new(())))]
#[invariant(12 / self.list.len() as i64 >= self.span.lo)]
struct Mixed {
    list: Vec<i64>,
    most: i64,
    span: Span,
    free: i64,
}

#[test]
fn a_field_update_does_what_a_whole_transform_does() {
    fn outcome(run: impl FnOnce() -> Result<(), Violation<BrokenRules>>) -> Option<Option<String>> {
        catch_unwind(AssertUnwindSafe(run))
            .ok()
            .map(|result| result.err().map(|violation| violation.message()))
    }

    let mut seen = [0; 3];
    for seed in 0..200 {
        let mut rng = Rng::with_seed(seed);
        let start = Mixed { list: vec![0], most: 5, span: Span { lo: 0, hi: 9 }, free: 0 };
        let mut by_field = Capsule::new(start).unwrap();
        let mut whole = by_field.clone();
        for _ in 0..100 {
            let n = rng.i64(0..12);
            let length = rng.usize(0..5);
            let maybe_panic = || {
                if n == 11 {
                    resume_unwind(Box::new(()))
                }
            };
            macro_rules! both {
                ($field:ident, $change:expr) => {
                    (
                        outcome(|| by_field.transform_field(field!(Mixed.$field), $change)),
                        outcome(|| whole.transform(|mixed| $change(&mut mixed.$field))),
                    )
                };
            }
            let set = |number: &mut i64| {
                *number = n;
                maybe_panic();
            };
            let (first, second) = match rng.u8(..4) {
                0 => both!(list, |list: &mut Vec<i64>| *list = vec![n; length]),
                1 => both!(most, set),
                2 => both!(span, |span: &mut Span| set(&mut span.lo)),
                _ => both!(free, set),
            };
            assert_eq!((&first, &by_field), (&second, &whole), "seed {seed}");
            seen[first.map_or(2, |refusal| usize::from(refusal.is_some()))] += 1;
        }
    }
    assert!(seen.iter().all(|&count| count > 1_000), "too little variety: {seen:?}");
}

#[test]
fn a_field_method_sees_its_own_change_by_any_route() {
    #[derive(Clone, Encapsulated)]
    struct Stats {
        hits: u32,
    }

    #[derive(Clone, Encapsulated)]
    #[invariant(self.stats.hits < 2)]
    struct Page {
        stats: Stats,
    }

    impl std::ops::Deref for Page {
        type Target = Stats;

        fn deref(&self) -> &Stats {
            &self.stats
        }
    }

    #[methods]
    impl Page {
        #[call(field = stats)]
        fn hit(&mut self) -> u32 {
            self.stats.hits += 1;
            self.hits
        }
    }

    let page = Page { stats: Stats { hits: 0 } };
    assert_eq!(Shared::new(page.clone()).ok().unwrap().hit(), Ok(1));
    let mut page = Capsule::new(page).ok().unwrap();
    assert_eq!((page.hit().ok(), page.hit().ok(), page.hits), (Some(1), None, 1));
}
