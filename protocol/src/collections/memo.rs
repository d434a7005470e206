//! Stores the results that each node of a tree remembers.

use alloc::{boxed::Box, sync::Arc};
use core::{
    any::{Any, TypeId},
    hint::black_box,
    iter,
    panic::{RefUnwindSafe, UnwindSafe},
};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError, TryLockError};

/// The results that one node remembers. They form a linked list that only grows, so that threads
/// can read it without a lock.
#[derive(Default)]
pub(super) struct Memo(OnceLock<Box<MemoEntry<dyn Any + Send + Sync>>>);

struct MemoEntry<V: ?Sized> {
    key: TypeId,
    next: Memo,
    value: V,
}

// A panic cannot leave a memo inconsistent, because an entry is added whole or not at all.
impl RefUnwindSafe for Memo {}
impl UnwindSafe for Memo {}

impl Memo {
    /// Brings every entry into the processor's cache.
    #[inline]
    pub(super) fn prefetch(&self) {
        black_box(self.entries().count());
    }

    #[inline]
    fn entries(&self) -> impl Iterator<Item = &MemoEntry<dyn Any + Send + Sync>> {
        iter::successors(self.0.get(), |entry| entry.next.0.get()).map(Box::as_ref)
    }

    /// Returns the value stored under `key`.
    #[inline]
    pub(super) fn get<V: Any>(&self, key: TypeId) -> Option<&V> {
        self.entries().find(|entry| entry.key == key)?.value.downcast_ref()
    }

    /// Returns the inherited slot under `key`, and makes one if there is none.
    pub(super) fn inherited_slot(&self, key: TypeId) -> &InheritedSlot {
        self.get_or_insert_with(key, InheritedSlot::default)
    }

    pub(super) fn get_or_insert_with<V: Any + Send + Sync>(
        &self,
        key: TypeId,
        make: impl FnOnce() -> V,
    ) -> &V {
        self.get(key).unwrap_or_else(|| {
            self.insert(key, make());
            self.get(key).expect("it has just been kept")
        })
    }

    /// Gives `heir` each of this memo's inherited slots that it does not have yet.
    #[inline]
    pub(super) fn pass_slots_to(&self, heir: &Self) {
        for entry in self.entries() {
            if let Some(inherited_slot) = entry.value.downcast_ref::<InheritedSlot>() {
                heir.get_or_insert_with(entry.key, || {
                    InheritedSlot(Mutex::new(inherited_slot.slot()))
                });
            }
        }
    }

    pub(super) fn insert<V: Any + Send + Sync>(&self, key: TypeId, value: V) {
        let mut entry: Option<Box<MemoEntry<dyn Any + Send + Sync>>> =
            Some(Box::new(MemoEntry { key, next: Self::default(), value }));
        let mut end: &Self = self;
        while entry.is_some() {
            end = &end.0.get_or_init(|| entry.take().expect("the loop has just seen it")).next;
        }
    }
}

/// A root's link to a view slot. Unlike other entries, it passes to the roots that are made from
/// that root.
#[derive(Default)]
pub(super) struct InheritedSlot(Mutex<ViewSlot>);

impl InheritedSlot {
    pub(super) fn slot(&self) -> ViewSlot {
        lock(&self.0).clone()
    }

    /// Links to a new, empty slot. This root, and the roots made from it later, no longer share a
    /// view with the other versions.
    pub(super) fn renew(&self) -> ViewSlot {
        let slot = ViewSlot::default();
        *lock(&self.0) = slot.clone();
        slot
    }
}

/// The place where the versions of a list keep their shared view between checks.
#[derive(Clone, Default)]
pub(super) struct ViewSlot(Arc<Mutex<AnyView>>);

type AnyView = Option<Box<dyn Any + Send>>;

impl ViewSlot {
    /// Locks the slot, or returns `None` if it is in use.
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
