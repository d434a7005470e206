use alloc::{boxed::Box, collections::BTreeSet, string::ToString};
use core::{any::TypeId, mem::MaybeUninit, ptr};

use super::{Hints, Place, Step, Survey};
use crate::{
    Encapsulated, Invariant,
    violation::{BrokenPart, Findings},
};

/// A shared part is remembered if it leads to this many others. Remembering every one would
/// allocate, and remembering none would take exponential time on a graph of diamonds.
const WORTH_REMEMBERING: usize = 16;

/// Checks one value's own invariant.
pub type Rule<T> = fn(&mut Walk, &T, Place<'_>);

/// One visit to the parts of a value.
#[derive(Debug, Default)]
pub struct Walk {
    failures: usize,
    shared_visits: usize,
    /// Boxed, so that a walk that finds no rule can be optimised away.
    notes: Option<Box<Notes>>,
}

#[derive(Debug, Default)]
struct Notes {
    findings: Findings,
    /// Addresses of shared parts, each with the key of the hints under which it passed.
    passed: BTreeSet<(usize, TypeId)>,
}

impl Walk {
    /// Runs `visit`, and returns the parts that it found broken.
    #[inline(always)]
    pub(crate) fn run(visit: impl FnOnce(&mut Self, Place<'_>)) -> Result<(), Box<Findings>> {
        let mut walk = Self::default();
        visit(&mut walk, Place::ROOT);
        match walk.notes {
            Some(notes) if walk.failures > 0 => Err(Box::new(notes.findings)),
            _ => Ok(()),
        }
    }

    /// Checks a part's own parts, and then its invariant, which may rely on them.
    #[inline(always)]
    pub fn part<T: Encapsulated + ?Sized>(&mut self, value: &T, place: Place<'_>) {
        self.field(value, None, place);
    }

    /// As [`part`](Self::part), with the invariant that the field's owner can see.
    #[inline(always)]
    pub(super) fn field<T: Encapsulated + ?Sized>(
        &mut self,
        value: &T,
        rule: Option<Rule<T>>,
        place: Place<'_>,
    ) {
        if self.passes(|walk| value.__check_parts(walk, place))
            && !value.__check_itself(self, place)
            && let Some(rule) = rule
        {
            rule(self, value, place);
        }
    }

    /// As [`field`](Self::field), in a packed struct.
    ///
    /// # Safety
    ///
    /// `value` points at a valid `T`, which need not be aligned.
    #[inline(always)]
    pub unsafe fn packed_field<T: Encapsulated>(
        &mut self,
        value: *const T,
        rule: Option<Rule<T>>,
        place: Place<'_>,
    ) {
        // SAFETY: the copy is valid, is only read, and is not dropped.
        unsafe {
            let copy: MaybeUninit<T> = ptr::read_unaligned(value.cast());
            self.field(copy.assume_init_ref(), rule, place);
        }
    }

    /// Checks one invariant.
    #[inline]
    pub fn rule<T: Invariant + ?Sized>(&mut self, value: &T, place: Place<'_>) {
        if let Err(error) = value.invariant() {
            self.broken(value, error, place);
        }
    }

    /// Checks an invariant that only an enclosing field can see, and says whether there is one.
    #[inline]
    pub fn hinted_rule<T: ?Sized>(&mut self, value: &T, place: Place<'_>) -> bool {
        Hints::check_rule(value, self, place)
    }

    /// Checks the elements of a sequence.
    #[inline]
    pub(crate) fn elements<'a, T: Encapsulated + 'a>(
        &mut self,
        elements: impl IntoIterator<Item = &'a T>,
        place: Place<'_>,
    ) {
        if T::__holds_rule(Survey::new(place.hints)) {
            self.each(elements, |walk, index, it| walk.part(it, place.then(Step::Index(index))));
        }
    }

    /// Checks the keys and values of a map.
    #[inline]
    pub(crate) fn entries<'a, K: Encapsulated + 'a, V: Encapsulated + 'a>(
        &mut self,
        entries: impl IntoIterator<Item = (&'a K, &'a V)>,
        place: Place<'_>,
    ) {
        if <(K, V)>::__holds_rule(Survey::new(place.hints)) {
            self.each(entries, |walk, position, entry| walk.entry(entry, position, place));
        }
    }

    #[inline]
    pub(crate) fn entry<K: Encapsulated, V: Encapsulated>(
        &mut self,
        (key, value): (&K, &V),
        position: usize,
        map: Place<'_>,
    ) {
        self.part(key, map.then(Step::Key(position)));
        self.part(value, map.then(Step::Value(position)));
    }

    /// Visits `items` until there is enough to report.
    #[inline]
    pub(crate) fn each<I>(
        &mut self,
        items: impl IntoIterator<Item = I>,
        mut visit: impl FnMut(&mut Self, usize, I),
    ) {
        for (index, item) in items.into_iter().enumerate() {
            if self.is_full() {
                break;
            }
            visit(self, index, item);
        }
    }

    /// Checks the parts of a value that other pointers share.
    pub(crate) fn shared<T: Encapsulated + ?Sized>(&mut self, value: &T, place: Place<'_>) {
        let key: (usize, TypeId) = (ptr::from_ref(value).addr(), place.hints.key());
        if self.is_full() || self.notes.as_ref().is_some_and(|notes| notes.passed.contains(&key)) {
            return;
        }
        self.shared_visits += 1;
        let visits_before: usize = self.shared_visits;
        if self.passes(|walk| value.__check_parts(walk, place))
            && self.shared_visits - visits_before >= WORTH_REMEMBERING
        {
            self.notes.get_or_insert_default().passed.insert(key);
        }
    }

    /// Whether `visit` finds nothing broken. It may stop short once the report is full.
    #[inline(always)]
    pub(crate) fn passes(&mut self, visit: impl FnOnce(&mut Self)) -> bool {
        let failures_before: usize = self.failures;
        visit(self);
        self.failures == failures_before && !self.is_full()
    }

    #[inline(always)]
    fn is_full(&self) -> bool {
        self.failures > Findings::MOST_PARTS
    }

    #[cold]
    fn broken<T: Invariant + ?Sized>(&mut self, value: &T, error: T::Error, place: Place<'_>) {
        let is_first: bool = self.failures == 0;
        let findings: &mut Findings = self.fail(&error.to_string(), place);
        if is_first && let Some(error_type) = value.__own_error_type() {
            findings.first_error = Some(error_type.erase(error));
        }
    }

    #[cold]
    pub(super) fn fail(&mut self, message: &str, place: Place<'_>) -> &mut Findings {
        self.failures += 1;
        let findings: &mut Findings = &mut self.notes.get_or_insert_default().findings;
        findings.push(BrokenPart::new(place.path(), message.into()));
        findings
    }
}
