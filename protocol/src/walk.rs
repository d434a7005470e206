//! The walk, which checks every part of a value before the value's own rules run.
//!
//! ```text
//! #[invariant(self.quantity > 0)]  struct Line { quantity: u32 }
//! #[invariant(..)]                 struct Order { notes: Vec<String>, lines: Vec<Rc<Line>> }
//! ```
//!
//! To check an `Order` whose second line has no quantity:
//!
//! 1. The derive of `Order` passes each field to `parts::part`. That function checks what the field
//!    holds, and then, if nothing there was broken, the field's own rule.
//! 2. `notes` asks a [`RuleSearch`] whether a `String` could hold a rule. It could not, so the walk
//!    skips the notes, however many there are.
//! 3. `lines` passes on each element, and each `Rc` passes on its target. A target with several
//!    owners is checked for the first owner, and the others reuse that verdict.
//! 4. The second `Line` fails its rule, and the [`Walk`] records the message. Each part that the
//!    walk then leaves puts its [`PathStep`] in front of the path, which gives `lines[1]`.
//!
//! A derive calls nearly every rule itself. [`lookup`] finds the rare others.
//!
//! The walk recurses only to a limited depth. Below [`MAX_DEPTH`] pointers and collections, it puts
//! all the remaining work in a list, in order, and resumes that work from the bottom of the stack.

pub(crate) mod lookup;
mod rule_search;
mod set;
mod step;

use alloc::{boxed::Box, collections::BTreeMap, rc::Rc, string::String, vec::Vec};
use core::{
    any::{Any, TypeId},
    fmt,
};

pub use rule_search::{RuleSearch, RuleSearchCache, RuleSearchFn};
use set::SmallSet;
pub(crate) use step::NameStyle;
pub use step::PathStep;

use crate::violation::{BrokenPart, WalkReport};

/// The most pointers and collections that the walk recurses through before it defers its work.
const MAX_DEPTH: usize = 24;

/// One visit to the parts of a value that lives for `'a`.
#[derive(Default)]
pub struct Walk<'a> {
    names: NameStyle,
    failures: usize,
    depth: usize,
    /// Whether work is being deferred. Once one task is deferred, all later tasks must be too.
    is_deferring: bool,
    /// The shared targets that have already been checked.
    seen: SmallSet<SharedTarget>,
    /// This state is boxed so that a walk that finds no rule can be optimised away.
    heap: Option<Box<HeapState<'a>>>,
}

/// The state that a walk needs only once a rule fails, work is deferred or a value is kept alive.
#[derive(Default)]
struct HeapState<'a> {
    broken: Vec<PartFailure>,
    first_error: Option<Box<dyn Any>>,
    /// The failures inside each shared target. Each is an index into `broken`, and the number of
    /// steps from the target down to the broken part.
    broken_in: BTreeMap<SharedTarget, Vec<(usize, usize)>>,
    deferred: Vec<DeferredTask<'a>>,
    kept_alive: Vec<Rc<dyn KeepAlive + 'a>>,
}

/// A broken part whose path is still being built.
struct PartFailure {
    /// The steps to the part, with the innermost first.
    steps: Vec<PathStep>,
    message: String,
    /// The part's failed rules that read just one field, each with that field's name.
    fields: Vec<BrokenPart>,
}

type DeferredTask<'a> = Box<dyn FnOnce(&mut Walk<'a>) + 'a>;

/// Any value that the walk owns only so that it is not dropped early.
trait KeepAlive {}

impl<T> KeepAlive for T {}

/// Identifies the target of a shared pointer. The address alone is not enough, because a struct and
/// its first field have the same address.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct SharedTarget {
    pub(crate) address: usize,
    pub(crate) size: usize,
    pub(crate) actual_type: TypeId,
    /// The pointer's target type. It matters because a trait object may have a rule of its own.
    pub(crate) seen_as: TypeId,
}

