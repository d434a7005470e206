//! Tests where each protocol checks.

use std::{rc::Rc, thread};

use capsule_protocol::*;

use crate::{Span, panic_of};

fn counted<P: Protocol>() -> Capsule<Span, Counted<P>> {
    Capsule::with_protocol(Span { lo: 1, hi: 5 }).unwrap()
}

/// Returns the number of checks for each of these operations: construction, a mutation, a proved
/// mutation, a field read, a getter, a computed accessor, a call on `self`, and a hand-over.
fn costs<P: Protocol>() -> [u64; 8] {
    let (mut span, construct) = count(counted::<P>);
    let mutate = count(|| span.transform(|span| span.hi += 1).unwrap()).1;
    // SAFETY: raising `hi` keeps it above `lo`.
    let proved = count(|| unsafe { span.transform_proved(|span| span.hi += 1) }.unwrap()).1;
    let field = count(|| span.lo).1;
    let [getter, computed, own] = [Read::Getter, Read::Computed, Read::Own]
        .map(|read| count(|| Capsule::call(&span, read, |_| ())).1);
    let hand_over = count(|| Capsule::hand_over(span).unwrap()).1;
    [construct, mutate, proved, field, getter, computed, own, hand_over].map(|tally| tally.total())
}

struct Reckless;

impl Protocol for Reckless {
    const NAME: &'static str = "reckless";
    type Observer = ();

    fn checks(_: Call) -> Checks {
        Checks::Never
    }

    fn evaluating<R>(evaluate: impl FnOnce() -> R) -> R {
        assert_eq!(size_of::<R>(), 0, "a hook that is given the verdict could change it");
        evaluate()
    }
}

#[test]
fn each_protocol_checks_where_its_table_says() {
    assert_eq!(costs::<Strict>(), [1, 1, 1, 0, 0, 0, 0, 0]);
    assert_eq!(costs::<D>(), [1, 2, 2, 0, 2, 2, 2, 0]);
    assert_eq!(costs::<Eiffel>(), [1, 2, 2, 0, 0, 2, 0, 0]);
    assert_eq!(costs::<EiffelRuntime>(), [1, 2, 2, 0, 0, 2, 0, 0]);
    assert_eq!(costs::<SpecSharp>(), [1, 1, 0, 0, 0, 0, 0, 1]);
    assert_eq!(costs::<CodeContracts>(), [1, 1, 1, 0, 0, 0, 0, 0]);
    assert_eq!(costs::<Audit>(), [1, 2, 2, 1, 1, 1, 1, 1]);
}

#[test]
fn no_protocol_can_drop_the_checks_that_soundness_needs() {
    assert_eq!(costs::<Reckless>(), [1, 1, 0, 0, 0, 0, 0, 0]);
    assert!(Capsule::<_, Reckless>::with_protocol(Span { lo: 1, hi: 0 }).is_err());
    assert!(counted::<Reckless>().transform_in_place(|span| span.lo = 9).is_err());
}

#[derive(Encapsulated)]
#[invariant(Capsule::call(&self.0, Read::Computed, |span| span.lo) > 0)]
struct Outer<P: Protocol>(Capsule<Span, P>);

fn outer_construction<P: Protocol>() -> Tally {
    let inner = counted::<P>();
    count(|| Capsule::<_, Counted<P>>::with_protocol(Outer(inner)).is_ok()).1
}

#[test]
fn checks_nest_except_under_eiffels_run_time() {
    let tally = outer_construction::<Eiffel>();
    assert_eq!(tally.direct(Moment::Construction), 1);
    assert_eq!((tally.nested(Moment::Entry), tally.nested(Moment::Exit), tally.total()), (1, 1, 3));
    assert_eq!(outer_construction::<EiffelRuntime>().total(), 1);
}

#[test]
fn a_panicking_invariant_does_not_disturb_later_counts() {
    #[derive(Encapsulated)]
    #[invariant(self.0[0] > 0)]
    struct Headed(Vec<u8>);

    panic_of(|| Capsule::<_, Counted<EiffelRuntime>>::with_protocol(Headed(vec![])).is_ok());
    let span = counted::<EiffelRuntime>();
    assert_eq!(count(|| Capsule::call(&span, Read::Computed, |_| ())).1.direct(Moment::Entry), 1);
}

#[test]
fn counts_leave_out_other_threads_and_plain_capsules() {
    let (theirs, ours) = count(|| {
        crate::span(1, 2);
        counted::<Strict>();
        thread::spawn(|| count(|| [counted::<D>(), counted::<D>()]).1).join().unwrap()
    });
    assert_eq!((ours.total(), theirs.total()), (1, 2));
}

#[test]
fn sharing_makes_no_check_and_copies_on_write() {
    let first = Capsule::<_, Counted<D>>::with_protocol(Rc::new(Span { lo: 1, hi: 5 })).unwrap();
    let (mut second, tally) = count(|| first.share());
    assert_eq!(tally.total(), 0);
    second.transform_in_place(|span| Rc::make_mut(span).hi = 9).unwrap();
    assert_eq!((first.hi, second.hi), (5, 9));
}
