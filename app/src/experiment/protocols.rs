//! The protocols on offer, and the step from a choice to a type.

mod built_in;
mod tools;

use std::fmt;

use capsule_protocol::{Encapsulated, Observed, Protocol};
use capsule_widgets::{Child, Color, Refusal, SafeMovableBuilder, Watcher};

pub use built_in::BuiltIn;
use built_in::with_built_in;
pub(crate) use tools::Tool;

use crate::{
    error::Result,
    experiment::{
        counting::{CheckRecorder, Counts, Measure, Method, Tracer},
        family,
        interpreted::Interpreted,
        skipping::Skipping,
    },
    figures::counted,
    formats::{
        files::Source,
        protocol::{OnError, ProtocolFile, Rules},
    },
    names,
};

/// Unlike the built-ins' colours, and clear on both white and the window's panel.
const FILE_COLORS: [u32; 7] =
    [0x999933, 0x8877ee, 0xcc3355, 0x888888, 0xaa44bb, 0x77cc55, 0xaa7744];
/// The place of the protocol that is designed in the lab, which no file of a comparison has.
const OWN_PLACE: usize = usize::MAX;
const OWN_COLOR: u32 = 0x9a55f0;

/// A protocol to count under.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Encapsulated)]
pub enum ProtocolChoice {
    BuiltIn(BuiltIn),
    /// `place` is among the files of one comparison, and picks its colour.
    File {
        #[encapsulated(unsafe(trust))] // A name and four words.
        file: ProtocolFile,
        place: usize,
    },
}

/// The protocol of every file, watched by the observer `O`.
type FromFile<O> = Observed<Interpreted, Skipping<O>>;

/// Finishes a box under some protocol. The tree hides its type, so nothing else depends on it.
pub(crate) type BoxConstructor = fn(SafeMovableBuilder) -> std::result::Result<Child, Refusal>;

impl ProtocolChoice {
    /// The three that the paper compares.
    pub const PAPER: [Self; 3] =
        [Self::BuiltIn(BuiltIn::Strict), Self::BuiltIn(BuiltIn::D), Self::BuiltIn(BuiltIn::Eiffel)];

    /// Reads a protocol file, which has this place among the files of its comparison.
    pub fn parse(source: &Source, place: usize) -> Result<Self> {
        let file = ProtocolFile::parse(source, &BuiltIn::ALL.map(BuiltIn::name))?;
        Ok(Self::File { file, place })
    }

    /// The one that the user designs in the lab. The error says why it cannot have this name.
    pub(crate) fn own(name: &str, rules: Rules) -> std::result::Result<Self, String> {
        let file = ProtocolFile::new(name, rules, &BuiltIn::ALL.map(BuiltIn::name))?;
        Ok(Self::File { file, place: OWN_PLACE })
    }

    /// Reads a protocol file into the lab.
    pub(crate) fn parse_own(source: &Source) -> Result<Self> {
        Self::parse(source, OWN_PLACE)
    }

    /// The text of a protocol file that says the same. It is empty for a built-in.
    pub(crate) fn file_text(self) -> String {
        match self {
            Self::BuiltIn(_) => String::new(),
            Self::File { file, .. } => file.to_string(),
        }
    }

    pub(crate) fn is_own(self) -> bool {
        matches!(self, Self::File { place: OWN_PLACE, .. })
    }

    /// For rules that are counted but never shown by name.
    pub fn unnamed(rules: Rules) -> Self {
        Self::File { file: ProtocolFile { name: Default::default(), rules }, place: 0 }
    }

    pub(crate) fn name(&self) -> &str {
        match self {
            Self::BuiltIn(built_in) => built_in.name(),
            Self::File { file, .. } => &file.name,
        }
    }

    /// Whether a user means it by this name, in any letter case.
    pub(crate) fn is_called(&self, typed: &str) -> bool {
        let key = names::key(typed);
        match self {
            Self::BuiltIn(built_in) => built_in.is_called(&key),
            Self::File { file, .. } => names::key(&file.name) == key,
        }
    }

