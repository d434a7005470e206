//! The library's protocols that are offered by name.

use std::fmt;

use capsule_protocol::{Call, Checks, Encapsulated, Protocol, Read};
use capsule_widgets::Color;

use crate::formats::protocol::{OnError, Restrictions, Rules};

/// Each variant has the name of its type in `capsule_protocol`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Encapsulated)]
pub enum BuiltIn {
    Strict,
    D,
    Eiffel,
    EiffelRuntime,
    SpecSharp,
    CodeContracts,
}

/// Evaluates `$body` with `$P` as the built-in's type.
macro_rules! with_built_in {
    ($built_in:expr, $P:ident => $body:expr) => {
        with_built_in!($built_in, $P => $body, Strict D Eiffel EiffelRuntime SpecSharp CodeContracts)
    };
    ($built_in:expr, $P:ident => $body:expr, $($protocol:ident)*) => {
        match $built_in {
            $(BuiltIn::$protocol => {
                type $P = capsule_protocol::$protocol;
                $body
            })*
        }
    };
}
pub(super) use with_built_in;

impl BuiltIn {
    pub const ALL: [Self; 6] = [
        Self::Strict,
        Self::D,
        Self::Eiffel,
        Self::EiffelRuntime,
        Self::SpecSharp,
        Self::CodeContracts,
    ];

    pub(crate) fn name(self) -> &'static str {
        with_built_in!(self, P => P::NAME)
    }

    /// Whether `key`, which must be in lower case, is the protocol's name or an alias for it.
    pub(crate) fn is_called(self, key: &str) -> bool {
        key == self.name() || self == Self::Strict && matches!(key, "ours" | "l42")
    }

    /// Returns the language or tool that the protocol comes from.
    pub(crate) fn origin(self) -> &'static str {
        match self {
            Self::Strict => "the paper's proposal",
            Self::D => "the D language",
            Self::Eiffel => "the paper's emulation of Eiffel",
            Self::EiffelRuntime => "EiffelStudio",
            Self::SpecSharp => "Spec#",
            Self::CodeContracts => ".NET",
        }
    }

    /// Describes the protocol briefly enough for the window's panel.
    pub(crate) fn summary(self) -> &'static str {
        match self {
            Self::Strict => "after construction, and after a change",
            Self::D => "before and after every public method",
            Self::Eiffel => "as d, but not for field-backed accessors",
            Self::EiffelRuntime => "as eiffel, but a check sets off no others",
            Self::SpecSharp => "as strict, but a proved change is free",
            Self::CodeContracts => "after every method that is not pure",
        }
    }

    pub fn rules(self) -> Rules {
        let (restrictions, on_error) = match self {
            Self::Strict => (Restrictions::ALL, OnError::Rollback),
            Self::SpecSharp => (Restrictions::ALL, OnError::Keep),
            Self::D | Self::Eiffel | Self::EiffelRuntime | Self::CodeContracts => {
                (Restrictions::NONE, OnError::Keep)
            }
        };
        Rules { restrictions, on_error, ..self.checking_rules() }
    }

    /// Returns the rules for when the protocol checks. They are read from the protocol's type, so
    /// that the rules that are listed are the rules that run.
    fn checking_rules(self) -> Rules {
        fn rules_of<P: Protocol>() -> Rules {
            let computed = || -> Checks { P::checks(Call::Read(Read::Computed)) };
            Rules {
                mutator: P::checks(Call::Mutate),
                computed: computed(),
                getter: P::checks(Call::Read(Read::Getter)),
                nested: P::evaluating(computed) == computed(),
                ..Rules::PLAIN
            }
        }
        with_built_in!(self, P => rules_of::<P>())
    }

    /// Returns the protocol's colour from Okabe and Ito's palette, whose colours colour-blind
    /// readers can tell apart.
    pub(super) fn color(self) -> Color {
        Color::hex([0x009e73, 0xd55e00, 0x56b4e9, 0xcc79a7, 0xe69f00, 0x0072b2][self as usize])
    }
}

impl fmt::Display for BuiltIn {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
