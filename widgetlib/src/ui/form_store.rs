//! Where a window keeps what has been entered in its forms.
//!
//! A form lays itself out while `view` runs, so that it can borrow from the model. `view` takes no
//! argument, so the window lends the store through a thread-local for that time.

use std::{any::Any, cell::OnceCell, rc::Rc};

scoped_tls::scoped_thread_local!(static LENT: FormStore);

#[derive(Clone, Default)]
pub(crate) struct FormStore {
    contents: Rc<OnceCell<Rc<dyn Any>>>,
    /// Counts the changes to the user's records: submits, and steps of undo done or undone.
    pub(crate) revision: u64,
}

impl FormStore {
    /// The store of the window that is being laid out. Outside any window, it is a new one.
    pub(crate) fn current() -> Self {
        if LENT.is_set() { LENT.with(Self::clone) } else { Self::default() }
    }

    pub(crate) fn contents<T: Any + Default>(&self) -> Rc<T> {
        let contents = self.contents.get_or_init(|| Rc::<T>::default());
        Rc::clone(contents).downcast().expect("only forms use the store")
    }

    pub(super) fn lend_to<R>(&self, view: impl FnOnce() -> R) -> R {
        LENT.set(self, view)
    }
}
