//! After any failure, the old value is back or there is no value.

use capsule_protocol::{
    Capsule, Encapsulated, Invariant, Together, TransformError, ViolationKind, invariant,
};

use crate::{Span, panic_of, span};

/// A value that can be set to break its invariant, or to panic in a chosen method.
#[derive(Debug, Default, Encapsulated)]
struct Trap {
    broken: bool,
    panics_in: &'static str,
    clones_broken: bool,
}

impl Trap {
    fn panic_if_in(&self, place: &str) {
        assert!(self.panics_in != place, "trap in {place}");
    }
}

impl Invariant for Trap {
    type Error = &'static str;

    fn invariant(&self) -> Result<(), Self::Error> {
        self.panic_if_in("invariant");
        if self.broken { Err("broken") } else { Ok(()) }
    }
}

impl Clone for Trap {
    fn clone(&self) -> Self {
        self.panic_if_in("clone");
        Self { broken: self.broken || self.clones_broken, ..*self }
    }
}

impl Drop for Trap {
    fn drop(&mut self) {
        self.panic_if_in("drop");
    }
}

fn trap(set: impl FnOnce(&mut Trap)) -> Capsule<Trap> {
    let mut trap = Trap::default();
    set(&mut trap);
    Capsule::new(trap).unwrap()
}

#[test]
fn a_caught_violation_leaves_the_old_value() {
    let mut span = span(1, 5);
    assert!(span.transform(|span| span.lo = 99).is_err());
    assert_eq!(*span, Span { lo: 1, hi: 5 });
}

#[test]
fn a_violation_names_type_rule_and_caller_but_not_the_value() {
    let (violation, line) = (span(1, 5).transform(|span| span.lo = 987_654).unwrap_err(), line!());
    assert_eq!((violation.location().file(), violation.location().line()), (file!(), line));
    let text = format!("{violation} {violation:?}");
    assert!(text.contains("Span") && text.contains("lo is above hi") && text.contains(file!()));
    assert!(!text.contains("987"));
}

#[test]
fn every_way_in_reports_the_callers_file() {
    let poisoned = || {
        let mut span = span(1, 5);
        span.transform_in_place(|span| span.lo = 9).unwrap_err();
        span
    };
    let violations = [
        Capsule::new(Span { lo: 1, hi: 0 }).unwrap_err(),
        span(1, 5).transform_in_place(|span| span.lo = 9).unwrap_err(),
        span(1, 5).transform_or_undo(|span| span.lo = 9, |span, ()| span.lo = 1).unwrap_err(),
        span(1, 5).transform_into(|span| Span { lo: 9, ..span }).unwrap_err(),
        poisoned().try_read().unwrap_err(),
        poisoned().try_clone().unwrap_err(),
        poisoned().into_inner().unwrap_err(),
        Capsule::hand_over(poisoned()).unwrap_err(),
    ];
    assert_eq!(violations.map(|violation| violation.location().file()), [file!(); 8]);
}

#[test]
fn a_poisoned_capsule_shows_nothing() {
    let mut span = span(1, 5);
    assert!(span.transform_in_place(|span| span.lo = 99).is_err());

    assert!(panic_of(|| span.lo).contains("poisoned"));
    assert_eq!(format!("{span:?}"), "Capsule(<poisoned>)");
    assert_eq!(span.transform(|span| span.lo).unwrap_err().kind(), &ViolationKind::Poisoned);
    assert!(span.transform_in_place(|span| span.lo).is_err());
    assert!(span.transform_or_undo(|span| span.lo, |_, _| ()).is_err());
    assert!(serde_json::to_string(&span).is_err());
    assert!(span.clone().is_poisoned());
    assert!(span.transform_into(|span| span).is_err());
}

#[test]
fn an_early_exit_rolls_back_or_poisons() {
    let half_done = |span: &mut Span| {
        span.lo = 99;
        span.hi = "many".parse()?;
        Ok::<(), std::num::ParseIntError>(())
    };
    let mut span = span(1, 5);
    assert!(matches!(span.try_transform(half_done), Err(TransformError::Aborted(_))));
    assert_eq!(span.lo, 1);
    assert!(matches!(span.try_transform_in_place(half_done), Err(TransformError::Aborted(_))));
    assert!(span.is_poisoned());
}

