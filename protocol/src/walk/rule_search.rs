//! Searches a type for rules, so that the walk can skip the values that cannot hold any.

use core::{
    cell::RefCell,
    sync::atomic::{AtomicU8, Ordering},
};

use super::set::SmallSet;
use crate::identity::type_id;

/// A search of a type for rules. It answers whether a value of the type could hold a rule, and
/// answers yes when in doubt.
#[derive(Clone, Copy, Debug)]
pub struct RuleSearch<'a> {
    /// The structs and enums entered so far. They are tracked because a type may contain itself.
    entered: Option<&'a RefCell<SmallSet<core::any::TypeId>>>,
}

/// A function that searches one type, or its fields, for rules.
pub type RuleSearchFn = fn(RuleSearch<'_>) -> bool;

/// The cached result of the search of one type.
#[derive(Debug)]
pub struct RuleSearchCache(AtomicU8);

impl RuleSearchCache {
    const UNKNOWN: u8 = 0;
    const NO_RULE: u8 = 1;
    const RULE: u8 = 2;

    /// Returns the cache of a type that has not been searched yet.
    pub const fn empty() -> Self {
        Self(AtomicU8::new(Self::UNKNOWN))
    }
}

impl RuleSearch<'_> {
    /// A search that has entered no type yet.
    pub const NEW: Self = Self { entered: None };

    /// Searches the fields of a `T`, unless this search has already entered `T`.
    pub fn fields<T: ?Sized>(self, fields: RuleSearchFn) -> bool {
        let Some(entered) = self.entered else {
            return RuleSearch { entered: Some(&RefCell::default()) }.fields::<T>(fields);
        };
        let is_new = entered.borrow_mut().insert(type_id::<T>());
        is_new && fields(self)
    }

    /// Whether the search of a `T` is still running, or has ended with no rule found.
    pub(crate) fn has_entered<T: ?Sized>(self) -> bool {
        self.entered.is_some_and(|entered| entered.borrow().contains(type_id::<T>()))
    }

    /// Works like [`fields`](Self::fields), for a type that has no parameters and so can have a
    /// static cache.
    #[inline]
    pub fn cached_fields<T: ?Sized>(self, cache: &RuleSearchCache, fields: RuleSearchFn) -> bool {
        match cache.0.load(Ordering::Relaxed) {
            RuleSearchCache::NO_RULE => false,
            RuleSearchCache::RULE => true,
            _ => self.fill::<T>(cache, fields),
        }
    }

    #[cold]
    fn fill<T: ?Sized>(self, cache: &RuleSearchCache, fields: RuleSearchFn) -> bool {
        let holds_rule = self.fields::<T>(fields);
        if holds_rule {
            cache.0.store(RuleSearchCache::RULE, Ordering::Relaxed);
        } else if self.entered.is_none() {
            // Only the outermost search may cache a "no", because an inner search skips the types
            // that were entered before it.
            cache.0.store(RuleSearchCache::NO_RULE, Ordering::Relaxed);
        }
        holds_rule
    }
}
