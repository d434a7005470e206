//! Apart from the other tests, as it floods what the whole process shares.

use capsule_protocol::{Capsule, Encapsulated, invariant};

#[derive(Clone, Debug, Encapsulated)]
#[invariant(self.0, "this flag is down, and so are all the others like it")]
struct Flag(bool);

#[derive(Debug, Encapsulated)]
#[invariant(true)]
struct Flags {
    flags: Vec<Flag>,
}

#[test]
fn an_old_violation_keeps_its_first_part() {
    let refuse = |raised: usize| {
        let flags = [vec![Flag(true); raised], vec![Flag(false); 2]].concat();
        Capsule::new(Flags { flags }).unwrap_err()
    };
    let old = refuse(0);
    (1..1_000).for_each(|n| _ = refuse(n % 2));
    assert_eq!(old.parts().len(), 2);

    (1..20_000).for_each(|n| _ = refuse(n % 2));
    assert_eq!(old.message(), "flags[0]: this flag is down, and so are all …; and more");
    assert!(old.error().unwrap().to_string().ends_with("like it"));
}
