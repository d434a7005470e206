//! The protocols on offer, and the step from a name to a type.

use std::fmt;

use capsule_protocol::{
    Call, Checks, D, Eiffel, EiffelRuntime, Observed, Protocol, Read, SpecSharp, Strict,
};
use capsule_widgets::{Child, Color, Refusal, SafeMovableBuilder, Watcher};

use crate::experiment::counting::{Measure, Recorder, Tracer};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum ProtocolName {
    /// The paper's: after construction and mutation (also `ours`, `l42`)
    #[value(alias = "ours", alias = "l42")]
    Strict,
    /// D's: around every public method
    D,
    /// The paper's emulation of Eiffel: as d, but not around field-backed accessors
    Eiffel,
    /// As eiffel, but a check sets off no more checks
    EiffelRuntime,
    /// Spec#'s: after construction and expose blocks
    SpecSharp,
}

/// Evaluates `$body` with `$P` as the named protocol's type.
macro_rules! with_protocol {
    ($name:expr, $P:ident => $body:expr) => {
        with_protocol!($name, $P => $body, Strict D Eiffel EiffelRuntime SpecSharp)
    };
    ($name:expr, $P:ident => $body:expr, $($protocol:ident)*) => {
        match $name {
            $(ProtocolName::$protocol => {
                type $P = $protocol;
                $body
            })*
        }
    };
}

/// Finishes a box under some protocol. The tree hides its type, so nothing else depends on it.
pub(crate) type Constructor = fn(SafeMovableBuilder) -> Result<Child, Refusal>;

impl ProtocolName {
    /// The three that the paper compares.
    pub(crate) const PAPER: [Self; 3] = [Self::Strict, Self::D, Self::Eiffel];

    pub(crate) fn constructor(self, recorder: &Recorder) -> Constructor {
        fn construct<P: Protocol, W: Watcher>(
            builder: SafeMovableBuilder,
        ) -> Result<Child, Refusal> {
            builder.build_watched::<P, W>().map(Child::new)
        }
        with_protocol!(self, P => match recorder.traces {
            false => construct::<Observed<P, Measure>, ()>,
            true => construct::<Observed<P, Tracer>, Tracer>,
        })
    }

    pub(crate) fn run_family(self) -> crate::error::Result<super::counting::Counts> {
        with_protocol!(self, P => super::family::run::<Observed<P, Measure>>())
    }

    /// If not, no check sets off another, and measuring is as quick as predicting.
    pub(crate) fn checks_reads(self) -> bool {
        with_protocol!(self, P => P::checks(Call::Read(Read::Computed)) != Checks::Never)
    }

    /// From Okabe and Ito's palette, which colour-blind readers can tell apart.
    pub(crate) fn color(self) -> Color {
        Color::hex([0x009e73, 0xd55e00, 0x56b4e9, 0xcc79a7, 0xe69f00][self as usize])
    }
}

impl fmt::Display for ProtocolName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(with_protocol!(self, P => P::NAME))
    }
}
