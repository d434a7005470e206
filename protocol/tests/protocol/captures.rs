//! A remembered fold gives the same result as a fresh one, whatever its closure captures and in
//! whatever way.

use std::rc::Rc;

use capsule_protocol::*;
use fastrand::Rng;

trait Limit: Encapsulated {
    fn most(&self) -> u32;
}

#[derive(Encapsulated)]
struct Kilos(u32);

#[derive(Encapsulated)]
struct Stones(u32);

impl Limit for Kilos {
    fn most(&self) -> u32 {
        self.0
    }
}

impl Limit for Stones {
    fn most(&self) -> u32 {
        self.0 * 6
    }
}

#[derive(Encapsulated)]
struct Named<T: ?Sized> {
    id: u8,
    limit: T,
}

#[derive(Clone, Copy, Encapsulated)]
#[repr(C, packed)]
struct Header {
    kind: u8,
    most: u32,
}

macro_rules! below {
    ($load:expr, $most:expr) => {
        *$load <= $most
    };
}

/// Declares `Yard`. Hygiene makes the `n` that is passed in a different variable from the `n` that
/// is written here.
macro_rules! yard {
    ($load:ident) => {
        #[derive(Clone, Encapsulated)]
        #[invariant(self.loads.all(|load| *load <= self.most[0]), "an element")]
        #[invariant(self.loads.all(|load| *load <= self.object.most()), "an object")]
        #[invariant(self.loads.all(|load| *load <= self.tail.limit.most()), "a tail")]
        #[invariant({ let tail = &self.whole; self.loads.all(|load| *load <= tail.limit.most()) }, "a let's tail")]
        #[invariant(self.loads.all(|load| { let named = &self.named; *load <= named.limit.most() }), "an owner of a tail")]
        #[invariant(self.loads.all(|load| *load <= self.header.most), "a packed field")]
        #[invariant({ let n = self.most[1]; self.loads.all(|$load| *$load <= n + self.zero) }, "hygiene")]
        #[invariant({ let r#most = self.most[2]; self.loads.all(|load| *load <= most + self.zero) }, "a raw name")]
        #[invariant({ let n = self.most[3]; self.loads.all(|load| { let n = n + self.zero; *load <= n }) }, "a shadow")]
        #[invariant({ let n = self.zero; let n = n + self.most[4]; self.loads.all(|load| *load <= n) }, "two lets")]
        #[invariant(self.most[5..6].iter().all(|n| self.loads.all(|load| *load <= n + self.zero)), "a parameter")]
        #[invariant({ let n = self.most[6]; self.loads.all(|load| below!(load, n) && self.zero == 0) }, "a macro")]
        #[invariant({ let n = self.most[7]; self.loads.all(|load| format!("{load:03}") <= format!("{n:03}") && self.zero == 0) }, "a format string")]
        #[invariant({ let n = self.most[8] as usize; self.loads.all(|load| format!("{:n$}", "").len() >= (load + self.zero) as usize) }, "a width")]
        struct Yard {
            loads: List<u32>,
            most: [u32; 9],
            object: Rc<dyn Limit>,
            tail: Rc<Named<dyn Limit>>,
            whole: Rc<Named<dyn Limit>>,
            named: Rc<Named<dyn Limit>>,
            header: Header,
            zero: u32,
        }
    };
}

yard!(n);

/// Returns a random limit. The two types share the same few numbers, so that often only the type
/// changes.
fn named(rng: &mut Rng) -> Rc<Named<dyn Limit>> {
    let number = [20, 100][rng.usize(..2)];
    if rng.bool() {
        Rc::new(Named { id: 0, limit: Kilos(number) })
    } else {
        Rc::new(Named { id: 0, limit: Stones(number) })
    }
}

fn edit(yard: &mut Yard, rng: &mut Rng) {
    let number = rng.u32(..120);
    match rng.u8(..12) {
        0 => yard.loads[rng.usize(..100)] = number,
        1 => yard.object = if rng.bool() { Rc::new(Kilos(20)) } else { Rc::new(Stones(20)) },
        2 => yard.tail = named(rng),
        3 => yard.whole = named(rng),
        4 => yard.named = named(rng),
        5 => yard.header.most = number,
        _ => yard.most[rng.usize(..9)] = number,
    }
}

#[test]
fn a_remembered_fold_agrees_with_a_fresh_one() {
    let mut refusals = std::collections::BTreeSet::new();
    for seed in 0..20 {
        let mut rng = Rng::with_seed(seed);
        let roomy = Rc::new(Named { id: 0, limit: Stones(20) });
        let yard = Yard {
            loads: (0..100).map(|_| rng.u32(..60)).collect(),
            most: [100; 9],
            object: Rc::new(Stones(20)),
            tail: roomy.clone(),
            whole: roomy.clone(),
            named: roomy,
            header: Header { kind: 0, most: 100 },
            zero: 0,
        };
        let mut capsule = Capsule::new(yard).ok().unwrap();
        for step in 0..100 {
            let mut edited = Yard::clone(&capsule);
            edit(&mut edited, &mut rng);
            // Outside a capsule's check, nothing is remembered.
            let fresh = edited.invariant().err();
            let remembered = capsule.transform(|yard| *yard = edited).err();
            assert_eq!(
                remembered.and_then(Violation::into_error),
                fresh,
                "seed {seed}, step {step}"
            );
            refusals.extend(fresh.iter().flat_map(BrokenRules::iter));
        }
    }
    assert_eq!(refusals.len(), 14, "{refusals:?}");
}
