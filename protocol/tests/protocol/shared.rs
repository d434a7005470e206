//! `Shared` makes the number of checks that the paper predicts, and still rolls back.

use capsule_protocol::*;

#[derive(Debug, PartialEq, Encapsulated, serde::Serialize, serde::Deserialize)]
#[invariant(self.level < 10)]
struct Tank {
    level: u8,
    lies: bool,
}

impl Clone for Tank {
    fn clone(&self) -> Self {
        Self { level: if self.lies { 99 } else { self.level }, ..*self }
    }
}

#[methods]
impl Tank {
    #[call(in_place)]
    fn fill(&mut self, more: u8) {
        self.level += more;
    }

    #[call(field = lies)]
    fn confess(&mut self) {
        self.lies = self.level == 0;
    }

    #[call(unsafe(proved))]
    fn rest(&mut self) {}

    fn drain(self) -> u8 {
        self.level
    }
}

#[derive(Clone, Encapsulated)]
#[invariant(self.0[0].level < 5)]
struct Farm(Vec<Shared<Tank, Counted<Strict>>>);

#[test]
fn one_of_a_thousand_takes_two_checks_and_rolls_back() {
    let tanks = (0..1_000).map(|_| Shared::with_protocol(Tank { level: 1, lies: false }).unwrap());
    let mut farm =
        Capsule::<_, Counted<Strict>>::with_protocol(Farm(tanks.collect())).ok().unwrap();
    let mut fill = |tank: usize, more| {
        let (outcome, tally) = count(|| farm.try_transform(|farm| farm.0[tank].fill(more)));
        (outcome.is_ok(), tally.total(), farm.0[tank].level)
    };
    assert_eq!(
        [fill(500, 1), fill(0, 6), fill(1, 20)],
        [(true, 2, 2), (false, 2, 1), (false, 1, 1)]
    );
}

#[test]
fn a_lying_clone_gets_nowhere() {
    let first = Shared::<_, SpecSharp>::with_protocol(Tank { level: 1, lies: true }).unwrap();
    let mut second = first.clone();
    assert!(second.transform(|_| ()).is_err() && second.fill(0).is_err());
    assert!(second.confess().is_err() && second.rest().is_err());
    assert!(second.clone().drain().is_err());
    assert_eq!(first, second);
    drop(first);
    assert_eq!(second.drain(), Ok(1));
}

#[test]
fn serde_sees_only_the_value() {
    let text = r#"{"level":1,"lies":false}"#;
    let tank: Shared<Tank> = serde_json::from_str(text).unwrap();
    assert_eq!(serde_json::to_string(&tank).unwrap(), text);
    assert!(serde_json::from_str::<Shared<Tank>>(r#"{"level":10,"lies":false}"#).is_err());
}