    pub fn rules(self) -> Rules {
        match self {
            Self::BuiltIn(built_in) => built_in.rules(),
            Self::File { file, .. } => file.rules,
        }
    }

    /// Its rules, in a few words.
    pub(crate) fn summary(self) -> String {
        match self {
            Self::BuiltIn(built_in) => built_in.summary().into(),
            Self::File { file, .. } => summary_of(file.rules),
        }
    }

    pub(crate) fn constructor(self, recorder: &CheckRecorder) -> BoxConstructor {
        fn construct<P: Protocol, W: Watcher>(
            builder: SafeMovableBuilder,
        ) -> std::result::Result<Child, Refusal> {
            builder.build_watched::<P, W>().map(Child::new)
        }
        match (self, recorder.traces) {
            // Each built-in has a type of its own, so that its rules are compiled in.
            (Self::BuiltIn(built_in), false) => {
                with_built_in!(built_in, P => construct::<Observed<P, Measure>, ()>)
            }
            (Self::BuiltIn(built_in), true) => {
                with_built_in!(built_in, P => construct::<Observed<P, Tracer>, Tracer>)
            }
            (Self::File { .. }, false) => construct::<FromFile<Measure>, Skipping<()>>,
            (Self::File { .. }, true) => construct::<FromFile<Tracer>, Skipping<Tracer>>,
        }
    }

    pub(crate) fn run_family(self) -> Result<Counts> {
        match self {
            Self::BuiltIn(built_in) => {
                with_built_in!(built_in, P => family::run::<Observed<P, Measure>>(self.rules()))
            }
            Self::File { file, .. } => family::run::<FromFile<Measure>>(file.rules),
        }
    }

    /// Predicted if its checks nest, so that nobody waits on them.
    pub(crate) fn quick_method(self) -> Method {
        if self.rules().rechecks_reads() { Method::Predicted } else { Method::Measured }
    }

    pub(crate) fn color(self) -> Color {
        match self {
            Self::BuiltIn(built_in) => built_in.color(),
            Self::File { place: OWN_PLACE, .. } => Color::hex(OWN_COLOR),
            Self::File { place, .. } => Color::hex(FILE_COLORS[place % FILE_COLORS.len()]),
        }
    }
}

/// Names the calls that are checked alike together: `around mutator, computed; not nested`.
fn summary_of(rules: Rules) -> String {
    let checked: Vec<(&str, &str)> =
        rules.timings().into_iter().filter(|&(_, when)| when != "never").collect();
    let mut clauses: Vec<String> = Vec::new();
    for alike in checked.chunk_by(|(_, one), (_, other)| one == other) {
        let calls: Vec<&str> = alike.iter().map(|&(call, _)| call).collect();
        let calls: String = if calls.len() == 3 { "every call".into() } else { calls.join(", ") };
        clauses.push(format!("{} {calls}", alike[0].1));
    }
    if clauses.is_empty() {
        clauses.push("only after construction".into());
    }
    if rules.cached {
        clauses.push("cached".into());
    }
    if rules.checks_reads() && !rules.nested {
        clauses.push("not nested".into());
    }
    if rules.checks_reads() && !rules.reentrant {
        clauses.push("not reentrant".into());
    }
    let restrictions = rules.restrictions.iter().count() as u64;
    if restrictions > 0 {
        clauses.push(counted(restrictions, "restriction", "restrictions"));
    }
    if rules.on_error != OnError::Keep {
        clauses.push(format!("{} on error", rules.on_error.word()));
    }
    clauses.join("; ")
}

impl From<BuiltIn> for ProtocolChoice {
    fn from(built_in: BuiltIn) -> Self {
        Self::BuiltIn(built_in)
    }
}

impl fmt::Display for ProtocolChoice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
