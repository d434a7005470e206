//! The macros must neither reject nor change ordinary code of less usual shapes.

use capsule_protocol::{Capsule, Encapsulated, TransformError, invariant, methods};

#[test]
fn code_from_macro_rules_keeps_its_meaning() {
    macro_rules! scaled {
        ($factor:expr, $owner:ty, $rule:expr, $($method:tt)*) => {
            #[derive(Clone, Encapsulated)]
            #[invariant(self.0 * $factor < 10, concat!("over ", 9))]
            #[invariant($rule)]
            struct Scaled(u32, [u8; 3 * $factor]);

            #[methods]
            impl $owner {
                fn scaled(&self) -> u32 {
                    self.0 * $factor
                }

                $($method)*
            }
        };
    }
    scaled!(
        1 + 1,
        Scaled,
        self.1[0] == 0,
        fn raise(&mut self) {
            self.0 += 1
        }
    );

    let mut scaled = Capsule::new(Scaled(4, [0; 6])).unwrap();
    assert_eq!(scaled.raise().unwrap_err().error().unwrap().to_string(), "over 9");
    assert_eq!(scaled.scaled(), 8);
}

#[test]
fn whether_a_mutator_is_fallible_can_be_said() {
    type Outcome = Result<(), &'static str>;

    #[derive(Debug, PartialEq)]
    struct MoveResult;

    #[derive(Clone, Encapsulated)]
    #[invariant(true)]
    struct Steps(u8);

    #[methods]
    impl Steps {
        #[call(fallible)]
        fn undone(&mut self) -> Outcome {
            self.kept()
        }

        #[call(infallible)]
        fn kept(&mut self) -> Outcome {
            self.chained().0 += 1;
            Err("no")
        }

        fn plain(&mut self) -> MoveResult {
            MoveResult
        }

        #[call(skip)]
        fn chained(&mut self) -> &mut Self {
            self
        }
    }

    let mut steps = Capsule::new(Steps(0)).unwrap();
    assert_eq!((steps.undone(), steps.0), (Err(TransformError::Aborted("no")), 0));
    assert_eq!((steps.kept(), steps.0), (Ok(Err("no")), 1));
    assert_eq!(steps.plain(), Ok(MoveResult));
}

#[test]
fn lifetimes_self_paths_and_values_that_are_not_clone() {
    #[derive(Encapsulated)]
    struct Unique;

    #[derive(Clone, Encapsulated)]
    #[invariant(self.1 <= self.0.len())]
    struct Cursor<'a, T>(&'a [T], usize);

    #[methods]
    impl<T> Cursor<'_, T>
    where
        Self: Sized,
    {
        const STEP: usize = 1;

        fn rewind(&mut self) {
            self.1 = 0;
        }

        #[call(in_place)]
        fn advance(&mut self) {
            self.1 += Self::STEP;
        }
    }

    #[derive(Encapsulated)]
    #[invariant(true)]
    struct Zeros;

    #[methods]
    impl Zeros {
        const COUNT: usize = 2;

        #[expect(non_snake_case)]
        fn All(&self) -> [u8; Self::COUNT] {
            [0; Self::COUNT]
        }
    }

    assert!(Capsule::new(Cursor(&[Unique], 1)).ok().unwrap().advance().is_err());
    assert!(Capsule::new(Cursor(&[1], 1)).ok().unwrap().rewind().is_ok());
    assert_eq!(ZerosMethods::All(&Capsule::new(Zeros).ok().unwrap()), [0, 0]);
}

#[test]
#[allow(dead_code)]
fn packed_unsized_empty_and_deprecated_fields() {
    trait Protocol {}

    impl Protocol for u8 {}

    #[derive(Encapsulated)]
    #[repr(C, packed)]
    struct Packed(u8, u64);

    #[derive(Encapsulated)]
    struct Unsized([u8]);

    #[derive(Encapsulated)]
    enum Never {}

    #[derive(Encapsulated)]
    struct Old {
        #[deprecated]
        r#type: u8,
    }

    #[derive(Encapsulated)]
    #[invariant(self.1.is_none())]
    struct All<P: Protocol>(P, Option<(Packed, Box<Unsized>, Never, Old)>);

    assert_eq!(Capsule::new(All(7, None)).ok().unwrap().0, 7);
}

#[test]
fn the_derive_may_be_handed_to_a_macro_that_writes_the_fields() {
    macro_rules! newtype {
        ($(#[$attribute:meta])* $name:ident) => {
            $(#[$attribute])*
            struct $name(crate::Span);
        };
    }
    newtype!(
        #[derive(Encapsulated)]
        #[invariant]
        Wrapped
    );

    assert!(Capsule::new(Wrapped(crate::Span { lo: 1, hi: 0 })).is_err());
}
