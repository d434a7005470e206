//! A protocol's rules, and the keys and words that stand for them in a file.

use std::fmt;

use capsule_protocol::Checks;

use super::restriction::{Restriction, Restrictions};

pub(crate) const TIMINGS: [Checks; 4] =
    [Checks::Never, Checks::Before, Checks::After, Checks::Around];

/// When each kind of call is checked, and what the language rules out. Construction is always
/// checked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Rules {
    pub mutator: Checks,
    /// When the computed accessors `id`, `left`, `top` and `children` are checked.
    pub computed: Checks,
    /// When the getters `width`, `height` and `color` are checked.
    pub getter: Checks,
    /// Whether the calls that a check makes are themselves checked.
    pub nested: bool,
    /// Whether a call is checked while a method of the same box is running.
    pub reentrant: bool,
    /// Whether a check is skipped unless the box is dirty. A box is dirty from when something in it
    /// changes while one of its own mutators is running, until a check of it holds.
    pub cached: bool,
    pub restrictions: Restrictions,
    pub on_error: OnError,
}

/// What becomes of a box after a check of it fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum OnError {
    /// The box stays as it is.
    Keep,
    /// No program may use the box again, as in the paper's language, L42.
    Discard,
    /// What the mutator did is undone, as in this project's library.
    Rollback,
}

/// The value of one key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SettingValue {
    Word(&'static str),
    Flag(bool),
}

impl Rules {
    /// The rules that check after each change and at no other call. Each optional key has its
    /// default.
    pub(crate) const PLAIN: Self = Self {
        mutator: Checks::After,
        computed: Checks::Never,
        getter: Checks::Never,
        nested: true,
        reentrant: true,
        cached: false,
        restrictions: Restrictions::NONE,
        on_error: OnError::Keep,
    };

    /// Returns every combination of every key's values.
    pub fn all() -> Vec<Self> {
        const FLAGS: [bool; 2] = [false, true];
        let mut all = vec![Self::PLAIN];
        all = with_each_value(&all, &TIMINGS, |rules, mutator| Self { mutator, ..rules });
        all = with_each_value(&all, &TIMINGS, |rules, computed| Self { computed, ..rules });
        all = with_each_value(&all, &TIMINGS, |rules, getter| Self { getter, ..rules });
        all = with_each_value(&all, &FLAGS, |rules, nested| Self { nested, ..rules });
        all = with_each_value(&all, &FLAGS, |rules, reentrant| Self { reentrant, ..rules });
        all = with_each_value(&all, &FLAGS, |rules, cached| Self { cached, ..rules });
        for restriction in Restriction::ALL {
            all = with_each_value(&all, &FLAGS, |rules, is_on| Self {
                restrictions: rules.restrictions.with(restriction, is_on),
                ..rules
            });
        }
        with_each_value(&all, &OnError::ALL, |rules, on_error| Self { on_error, ..rules })
    }

    /// Whether the protocol's language rules nothing out, and undoes nothing.
    pub(crate) fn is_unrestricted(self) -> bool {
        self.restrictions == Restrictions::NONE && self.on_error == OnError::Keep
    }

    pub(crate) fn checks_reads(self) -> bool {
        self.computed != Checks::Never || self.getter != Checks::Never
    }

    /// Whether a box that has not changed is checked again at each read. If not, checks cannot
    /// multiply, and measuring is as quick as predicting.
    pub(crate) fn rechecks_reads(self) -> bool {
        self.checks_reads() && !self.cached
    }

    /// Returns a copy in which each key that changes no count has its default.
    pub(crate) fn for_counting(self) -> Self {
        let Self { mutator, computed, getter, nested, cached, .. } = self;
        Self { mutator, computed, getter, nested, cached, ..Self::PLAIN }
    }

    /// Returns the key of each kind of call, with the word for when that kind is checked.
    pub(crate) fn timings(self) -> [(&'static str, &'static str); 3] {
        [("mutator", self.mutator), ("computed", self.computed), ("getter", self.getter)]
            .map(|(key, checks)| (key, timing_word(checks)))
    }

    /// Returns a file's keys: first those that say when to check, and then those that describe the
    /// language.
    pub(crate) fn keys() -> Vec<&'static str> {
        Self::PLAIN.settings().into_iter().map(|(key, _)| key).collect()
    }

    /// Returns each of `keys`, with its value in these rules.
    pub(crate) fn settings(self) -> Vec<(&'static str, SettingValue)> {
        let mut settings =
            Vec::from(self.timings().map(|(key, word)| (key, SettingValue::Word(word))));
        settings.push(("nested", SettingValue::Flag(self.nested)));
        settings.push(("reentrant", SettingValue::Flag(self.reentrant)));
        settings.push(("cached", SettingValue::Flag(self.cached)));
        for restriction in Restriction::ALL {
            settings
                .push((restriction.key(), SettingValue::Flag(self.restrictions.has(restriction))));
        }
        settings.push(("on_error", SettingValue::Word(self.on_error.word())));
        settings
    }
}

impl OnError {
    pub const ALL: [Self; 3] = [Self::Keep, Self::Discard, Self::Rollback];

    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::Keep => "keep",
            Self::Discard => "discard",
            Self::Rollback => "rollback",
        }
    }
}

impl fmt::Display for SettingValue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Word(word) => word.fmt(f),
            Self::Flag(flag) => flag.fmt(f),
        }
    }
}

/// Returns every combination of one of `all` with one of `values`, which `set` applies.
fn with_each_value<T: Copy>(
    all: &[Rules],
    values: &[T],
    set: impl Fn(Rules, T) -> Rules,
) -> Vec<Rules> {
    let set = &set;
    all.iter().flat_map(|&rules| values.iter().map(move |&value| set(rules, value))).collect()
}

pub(crate) fn timing_word(checks: Checks) -> &'static str {
    match checks {
        Checks::Never => "never",
        Checks::Before => "before",
        Checks::After => "after",
        Checks::Around => "around",
    }
}
