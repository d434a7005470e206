//! The store in which a window keeps what has been entered in its forms.
//!
//! A form lays itself out while `view` runs, so that it can borrow from the model. `view` takes no
//! argument, so the window provides the store through a thread-local during that call.

use std::{any::Any, cell::OnceCell, rc::Rc};

scoped_tls::scoped_thread_local!(static CURRENT: FormStore);

/// The data that the `forms` module keeps in the store.
pub(crate) trait FormContents: Any {
    fn has_entries(&self) -> bool;
}

#[derive(Clone, Default)]
pub(crate) struct FormStore {
    contents: Rc<OnceCell<Rc<dyn FormContents>>>,
    /// A count of the changes to the user's records: submits, and undo steps made, undone or
    /// redone.
    pub(crate) revision: u64,
}

impl FormStore {
    /// Returns the store of the window that is being laid out, or a new store outside any window.
    pub(crate) fn current() -> Self {
        if CURRENT.is_set() { CURRENT.with(Self::clone) } else { Self::default() }
    }

    pub(crate) fn contents<T: FormContents + Default>(&self) -> Rc<T> {
        let contents = Rc::clone(self.contents.get_or_init(|| Rc::<T>::default()));
        (contents as Rc<dyn Any>).downcast().expect("only forms use the store")
    }

    /// Whether any form has entries that are not submitted.
    pub(super) fn has_entries(&self) -> bool {
        self.contents.get().is_some_and(|contents| contents.has_entries())
    }

    pub(super) fn scope<R>(&self, view: impl FnOnce() -> R) -> R {
        CURRENT.set(self, view)
    }
}
