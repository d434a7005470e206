//! A check of a value's parts needs little stack however deep it goes, and checks a shared part
//! only once.

use std::{cell::Cell, collections::BTreeMap, mem::ManuallyDrop, rc::Rc, sync::Arc, thread};

use capsule_protocol::*;

thread_local!(static RUNS: Cell<usize> = const { Cell::new(0) });

fn counted(holds: bool) -> bool {
    RUNS.set(RUNS.get() + 1);
    holds
}

#[derive(Clone, Encapsulated)]
#[invariant(counted(self.0 > 0), "no id")]
struct Id(usize);

trait Linked: Encapsulated {}

impl Linked for Node {}

#[derive(Encapsulated)]
#[invariant(self.id.0 > 0 && self.last.0 > 0, "this ran before a part had passed")]
struct Node {
    id: Id,
    next: Link,
    last: Id,
}

#[derive(Encapsulated)]
#[repr(C, packed)]
struct Packed(u8, Box<Node>);

#[derive(Encapsulated)]
enum Link {
    End,
    Boxed(Box<Node>),
    Shared(Rc<Node>, Rc<Node>),
    Object(Arc<dyn Linked>),
    Vec(Vec<Node>),
    Map(BTreeMap<u8, Node>),
    List(List<Node>),
    Packed(Packed),
    Foreign(#[encapsulated(unsafe(container))] std::collections::VecDeque<Node>),
}

const LINKS: [fn(Node) -> Link; 8] = [
    |node| Link::Boxed(Box::new(node)),
    |node| {
        let node = Rc::new(node);
        Link::Shared(node.clone(), node)
    },
    |node| Link::Object(Arc::from(Box::new(node) as Box<dyn Linked>)),
    |node| Link::Vec(vec![node]),
    |node| Link::Map([(0, node)].into()),
    |node| Link::List([node].into()),
    |node| Link::Packed(Packed(0, Box::new(node))),
    |node| Link::Foreign([node].into()),
];

/// Builds a chain of nodes. The nodes at the positions in `broken`, counted from the far end, have
/// invalid ids.
fn chain(length: usize, link: fn(Node) -> Link, broken: &[usize]) -> Node {
    let id = |at| Id(usize::from(!broken.contains(&at)));
    let node = |at, next| Node { id: id(at), next, last: id(at) };
    (1..length).fold(node(0, Link::End), |next, at| node(at, link(next)))
}

/// Checks a long chain on a small stack. Returns the broken parts, and how many rules ran.
fn on_a_small_stack(
    link: fn(Node) -> Link,
    broken: &'static [usize],
) -> (Option<Vec<BrokenPart>>, usize) {
    let check = move || {
        // The chain is leaked, because dropping it would take more stack than checking it.
        let result = ManuallyDrop::new(Capsule::new_or_give_back(chain(20_000, link, broken)));
        (result.as_ref().err().map(|(_, violation)| violation.parts()), RUNS.take())
    };
    thread::Builder::new().stack_size(256 << 10).spawn(check).unwrap().join().unwrap()
}

#[test]
fn a_chain_of_any_kind_may_be_very_deep() {
    for link in LINKS {
        assert_eq!(on_a_small_stack(link, &[]), (None, 40_000));
        let parts = on_a_small_stack(link, &[0]).0.unwrap();
        assert_eq!(
            (parts[0].path().matches("next").count(), parts[0].message()),
            (19_999, "no id")
        );
    }
}

#[test]
fn deep_failures_come_in_the_order_of_the_fields() {
    let parts = Capsule::new(chain(300, LINKS[0], &[0, 150, 299])).err().unwrap().parts();
    let paths: Vec<&str> = parts.iter().map(BrokenPart::path).collect();
    let expected = [(0, "id"), (149, "id"), (299, "id"), (299, "last"), (149, "last"), (0, "last")];
    assert_eq!(paths, expected.map(|(depth, field)| "next.".repeat(depth) + field));
}

#[derive(Encapsulated)]
#[invariant]
struct Owners<P>(Vec<P>);

/// Checks a value in which `owners` owners hold `pointer`. Returns the paths that are refused, and
/// how many rules ran.
fn shared<P: Encapsulated + Clone>(pointer: P, owners: usize) -> (Vec<String>, usize) {
    let parts =
        Capsule::new(Owners(vec![pointer; owners])).err().map(|violation| violation.parts());
    (parts.iter().flatten().map(|part| part.path().to_owned()).collect(), RUNS.take())
}

#[test]
fn a_shared_value_is_checked_once() {
    assert_eq!(shared(Rc::new(Id(1)), 2_000), (vec![], 1));
    assert_eq!(shared(Arc::<[Id]>::from(vec![Id(1); 500]), 2_000), (vec![], 500));
    assert_eq!(shared(&Id(1), 2_000), (vec![], 1));
    assert_eq!(shared(Vec::from_iter((1..=100).map(|id| Rc::new(Id(id)))), 50), (vec![], 100));
}

#[test]
fn each_owner_of_a_broken_value_is_told() {
    let broken = Rc::new([Id(1), Id(0)]);
    assert_eq!(shared(broken.clone(), 2), (vec!["[0][1]".into(), "[1][1]".into()], 2));
    assert_eq!(shared(broken, 2_000).0.len(), 16);
}

#[test]
fn values_at_one_address_are_told_apart() {
    #[derive(Encapsulated)]
    #[invariant(false)]
    struct Outer(Id);

    let outer = Outer(Id(1));
    let ids = [Id(1), Id(0)];
    assert_eq!(shared((&outer.0, &outer), 1).0, ["[0].1"]);
    assert_eq!(shared([&ids[..1], &ids[..]], 1).0, ["[0][1][1]"]);
}
