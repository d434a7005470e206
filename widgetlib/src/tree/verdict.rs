use std::rc::Rc;

use capsule_protocol::{Capsule, Encapsulated, Invariant, invariant};

use crate::tree::Refusal;

/// The cached result of checking a user's widget or action against its own invariants, and those of
/// its parts.
///
/// The result is computed once each time the widget or action changes, and its box's checks read
/// only the result. A check therefore never goes down the tree, whatever children a widget or an
/// action holds.
#[derive(Clone, Encapsulated)]
pub(crate) struct Verdict(Option<Rc<String>>);

impl Verdict {
    pub(crate) fn of<T: Encapsulated + ?Sized>(value: &T) -> Self {
        #[derive(Encapsulated)]
        #[invariant(true)]
        struct Owner<'a, T: ?Sized>(&'a T);

        let violation = Capsule::new(Owner(value)).err();
        Self(violation.map(|violation| Rc::new(Refusal::from(violation).to_string())))
    }
}

impl Invariant for Verdict {
    type Error = Rc<String>;

    #[inline]
    fn invariant(&self) -> Result<(), Self::Error> {
        self.0.clone().map_or(Ok(()), Err)
    }
}
