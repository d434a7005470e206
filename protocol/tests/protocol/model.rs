//! The paper's soundness theorem as a test: whatever is done to nested capsules, each one that
//! can be read is valid, and holds what a plain model of the rules says.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use capsule_protocol::*;
use fastrand::Rng;

/// An amount that makes the invariant panic.
const CURSED: i32 = 13;

#[derive(Encapsulated)]
struct Budget<P: Protocol> {
    amount: i32,
    parts: Vec<Capsule<Budget<P>, P>>,
}

impl<P: Protocol> Clone for Budget<P> {
    fn clone(&self) -> Self {
        Self { amount: self.amount, parts: self.parts.clone() }
    }
}

impl<P: Protocol> Invariant for Budget<P> {
    type Error = &'static str;

    fn invariant(&self) -> Result<(), Self::Error> {
        if self.amount == CURSED {
            resume_unwind(Box::new(()));
        }
        let spent: i32 = self.parts.iter().flat_map(Capsule::try_read).map(|it| it.amount).sum();
        if spent <= self.amount { Ok(()) } else { Err("overspent") }
    }
}

/// `None` is a poisoned capsule.
type Slot = Option<Model>;

#[derive(Clone, Debug, PartialEq)]
struct Model {
    amount: i32,
    parts: Vec<Slot>,
}

impl Model {
    fn verdict(&self) -> Ending {
        match self.parts.iter().flatten().map(|part| part.amount).sum::<i32>() {
            _ if self.amount == CURSED => Ending::Panic,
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
enum Style {
    Rollback,
    InPlace,
    Undo,
}

#[derive(Debug)]
struct Step {
    style: Style,
    change: i32,
    /// Which part, what is done to it, and whether its failure is swallowed.
    inner: Option<(usize, Box<Step>, bool)>,
    ending: Ending,
}

fn random_step(rng: &mut Rng, depth: u32) -> Step {
    use {Ending::*, Style::*};
    Step {
        style: rng.choice([Rollback, Rollback, Rollback, InPlace, Undo]).unwrap(),
        change: rng.i32(-6..=6),
        inner: (depth > 0 && rng.u8(..4) > 0)
            .then(|| (rng.usize(..2), Box::new(random_step(rng, depth - 1)), rng.bool())),
        ending: if rng.u8(..8) > 0 { Success } else { rng.choice([Error, Panic]).unwrap() },
    }
}

fn run<P: Protocol>(capsule: &mut Capsule<Budget<P>, P>, step: &Step) -> Ending {
    let body = |budget: &mut Budget<P>| {
        budget.amount += step.change;
        let inner =
            step.inner.as_ref().map(|(i, it, hide)| (run(&mut budget.parts[*i], it), *hide));
        match ending_of(step, inner) {
            Ending::Success => Ok(()),
            Ending::Error => Err(()),
            Ending::Panic => resume_unwind(Box::new(())),
        }
    };
    let attempt = AssertUnwindSafe(|| match step.style {
        Style::Rollback => capsule.try_transform(body).is_ok(),
        Style::InPlace => capsule.try_transform_in_place(body).is_ok(),
        Style::Undo => capsule.transform_or_undo(body, |b, _| b.amount -= step.change).is_ok(),
    });
    catch_unwind(attempt)
        .map_or(Ending::Panic, |ok| if ok { Ending::Success } else { Ending::Error })
}

fn ending_of(step: &Step, inner: Option<(Ending, bool)>) -> Ending {
    match inner {
        Some((failure @ (Ending::Error | Ending::Panic), false)) => failure,
        _ => step.ending,
    }
}

fn predict(slot: &mut Slot, step: &Step) -> Ending {
    let Some(mut next) = slot.clone() else { return Ending::Error };
    next.amount += step.change;
    let inner = step.inner.as_ref().map(|(i, it, hide)| (predict(&mut next.parts[*i], it), *hide));
    let ending = match (ending_of(step, inner), step.style) {
        (Ending::Success, _) | (Ending::Error, Style::Undo) => next.verdict(),
        (failure, _) => failure,
    };
    match (ending, step.style) {
        (Ending::Success, _) => *slot = Some(next),
        (_, Style::Rollback) => {}
        (Ending::Error, Style::Undo) => {
            next.amount -= step.change;
            *slot = (next.verdict() == Ending::Success).then_some(next);
        }
        _ => *slot = None,
    }
    ending
}

fn build<P: Protocol>(depth: u32) -> Capsule<Budget<P>, P> {
    let parts = if depth == 0 { vec![] } else { vec![build(depth - 1), build(depth - 1)] };
    Capsule::with_protocol(Budget { amount: [7, 18, 42][depth as usize], parts }).unwrap()
}

fn observe<P: Protocol>(capsule: &Capsule<Budget<P>, P>) -> Slot {
    let budget = capsule.try_read().ok()?;
    let seen = Model { amount: budget.amount, parts: budget.parts.iter().map(observe).collect() };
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
            let step = random_step(&mut rng, 2);
            let ending = run(&mut capsule, &step);
            assert_eq!(ending, predict(&mut model, &step), "seed {seed}: {step:?}");
            assert_eq!(observe(&capsule), model, "seed {seed}: {step:?}");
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