#[test]
fn a_panic_in_the_closure_or_the_invariant_rolls_back_or_poisons() {
    let in_closure: fn(&mut Trap) = |trap| {
        trap.broken = true;
        panic!("trap in closure")
    };
    let in_invariant: fn(&mut Trap) = |trap| {
        trap.broken = true;
        trap.panics_in = "invariant";
    };
    for change in [in_closure, in_invariant] {
        let mut first = trap(|_| ());
        let mut second = trap(|_| ());
        panic_of(|| first.transform(change));
        assert!(!first.broken);
        panic_of(|| first.transform_in_place(change));
        panic_of(|| second.transform_or_undo(change, |trap, ()| trap.broken = false));
        assert!(first.is_poisoned() && second.is_poisoned());
    }
}

#[test]
fn a_panic_in_clone_leaves_the_original() {
    let mut trap = trap(|trap| trap.panics_in = "clone");
    assert_eq!(panic_of(|| trap.transform(|trap| trap.broken = true)), "trap in clone");
    assert!(!trap.broken);
}

#[test]
fn a_panic_dropping_a_rejected_value_does_not_save_it() {
    let reject = |trap: &mut Trap| {
        trap.broken = true;
        trap.panics_in = "drop";
    };
    let mut trap = trap(|_| ());
    assert_eq!(panic_of(|| trap.transform(reject)), "trap in drop");
    assert!(!trap.broken);
    assert_eq!(panic_of(|| trap.transform_in_place(reject)), "trap in drop");
    assert!(trap.is_poisoned());
}

#[test]
fn a_panic_dropping_the_old_value_leaves_the_checked_new_one() {
    let mut trap = trap(|trap| trap.panics_in = "drop");
    assert_eq!(panic_of(|| trap.transform(|trap| trap.panics_in = "nothing")), "trap in drop");
    assert_eq!(trap.panics_in, "nothing");
}

#[test]
fn a_panic_dropping_an_old_value_finds_every_capsule_changed() {
    let mut first = trap(|trap| trap.panics_in = "drop");
    let mut second = trap(|_| ());
    let both = |(a, b): &mut (Trap, Trap)| {
        a.panics_in = "a";
        b.panics_in = "b";
    };
    panic_of(|| (&mut first, &mut second).transform_together(both));
    assert_eq!((first.panics_in, second.panics_in), ("a", "b"));
}

#[test]
fn a_lying_clone_gets_nowhere() {
    let mut trap = trap(|trap| trap.clones_broken = true);
    assert!(trap.try_clone().is_err());
    assert!(panic_of(|| trap.clone()).contains("broken"));
    assert!(trap.transform(|_| ()).is_err());
    assert!(!trap.broken);
}

#[test]
fn an_undo_is_checked() {
    let mut span = span(1, 5);
    let replace_lo = |span: &mut Span| std::mem::replace(&mut span.lo, 99);
    assert!(span.transform_or_undo(replace_lo, |span, old| span.lo = old).is_err());
    assert_eq!(span.lo, 1);
    assert!(span.transform_or_undo(replace_lo, |span, _| span.lo = 98).is_err());
    assert!(span.is_poisoned());

    let mut span = crate::span(1, 5);
    panic_of(|| span.transform_or_undo(replace_lo, |_, _| panic!("in undo")));
    assert!(span.is_poisoned());
}

#[test]
fn default_and_deserialize_are_checked() {
    #[derive(Default, Encapsulated)]
    #[invariant(self.0 > 0)]
    struct Positive(u8);

    assert!(panic_of(Capsule::<Positive>::default).contains("self.0 > 0"));
    let error = serde_json::from_str::<Vec<Capsule<Span>>>(r#"[{"lo":987,"hi":1}]"#).unwrap_err();
    assert!(error.to_string().contains("lo is above hi") && !error.to_string().contains("987"));
}

#[test]
fn a_swallowed_inner_failure_stays_unreadable_and_can_be_repaired() {
    #[derive(Clone, Encapsulated)]
    #[invariant(true)]
    struct Outer(Capsule<Span>);

    let mut outer = Capsule::new(Outer(span(1, 5))).unwrap();
    outer.transform(|o| o.0.transform(|span| span.lo = 99).ok()).unwrap();
    assert_eq!(outer.0.lo, 1);

    outer.transform(|o| o.0.transform_in_place(|span| span.lo = 99).ok()).unwrap();
    assert!(panic_of(|| outer.0.lo).contains("poisoned"));

    outer.transform(|o| o.0 = span(2, 3)).unwrap();
    assert_eq!(outer.0.lo, 2);
}
