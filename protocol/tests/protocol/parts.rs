//! Every part of a capsule's value meets its own invariant.

use std::{
    borrow::Cow,
    cell::Cell,
    collections::*,
    marker::PhantomData,
    rc::Rc,
    sync::Arc,
    time::{Duration, Instant},
};

use capsule_protocol::*;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Encapsulated, serde::Deserialize)]
#[invariant(!self.name.is_empty(), "the name is empty")]
struct Person {
    name: String,
}

fn person(name: &str) -> Person {
    Person { name: name.into() }
}

#[derive(Clone, Debug, Encapsulated, serde::Deserialize)]
#[invariant(self.people.iter().all(|person| person.name.as_bytes()[0] != b'?'), "a name is unknown")]
struct Family {
    people: Vec<Person>,
}

#[derive(Clone, Encapsulated)]
#[invariant]
struct Holder<T> {
    held: T,
}

/// Returns the paths at which `held` is refused.
fn paths<T: Encapsulated>(held: T) -> Vec<String> {
    let parts =
        Capsule::new(Holder { held }).err().map(|violation| violation.parts()).unwrap_or_default();
    parts.iter().map(|part| part.path().to_owned()).collect()
}

#[test]
fn a_part_is_checked_before_its_owner_on_every_way_in() {
    let mut family = Capsule::new(Family { people: vec![person("a"), person("b")] }).unwrap();
    let violation = family.transform(|family| family.people[1].name.clear()).unwrap_err();
    assert_eq!(violation.message(), "people[1]: the name is empty");
    assert!(violation.to_string().ends_with(": people[1]: the name is empty"));
    assert_eq!(violation.error().unwrap().to_string(), "the name is empty");
    assert_eq!(family.people[1].name, "b");

    let loaded = serde_json::from_str::<Capsule<Family>>(r#"{"people":[{"name":""}]}"#);
    assert!(loaded.unwrap_err().to_string().contains("people[0]: the name is empty"));
    assert!(Capsule::new(Box::new(Family { people: vec![person("")] })).is_err());
    assert!(family.transform_in_place(|family| family.people.push(person(""))).is_err());
}

#[test]
fn every_container_leads_to_its_contents() {
    let bad = || person("");
    assert_eq!(paths(vec![vec![], vec![person("a"), bad()]]), ["held[1][1]"]);
    assert_eq!(paths(([bad()], 1, VecDeque::from([bad()]))), ["held.0[0]", "held.2[0]"]);
    assert_eq!(paths((LinkedList::from([bad()]), BinaryHeap::from([bad()]))).len(), 2);
    assert_eq!(paths((BTreeSet::from([bad()]), HashSet::from([bad()]))).len(), 2);
    assert_eq!(paths((Some(bad()), Ok::<_, ()>(bad()), Err::<(), _>(bad()))).len(), 3);
    assert_eq!(paths((Box::new(bad()), Rc::new(bad()), Arc::new(bad()), &bad())).len(), 4);
    assert_eq!(paths((Box::<[_]>::from([bad()]), Cow::<[_]>::Owned(vec![bad()]))).len(), 2);
    assert_eq!(paths((std::cmp::Reverse(bad()), std::ops::Bound::Excluded(bad()))).len(), 2);
    assert_eq!(paths(person("a")..=bad()), ["held.end"]);
    assert!(paths((vec![person("a")], None::<Person>)).is_empty());
}

#[test]
fn a_path_never_shows_a_key() {
    assert_eq!(paths(HashMap::from([("secret", person(""))])), ["held[#0]"]);
    assert_eq!(paths(BTreeMap::from([(7, person("a")), (9, person(""))])), ["held[#1]"]);
    assert_eq!(paths(BTreeMap::from([(person(""), 7)])), ["held[key #0]"]);
}

#[test]
fn enums_recursion_packing_and_trait_objects() {
    #[derive(Encapsulated)]
    enum Tree {
        Leaf { r#in: Person },
        Pair(Box<Tree>, Box<Forest>),
    }

    #[derive(Encapsulated)]
    struct Forest(Vec<Tree>);

    #[derive(Encapsulated)]
    #[repr(C, packed)]
    struct Packed(u8, Person);

    trait Named: Encapsulated {}
    impl Named for Person {}
    impl Named for Forest {}

    let leaf = |name| Tree::Leaf { r#in: person(name) };
    let tree = || Tree::Pair(Box::new(leaf("a")), Box::new(Forest(vec![leaf("")])));
    assert_eq!(paths(vec![tree()]), ["held[0].1[0].in"]);
    assert_eq!(paths(vec![Forest(vec![tree()])]), ["held[0][0].1[0].in"]);
    assert_eq!(paths(Packed(1, person(""))), ["held.1"]);
    let objects: Vec<Box<dyn Named>> = vec![Box::new(Forest(vec![leaf("")])), Box::new(person(""))];
    assert_eq!(paths(objects), ["held[0][0].in", "held[1]"]);
}

#[test]
fn a_draft_is_exempt() {
    #[derive(Encapsulated)]
    #[invariant(true)]
    struct Form {
        #[encapsulated(draft)]
        typing: Person,
        saved: Option<Person>,
    }

    assert!(Capsule::new(Form { typing: person(""), saved: None }).is_ok());
    assert!(Capsule::new(Form { typing: person("a"), saved: Some(person("")) }).is_err());
}

thread_local!(static EVALUATIONS: Cell<usize> = const { Cell::new(0) });

#[derive(Clone, Encapsulated)]
#[invariant({ EVALUATIONS.set(EVALUATIONS.get() + 1); true })]
struct Counting(Vec<Rc<Counting>>);

#[test]
fn each_part_is_evaluated_once_and_a_nested_capsule_not_at_all() {
    let nested = Capsule::new(Box::new(Counting(vec![]))).ok().unwrap();
    assert_eq!(EVALUATIONS.take(), 1);
    let held = (nested, Box::new(Rc::new(Counting(vec![]))), Counting(vec![]));
    let (_, tally) = count(|| Capsule::<_, Counted<D>>::with_protocol(Holder { held }).is_ok());
    assert_eq!((EVALUATIONS.take(), tally.total()), (2, 1));
}

#[test]
fn a_graph_of_diamonds_is_not_walked_once_for_each_path() {
    let diamonds = (0..100).fold(Counting(vec![]), |below, _| {
        let shared = Rc::new(below);
        Counting(vec![shared; 2])
    });
    assert!(Capsule::new(diamonds).is_ok());
    assert!(EVALUATIONS.take() < 1_000);
}

#[test]
fn an_audit_visits_the_parts_again() {
    #[derive(Encapsulated)]
    #[invariant(EVALUATIONS.get() == 0)]
    struct Impure;

    let holder = Capsule::<_, Audit>::with_protocol(Holder { held: Impure }).ok().unwrap();
    EVALUATIONS.set(1);
    assert!(matches!(holder.try_read().err().unwrap().kind(), ViolationKind::Impure(_)));
}

#[test]
fn state_with_no_rule_is_not_visited() {
    #[derive(Clone, Copy, Encapsulated)]
    struct Nothing;

    #[derive(Encapsulated)]
    struct Chain<T>(T, Option<Box<Chain<T>>>);

    #[derive(Encapsulated)]
    enum Expression {
        Time(Instant, Duration),
        Call(Rc<Arguments>, HashMap<Arc<str>, Box<[Expression]>>),
    }

    #[derive(Encapsulated)]
    struct Arguments(Vec<Expression>);

    // A walk of the array would never end, and a walk of the chains would overflow the stack.
    assert!(paths([[Nothing; u32::MAX as usize]; u32::MAX as usize]).is_empty());
    let chain = (0..1_000_000).fold(Chain(0, None), |next, n| Chain(n, Some(Box::new(next))));
    let first = Expression::Time(Instant::now(), Duration::ZERO);
    let calls = (0..1_000_000)
        .fold(first, |inner, _| Expression::Call(Rc::new(Arguments(vec![inner])), HashMap::new()));
    let capsule = Capsule::new(Holder { held: (chain, calls) });
    assert!(capsule.is_ok());
    std::mem::forget(capsule);
}

#[test]
fn the_report_is_bounded_and_the_violation_stays_small_and_copy() {
    let violation = Capsule::new(Family { people: vec![person(""); 1_000] }).unwrap_err();
    let copy = violation;
    assert_eq!((violation.parts().len(), copy), (16, violation));
    assert!(violation.message().ends_with("people[15]: the name is empty; and more"));
    assert!(size_of::<TransformError<Violation<BrokenRules>, BrokenRules>>() < 128);

    fn shorten<'a>(violation: Violation<&'static str>) -> Violation<&'a str> {
        violation
    }
    let _ = shorten;
}

#[test]
fn constant_arguments_are_not_taken_for_types() {
    #[allow(non_upper_case_globals)]
    const Size: usize = 1;

    #[derive(Encapsulated)]
    struct Row<const N: usize>([Person; N]);

    #[derive(Encapsulated)]
    struct Rows<const N: usize>(Vec<Row<N>>, Row<Size>);

    assert_eq!(paths(Rows::<2>(vec![], Row([person("")]))), ["held.1[0]"]);
}

#[test]
fn a_trusted_container_has_its_contents_checked() {
    struct Shelf<T>(Vec<T>);

    impl<'a, T> IntoIterator for &'a Shelf<T> {
        type Item = &'a T;
        type IntoIter = std::slice::Iter<'a, T>;

        fn into_iter(self) -> Self::IntoIter {
            self.0.iter()
        }
    }

    struct Sealed<T>(PhantomData<T>);

    #[derive(Encapsulated)]
    struct Store<T> {
        #[encapsulated(unsafe(container))]
        shelf: Shelf<T>,
        #[encapsulated(unsafe(container))]
        kept: std::mem::ManuallyDrop<Person>,
        #[encapsulated(unsafe(container))]
        numbers: Sealed<u8>,
    }

    #[derive(Encapsulated)]
    struct Vault(#[encapsulated(unsafe(container))] Sealed<Person>);

    let shelf = Shelf(vec![person("a"), person("")]);
    let kept = std::mem::ManuallyDrop::new(person(""));
    let store = Store { shelf, kept, numbers: Sealed(PhantomData) };
    assert_eq!(paths(vec![store]), ["held[0].shelf[1]", "held[0].kept"]);
    assert_eq!(paths(Vault(Sealed(PhantomData))), ["held"]);
}

#[test]
fn pointers_behind_aliases_and_parameters_are_not_followed_to_no_rule() {
    type Link = Option<Box<Node>>;

    #[derive(Encapsulated)]
    struct Node(u32, Link);

    #[derive(Encapsulated)]
    struct Plain(u8);

    type Hidden = Rc<Person>;

    #[derive(Encapsulated)]
    struct Mixed(Vec<Rc<u8>>, Link, Vec<Hidden>);

    let chain = || (0..1_000_000).fold(None, |next, n| Some(Box::new(Node(n, next))));
    let capsule = Capsule::new(Holder { held: (chain(), [0, 1].map(|n| Arc::new(Plain(n)))) });
    assert!(capsule.is_ok());
    std::mem::forget(capsule);
    let people = vec![Rc::new(person("a")), Rc::new(person(""))];
    let link = Some(Box::new(Node(0, None)));
    assert_eq!(paths(Mixed(vec![Rc::new(1)], link, people)), ["held.2[1]"]);
}

#[test]
fn references_may_form_diamonds_and_cycles() {
    #[derive(Encapsulated)]
    #[invariant(self.1 > 0)]
    struct State([Option<&'static State>; 2], u8);

    static OPEN: State = State([Some(&SHUT), Some(&OPEN)], 1);
    static SHUT: State = State([Some(&OPEN), Some(&SHUT)], 2);
    static STUCK: State = State([Some(&OPEN), Some(&STUCK)], 0);
    let diamonds = (0..100).fold(&OPEN, |below, _| Box::leak(Box::new(State([Some(below); 2], 1))));
    assert!(paths(diamonds).is_empty());
    assert!(!paths(&STUCK).is_empty());
}

#[test]
#[cfg(not(any(capsule_no_cast, miri)))]
fn a_trait_object_may_have_an_invariant_beside_that_of_what_it_holds() {
    trait Named: Encapsulated {
        fn name(&self) -> &str;
    }

    impl Named for Person {
        fn name(&self) -> &str {
            &self.name
        }
    }

    impl Invariant for dyn Named {
        type Error = &'static str;

        fn invariant(&self) -> Result<(), Self::Error> {
            if self.name().len() < 3 { Ok(()) } else { Err("the name is long") }
        }
    }

    #[derive(Encapsulated)]
    #[invariant(true)]
    struct Team(Box<dyn Named>, Vec<Rc<dyn Named>>);

    let others: Vec<Rc<dyn Named>> = vec![Rc::new(person("")), Rc::new(person("long"))];
    assert_eq!(
        Capsule::new(Team(Box::new(person("long")), others)).err().unwrap().message(),
        "0: the name is long; 1[0]: the name is empty; 1[1]: the name is long"
    );
    let alone = |name| Capsule::new(Box::new(person(name)) as Box<dyn Named>).is_ok();
    assert_eq!([alone(""), alone("a"), alone("long")], [false, true, false]);
}
