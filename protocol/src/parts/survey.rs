use alloc::vec::Vec;
use core::{
    any::TypeId,
    cell::RefCell,
    ffi::CStr,
    sync::atomic::{AtomicU8, Ordering},
};

use super::{Hints, type_id};
use crate::traits::Encapsulated;

/// Asks whether a value of some type could hold a rule. When in doubt, the answer is yes.
#[derive(Clone, Copy, Debug)]
pub struct Survey<'a> {
    /// What the enclosing fields say of the types here.
    pub hints: Hints,
    /// `None` until a struct or enum is entered.
    entered: Option<&'a RefCell<Entered>>,
}

/// Surveys one type, or its fields.
pub type Surveyor = fn(Survey<'_>) -> bool;

impl Survey<'_> {
    /// Starts a survey.
    #[inline(always)]
    pub fn new(hints: Hints) -> Self {
        Self { hints, entered: None }
    }

    /// The same survey, inside a field that has hints of its own.
    #[inline(always)]
    pub fn hinted(self, hints: Hints) -> Self {
        Self { hints, ..self }
    }

    /// Whether an enclosing field knows of an invariant that `T` cannot see itself.
    #[inline]
    pub fn has_hinted_rule<T: ?Sized>(self) -> bool {
        self.hints.have_rule::<T>()
    }

    /// Runs `survey`, given that pointers to these types lead to no rule.
    pub(super) fn given(
        plain_targets: impl IntoIterator<Item = TypeId>,
        hints: Hints,
        survey: Surveyor,
    ) -> bool {
        let mut entered = Entered::default();
        for target in plain_targets {
            entered.insert((Entered::TARGET, target));
        }
        survey(Survey { hints, entered: Some(&RefCell::new(entered)) })
    }

    /// Surveys the target of a pointer.
    #[inline]
    pub(crate) fn target<T: Encapsulated + ?Sized>(self) -> bool {
        if is_plain_text::<T>() {
            return false;
        }
        if let Some(hint) = self.hints.about::<T>() {
            return hint.holds_rule.is_none_or(|survey| survey(self));
        }
        let Some(entered) = self.entered else { return true };
        let mut entered = entered.borrow_mut();
        let is_unknown: bool = !entered.contains((Entered::TARGET, type_id::<T>()));
        entered.has_guessed |= is_unknown;
        is_unknown
    }

    /// Surveys a type's fields, unless that is already under way or done.
    pub fn fields(self, fields: Surveyor) -> bool {
        let Some(entered) = self.entered else {
            let entered: RefCell<Entered> = RefCell::default();
            return Survey { hints: self.hints, entered: Some(&entered) }.fields(fields);
        };
        let is_new: bool = entered.borrow_mut().insert((fields as usize, self.hints.key()));
        is_new && fields(self)
    }

    /// As [`fields`](Self::fields), for a type with no parameters, whose answer never changes.
    #[inline]
    pub fn fields_once(self, cache: &SurveyCache, fields: Surveyor) -> bool {
        match cache.0.load(Ordering::Relaxed) {
            SurveyCache::NO_RULE => false,
            SurveyCache::RULE => true,
            _ => self.fill(cache, fields),
        }
    }

    #[cold]
    fn fill(self, cache: &SurveyCache, fields: Surveyor) -> bool {
        let own: RefCell<Entered> = RefCell::default();
        let entered: &RefCell<Entered> = self.entered.unwrap_or(&own);
        let holds_rule: bool = Survey { hints: Hints::NONE, entered: Some(entered) }.fields(fields);
        if holds_rule && !entered.borrow().has_guessed {
            cache.0.store(SurveyCache::RULE, Ordering::Relaxed);
        } else if !holds_rule && self.entered.is_none() {
            // An inner "no" leaves out the types that were entered before it.
            cache.0.store(SurveyCache::NO_RULE, Ordering::Relaxed);
        }
        holds_rule
    }
}

#[inline(always)]
fn is_plain_text<T: ?Sized>() -> bool {
    let id: TypeId = type_id::<T>();
    #[cfg(feature = "std")]
    if id == TypeId::of::<std::path::Path>() || id == TypeId::of::<std::ffi::OsStr>() {
        return true;
    }
    id == TypeId::of::<str>() || id == TypeId::of::<[u8]>() || id == TypeId::of::<CStr>()
}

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

/// The types that a survey has entered, each by the address of its `Surveyor` and its hints. The first few
/// allocate nothing.
#[derive(Debug, Default)]
struct Entered {
    first: [Option<(usize, TypeId)>; 8],
    rest: Vec<(usize, TypeId)>,
    /// Whether it has met a pointer whose target only a value can tell it of.
    has_guessed: bool,
}

impl Entered {
    /// In place of an address, for the target of a pointer.
    const TARGET: usize = 0;

    fn contains(&self, key: (usize, TypeId)) -> bool {
        self.first.contains(&Some(key)) || self.rest.contains(&key)
    }

    fn insert(&mut self, key: (usize, TypeId)) -> bool {
        if self.contains(key) {
            return false;
        }
        match self.first.iter_mut().find(|slot| slot.is_none()) {
            Some(slot) => *slot = Some(key),
            None => self.rest.push(key),
        }
        true
    }
}