impl core::hash::Hash for SharedTarget {
    fn hash<H: core::hash::Hasher>(&self, state: &mut H) {
        state.write_usize(self.address);
    }
}

/// How many failures there were at some point of a walk.
#[derive(Clone, Copy)]
pub(crate) struct Checkpoint(usize);

impl<'a> Walk<'a> {
    /// Runs `visit`, and returns the parts that it found broken.
    #[inline(always)]
    pub(crate) fn run(
        names: NameStyle,
        visit: impl FnOnce(&mut Self),
    ) -> Result<(), Box<WalkReport>> {
        let mut walk = Self { names, ..Self::default() };
        visit(&mut walk);
        if walk.heap.is_none() { Ok(()) } else { walk.finish() }
    }

    #[cold]
    fn finish(mut self) -> Result<(), Box<WalkReport>> {
        let mut tasks: Vec<DeferredTask<'a>> = Vec::new();
        loop {
            tasks.extend(self.heap().deferred.drain(..).rev());
            self.is_deferring = false;
            let Some(task) = tasks.pop() else { break };
            task(&mut self);
        }
        let HeapState { broken, first_error, .. } = *self.heap.unwrap_or_default();
        if broken.is_empty() {
            return Ok(());
        }
        let mut parts = Vec::new();
        let mut by_field = Vec::new();
        for PartFailure { steps, message, fields } in broken {
            let path = step::path(&steps, self.names);
            by_field.extend(fields.iter().filter_map(|field| field.inside(&path)));
            parts.push(BrokenPart::new(path, message));
        }
        Err(Box::new(WalkReport { parts, fields: by_field, first_error }))
    }

    /// Runs `inside`, and then runs `after` once all the work that `inside` began is done. Neither
    /// runs if the walk already has as many failures as it can report.
    #[inline(always)]
    pub(crate) fn nested(
        &mut self,
        inside: impl FnOnce(&mut Self) + 'a,
        after: impl FnOnce(&mut Self, Checkpoint) + 'a,
    ) {
        self.run_or_defer(
            #[inline(always)]
            move |walk| {
                if walk.is_full() {
                    return;
                }
                let start = walk.checkpoint();
                inside(walk);
                walk.run_or_defer(
                    #[inline(always)]
                    move |walk| after(walk, start),
                );
            },
        );
    }

    /// Runs `task` now, or defers it if earlier work is deferred, so that tasks always run in
    /// order.
    #[inline(always)]
    pub(crate) fn run_or_defer(&mut self, task: impl FnOnce(&mut Self) + 'a) {
        if self.is_deferring {
            core::hint::cold_path();
            self.defer(Box::new(task));
        } else {
            task(self);
        }
    }

    #[cold]
    fn defer(&mut self, task: DeferredTask<'a>) {
        self.heap().deferred.push(task);
    }

