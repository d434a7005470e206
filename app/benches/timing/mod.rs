//! Side-by-side timing on a noisy machine.

use std::time::{Duration, Instant};

#[allow(dead_code, reason = "not every benchmark has both kinds")]
#[derive(Debug)]
pub(crate) enum Target {
    AtLeast(f64),
    AtMost(f64),
}

/// Returns each contender's best time. They take turns, so that a slow spell of the machine affects
/// them all.
pub(crate) fn best_of<const N: usize>(
    rounds: u32,
    mut contenders: [&mut dyn FnMut(); N],
) -> [Duration; N] {
    let mut best = [Duration::MAX; N];
    for _ in 0..rounds {
        for (contender, best) in contenders.iter_mut().zip(&mut best) {
            let started = Instant::now();
            contender();
            *best = started.elapsed().min(*best);
        }
    }
    best
}

pub(crate) fn report(name: &str, first: Duration, second: Duration, target: Target) {
    let ratio = first.div_duration_f64(second);
    let is_met = match target {
        Target::AtLeast(least) => ratio >= least,
        Target::AtMost(most) => ratio <= most,
    };
    println!(
        "{name}: {first:.2?} / {second:.2?} = {ratio:.2}, target {target:?}: {}",
        if is_met { "met" } else { "MISSED" }
    );
}
