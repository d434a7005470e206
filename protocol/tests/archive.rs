//! Tests the archive of violations' messages. This test is a program of its own, because it floods
//! the archive, which the whole process shares.

use capsule_protocol::{BrokenRules, Capsule, Encapsulated, Violation, invariant};

#[derive(Clone, Debug, Encapsulated)]
#[invariant(error = String)]
#[invariant(self.0.contains('@'), format!("`{}` is not\nan e-mail address, as it has no @", self.0))]
struct Email(String);

#[derive(Debug, Encapsulated)]
#[invariant]
struct Letter {
    to: Vec<Email>,
}

fn refuse(address: impl ToString, times: usize) -> Violation<BrokenRules> {
    Capsule::new(Letter { to: vec![Email(address.to_string()); times] }).unwrap_err()
}

/// The steps are one test, because each relies on what the earlier ones left in the archive.
#[test]
fn a_violation_keeps_its_message_until_many_of_its_own_size_have_come() {
    let collected: Vec<_> = (0..10_000).map(|row| refuse(row, 20)).collect();
    let is_whole = |(row, violation): (usize, &Violation<_>)| {
        let last = format!("to[15]: `{row}` is not\nan e-mail address, as it has no @; and more");
        violation.message().ends_with(&last)
    };
    assert!(collected.iter().enumerate().all(is_whole));

    let mine = refuse("mine", 2);
    let message = mine.message();
    let flood = || {
        (0..40).for_each(|n| _ = refuse("a".repeat((1 << 20) + n), 1));
        (0..50_000).for_each(|n| _ = refuse(n % 2, 2));
        refuse("a".repeat(20 << 20), 1)
    };
    let huge = std::thread::spawn(flood).join().unwrap();
    (0..60_000).for_each(|row| _ = refuse(row + 10_000, 20));
    assert_eq!(mine.message(), message);
    assert!(huge.message().len() > 20 << 20);

    assert_eq!(collected[0].message(), "to[0]: `0` is not\nan e-mail address, as it h…; and more");
}
