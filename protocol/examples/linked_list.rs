//! A doubly linked ring over indices. Its links disagree in the middle of an insertion, where
//! nobody can look. The invariant is written by hand, to say which node is at fault.

use std::{fmt, iter};

use capsule_protocol::{Capsule, Encapsulated, Invariant, methods, pure};

#[pure]
#[derive(Clone, Encapsulated)]
struct Node<T> {
    value: T,
    previous: usize,
    next: usize,
}

#[pure]
#[derive(Clone, Encapsulated)]
#[encapsulated(invariant)]
struct Ring<T> {
    nodes: Vec<Node<T>>,
}

#[derive(Debug, PartialEq)]
enum LinkError {
    OneWay { from: usize },
    Detached,
}

impl fmt::Display for LinkError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::OneWay { from } => write!(f, "the node after node {from} does not link back"),
            Self::Detached => f.write_str("some nodes are not on the ring"),
        }
    }
}

#[pure]
impl<T: Encapsulated> Invariant for Ring<T> {
    type Error = LinkError;

    fn invariant(&self) -> Result<(), LinkError> {
        for (from, node) in self.nodes.iter().enumerate() {
            if self.nodes.get(node.next).is_none_or(|next| next.previous != from) {
                return Err(LinkError::OneWay { from });
            }
        }
        if self.values().count() == self.nodes.len() { Ok(()) } else { Err(LinkError::Detached) }
    }
}

#[pure]
#[methods]
impl<T> Ring<T> {
    fn values<'a>(&'a self) -> impl Iterator<Item = &'a T>
    where
        T: 'a,
    {
        let step = |node: &&Node<T>| (node.next != 0).then(|| &self.nodes[node.next]);
        iter::successors(self.nodes.first(), step).map(|node| &node.value)
    }

    fn insert_after(&mut self, previous: usize, value: T) -> usize {
        let new = self.nodes.len();
        let next = self.nodes[previous].next;
        self.nodes.push(Node { value, previous, next });
        self.nodes[previous].next = new;
        self.nodes[next].previous = new;
        new
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut ring = Capsule::new(Ring { nodes: vec![Node { value: 'a', previous: 0, next: 0 }] })?;
    let last = ring.insert_after(0, 'c')?;
    ring.insert_after(0, 'b')?;

    let half_unlinked = ring.transform(|ring| ring.nodes[0].next = last).unwrap_err();
    println!("{half_unlinked}");
    assert_eq!(half_unlinked.error(), Some(&LinkError::OneWay { from: 0 }));
    assert_eq!(ring.values().collect::<String>(), "abc");
    Ok(())
}

#[test]
fn runs() {
    main().unwrap();
}
