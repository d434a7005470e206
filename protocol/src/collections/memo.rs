use alloc::{boxed::Box, sync::Arc};
use core::{
    any::{Any, TypeId},
    hint::black_box,
    iter,
    panic::{RefUnwindSafe, UnwindSafe},
};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError, TryLockError};

/// What is known of one node: a list that only grows, so that threads can share it with no lock.
#[derive(Default)]
pub(super) struct Memo(OnceLock<Box<Fact<dyn Any + Send + Sync>>>);

struct Fact<V: ?Sized> {
    key: TypeId,
    next: Memo,
    value: V,
}

// A fact is added whole or not at all.
impl RefUnwindSafe for Memo {}
impl UnwindSafe for Memo {}

impl Memo {
    /// Brings every fact into the cache.
    #[inline]
    pub(super) fn prefetch(&self) {
        black_box(self.facts().count());
    }

    #[inline]
    fn facts(&self) -> impl Iterator<Item = &Fact<dyn Any + Send + Sync>> {
        iter::successors(self.0.get(), |fact| fact.next.0.get()).map(Box::as_ref)
    }

    /// The value kept under `key`.
    #[inline]
    pub(super) fn recall<V: Any>(&self, key: TypeId) -> Option<&V> {
        self.facts().find(|fact| fact.key == key)?.value.downcast_ref()
    }

    /// The heirloom under `key`, which is made if there is none.
    pub(super) fn heirloom(&self, key: TypeId) -> &Heirloom {
        self.recall_or(key, Heirloom::default)
    }

    pub(super) fn recall_or<V: Any + Send + Sync>(
        &self,
        key: TypeId,
        make: impl FnOnce() -> V,
    ) -> &V {
        self.recall(key).unwrap_or_else(|| {
            self.keep(key, make());
            self.recall(key).expect("it has just been kept")
        })
    }

    /// Gives `heir` each heirloom that it lacks.
    #[inline]
    pub(super) fn hand_down(&self, heir: &Self) {
        for fact in self.facts() {
            if let Some(heirloom) = fact.value.downcast_ref::<Heirloom>() {
                heir.recall_or(fact.key, || Heirloom(Mutex::new(heirloom.slot())));
            }
        }
    }

    pub(super) fn keep<V: Any + Send + Sync>(&self, key: TypeId, value: V) {
        let mut fact: Option<Box<Fact<dyn Any + Send + Sync>>> =
            Some(Box::new(Fact { key, next: Self::default(), value }));
        let mut end: &Self = self;
        while fact.is_some() {
            end = &end.0.get_or_init(|| fact.take().expect("the loop has just seen it")).next;
        }
    }
}

/// A fact of a root that passes to the roots which are made from it.
#[derive(Default)]
pub(super) struct Heirloom(Mutex<Slot>);

impl Heirloom {
    pub(super) fn slot(&self) -> Slot {
        lock(&self.0).clone()
    }

    /// Parts this root, and those yet to be made from it, from the others.
    pub(super) fn renew(&self) -> Slot {
        let slot = Slot::default();
        *lock(&self.0) = slot.clone();
        slot
    }
}

/// Where the versions of a list keep a view, between checks.
#[derive(Clone, Default)]
pub(super) struct Slot(Arc<Mutex<AnyView>>);

type AnyView = Option<Box<dyn Any + Send>>;

impl Slot {
    /// `None` if it is in use.
    pub(super) fn try_lock(&self) -> Option<MutexGuard<'_, AnyView>> {
        match self.0.try_lock() {
            Ok(view) => Some(view),
            Err(TryLockError::Poisoned(poisoned)) => Some(poisoned.into_inner()),
            Err(TryLockError::WouldBlock) => None,
        }
    }
}

pub(super) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
