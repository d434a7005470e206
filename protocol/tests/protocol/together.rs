//! Tests one transform over several capsules. `model.rs` tests it with random operations.

use capsule_protocol::{Capsule, Encapsulated, Together, ViolationKind, invariant};

use crate::span;

#[test]
fn all_of_a_slice_changes_or_none() {
    let mut spans = vec![span(0, 5), span(0, 5), span(0, 1)];
    let raise = |spans: &mut [crate::Span]| spans.iter_mut().for_each(|span| span.lo += 1);
    spans.transform_together(raise).unwrap();
    let (violation, line) = (spans.transform_together(raise).unwrap_err(), line!());
    assert_eq!((violation.location().file(), violation.location().line()), (file!(), line));
    assert_eq!(spans, [span(1, 5), span(1, 5), span(1, 1)]);
}

#[test]
fn capsules_of_different_types_and_errors() {
    #[derive(Clone, Encapsulated)]
    #[invariant(error = &'static str)]
    #[invariant(self.0 < 2, "the log is full")]
    struct Log(u8);

    let mut a = span(0, 1);
    let mut b = span(0, 0);
    let mut log = Capsule::new(Log(1)).ok().unwrap();
    let mut all = (&mut a, &mut b, &mut log);
    let same_type = all.transform_together(|(_, b, _)| b.lo = 1).unwrap_err();
    assert_eq!(same_type.error().unwrap().to_string(), "lo is above hi");

    let change_two = |(a, _, log): &mut (crate::Span, crate::Span, Log)| {
        a.lo = 1;
        log.0 = 2;
    };
    let other = all.transform_together(change_two).unwrap_err();
    assert_eq!((other.kind(), &*other.message()), (&ViolationKind::Part, "the log is full"));
    assert!(other.type_name().ends_with("Log") && other.location().file() == file!());
    assert_eq!(a.lo, 0);

    b.transform_in_place(|b| b.lo = 9).unwrap_err();
    let poisoned = (&mut a, &mut b).transform_together(|_| unreachable!()).unwrap_err();
    assert_eq!(poisoned.kind(), &ViolationKind::Poisoned);
}
