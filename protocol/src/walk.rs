//! The walk, which checks every part of a value before the value's own rules run.
//!
//! ```text
//! #[invariant(self.quantity > 0)]  struct Line { quantity: u32 }
//! #[invariant(..)]                 struct Order { notes: Vec<String>, lines: Vec<Rc<Line>> }
//! ```
//!
//! To check an `Order` whose second line has no quantity:
//!
//! 1. The derive of `Order` hands each field to `parts::part`. That checks what the field holds,
//!    and then, if nothing there was broken, the field's own rule.
//! 2. `notes` asks a [`Survey`] whether a `String` could hold a rule. It could not, so the notes
//!    are passed by, however many there are.
//! 3. `lines` hands over each element, and each `Rc` its target. A target with several owners is
//!    checked for the first, and the others are given that verdict.
//! 4. The second `Line` fails its rule, and the [`Walk`] notes the message. Each part that the walk
//!    then leaves puts its [`PathStep`] in front, which gives `lines[1]`.
//!
//! A derive calls nearly every rule itself. [`lookup`] finds the rare others.
//!
//! The walk recurses, but only so far. Past [`DEEPEST`] pointers and collections, all that is left
//! to do is put in a list, in order, and taken up again from the bottom of the stack.

pub(crate) mod lookup;
mod set;
mod step;
mod survey;

use alloc::{boxed::Box, collections::BTreeMap, rc::Rc, string::String, vec::Vec};
use core::{
    any::{Any, TypeId},
    fmt,
};

use set::Set;
pub(crate) use step::Names;
pub use step::PathStep;
pub use survey::{Survey, SurveyCache, Surveyor};

use crate::violation::{BrokenPart, WalkReport};

const DEEPEST: usize = 24;

/// One visit to the parts of a value that lives for `'a`.
#[derive(Default)]
pub struct Walk<'a> {
    names: Names,
    failures: usize,
    depth: usize,
    /// Whether work is being deferred, in which case all that follows it must be too.
    is_deferring: bool,
    seen: Set<Target>,
    /// Boxed, so that a walk that finds no rule can be optimised away.
    notes: Option<Box<Notes<'a>>>,
}

#[derive(Default)]
struct Notes<'a> {
    broken: Vec<Broken>,
    first_error: Option<Box<dyn Any>>,
    /// For each shared target, which of `broken` are in it, and how many steps below it.
    broken_in: BTreeMap<Target, Vec<(usize, usize)>>,
    deferred: Vec<Task<'a>>,
    kept: Vec<Rc<dyn Kept + 'a>>,
}

struct Broken {
    /// The innermost is first.
    steps: Vec<PathStep>,
    message: String,
    /// Those of its rules that read one field, by that field.
    fields: Vec<BrokenPart>,
}

type Task<'a> = Box<dyn FnOnce(&mut Walk<'a>) + 'a>;

trait Kept {}

impl<T> Kept for T {}

/// What a shared pointer points at. A struct and its first field have one address.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Target {
    pub(crate) address: usize,
    pub(crate) size: usize,
    pub(crate) actual_type: TypeId,
    /// A trait object may have a rule of its own.
    pub(crate) seen_as: TypeId,
}

impl core::hash::Hash for Target {
    fn hash<H: core::hash::Hasher>(&self, state: &mut H) {
        state.write_usize(self.address);
    }
}

/// How many failures there were at some point of a walk.
#[derive(Clone, Copy)]
pub(crate) struct Mark(usize);

impl<'a> Walk<'a> {
    /// Runs `visit`, and returns the parts that it found broken.
    #[inline(always)]
    pub(crate) fn run(names: Names, visit: impl FnOnce(&mut Self)) -> Result<(), Box<WalkReport>> {
        let mut walk = Self { names, ..Self::default() };
        visit(&mut walk);
        if walk.notes.is_none() { Ok(()) } else { walk.finish() }
    }

    #[cold]
    fn finish(mut self) -> Result<(), Box<WalkReport>> {
        let mut tasks: Vec<Task<'a>> = Vec::new();
        loop {
            tasks.extend(self.notes().deferred.drain(..).rev());
            self.is_deferring = false;
            let Some(task) = tasks.pop() else { break };
            task(&mut self);
        }
        let Notes { broken, first_error, .. } = *self.notes.unwrap_or_default();
        if broken.is_empty() {
            return Ok(());
        }
        let mut parts = Vec::new();
        let mut by_field = Vec::new();
        for Broken { steps, message, fields } in broken {
            let path = step::path(&steps, self.names);
            by_field.extend(fields.iter().filter_map(|field| field.inside(&path)));
            parts.push(BrokenPart::new(path, message));
        }
        Err(Box::new(WalkReport { parts, fields: by_field, first_error }))
    }

    /// Runs `inside`, and once all the work that it began is done, `after`. Neither runs if there
    /// is already enough to report.
    #[inline(always)]
    pub(crate) fn nested(
        &mut self,
        inside: impl FnOnce(&mut Self) + 'a,
        after: impl FnOnce(&mut Self, Mark) + 'a,
    ) {
        self.in_turn(
            #[inline(always)]
            move |walk| {
                if walk.is_full() {
                    return;
                }
                let start = walk.mark();
                inside(walk);
                walk.in_turn(
                    #[inline(always)]
                    move |walk| after(walk, start),
                );
            },
        );
    }

    /// Runs `task` once all the work before it is done.
    #[inline(always)]
    pub(crate) fn in_turn(&mut self, task: impl FnOnce(&mut Self) + 'a) {
        if self.is_deferring {
            core::hint::cold_path();
            self.defer(Box::new(task));
        } else {
            task(self);
        }
    }

