use core::{
    cell::RefCell,
    sync::atomic::{AtomicU8, Ordering},
};

use super::set::SmallSet;
use crate::identity::type_id;

/// Asks whether a value of some type could hold a rule. When in doubt, the answer is yes.
#[derive(Clone, Copy, Debug)]
pub struct Survey<'a> {
    /// The structs and enums entered so far, as a type may hold itself.
    entered: Option<&'a RefCell<SmallSet<core::any::TypeId>>>,
}

/// Surveys one type, or its fields.
pub type Surveyor = fn(Survey<'_>) -> bool;

/// The result of one type's survey.
#[derive(Debug)]
pub struct SurveyCache(AtomicU8);

impl SurveyCache {
    const UNKNOWN: u8 = 0;
    const NO_RULE: u8 = 1;
    const RULE: u8 = 2;

    /// Not surveyed yet.
    pub const fn empty() -> Self {
        Self(AtomicU8::new(Self::UNKNOWN))
    }
}

impl Survey<'_> {
    /// A survey that is just starting.
    pub const NEW: Self = Self { entered: None };

    /// Surveys the fields of a `T`, unless that is already under way or done.
    pub fn fields<T: ?Sized>(self, fields: Surveyor) -> bool {
        let Some(entered) = self.entered else {
            return Survey { entered: Some(&RefCell::default()) }.fields::<T>(fields);
        };
        let is_new = entered.borrow_mut().insert(type_id::<T>());
        is_new && fields(self)
    }

    /// Whether the survey of a `T` is under way, or has ended with no rule found.
    pub(crate) fn has_entered<T: ?Sized>(self) -> bool {
        self.entered.is_some_and(|entered| entered.borrow().contains(type_id::<T>()))
    }

    /// As [`fields`](Self::fields), for a type with no parameters, which can have a cache.
    #[inline]
    pub fn cached_fields<T: ?Sized>(self, cache: &SurveyCache, fields: Surveyor) -> bool {
        match cache.0.load(Ordering::Relaxed) {
            SurveyCache::NO_RULE => false,
            SurveyCache::RULE => true,
            _ => self.fill::<T>(cache, fields),
        }
    }

    #[cold]
    fn fill<T: ?Sized>(self, cache: &SurveyCache, fields: Surveyor) -> bool {
        let holds_rule = self.fields::<T>(fields);
        if holds_rule {
            cache.0.store(SurveyCache::RULE, Ordering::Relaxed);
        } else if self.entered.is_none() {
            // An inner "no" leaves out the types that were entered before it.
            cache.0.store(SurveyCache::NO_RULE, Ordering::Relaxed);
        }
        holds_rule
    }
}
