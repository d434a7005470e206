//! The protocol files of real tools, which come with the program.

use crate::{error::Result, formats::files::Source};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Tool {
    pub(crate) name: &'static str,
    /// The language or platform that it is for.
    pub(crate) origin: &'static str,
    text: &'static str,
}

macro_rules! tool {
    ($name:literal, $origin:literal) => {
        Tool {
            name: $name,
            origin: $origin,
            text: include_str!(concat!("../../../../assets/protocols/", $name, ".toml")),
        }
    };
}

impl Tool {
    pub(crate) const ALL: [Self; 7] = [
        tool!("ada", "the Ada language"),
        tool!("boost-contract", "C++"),
        tool!("boost-contract-bare-getters", "C++"),
        tool!("code-contracts-impure", ".NET"),
        tool!("deal", "Python"),
        tool!("icontract", "Python"),
        tool!("rust-contracts", "Rust"),
    ];

    pub(crate) fn source(self) -> Result<Source> {
        Source::from_bytes(self.name, self.text.as_bytes())
    }
}
