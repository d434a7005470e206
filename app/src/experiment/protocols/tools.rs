//! The protocol files of real tools, which come with the program.

use crate::{error::Result, formats::files::Source};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Tool {
    pub(crate) name: &'static str,
    /// The name that the tool's makers give it, and how it is used here.
    pub(crate) title: &'static str,
    /// The language or platform that the tool is for.
    pub(crate) origin: &'static str,
    text: &'static str,
}

macro_rules! tool {
    ($name:literal, $title:literal, $origin:literal) => {
        Tool {
            name: $name,
            title: $title,
            origin: $origin,
            text: include_str!(concat!("../../../../assets/protocols/", $name, ".toml")),
        }
    };
}

impl Tool {
    pub(crate) const ALL: [Self; 7] = [
        tool!("ada", "Ada's type invariants", "the Ada language"),
        tool!("boost-contract", "Boost.Contract for C++", "C++"),
        tool!("boost-contract-bare-getters", "Boost.Contract with bare getters", "C++"),
        tool!("code-contracts-impure", ".NET's Code Contracts with nothing pure", ".NET"),
        tool!("deal", "Python's deal", "Python"),
        tool!("icontract", "Python's icontract", "Python"),
        tool!("rust-contracts", "Rust's contracts crate", "Rust"),
    ];

    pub(crate) fn source(self) -> Result<Source> {
        Source::from_bytes(self.name, self.text.as_bytes())
    }
}
