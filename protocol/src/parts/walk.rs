use alloc::{boxed::Box, collections::BTreeSet, string::ToString, vec::Vec};
use core::{any::TypeId, mem::MaybeUninit, ptr};

use super::{Hints, Place, Step, Survey, Surveyor, type_id};
use crate::{
    traits::{Encapsulated, Invariant},
    violation::{BrokenPart, Findings},
};

/// A shared part is remembered if it leads to this many others. Remembering every one would
/// allocate, and remembering none would take exponential time on a graph of diamonds.
const WORTH_REMEMBERING: usize = 16;

/// Past this many shared parts inside each other, each is remembered on the way in, so that a
/// cycle of statics comes to an end.
const SUSPICIOUSLY_DEEP: usize = 32;

/// Checks one value's own invariant.
pub type Rule<T> = fn(&mut Walk, &T, Place<'_>);

/// One visit to the parts of a value.
#[derive(Debug, Default)]
pub struct Walk {
    failures: usize,
    shared_visits: usize,
    shared_depth: usize,
    /// Boxed, so that a walk that finds no rule can be optimised away.
    notes: Option<Box<Notes>>,
}

#[derive(Debug, Default)]
struct Notes {
    findings: Findings,
    passed: BTreeSet<SharedPart>,
    /// The targets of pointers that had no hint, and whose types turned out to hold no rule.
    plain_targets: Vec<TypeId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct SharedPart {
    address: usize,
    size: usize,
    ty: TypeId,
    hints: TypeId,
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
        if self.passes(|walk| value.__check_parts(walk, place)) {
            match rule {
                Some(rule) => rule(self, value, place),
                None => value.__check_itself(self, place, None),
            }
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

    /// Checks the invariant of a `T`, after any other that the value has: that of what a trait
    /// object or a pointer holds.
    #[inline]
    pub(super) fn rule<T: Invariant + ?Sized>(&mut self, value: &T, place: Place<'_>) {
        if self.passes(|walk| value.__check_itself(walk, place, Some(value.__implementor()))) {
            self.evaluate(value, place);
        }
    }

    #[inline]
    pub(super) fn evaluate<T: Invariant + ?Sized>(&mut self, value: &T, place: Place<'_>) {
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
        self.each_holding(T::__holds_rule, elements, place, |walk, index, element| {
            walk.part(element, place.then(Step::Index(index)));
        });
    }

    /// Checks the keys and values of a map.
    #[inline]
    pub(crate) fn entries<'a, K: Encapsulated + 'a, V: Encapsulated + 'a>(
        &mut self,
        entries: impl IntoIterator<Item = (&'a K, &'a V)>,
        place: Place<'_>,
    ) {
        self.each_holding(<(K, V)>::__holds_rule, entries, place, |walk, position, entry| {
            walk.entry(entry, position, place);
        });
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

    /// Visits `items` for as long as `survey` says that they could hold a rule.
    #[inline(always)]
    fn each_holding<I>(
        &mut self,
        survey: Surveyor,
        items: impl IntoIterator<Item = I>,
        place: Place<'_>,
        mut visit: impl FnMut(&mut Self, usize, I),
    ) {
        if !survey(Survey::new(place.hints)) {
            return;
        }
        let mut surveyed_with: usize = 0;
        for (index, item) in items.into_iter().enumerate() {
            if self.plain_targets().len() > surveyed_with {
                surveyed_with = self.plain_targets().len();
                if !Survey::given(self.plain_targets().iter().copied(), place.hints, survey) {
                    return;
                }
            }
            if self.is_full() {
                return;
            }
            visit(self, index, item);
        }
    }

    /// Whether the target of a pointer could hold a rule. Where no hint says, the value can.
    #[inline]
    pub(crate) fn should_follow<T: Encapsulated + ?Sized>(
        &mut self,
        target: &T,
        place: Place<'_>,
    ) -> bool {
        Survey::new(place.hints).target::<T>()
            && (place.hints.about::<T>().is_some() || self.ask(target, place))
    }

    fn ask<T: Encapsulated + ?Sized>(&mut self, target: &T, place: Place<'_>) -> bool {
        let (ty, survey) = target.__surveyor();
        // A trait object speaks only for the type that it has this time.
        if ty != type_id::<T>() {
            return true;
        }
        if self.plain_targets().contains(&ty) {
            return false;
        }
        let with_itself = self.plain_targets().iter().copied().chain([ty]);
        let holds_rule: bool = Survey::given(with_itself, place.hints, survey);
        if !holds_rule {
            self.notes.get_or_insert_default().plain_targets.push(ty);
        }
        holds_rule
    }

    #[inline(always)]
    fn plain_targets(&self) -> &[TypeId] {
        self.notes.as_ref().map_or(&[], |notes| &notes.plain_targets)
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
        let part = SharedPart {
            address: ptr::from_ref(value).addr(),
            size: size_of_val(value),
            ty: value.__surveyor().0,
            hints: place.hints.key(),
        };
        if self.is_full() || self.notes.as_ref().is_some_and(|notes| notes.passed.contains(&part)) {
            return;
        }
        if self.shared_depth >= SUSPICIOUSLY_DEEP {
            self.notes.get_or_insert_default().passed.insert(part);
        }
        self.shared_visits += 1;
        self.shared_depth += 1;
        let visits_before: usize = self.shared_visits;
        let passes: bool = self.passes(|walk| value.__check_parts(walk, place));
        self.shared_depth -= 1;
        if !passes {
            self.notes.get_or_insert_default().passed.remove(&part);
        } else if self.shared_visits - visits_before >= WORTH_REMEMBERING {
            self.notes.get_or_insert_default().passed.insert(part);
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
            findings.first_error = Some((error_type.erase)(error));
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
