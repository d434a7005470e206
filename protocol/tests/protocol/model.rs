//! Tests the paper's soundness theorem. Whatever is done to nested capsules, each one that can be
//! read is valid, and holds the value that a plain model of the rules predicts.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use capsule_protocol::*;
use fastrand::Rng;

/// An amount that makes the invariant panic.
const PANICKING_AMOUNT: i32 = 13;

#[derive(Encapsulated)]
struct Budget<P: Protocol> {
    amount: i32,
    reserves: Vec<Option<Box<Reserve>>>,
    parts: Vec<Capsule<Budget<P>, P>>,
}

/// A plain part, with a rule of its own that no `Budget` repeats.
#[derive(Clone, Encapsulated)]
#[invariant(self.0 >= 0)]
struct Reserve(i32);

impl<P: Protocol> Budget<P> {
    fn reserve(&mut self) -> &mut i32 {
        &mut self.reserves[1].as_mut().unwrap().0
    }
}

impl<P: Protocol> Clone for Budget<P> {
    fn clone(&self) -> Self {
        Self { amount: self.amount, reserves: self.reserves.clone(), parts: self.parts.clone() }
    }
}

impl<P: Protocol> Invariant for Budget<P> {
    type Error = &'static str;

    fn invariant(&self) -> Result<(), Self::Error> {
        if self.amount == PANICKING_AMOUNT {
            resume_unwind(Box::new(()));
        }
        let spent: i32 =
            self.parts.iter().flat_map(Capsule::try_read).map(|part| part.amount).sum();
        if spent <= self.amount { Ok(()) } else { Err("overspent") }
    }
}

/// The model of one capsule, where `None` stands for a poisoned capsule.
type ModelCapsule = Option<Model>;

#[derive(Clone, Debug, PartialEq)]
struct Model {
    amount: i32,
    reserve: i32,
    parts: Vec<ModelCapsule>,
}

