//! Measures what a mutation, a read and an undo cost, compared with a hand-written check and with
//! similar crates.
//!
//! Valgrind's callgrind counts the instructions and branches. Those of an empty function are
//! subtracted.

use std::{env, hint::black_box, process::Command, time::Instant};

use capsule_peers::{
    large::{self, Log},
    small::{self, Span},
};
use capsule_protocol::{Capsule, Encapsulated, invariant};
use prae::Wrapper;

const CALLS: u64 = 10_000;
const SPAN: Span = Span { lo: 1, hi: 5 };

/// A case's name, and a function that calls the measured function `CALLS` times.
type Case = (&'static str, fn());

macro_rules! cases {
    ($($name:ident($subject:ident: $ty:ty = $start:expr, $step:pat) -> $out:ty $body:block)*) => {
        &[$((stringify!($name), || {
            fn $name($subject: &mut $ty, $step: i64) -> $out $body
            repeat($name, &mut $start);
        })),*]
    };
}

#[inline(never)]
fn repeat<T, R>(function: fn(&mut T, i64) -> R, subject: &mut T) {
    for _ in 0..CALLS {
        black_box(function)(subject, 1);
    }
}

const EMPTY: &[Case] = cases! { empty(_span: Span = SPAN.clone(), _) -> () {} };

fn shift(span: &mut Span, step: i64) {
    span.lo += step;
    span.hi += step;
}

const MUTATIONS: &[Case] = cases! {
    mutate_by_hand(span: Span = SPAN.clone(), step) -> bool {
        let mut copy = span.clone();
        shift(&mut copy, step);
        if !copy.holds() {
            return false;
        }
        *span = copy;
        true
    }
    mutate_capsule(span: Capsule<Span> = Capsule::new(SPAN).unwrap(), step) -> bool {
        span.transform(|span| shift(span, step)).is_ok()
    }
    mutate_in_place(span: Capsule<Span> = Capsule::new(SPAN).unwrap(), step) -> bool {
        span.transform_in_place(|span| shift(span, step)).is_ok()
    }
    mutate_contracts(span: small::Contracts = small::Contracts(SPAN), step) -> bool {
        span.change(|span| shift(span, step));
        true
    }
    mutate_prae(span: small::Prae = small::Prae::new(SPAN).unwrap(), step) -> bool {
        span.mutate(|span| shift(span, step)).is_ok()
    }
    mutate_nutype(span: small::Nutype = small::Nutype::try_new(SPAN).unwrap(), step) -> bool {
        span.change(|span| shift(span, step))
    }
};

/// A span with three rules. Each later rule shares a field with an earlier one, and so has a guard.
#[derive(Clone, Debug, Encapsulated)]
#[invariant(self.lo <= self.hi)]
#[invariant(self.lo >= 0)]
#[invariant(self.hi - self.lo < 9)]
struct Narrow {
    lo: i64,
    hi: i64,
}

const NARROW: Narrow = Narrow { lo: 1, hi: 5 };

const WITH_THREE_RULES: &[Case] = cases! {
    three_by_hand(span: Narrow = NARROW.clone(), step) -> bool {
        let copy = Narrow { lo: span.lo + step, hi: span.hi + step };
        if !(copy.lo <= copy.hi && copy.lo >= 0 && copy.hi - copy.lo < 9) {
            return false;
        }
        *span = copy;
        true
    }
    three_capsule(span: Capsule<Narrow> = Capsule::new(NARROW).unwrap(), step) -> bool {
        span.transform(|span| *span = Narrow { lo: span.lo + step, hi: span.hi + step }).is_ok()
    }
};

const READS: &[Case] = cases! {
    read_by_hand(span: Span = SPAN.clone(), _) -> i64 { span.hi }
    read_capsule(span: Capsule<Span> = Capsule::new(SPAN).unwrap(), _) -> i64 { span.hi }
};

/// Returns the instructions and conditional branches of one call of the function `name`.
fn counted(name: &str) -> (f64, f64) {
    let profile = env::temp_dir().join(format!("capsule-peers-{}", std::process::id()));
    let output = Command::new("valgrind")
        .args(["--tool=callgrind", "--branch-sim=yes", "--toggle-collect=*::repeat*"])
        .arg(format!("--callgrind-out-file={}", profile.display()))
        .args([env::current_exe().unwrap().as_os_str(), "--case".as_ref(), name.as_ref()])
        .output()
        .expect("this benchmark needs valgrind");
    std::fs::remove_file(profile).unwrap();
    let log = String::from_utf8_lossy(&output.stderr);
    let totals = log.lines().find_map(|line| line.split_once("Collected :")).unwrap().1;
    let mut per_call = totals.split_whitespace().map(|n| n.parse::<f64>().unwrap() / CALLS as f64);
    (per_call.next().unwrap(), per_call.next().unwrap())
}

fn report(cases: &[Case]) {
    let overhead = counted(EMPTY[0].0);
    let net = |name| {
        let (instructions, branches) = counted(name);
        (instructions - overhead.0, branches - overhead.1)
    };
    let (by_hand, _) = net(cases[0].0);
    for (name, run) in cases {
        let (instructions, branches) = net(name);
        println!(
            "{name:<18} {instructions:>3.0} instructions ({:.2}x), {branches:.0} branches, {} allocations",
            instructions / by_hand,
            allocation_counter::measure(run).count_total,
        );
    }
}

/// The best time, in nanoseconds, of a change that is refused.
fn refusal_time<T>(mut subject: T, change: impl Fn(&mut T) -> bool) -> f64 {
    let round = |_| {
        let start = Instant::now();
        (0..CALLS).for_each(|_| assert!(!change(black_box(&mut subject))));
        start.elapsed().as_nanos() as f64 / CALLS as f64
    };
    (0..15).map(round).fold(f64::INFINITY, f64::min)
}

fn report_undo() {
    let full = || Log { entries: (0..10_000).collect(), room: 10_000 };
    let push = |log: &mut Log| black_box(&mut log.entries).push(1);
    let pop = |log: &mut Log, ()| _ = log.entries.pop();
    let by_hand = |log: &mut Log| {
        push(log);
        (!log.holds()).then(|| pop(log, ())).is_none()
    };
    let prae = large::Prae::new(full()).unwrap();
    let nutype = large::Nutype::try_new(full()).unwrap();
    let capsule = Capsule::new(full()).unwrap();
    let times = [
        ("undo_by_hand", refusal_time(full(), by_hand)),
        ("undo_capsule", refusal_time(capsule, |log| log.transform_or_undo(push, pop).is_ok())),
        ("clone_prae", refusal_time(prae, |log| log.mutate(push).is_ok())),
        ("clone_nutype", refusal_time(nutype, |log| log.change(push))),
    ];
    let best_peer = times[2].1.min(times[3].1);
    for (name, time) in times {
        println!("{name:<18} {time:>8.1} ns, {:.1}x as fast as the best peer", best_peer / time);
    }
}

fn main() {
    if let Some(wanted) = env::args().skip_while(|argument| argument != "--case").nth(1) {
        return [EMPTY, MUTATIONS, WITH_THREE_RULES, READS]
            .concat()
            .iter()
            .find(|(name, _)| *name == wanted)
            .unwrap()
            .1();
    }
    report(MUTATIONS);
    report(WITH_THREE_RULES);
    report(READS);
    report_undo();
}
