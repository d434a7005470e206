//! The first clone of a `Bytes` changes the original, so it must not be made from the copy of a
//! packed field.

use std::{fmt, hint::black_box, sync::Arc};

use bytes::Bytes;
use capsule_protocol::*;
use smallvec::{SmallVec, smallvec};

#[derive(Debug)]
struct TooLong(Vec<Bytes>);

impl fmt::Display for TooLong {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("too long")
    }
}

#[derive(Encapsulated)]
#[invariant]
struct Nested(Bytes);

#[derive(Encapsulated)]
#[repr(C, packed(8))]
struct Aligned<T>(u8, T);

#[derive(Encapsulated)]
#[invariant(error = TooLong)]
#[invariant(self.all().iter().all(|bytes| bytes.len() <= 8), TooLong(self.all()))]
struct Body {
    direct: Bytes,
    #[encapsulated(draft)]
    draft: Option<[Bytes; 1]>,
    inline: SmallVec<[Bytes; 1]>,
    on_the_heap: Vec<Bytes>,
    packed: Aligned<Bytes>,
    nested: Capsule<Nested>,
}

impl Body {
    fn new(length: usize) -> Self {
        let bytes = || Bytes::from(vec![7; length]);
        Self {
            direct: bytes(),
            draft: Some([bytes()]),
            inline: smallvec![bytes()],
            on_the_heap: vec![bytes()],
            packed: Aligned(0, bytes()),
            nested: Capsule::new(Nested(bytes())).ok().unwrap(),
        }
    }

    fn all(&self) -> Vec<Bytes> {
        let Self { direct, draft, inline, on_the_heap, packed, nested } = self;
        let draft = &draft.as_ref().unwrap()[0];
        let all = [direct, draft, &inline[0], &on_the_heap[0], &packed.1, &nested.0];
        all.map(Bytes::clone).into()
    }
}

#[derive(Encapsulated)]
#[invariant(error = TooLong)]
#[repr(C, packed)]
struct Frame<T>(u8, T);

#[test]
fn an_error_keeps_the_bytes_that_it_was_given() {
    let violation = Capsule::new(Frame(0, Frame(0, Some(Body::new(32))))).err().unwrap();
    let TooLong(all) = violation.into_error().unwrap().into_first();
    let _reuse = black_box(vec![vec![0xEE_u8; 32]; 16]);
    assert_eq!(all, vec![Bytes::from(vec![7; 32]); 6]);
}

#[test]
fn threads_may_check_one_packed_value_at_once() {
    let frame = Arc::new(Frame(0, Body::new(8)));
    std::thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(|| assert!(Capsule::new(frame.clone()).is_ok()));
        }
    });
}