impl Model {
    fn verdict(&self) -> Ending {
        match self.parts.iter().flatten().map(|part| part.amount).sum::<i32>() {
            _ if self.reserve < 0 => Ending::Error,
            _ if self.amount == PANICKING_AMOUNT => Ending::Panic,
            spent if spent <= self.amount => Ending::Success,
            _ => Ending::Error,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Ending {
    Success,
    Error,
    Panic,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum TransformStyle {
    Rollback,
    InPlace,
    Undo,
}

#[derive(Debug)]
struct Operation {
    style: TransformStyle,
    change: i32,
    reserve_change: i32,
    /// An amount to move between the first two parts, and how that closure ends.
    transfer: Option<(i32, Ending)>,
    /// A nested operation: the index of a part, what is done to that part, and whether its failure
    /// is swallowed.
    inner: Option<(usize, Box<Operation>, bool)>,
    ending: Ending,
}

fn random_operation(rng: &mut Rng, depth: u32) -> Operation {
    use TransformStyle::*;
    Operation {
        style: rng.choice([Rollback, Rollback, Rollback, InPlace, Undo]).unwrap(),
        change: rng.i32(-6..=6),
        reserve_change: rng.i32(-3..=3),
        transfer: (depth > 0 && rng.bool()).then(|| (rng.i32(-6..=6), random_ending(rng))),
        inner: (depth > 0 && rng.u8(..4) > 0)
            .then(|| (rng.usize(..2), Box::new(random_operation(rng, depth - 1)), rng.bool())),
        ending: random_ending(rng),
    }
}

fn random_ending(rng: &mut Rng) -> Ending {
    if rng.u8(..8) > 0 {
        Ending::Success
    } else {
        rng.choice([Ending::Error, Ending::Panic]).unwrap()
    }
}

fn end(ending: Ending) -> Result<(), ()> {
    match ending {
        Ending::Success => Ok(()),
        Ending::Error => Err(()),
        Ending::Panic => resume_unwind(Box::new(())),
    }
}

/// Moves an amount between the first two parts. A failure is always swallowed, so that a half-made
/// transfer would be seen.
fn run_transfer<P: Protocol>(parts: &mut [Capsule<Budget<P>, P>], (amount, ending): (i32, Ending)) {
    let transfer = |from: &mut Budget<P>, to: &mut Budget<P>| {
        from.amount -= amount;
        to.amount += amount;
        *to.reserve() += amount;
        end(ending)
    };
    let [from, to] = parts.get_disjoint_mut([0, 1]).unwrap();
    let _ = catch_unwind(AssertUnwindSafe(|| match amount % 2 {
        0 => (from, to).try_transform_together(|(from, to)| transfer(from, to)).is_ok(),
        _ => [from, to].try_transform_together(|[from, to]| transfer(from, to)).is_ok(),
    }));
}

fn predict_transfer(parts: &mut [ModelCapsule], (amount, ending): (i32, Ending)) {
    let (Some(mut from), Some(mut to)) = (parts[0].clone(), parts[1].clone()) else { return };
    from.amount -= amount;
    to.amount += amount;
    to.reserve += amount;
    if [ending, from.verdict(), to.verdict()] == [Ending::Success; 3] {
        parts[0] = Some(from);
        parts[1] = Some(to);
    }
}

fn run<P: Protocol>(capsule: &mut Capsule<Budget<P>, P>, operation: &Operation) -> Ending {
    let body = |budget: &mut Budget<P>| {
        budget.amount += operation.change;
        *budget.reserve() += operation.reserve_change;
        if let Some(transfer) = operation.transfer {
            run_transfer(&mut budget.parts, transfer);
        }
        let inner = operation.inner.as_ref().map(|(index, nested, is_swallowed)| {
            (run(&mut budget.parts[*index], nested), *is_swallowed)
        });
        end(ending_of(operation, inner))
    };
    let attempt = AssertUnwindSafe(|| match operation.style {
        TransformStyle::Rollback => capsule.try_transform(body).is_ok(),
        TransformStyle::InPlace => capsule.try_transform_in_place(body).is_ok(),
        TransformStyle::Undo => {
            capsule.transform_or_undo(body, |b, _| b.amount -= operation.change).is_ok()
        }
    });
    catch_unwind(attempt)
        .map_or(Ending::Panic, |ok| if ok { Ending::Success } else { Ending::Error })
}

fn ending_of(operation: &Operation, inner: Option<(Ending, bool)>) -> Ending {
    match inner {
        Some((failure @ (Ending::Error | Ending::Panic), false)) => failure,
        _ => operation.ending,
    }
}

fn predict(capsule: &mut ModelCapsule, operation: &Operation) -> Ending {
    let Some(mut next) = capsule.clone() else { return Ending::Error };
    next.amount += operation.change;
    next.reserve += operation.reserve_change;
    if let Some(transfer) = operation.transfer {
        predict_transfer(&mut next.parts, transfer);
    }
    let inner = operation.inner.as_ref().map(|(index, nested, is_swallowed)| {
        (predict(&mut next.parts[*index], nested), *is_swallowed)
    });
    let ending = match (ending_of(operation, inner), operation.style) {
        (Ending::Success, _) | (Ending::Error, TransformStyle::Undo) => next.verdict(),
        (failure, _) => failure,
    };
    match (ending, operation.style) {
        (Ending::Success, _) => *capsule = Some(next),
        (_, TransformStyle::Rollback) => {}
        (Ending::Error, TransformStyle::Undo) => {
            next.amount -= operation.change;
            *capsule = (next.verdict() == Ending::Success).then_some(next);
        }
        _ => *capsule = None,
    }
    ending
}

fn build<P: Protocol>(depth: u32) -> Capsule<Budget<P>, P> {
    let parts = if depth == 0 { vec![] } else { vec![build(depth - 1), build(depth - 1)] };
    let reserves = vec![None, Some(Box::new(Reserve(5)))];
    Capsule::with_protocol(Budget { amount: [7, 18, 42][depth as usize], reserves, parts }).unwrap()
}

fn observe<P: Protocol>(capsule: &Capsule<Budget<P>, P>) -> ModelCapsule {
    let budget = capsule.try_read().ok()?;
    let reserve = budget.reserves[1].as_ref().unwrap().0;
    let seen =
        Model { amount: budget.amount, reserve, parts: budget.parts.iter().map(observe).collect() };
    assert_eq!(seen.verdict(), Ending::Success, "read an invalid value: {seen:?}");
    Some(seen)
}

fn agrees_with_the_model<P: Protocol>() {
    let mut endings = [0; 3];
    for seed in 0..2_000 {
        let mut rng = Rng::with_seed(seed);
        let mut capsule = build::<P>(2);
        let mut model = observe(&capsule);
        for _ in 0..30 {
            let operation = random_operation(&mut rng, 2);
            let ending = run(&mut capsule, &operation);
            assert_eq!(ending, predict(&mut model, &operation), "seed {seed}: {operation:?}");
            assert_eq!(observe(&capsule), model, "seed {seed}: {operation:?}");
            endings[ending as usize] += 1;
            if model.is_none() {
                break;
            }
        }
    }
    assert!(endings.iter().all(|&count| count > 1_000), "too little variety: {endings:?}");
}

#[test]
fn random_operations_never_expose_an_invalid_value() {
    agrees_with_the_model::<Strict>();
    agrees_with_the_model::<D>();
    agrees_with_the_model::<EiffelRuntime>();
    agrees_with_the_model::<SpecSharp>();
    agrees_with_the_model::<Audit>();
}
