use std::time::Instant;

/// The best time of `call`, in nanoseconds, over rounds of `calls` each.
pub fn best(calls: u32, mut call: impl FnMut()) -> f64 {
    let round = |_| {
        let start = Instant::now();
        (0..calls).for_each(|_| call());
        start.elapsed().as_nanos() as f64 / f64::from(calls)
    };
    (0..15).map(round).fold(f64::INFINITY, f64::min)
}

/// The bytes that `build` leaves allocated.
pub fn bytes<T>(build: impl FnOnce() -> T) -> f64 {
    let mut kept = None;
    allocation_counter::measure(|| kept = Some(build())).bytes_current as f64
}