    #[cold]
    fn defer(&mut self, task: Task<'a>) {
        self.notes().deferred.push(task);
    }

    /// Goes through a pointer or into a collection, as all recursion must.
    #[inline(always)]
    pub(crate) fn deeper(&mut self, visit: impl FnOnce(&mut Self)) {
        self.depth += 1;
        self.is_deferring |= self.depth > DEEPEST;
        visit(self);
        self.depth -= 1;
    }

    /// Enters the target of a pointer.
    #[inline(always)]
    pub(crate) fn through_pointer(&mut self, enter: impl FnOnce(&mut Self) + 'a) {
        self.deeper(
            |walk| if walk.is_deferring { walk.defer(Box::new(enter)) } else { enter(walk) },
        );
    }

    /// Visits the items of a collection, until there is enough to report.
    #[inline(always)]
    pub(crate) fn each<I>(
        &mut self,
        items: impl IntoIterator<Item = I>,
        mut visit: impl FnMut(&mut Self, usize, I),
    ) {
        self.deeper(|walk| {
            for (index, item) in items.into_iter().enumerate() {
                if walk.is_full() {
                    break;
                }
                visit(walk, index, item);
            }
        });
    }

    /// Whether `target` has been checked for another owner. If so, its findings are repeated here.
    pub(crate) fn has_seen(&mut self, target: Target) -> bool {
        let is_new = self.seen.insert(target);
        if !is_new {
            self.repeat(target);
        }
        !is_new
    }

    /// Keeps what has been found since `start` for the other owners of `target`.
    #[cold]
    pub(crate) fn share_findings(&mut self, target: Target, start: Mark) {
        let Notes { broken, broken_in, .. } = self.notes();
        let inside = (start.0..broken.len()).map(|at| (at, broken[at].steps.len()));
        broken_in.insert(target, inside.collect());
    }

    fn repeat(&mut self, target: Target) {
        let Some(notes) = &mut self.notes else { return };
        for &(at, depth) in notes.broken_in.get(&target).into_iter().flatten() {
            let Broken { steps, message, fields } = &notes.broken[at];
            let again = Broken {
                steps: steps[..depth].to_vec(),
                message: message.clone(),
                fields: fields.clone(),
            };
            notes.broken.push(again);
        }
        notes.broken.truncate(WalkReport::MAX_PARTS + 1);
        self.failures = notes.broken.len();
    }

    /// Lends a value that was made along the way, for work that may be deferred.
    ///
    /// # Safety
    ///
    /// The reference is given only to this walk, and is not used once the walk has ended.
    pub(crate) unsafe fn keep<T: 'a>(&mut self, value: Rc<T>) -> &'a T {
        let address = Rc::as_ptr(&value);
        self.notes().kept.push(value);
        // SAFETY: the notes last as long as the walk, and never let go of it.
        unsafe { &*address }
    }

    /// This point of the walk. No work may be waiting, as is so when a part is entered.
    #[inline(always)]
    pub(crate) fn mark(&self) -> Mark {
        debug_assert!(!self.is_deferring);
        Mark(self.failures)
    }

    #[inline(always)]
    pub(crate) fn has_failed_since(&self, start: Mark) -> bool {
        self.failures != start.0
    }

    /// One more than can be reported, which shows that there are more.
    #[inline(always)]
    fn is_full(&self) -> bool {
        self.failures > WalkReport::MAX_PARTS
    }

    /// Notes a broken rule here. Only the first failure's error is kept.
    #[cold]
    pub(crate) fn fail(
        &mut self,
        message: String,
        fields: Vec<BrokenPart>,
        error: Option<Box<dyn Any>>,
    ) {
        self.failures += 1;
        let notes = self.notes();
        if notes.broken.is_empty() {
            notes.first_error = error;
        }
        notes.broken.push(Broken { steps: Vec::new(), message, fields });
    }

    /// Checks a newtype's own rule, which reads its one field even if it is written by hand.
    #[inline(always)]
    pub fn in_newtype(&mut self, check: impl FnOnce(&mut Self)) {
        let start = Mark(self.failures);
        check(self);
        if self.has_failed_since(start) {
            self.blame_the_only_field();
        }
    }

    #[cold]
    fn blame_the_only_field(&mut self) {
        if let Some(broken) = self.notes().broken.last_mut()
            && broken.fields.is_empty()
        {
            broken.fields.push(BrokenPart::new(String::new(), broken.message.clone()));
        }
    }

    pub(crate) fn names(&self) -> Names {
        self.names
    }

    /// Notes that the part at `step` cannot be checked.
    pub(crate) fn refuse(&mut self, step: PathStep, message: &'static str) {
        self.nested(
            move |walk| walk.fail(message.into(), Vec::new(), None),
            move |walk, start| walk.leave(step, start),
        );
    }

    /// Leaves a part that was entered at `start`, by `step`.
    #[inline(always)]
    pub(crate) fn leave(&mut self, step: PathStep, start: Mark) {
        if self.has_failed_since(start) {
            self.add_step(step, start);
        }
    }

    #[cold]
    fn add_step(&mut self, step: PathStep, start: Mark) {
        self.notes().broken[start.0..].iter_mut().for_each(|broken| broken.steps.push(step));
    }

    fn notes(&mut self) -> &mut Notes<'a> {
        self.notes.get_or_insert_default()
    }
}

impl fmt::Debug for Walk<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Walk").field("failures", &self.failures).finish_non_exhaustive()
    }
}
