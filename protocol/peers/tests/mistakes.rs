//! Tests the claims that the manual's table of mistakes makes about the other crates.

use std::{
    cell::Cell,
    panic::{AssertUnwindSafe, catch_unwind},
    rc::Rc,
};

use capsule_peers::{forged, leaky, small};
use contracts::invariant;
use prae::Wrapper;

const SPAN: small::Span = small::Span { lo: 1, hi: 5 };

/// Whether contracts, prae and nutype each still hold a valid value after `change`.
fn valid_after(change: fn(&mut small::Span)) -> [bool; 3] {
    let mut contracts = small::Contracts(SPAN);
    let mut prae = small::Prae::new(SPAN).unwrap();
    let mut nutype = small::Nutype::try_new(SPAN).unwrap();
    catch_unwind(AssertUnwindSafe(|| contracts.change(change))).ok();
    catch_unwind(AssertUnwindSafe(|| prae.mutate(change).is_ok())).ok();
    catch_unwind(AssertUnwindSafe(|| nutype.change(change))).ok();
    [contracts.0.holds(), prae.get().holds(), nutype.as_ref().holds()]
}

#[test]
fn a_caught_violation() {
    assert_eq!(valid_after(|span| span.lo = 9), [false, true, true]);
}

#[test]
fn a_caught_panic_in_mid_change() {
    let valid = valid_after(|span| {
        span.lo = 9;
        panic!("midway");
    });
    assert_eq!(valid, [false, true, true]);
}

#[test]
fn a_change_through_a_shared_cell() {
    let gauge = leaky::Gauge(Rc::new(Cell::new(1)));
    let contracts = leaky::Contracts(gauge.clone());
    let prae = leaky::Prae::new(gauge.clone()).unwrap();
    let nutype = leaky::Nutype::try_new(gauge.clone()).unwrap();
    gauge.0.set(-1);
    assert_eq!([contracts.0.holds(), prae.get().holds(), nutype.as_ref().holds()], [false; 3]);
}

#[test]
fn a_clone_that_lies() {
    prae::define! {
        #[derive(Clone, Debug)]
        Cloned: forged::Ticket;
        ensure |ticket| ticket.holds();
    }
    let prae = Cloned::new(forged::Ticket(true)).unwrap();
    let nutype = forged::Nutype::try_new(forged::Ticket(true)).unwrap();
    let contracts = forged::Contracts(forged::Ticket(true));
    assert_eq!(
        [contracts.clone().0.holds(), prae.clone().get().holds(), nutype.clone().as_ref().holds()],
        [false; 3]
    );
}

#[test]
fn a_safe_way_round_the_constructor() {
    let backwards = || small::Span { lo: 9, hi: 1 };
    assert!(!small::Contracts(backwards()).0.holds());
    // prae checks this constructor in debug builds only.
    let unprocessed = catch_unwind(|| small::Prae::new_unprocessed(backwards()).get().holds());
    assert_eq!(unprocessed.ok(), (!cfg!(debug_assertions)).then_some(false));
    assert!(small::Nutype::try_new(backwards()).is_err());
}

/// Tests the row of `contracts` in the table of broken reads.
#[test]
fn contracts_shows_a_broken_object_through_a_field_but_not_a_getter() {
    struct Shipment {
        load: Rc<Cell<i32>>,
    }

    #[invariant(self.load.get() <= 300)]
    impl Shipment {
        fn weight(&self) -> i32 {
            self.load.get()
        }

        fn add(&self, more: i32) {
            self.load.set(self.load.get() + more);
        }

        fn try_on(&self, more: i32, callback: &dyn Fn() -> [bool; 2]) -> [bool; 2] {
            self.load.set(self.load.get() + more);
            let seen = callback();
            self.load.set(self.load.get() - more);
            seen
        }
    }

    let reads_broken = |shipment: &Shipment| {
        let by_getter = catch_unwind(AssertUnwindSafe(|| shipment.weight()));
        [shipment.load.get() > 300, by_getter.is_ok_and(|weight| weight > 300)]
    };
    let [aliased, refused, midway] = [(); 3].map(|()| Shipment { load: Rc::default() });
    Rc::clone(&aliased.load).set(999);
    assert!(catch_unwind(AssertUnwindSafe(|| refused.add(999))).is_err());
    let in_callback = midway.try_on(999, &|| reads_broken(&midway));
    assert_eq!([reads_broken(&aliased), reads_broken(&refused), in_callback], [[true, false]; 3]);
}
