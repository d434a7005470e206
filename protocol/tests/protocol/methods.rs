//! Tests `#[methods]`.

use capsule_protocol::{Capsule, Counted, Eiffel, SpecSharp, TransformError, count};
use stack::{Stack, StackMethods};

mod stack {
    use capsule_protocol::{Encapsulated, invariant, methods};

    #[derive(Clone, Debug, Encapsulated)]
    #[invariant(self.items.len() <= self.room)]
    pub(super) struct Stack<T> {
        items: Vec<T>,
        room: usize,
    }

    #[methods]
    impl<T> Stack<T> {
        pub(super) fn with_room(room: usize) -> Self {
            Self { items: Vec::new(), room }
        }

        pub(super) const fn room(&self) -> usize {
            self.room
        }

        pub(super) fn top(&self) -> Option<&T> {
            self.items.last()
        }

        pub(super) fn push<U: Into<T>>(&mut self, item: U) -> usize {
            self.items.push(item.into());
            self.height()
        }

        pub(super) fn pop_two(&mut self) -> std::io::Result<(T, T)> {
            let mut pop = || self.items.pop().ok_or(std::io::ErrorKind::UnexpectedEof);
            Ok((pop()?, pop()?))
        }

        #[call(in_place)]
        pub(super) fn append(&mut self, Self { items, .. }: Self) {
            self.items.extend(items);
        }

        #[call(unsafe(proved))]
        pub(super) fn clear(&mut self) {
            self.items.clear();
        }

        pub(super) fn into_reversed(mut self) -> Vec<T> {
            self.items.reverse();
            self.items
        }

        fn height(&self) -> usize {
            self.items.len()
        }
    }
}

#[test]
fn mutators_are_checked_and_roll_back() {
    let mut stack = Capsule::new(Stack::<u32>::with_room(1)).unwrap();
    assert_eq!(stack.push(7u8), Ok(1));
    let (violation, line) = (stack.push(8u8).unwrap_err(), line!());
    assert_eq!(violation.location().line(), line);
    assert!(matches!(stack.pop_two(), Err(TransformError::Aborted(_))));
    assert_eq!(stack.into_reversed().unwrap(), [7]);
}

#[test]
fn an_in_place_mutator_poisons() {
    let mut other = Stack::<u32>::with_room(0);
    other.push(1u8);
    let mut stack = Capsule::new(Stack::with_room(0)).unwrap();
    assert!(stack.append(other).is_err() && stack.is_poisoned());
}

#[test]
fn the_protocol_decides_the_checks() {
    let mut stack =
        Capsule::<_, Counted<Eiffel>>::with_protocol(Stack::<u8>::with_room(1)).unwrap();
    assert_eq!(count(|| stack.room()).1.total(), 0);
    assert_eq!(count(|| stack.top().is_none()).1.total(), 2);
    assert_eq!(count(|| stack.clear()).1.total(), 2);

    let mut stack =
        Capsule::<_, Counted<SpecSharp>>::with_protocol(Stack::<u8>::with_room(1)).unwrap();
    assert_eq!(count(|| stack.push(1)).1.total(), 1);
    assert_eq!(count(|| stack.clear()).1.total(), 0);
    assert_eq!(stack.top(), None);
}

#[test]
fn a_block_in_place_needs_no_clone() {
    #[derive(capsule_protocol::Encapsulated)]
    #[capsule_protocol::invariant(self.0 < 2)]
    struct Bit(u8);

    #[capsule_protocol::methods(in_place, name = Raise)]
    impl Bit {
        fn raise(&mut self) {
            self.0 += 1;
        }
    }

    let mut bit = Capsule::new(Bit(0)).unwrap();
    assert!(Raise::raise(&mut bit).is_ok() && bit.raise().is_err() && bit.is_poisoned());
}

#[test]
fn a_returned_self_is_checked() {
    #[derive(Clone, Debug, PartialEq, capsule_protocol::Encapsulated)]
    #[capsule_protocol::invariant(self.0 > 0)]
    struct Pile(i32);

    #[capsule_protocol::methods]
    impl Pile {
        fn less(self, by: i32) -> Self {
            Self(self.0 - by)
        }

        fn parsed(self, text: &str) -> Result<Pile, std::num::ParseIntError> {
            text.parse().map(Self)
        }

        fn split_off(&mut self, some: i32) -> Option<Self> {
            self.0 -= some;
            Some(Self(some))
        }

        #[call(capsule)]
        fn times(&self, factor: i32) -> Self {
            Self(self.0 * factor)
        }

        #[call(capsule)]
        fn plus(self, more: i32) -> Self {
            Self(self.0 + more)
        }
    }

    let five = || Capsule::new(Pile(5)).unwrap();
    assert_eq!(five().less(1), Ok(Pile(4)));
    let (violation, line) = (five().less(5).unwrap_err(), line!());
    assert_eq!(violation.location().line(), line);
    assert!(five().parsed("0").is_err() && five().parsed("x").unwrap().is_err());

    let mut pile = five();
    assert!(pile.split_off(-1).is_err());
    assert_eq!((pile.split_off(2), pile.0), (Ok(Some(Pile(2))), 3));

    assert!(pile.times(0).is_err() && five().plus(-5).is_err());
    assert_eq!(pile.times(2).unwrap().plus(1), Capsule::new(Pile(7)));
}

#[test]
fn an_in_place_mutator_can_keep_a_value_that_its_error_left_valid() {
    #[derive(capsule_protocol::Encapsulated)]
    #[capsule_protocol::invariant(!self.0.is_empty())]
    struct Ids(Vec<u8>);

    #[capsule_protocol::methods(in_place)]
    impl Ids {
        #[call(keep)]
        fn remove_all(&mut self, ids: &[u8]) -> Result<(), &'static str> {
            for id in ids {
                self.0.remove(self.0.iter().position(|stored| stored == id).ok_or("unknown id")?);
            }
            Ok(())
        }
    }

    let mut ids = Capsule::new(Ids(vec![1, 2])).ok().unwrap();
    assert_eq!(ids.remove_all(&[1, 9]), Err(TransformError::Aborted("unknown id")));
    let direct = ids.try_transform_or_keep(|ids| ids.remove_all(&[9]));
    assert_eq!((direct, &ids.0), (Err(TransformError::Aborted("unknown id")), &vec![2]));
    assert!(matches!(ids.remove_all(&[2, 9]), Err(TransformError::Violated(_))));
    assert!(ids.is_poisoned());
}

#[test]
fn an_async_method_may_read() {
    use std::task::{Context, Poll, Waker};

    use capsule_protocol::{Encapsulated, invariant, methods};

    #[derive(Clone, Encapsulated)]
    #[invariant(!self.0.is_empty())]
    struct Name(String);

    #[methods]
    impl Name {
        async fn text(&self) -> &str {
            &self.0
        }

        async fn joined<T: ToString>(&self, other: T, between: &str) -> String {
            format!("{}{between}{}", self.text().await, other.to_string())
        }
    }

    fn poll<T>(future: impl Future<Output = T> + Send) -> Poll<T> {
        std::pin::pin!(future).poll(&mut Context::from_waker(Waker::noop()))
    }

    let capsule = Capsule::new(Name("a".into())).ok().unwrap();
    assert_eq!(poll(NameMethods::text(&capsule)), Poll::Ready("a"));
    assert_eq!(poll(capsule.joined(1, "-")), Poll::Ready("a-1".into()));
}
