//! The protocols that a user can choose, and the mapping from each choice to a Rust type.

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

/// The colours for protocol files. They differ from the built-ins' colours, and are clear on both
/// white and the window's panel.
const FILE_COLORS: [u32; 7] =
    [0x999933, 0x8877ee, 0xcc3355, 0x888888, 0xaa44bb, 0x77cc55, 0xaa7744];
/// The `place` of the protocol that is designed in the lab. No file of a comparison has this place.
const OWN_PLACE: usize = usize::MAX;
const OWN_COLOR: u32 = 0x9a55f0;

/// A protocol to count under.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Encapsulated)]
pub enum ProtocolChoice {
    BuiltIn(BuiltIn),
    /// A protocol from a file. `place` is its index among the files of one comparison, and picks
    /// its colour.
    File {
        #[encapsulated(unsafe(trust))] // A file holds only a name and plain values.
        file: ProtocolFile,
        place: usize,
    },
}

/// The protocol of every file, watched by the observer `O`.
type FromFile<O> = Observed<Interpreted, Skipping<O>>;

/// A function that builds a box under some protocol. `Child` hides the box's type, so no other code
/// depends on the protocol.
pub(crate) type BoxConstructor = fn(SafeMovableBuilder) -> std::result::Result<Child, Refusal>;

impl ProtocolChoice {
    /// The three protocols that the paper compares.
    pub const PAPER: [Self; 3] =
        [Self::BuiltIn(BuiltIn::Strict), Self::BuiltIn(BuiltIn::D), Self::BuiltIn(BuiltIn::Eiffel)];

    /// Reads a protocol file, which has this place among the files of its comparison.
    pub fn parse(source: &Source, place: usize) -> Result<Self> {
        let file = ProtocolFile::parse(source, &BuiltIn::ALL.map(BuiltIn::name))?;
        Ok(Self::File { file, place })
    }

    /// Creates the protocol that the user designs in the lab, or says why it cannot have this name.
    pub(crate) fn own(name: &str, rules: Rules) -> std::result::Result<Self, String> {
        let file = ProtocolFile::new(name, rules, &BuiltIn::ALL.map(BuiltIn::name))?;
        Ok(Self::File { file, place: OWN_PLACE })
    }

    /// Reads a protocol file into the lab.
    pub(crate) fn parse_own(source: &Source) -> Result<Self> {
        Self::parse(source, OWN_PLACE)
    }

    /// Returns the text of a protocol file with this name and these rules. The text is empty for a
    /// built-in.
    pub(crate) fn file_text(self) -> String {
        match self {
            Self::BuiltIn(_) => String::new(),
            Self::File { file, .. } => file.to_string(),
        }
    }

    pub(crate) fn is_own(self) -> bool {
        matches!(self, Self::File { place: OWN_PLACE, .. })
    }

    /// Creates a protocol for rules that are counted but never shown by name.
    pub fn unnamed(rules: Rules) -> Self {
        Self::File { file: ProtocolFile { name: Default::default(), rules }, place: 0 }
    }

    pub(crate) fn name(&self) -> &str {
        match self {
            Self::BuiltIn(built_in) => built_in.name(),
            Self::File { file, .. } => &file.name,
        }
    }

    /// Whether `typed` names this protocol, in any letter case.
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

    /// Describes the protocol's rules in a few words.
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

    /// Returns a method that counts this protocol quickly. It predicts if the checks can multiply,
    /// and otherwise measures.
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

/// Describes a file's rules, and groups the calls that are checked alike, as in
/// `around mutator, computed; not nested`.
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
