//! A protocol file: a name, and which calls are checked when.

mod read;

use arrayvec::ArrayString;
use capsule_protocol::Checks;

use crate::{error::Result, formats::files::Source, limits};

/// Held inline, so that a protocol is as cheap to pass around as a built-in's name.
type Name = ArrayString<{ limits::PROTOCOL_NAME * char::MAX_LEN_UTF8 }>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ProtocolFile {
    pub name: Name,
    pub rules: Rules,
}

/// When each kind of call is checked. Construction always is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rules {
    pub mutator: Checks,
    /// `id`, `left`, `top` and `children`.
    pub computed: Checks,
    /// `width`, `height` and `color`.
    pub getter: Checks,
    /// Whether the calls that a check makes are themselves checked.
    pub nested: bool,
    /// Whether a call is checked while a method of the same box is running. No count depends on it.
    pub reentrant: bool,
}

impl ProtocolFile {
    /// `reserved` are the names that a file may not take.
    pub fn parse(source: &Source, reserved: &[&str]) -> Result<Self> {
        source.note_separator_in_comment();
        read::read(source, reserved)
    }
}

impl Rules {
    /// The least that keeps every box valid.
    pub(crate) const LEAST: Self = Self {
        mutator: Checks::After,
        computed: Checks::Never,
        getter: Checks::Never,
        nested: true,
        reentrant: true,
    };

    /// If not, no check sets off another, and measuring is as quick as predicting.
    pub(crate) fn checks_reads(self) -> bool {
        self.computed != Checks::Never || self.getter != Checks::Never
    }

    /// Each kind of call by its key in a file, with the word for when it is checked.
    pub(crate) fn timings(self) -> [(&'static str, &'static str); 3] {
        [("mutator", self.mutator), ("computed", self.computed), ("getter", self.getter)]
            .map(|(key, checks)| (key, word_for(checks)))
    }
}

fn word_for(checks: Checks) -> &'static str {
    match checks {
        Checks::Never => "never",
        Checks::Before => "before",
        Checks::After => "after",
        Checks::Around => "around",
    }
}
