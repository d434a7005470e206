use alloc::boxed::Box;
use core::{
    any::{Any, TypeId},
    hint::black_box,
    iter,
    panic::{RefUnwindSafe, UnwindSafe},
};
use std::sync::OnceLock;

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

    pub(super) fn keep<V: Any + Send + Sync>(&self, key: TypeId, value: V) {
        let mut fact: Option<Box<Fact<dyn Any + Send + Sync>>> =
            Some(Box::new(Fact { key, next: Self::default(), value }));
        let mut end: &Self = self;
        while fact.is_some() {
            end = &end.0.get_or_init(|| fact.take().expect("the loop has just seen it")).next;
        }
    }
}
