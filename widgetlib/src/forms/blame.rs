//! Finds the control that caused each reason of a refusal.
//!
//! The search runs trials. A trial checks the value again with one control changed, and that
//! control is the cause of any reason that then disappears.

use std::{any::Any, rc::Rc};

use super::{
    draft::FormDraft,
    entry::{EntryTarget, FormEntry, try_lens},
    reasons::{Reason, reasons_in},
    session::FormControl,
};
use crate::ui::RefusalDetails;

/// The most trials of each kind that tries other values or drops several entries, so that a reason
/// with no cause cannot stall a long form.
const MAX_TRIALS: usize = 200;

pub(super) struct CauseSearch<'a, T> {
    pub(super) record: &'a T,
    pub(super) draft: &'a FormDraft,
    pub(super) controls: &'a [FormControl],
    /// Checks the value of a trial. The result is `None` if the trial can show nothing about the
    /// cause.
    pub(super) validate: &'a dyn Fn(T) -> Option<Result<(), RefusalDetails>>,
    /// Whether to try other values in the controls that the user has not touched.
    pub(super) tries_untouched: bool,
}

/// The messages of a refusal, each with the control that caused it if one was found.
pub(super) type Causes<'a> = Vec<(Option<&'a FormControl>, String)>;

impl<'a, T: Any + Clone> CauseSearch<'a, T> {
    pub(super) fn blame(&self, refused: &RefusalDetails) -> Causes<'a> {
        let reasons = reasons_in(refused);
        let mut causes: Vec<Option<&FormControl>> = vec![None; reasons.len()];
        for (control, trial) in self.trials(&reasons) {
            let Some(verdict) = (self.validate)(trial) else { continue };
            let remaining = verdict.err().map(|refused| reasons_in(&refused)).unwrap_or_default();
            let is_list = self.draft.entry_for(&control.target).is_some_and(FormEntry::is_list);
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
        let mut blame: Causes<'a> = Vec::new();
        for (reason, cause) in reasons.into_iter().zip(causes) {
            let cause = cause.or_else(|| self.named_by(&reason));
            let address = |cause: Option<&FormControl>| cause.map(std::ptr::from_ref);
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
    fn trials(&self, reasons: &[Reason]) -> impl Iterator<Item = (&'a FormControl, T)> {
        let control_of =
            |entry: &FormEntry| self.controls.iter().find(|control| entry.is_for(&control.target));
        let latest_first = move |wants_lists: bool| {
            let entries = self.draft.entries.iter().rev();
            entries.filter(move |entry| entry.is_list() == wants_lists).filter_map(control_of)
        };
        let alone = |control: &'a FormControl| (control, self.without(&[&control.target]));
        // Other values are tried too, because a new record may also be invalid without the entry.
        let retyped = latest_first(false).flat_map(|control| self.with_alternatives(control));
        // Later entries are dropped as well, because two entries may each be enough to break one
        // rule.
        let with_later_ones = latest_first(false).scan(Vec::new(), |dropped, control| {
            dropped.push(&control.target);
            Some((control, self.without(dropped)))
        });
        let is_untouched = |control: &&FormControl| {
            self.tries_untouched && self.draft.entry_for(&control.target).is_none()
        };
        let mut untouched: Vec<&FormControl> = self.controls.iter().filter(is_untouched).collect();
        let broken_rows: Vec<_> = reasons.iter().map(Reason::rows).collect();
        untouched.sort_by_key(|control| !broken_rows.contains(&control.rows));
        let filled_in = untouched.into_iter().flat_map(|control| self.with_alternatives(control));

        (latest_first(false).map(alone))
            .chain(retyped.take(MAX_TRIALS))
            .chain(with_later_ones.take(MAX_TRIALS))
            .chain(latest_first(true).map(alone))
            .chain(filled_in.take(MAX_TRIALS))
    }

    /// Returns the record with every entry applied, except those for `targets` and for their lines.
    fn without(&self, targets: &[&Rc<EntryTarget>]) -> T {
        self.draft.applied_to(self.record, |entry| {
            !targets.iter().any(|target| entry.is_for(target) || entry.target.is_in_list(target))
        })
    }

    fn with_alternatives(
        &self,
        control: &'a FormControl,
    ) -> impl Iterator<Item = (&'a FormControl, T)> {
        (control.alternatives)().into_iter().filter_map(move |setter| {
            let mut value = self.without(&[]);
            try_lens(|| setter(&mut value))?;
            Some((control, value))
        })
    }

    /// Returns the control in the reason's row that is named after the field that the rule reads,
    /// if there is only one. A caption that equals the field's name is preferred to one that only
    /// contains its words.
    fn named_by(&self, reason: &Reason) -> Option<&'a FormControl> {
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
