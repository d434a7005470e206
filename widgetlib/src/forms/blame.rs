//! Finds the control that caused each reason of a refusal.
//!
//! The search runs trials. A trial checks the value again with one control changed, and that
//! control is the cause of any reason that then disappears.

use std::{any::Any, rc::Rc};

use super::{
    draft::Draft,
    entry::{Entry, Target, if_still_there},
    reasons::{Reason, reasons_in},
    session::Control,
};
use crate::ui::Refused;

/// The most trials of each kind that tries other values or drops several entries, so that a reason
/// with no cause cannot stall a long form.
const MOST_TRIALS: usize = 200;

pub(super) struct Search<'a, T> {
    pub(super) record: &'a T,
    pub(super) draft: &'a Draft,
    pub(super) controls: &'a [Control],
    /// Checks the value of a trial. The result is `None` if the trial can show nothing about the
    /// cause.
    pub(super) judge: &'a dyn Fn(T) -> Option<Result<(), Refused>>,
    /// Whether to try other values in the controls that the user has not touched.
    pub(super) tries_untouched: bool,
}

/// The messages of a refusal, each with the control that caused it if one was found.
pub(super) type Blame<'a> = Vec<(Option<&'a Control>, String)>;

impl<'a, T: Any + Clone> Search<'a, T> {
    pub(super) fn blame(&self, refused: &Refused) -> Blame<'a> {
        let reasons = reasons_in(refused);
        let mut causes: Vec<Option<&Control>> = vec![None; reasons.len()];
        for (control, trial) in self.trials(&reasons) {
            let Some(verdict) = (self.judge)(trial) else { continue };
            let remaining = verdict.err().map(|refused| reasons_in(&refused)).unwrap_or_default();
            let is_list = self.draft.entry_for(&control.target).is_some_and(Entry::is_list);
            for (reason, cause) in reasons.iter().zip(&mut causes) {
                // Removing a line clears that line's reasons, but the list is not their cause.
                let is_in_a_line = is_list && reason.rows().len() > control.rows.len();
                if reason.is_cleared(&reasons, &remaining) && !is_in_a_line {
                    cause.get_or_insert(control);
                }
            }
            if causes.iter().all(Option::is_some) {
                break;
            }
        }

        // The messages that have the same cause are joined into one.
        let mut blame: Blame<'a> = Vec::new();
        for (reason, cause) in reasons.into_iter().zip(causes) {
            let cause = cause.or_else(|| self.named_by(&reason));
            let address = |cause: Option<&Control>| cause.map(std::ptr::from_ref);
            match blame.iter_mut().find(|(other, _)| address(*other) == address(cause)) {
                Some((_, message)) if message.contains(&reason.message) => {}
                Some((_, message)) => *message = format!("{message}; {}", reason.message),
                None => blame.push((cause, reason.message)),
            }
        }
        blame
    }

    /// Yields values that differ in one control, starting with the likeliest cause. Each value is
    /// made only if it is needed.
    fn trials(&self, reasons: &[Reason]) -> impl Iterator<Item = (&'a Control, T)> {
        let control_of =
            |entry: &Entry| self.controls.iter().find(|control| entry.is_for(&control.target));
        let latest_first = move |wants_lists: bool| {
            let entries = self.draft.entries.iter().rev();
            entries.filter(move |entry| entry.is_list() == wants_lists).filter_map(control_of)
        };
        let alone = |control: &'a Control| (control, self.without(&[&control.target]));
        // Other values are tried too, because a new record may also be invalid without the entry.
        let retyped = latest_first(false).flat_map(|control| self.with_alternatives(control));
        // Later entries are dropped as well, because two entries may each be enough to break one
        // rule.
        let with_later_ones = latest_first(false).scan(Vec::new(), |dropped, control| {
            dropped.push(&control.target);
            Some((control, self.without(dropped)))
        });
        let is_untouched = |control: &&Control| {
            self.tries_untouched && self.draft.entry_for(&control.target).is_none()
        };
        let mut untouched: Vec<&Control> = self.controls.iter().filter(is_untouched).collect();
        let broken_rows: Vec<_> = reasons.iter().map(Reason::rows).collect();
        untouched.sort_by_key(|control| !broken_rows.contains(&control.rows));
        let filled_in = untouched.into_iter().flat_map(|control| self.with_alternatives(control));

        (latest_first(false).map(alone))
            .chain(retyped.take(MOST_TRIALS))
            .chain(with_later_ones.take(MOST_TRIALS))
            .chain(latest_first(true).map(alone))
            .chain(filled_in.take(MOST_TRIALS))
    }

    /// Returns the record with every entry applied, except those for `targets` and for their lines.
    fn without(&self, targets: &[&Rc<Target>]) -> T {
        self.draft.applied_to(self.record, |entry| {
            !targets.iter().any(|target| entry.is_for(target) || entry.target.is_in_list(target))
        })
    }

    fn with_alternatives(&self, control: &'a Control) -> impl Iterator<Item = (&'a Control, T)> {
        (control.alternatives)().into_iter().filter_map(move |write| {
            let mut value = self.without(&[]);
            if_still_there(|| write(&mut value))?;
            Some((control, value))
        })
    }

    /// Returns the control in the reason's row that is named after the field that the rule reads,
    /// if there is only one. A caption that equals the field's name is preferred to one that only
    /// contains its words.
    fn named_by(&self, reason: &Reason) -> Option<&'a Control> {
        let name = words(reason.field_name()?);
        let rows = reason.rows();
        let only = |fits: &dyn Fn(&[String]) -> bool| {
            let in_row = self.controls.iter().filter(|control| control.rows == rows);
            let mut named = in_row.filter(|control| fits(&words(&control.caption)));
            named.next().filter(|_| named.next().is_none())
        };
        only(&|caption| caption.concat() == name.concat())
            .or_else(|| only(&|caption| name.iter().all(|word| caption.contains(word))))
    }
}

fn words(text: &str) -> Vec<String> {
    let words = text.split(|letter: char| !letter.is_alphanumeric());
    words.filter(|word| !word.is_empty()).map(str::to_lowercase).collect()
}
