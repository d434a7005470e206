//! Declares the same invariants for this project and for similar crates, so that they can be
//! compared.

#![allow(clippy::question_mark, reason = "it is in what prae's macro writes")]

/// Wraps one state in each crate's type, with the rule `$holds` and a way to change the state.
macro_rules! subjects {
    ($state:ident, $holds:path) => {
        use contracts::invariant;

        pub fn judge(state: &$state) -> Result<(), std::fmt::Error> {
            if $holds(state) { Ok(()) } else { Err(std::fmt::Error) }
        }

        #[derive(Clone)]
        pub struct Contracts(pub $state);

        #[invariant($holds(&self.0))]
        impl Contracts {
            #[inline]
            pub fn change(&mut self, change: impl FnOnce(&mut $state)) {
                change(&mut self.0);
            }
        }

        prae::define! {
            #[derive(Debug)]
            pub Prae: $state;
            validate(std::fmt::Error) judge;
        }

        #[nutype::nutype(validate(predicate = $holds), derive(Debug, Clone, AsRef))]
        pub struct Nutype($state);

        impl Nutype {
            /// Changes a copy and validates it again, because nutype has no mutation. The old value
            /// is kept on failure.
            #[inline]
            pub fn change(&mut self, change: impl FnOnce(&mut $state)) -> bool {
                let mut copy = self.clone().into_inner();
                change(&mut copy);
                Self::try_new(copy).map(|new| *self = new).is_ok()
            }
        }
    };
}

/// A two-field struct.
pub mod small {
    #[derive(Clone, Debug, capsule_protocol::Encapsulated)]
    #[capsule_protocol::invariant(const self.holds())]
    pub struct Span {
        pub lo: i64,
        pub hi: i64,
    }

    impl Span {
        #[inline]
        pub const fn holds(&self) -> bool {
            self.lo <= self.hi
        }
    }

    subjects!(Span, Span::holds);
}

/// A struct that holds many elements, with an invariant that need not visit them.
pub mod large {
    #[derive(Clone, Debug, capsule_protocol::Encapsulated)]
    #[capsule_protocol::invariant(const self.holds())]
    pub struct Log {
        pub entries: Vec<u64>,
        pub room: usize,
    }

    impl Log {
        #[inline]
        pub const fn holds(&self) -> bool {
            self.entries.len() <= self.room
        }
    }

    subjects!(Log, Log::holds);
}

/// A state that can change through a shared cell, and so cannot derive `Encapsulated`.
pub mod leaky {
    #[derive(Clone, Debug)]
    pub struct Gauge(pub std::rc::Rc<std::cell::Cell<i8>>);

    impl Gauge {
        pub fn holds(&self) -> bool {
            self.0.get() >= 0
        }
    }

    subjects!(Gauge, Gauge::holds);
}

/// A state whose `Clone` returns an invalid value.
pub mod forged {
    #[derive(Debug, capsule_protocol::Encapsulated)]
    #[capsule_protocol::invariant(const self.holds())]
    pub struct Ticket(pub bool);

    impl Ticket {
        pub const fn holds(&self) -> bool {
            self.0
        }
    }

    impl Clone for Ticket {
        fn clone(&self) -> Self {
            Self(false)
        }
    }

    subjects!(Ticket, Ticket::holds);
}

/// An order of many lines, with a rule on each line and a rule on their sum.
pub mod order {
    use capsule_protocol::Encapsulated;

    /// An order line, which takes 40 bytes.
    #[derive(Clone, Debug, Encapsulated)]
    #[capsule_protocol::invariant(self.quantity > 0)]
    pub struct Line {
        pub sku: String,
        pub quantity: i64,
        pub cents: i64,
    }

    #[derive(Clone, Debug, Encapsulated)]
    #[capsule_protocol::invariant(self.total() <= self.credit)]
    pub struct Order {
        pub credit: i64,
        pub lines: Vec<Line>,
    }

    impl Order {
        #[inline]
        pub fn total(&self) -> i64 {
            self.lines.iter().map(|line| line.quantity * line.cents).sum()
        }

        pub fn holds(&self) -> bool {
            self.lines.iter().all(|line| line.quantity > 0) && self.total() <= self.credit
        }
    }

    subjects!(Order, Order::holds);
}
