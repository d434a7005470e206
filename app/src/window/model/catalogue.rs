//! The protocols that the window offers, and where each comes from.

use capsule_protocol::Encapsulated;

use crate::{
    error::Result,
    experiment::protocols::{BuiltIn, ProtocolChoice},
    formats::files::Source,
};

/// Each tool's origin, and its file.
const TOOLS: [(&str, &str); 7] = [
    ("the Ada language", include_str!("../../../../assets/protocols/ada.toml")),
    ("C++", include_str!("../../../../assets/protocols/boost-contract.toml")),
    ("C++", include_str!("../../../../assets/protocols/boost-contract-bare-getters.toml")),
    (".NET", include_str!("../../../../assets/protocols/code-contracts-impure.toml")),
    ("Python", include_str!("../../../../assets/protocols/deal.toml")),
    ("Python", include_str!("../../../../assets/protocols/icontract.toml")),
    ("Rust", include_str!("../../../../assets/protocols/rust-contracts.toml")),
];

#[derive(Debug, Encapsulated)]
pub(crate) struct Offer {
    pub(crate) protocol: ProtocolChoice,
    pub(crate) origin: &'static str,
}

/// The built-ins, the files that were `given`, and the tools whose names those leave free.
pub(crate) fn offers(given: &[ProtocolChoice]) -> Result<Vec<Offer>> {
    let mut offers =
        Vec::from(BuiltIn::ALL.map(|it| Offer { protocol: it.into(), origin: origin_of(it) }));
    let files = given.iter().filter(|it| matches!(it, ProtocolChoice::File { .. }));
    offers.extend(files.map(|&protocol| Offer { protocol, origin: "your file" }));
    for (origin, text) in TOOLS {
        let source = Source::from_bytes(origin, text.as_bytes())?;
        let protocol = ProtocolChoice::parse(&source, offers.len() - BuiltIn::ALL.len())?;
        if offers.iter().all(|offer| offer.protocol.name() != protocol.name()) {
            offers.push(Offer { protocol, origin });
        }
    }
    Ok(offers)
}

fn origin_of(built_in: BuiltIn) -> &'static str {
    match built_in {
        BuiltIn::Strict => "the paper's proposal",
        BuiltIn::D => "the D language",
        BuiltIn::Eiffel => "the Eiffel language",
        BuiltIn::EiffelRuntime => "EiffelStudio",
        BuiltIn::SpecSharp => "Spec#",
        BuiltIn::CodeContracts => ".NET",
    }
}