    /// Runs `visit` one level deeper. Every step through a pointer or into a collection must call
    /// this method, so that the depth limit covers all recursion.
    #[inline(always)]
    pub(crate) fn deeper(&mut self, visit: impl FnOnce(&mut Self)) {
        self.depth += 1;
        self.is_deferring |= self.depth > MAX_DEPTH;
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

    /// Visits the items of a collection, until the walk has as many failures as it can report.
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

    /// Whether `target` has been checked for another owner. If it has, its failures are recorded
    /// again at the current path.
    pub(crate) fn has_seen(&mut self, target: SharedTarget) -> bool {
        let is_new = self.seen.insert(target);
        if !is_new {
            self.repeat_failures(target);
        }
        !is_new
    }

    /// Records the failures since `start`, so that the other owners of `target` can repeat them.
    #[cold]
    pub(crate) fn share_failures(&mut self, target: SharedTarget, start: Checkpoint) {
        let HeapState { broken, broken_in, .. } = self.heap();
        let inside = (start.0..broken.len()).map(|at| (at, broken[at].steps.len()));
        broken_in.insert(target, inside.collect());
    }

    fn repeat_failures(&mut self, target: SharedTarget) {
        let Some(heap) = &mut self.heap else { return };
        for &(at, depth) in heap.broken_in.get(&target).into_iter().flatten() {
            let PartFailure { steps, message, fields } = &heap.broken[at];
            let again = PartFailure {
                steps: steps[..depth].to_vec(),
                message: message.clone(),
                fields: fields.clone(),
            };
            heap.broken.push(again);
        }
        heap.broken.truncate(WalkReport::MAX_PARTS + 1);
        self.failures = heap.broken.len();
    }

    /// Keeps alive a value that was made during the walk, and returns a reference that deferred
    /// work can use.
    ///
    /// # Safety
    ///
    /// The caller must give the reference only to this walk, and must not use it after the walk
    /// ends.
    pub(crate) unsafe fn keep_alive<T: 'a>(&mut self, value: Rc<T>) -> &'a T {
        let address = Rc::as_ptr(&value);
        self.heap().kept_alive.push(value);
        // SAFETY: the heap state lasts as long as the walk, and never drops the value before then.
        unsafe { &*address }
    }

    /// Returns the current point of the walk. No work may be deferred at the time, which is always
    /// true when a part is entered.
    #[inline(always)]
    pub(crate) fn checkpoint(&self) -> Checkpoint {
        debug_assert!(!self.is_deferring);
        Checkpoint(self.failures)
    }

    #[inline(always)]
    pub(crate) fn has_failed_since(&self, start: Checkpoint) -> bool {
        self.failures != start.0
    }

    /// Whether the walk has found more failures than it can report. The one extra failure tells the
    /// report that its list is incomplete.
    #[inline(always)]
    fn is_full(&self) -> bool {
        self.failures > WalkReport::MAX_PARTS
    }

    /// Records a broken rule at the current part. Only the first failure's error is kept.
    #[cold]
    pub(crate) fn fail(
        &mut self,
        message: String,
        fields: Vec<BrokenPart>,
        error: Option<Box<dyn Any>>,
    ) {
        self.failures += 1;
        let heap = self.heap();
        if heap.broken.is_empty() {
            heap.first_error = error;
        }
        heap.broken.push(PartFailure { steps: Vec::new(), message, fields });
    }

    /// Checks a newtype's own rule. A failure is attributed to the newtype's one field, even if the
    /// rule is written by hand.
    #[inline(always)]
    pub fn in_newtype(&mut self, check: impl FnOnce(&mut Self)) {
        let start = Checkpoint(self.failures);
        check(self);
        if self.has_failed_since(start) {
            self.attribute_to_only_field();
        }
    }

    #[cold]
    fn attribute_to_only_field(&mut self) {
        if let Some(broken) = self.heap().broken.last_mut()
            && broken.fields.is_empty()
        {
            broken.fields.push(BrokenPart::new(String::new(), broken.message.clone()));
        }
    }

    pub(crate) fn names(&self) -> NameStyle {
        self.names
    }

    /// Records a failure for the part at `step`, which cannot be checked.
    pub(crate) fn refuse(&mut self, step: PathStep, message: &'static str) {
        self.nested(
            move |walk| walk.fail(message.into(), Vec::new(), None),
            move |walk, start| walk.leave(step, start),
        );
    }

    /// Leaves the part that was entered at `start`, and adds `step` to the path of each failure in
    /// it.
    #[inline(always)]
    pub(crate) fn leave(&mut self, step: PathStep, start: Checkpoint) {
        if self.has_failed_since(start) {
            self.add_step(step, start);
        }
    }

    #[cold]
    fn add_step(&mut self, step: PathStep, start: Checkpoint) {
        self.heap().broken[start.0..].iter_mut().for_each(|broken| broken.steps.push(step));
    }

    fn heap(&mut self) -> &mut HeapState<'a> {
        self.heap.get_or_insert_default()
    }
}

impl fmt::Debug for Walk<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Walk").field("failures", &self.failures).finish_non_exhaustive()
    }
}
