//! Splits a refusal into one reason for each broken rule.

use capsule_protocol::{Capsule, Encapsulated, invariant};

use crate::ui::{RefusalDetails, catching_panics};

/// A violation lists no more broken parts than this.
const MAX_PARTS: usize = 16;

/// A wrapper that lets a capsule check the rules inside any value, whether or not the value's type
/// has an invariant of its own.
#[derive(Encapsulated)]
#[invariant]
struct CheckedValue<T: Encapsulated>(T);

pub(super) fn check<T: Encapsulated>(value: T) -> Result<(), RefusalDetails> {
    catching_panics(|| {
        Capsule::new(CheckedValue(value))
            .map(drop)
            .map_err(|violation| RefusalDetails::from_violation(&violation))
    })
}

/// One broken rule, or the refusal of an `update`.
#[derive(Clone, PartialEq)]
pub(super) struct Reason {
    /// The path of the part that has the rule. The path is empty for a rule of the whole value.
    path: String,
    /// The path of the one field that the rule reads, if it reads just one.
    field: Option<String>,
    pub(super) message: String,
    is_violation: bool,
}

pub(super) fn reasons_in(refused: &RefusalDetails) -> Vec<Reason> {
    let mut parts: Vec<_> =
        refused.parts.iter().map(|part| (part.path(), part.message())).collect();
    if parts.is_empty() {
        parts.push(("", &refused.reason));
    }
    // A part that breaks several rules has their messages joined.
    let rules = parts
        .into_iter()
        .flat_map(|(path, joined)| joined.split("; ").map(move |message| (path, message)));
    let reason = |(path, message): (&str, &str)| {
        let mut fields = refused.fields.iter();
        let field =
            fields.find(|field| field.message() == message && field.path().starts_with(path));
        Reason {
            path: path.into(),
            field: field.map(|field| field.path().into()),
            message: message.into(),
            is_violation: refused.is_violation,
        }
    };
    rules.map(reason).collect()
}

impl Reason {
    /// Whether a trial shows that this reason is gone. `before` holds the reasons without the
    /// trial, including this one, and `after` holds those that the trial gave.
    pub(super) fn is_cleared(&self, before: &[Self], after: &[Self]) -> bool {
        // Messages are counted too, because a record that is sorted by what was typed moves, and
        // its reason then has another path.
        let alike =
            |reasons: &[Self]| reasons.iter().filter(|other| other.message == self.message).count();
        let is_hidden = after.iter().any(|other| !before.contains(other) && other.may_hide(self));
        // If the list of parts was full, another part may have taken this part's place in the list.
        let was_full =
            before.chunk_by(|first, second| first.path == second.path).count() >= MAX_PARTS;
        !after.contains(self) && !is_hidden && (was_full || alike(after) < alike(before))
    }

    /// Whether this reason may keep the rule of `other` from running. A rule is not run if `update`
    /// refuses first, or if a part inside the rule's own part is broken. A rule may also wait for
    /// another rule of its own part.
    fn may_hide(&self, other: &Self) -> bool {
        if !self.is_violation || !other.is_violation {
            return !self.is_violation;
        }
        match self.path.strip_prefix(&other.path) {
            // A trial that breaks another rule on the same field has still found the right field.
            Some("") => self.field.is_none() || self.field != other.field,
            Some(rest) => other.path.is_empty() || rest.starts_with(['.', '[']),
            None => false,
        }
    }

    /// Returns the index of each line that the broken part is in, starting with the outermost.
    pub(super) fn rows(&self) -> Vec<usize> {
        let indices = self.path.split('[').skip(1);
        indices.filter_map(|rest| rest.split(']').next()?.parse().ok()).collect()
    }

    /// Returns the name of the field that the rule reads, if it reads just one.
    pub(super) fn field_name(&self) -> Option<&str> {
        self.field.as_ref()?.rsplit('.').next()?.split('[').next()
    }
}
