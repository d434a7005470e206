//! Where a window keeps what has been entered in its forms.
//!
//! A form lays itself out while `view` runs, so that it can borrow from the model. `view` takes no
//! argument, so the window lends the store through a thread-local for that time.

use std::{any::Any, cell::OnceCell, rc::Rc};

scoped_tls::scoped_thread_local!(static LENT: FormStore);

#[derive(Clone, Default)]
pub(super) struct FormStore(Rc<OnceCell<Rc<dyn Any>>>);

impl FormStore {
    pub(super) fn lend_to<R>(&self, view: impl FnOnce() -> R) -> R {
        LENT.set(self, view)
    }
}

/// The store of the window that is being laid out. Outside any window, it is a new one.
pub(crate) fn form_store<T: Any + Default>() -> Rc<T> {
    if !LENT.is_set() {
        return Rc::default();
    }
    let store = LENT.with(|store| Rc::clone(store.0.get_or_init(|| Rc::<T>::default())));
    store.downcast().expect("only forms use the store")
}
