//! Side-by-side timing of single frames.

#[allow(dead_code, reason = "frames are compared by medians, not by best times")]
#[path = "../../../../app/benches/timing/mod.rs"]
mod timing;

use std::time::{Duration, Instant};

pub(crate) use timing::{Target, report};

const WARM_UP: usize = 20;
const ROUNDS: usize = 301;

/// A window under test, which handles one round of input and then has the pixels that result.
pub(crate) trait Contender {
    fn show(&mut self, round: usize);

    fn pixels(&self) -> Vec<u32>;
}

/// Returns each contender's median time. The contenders take turns, so that a slow spell of the
/// machine affects them all.
pub(crate) fn medians<const N: usize>(mut contenders: [&mut dyn Contender; N]) -> [Duration; N] {
    let mut times = [const { Vec::new() }; N];
    for round in 0..WARM_UP + ROUNDS {
        for (contender, times) in contenders.iter_mut().zip(&mut times) {
            let before = contender.pixels();
            let started = Instant::now();
            contender.show(round);
            times.push(started.elapsed());
            assert!(contender.pixels() != before, "round {round} changed no pixel");
        }
    }
    times.map(|mut times| *times[WARM_UP..].select_nth_unstable(ROUNDS / 2).1)
}
