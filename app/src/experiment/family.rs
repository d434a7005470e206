//! The paper's Family example, its worst case, in which nearly every call is a mutation. The same
//! code runs under every protocol.

use capsule_protocol::{
    BrokenRules, Capsule, Encapsulated, Protocol, Violation, invariant, methods, pure,
};

use crate::{
    error::{Error, Result},
    experiment::counting::{CheckRecorder, Counts, Method, Phase},
    formats::protocol::Rules,
};

const DAYS_PER_YEAR: i64 = 365;

#[pure]
#[derive(Encapsulated)]
#[invariant(const !self.name.is_empty())]
#[invariant(const self.days_lived >= 0)]
#[invariant(const 0 <= self.birthday && self.birthday < DAYS_PER_YEAR)]
struct Person {
    name: &'static str,
    days_lived: i64,
    birthday: i64,
}

#[methods(in_place)]
impl Person {
    // Spec# proves that this call keeps the invariant: an addition that cannot wrap keeps the
    // number from being negative.
    #[call(unsafe(proved))]
    fn process_day(&mut self) {
        self.days_lived = self.days_lived.saturating_add(1);
    }
}

#[pure]
#[derive(Encapsulated)]
#[invariant(self.parents.iter().all(|p| self.children.iter().all(|c| p.days_lived > c.days_lived)))]
struct Family<P: Protocol> {
    parents: Vec<Capsule<Person, P>>,
    children: Vec<Capsule<Person, P>>,
}

type CheckResult<T> = std::result::Result<T, Violation<BrokenRules>>;

#[methods(in_place)]
impl<P: Protocol> Family<P> {
    fn process_day(&mut self) -> std::result::Result<(), Violation<BrokenRules>> {
        self.children.iter_mut().chain(&mut self.parents).try_for_each(PersonMethods::process_day)
    }

    fn add_child(
        &mut self,
        child: Capsule<Person, P>,
    ) -> std::result::Result<(), Violation<BrokenRules>> {
        self.children.push(Capsule::hand_over(child)?);
        Ok(())
    }
}

fn person<P: Protocol>(
    name: &'static str,
    days_lived: i64,
    birthday: i64,
) -> CheckResult<Capsule<Person, P>> {
    Capsule::with_protocol(Person { name, days_lived, birthday })
}

fn new_family<P: Protocol>() -> CheckResult<Capsule<Family<P>, P>> {
    let parents = vec![person("Bob", 11_720, 40)?, person("Alice", 12_497, 87)?];
    Capsule::with_protocol(Family { parents, children: Vec::new() })
}

fn simulate_years<P: Protocol>(
    family: &mut Capsule<Family<P>, P>,
) -> std::result::Result<(), Box<dyn std::error::Error>> {
    for birth in [None, Some(("Tim", 45)), Some(("Diana", 340))] {
        for day in 0..DAYS_PER_YEAR {
            family.process_day()?;
            if let Some((name, _)) = birth.filter(|&(_, birthday)| birthday == day) {
                family.add_child(person(name, 0, day)?)?;
            }
        }
    }
    Ok(())
}

/// Runs the example and counts its checks. Creating the family is the construct phase, and its
/// three years are the dispatch phase.
pub(crate) fn run<P: Protocol>(rules: Rules) -> Result<Counts> {
    let recorder = CheckRecorder { method: Method::Measured, rules, traces: false, progress: None };
    let mut counts = Counts::default();
    let (family, constructing) = recorder.record(new_family::<P>);
    let mut family = family.map_err(Error::failure)?;
    let (result, simulating) = recorder.record(|| simulate_years(&mut family));
    result.map_err(Error::failure)?;
    counts.add(Phase::Construct, &constructing.causes);
    counts.add(Phase::Dispatch, &simulating.causes);
    Ok(counts)
}
