//! The protocols that the panel offers, and where each comes from.

use crate::{
    error::Result,
    experiment::protocols::{BuiltIn, ProtocolChoice},
    formats::files::Source,
};

/// Each tool's origin, and its file.
const TOOLS: [(&str, &str); 7] = [
    ("the Ada language", include_str!("../../../assets/protocols/ada.toml")),
    ("C++", include_str!("../../../assets/protocols/boost-contract.toml")),
    ("C++", include_str!("../../../assets/protocols/boost-contract-bare-getters.toml")),
    (".NET", include_str!("../../../assets/protocols/code-contracts-impure.toml")),
    ("Python", include_str!("../../../assets/protocols/deal.toml")),
    ("Python", include_str!("../../../assets/protocols/icontract.toml")),
    ("Rust", include_str!("../../../assets/protocols/rust-contracts.toml")),
];

pub(super) struct Offer {
    pub(super) protocol: ProtocolChoice,
    pub(super) origin: &'static str,
}

pub(super) struct Catalogue {
    offers: Vec<Offer>,
}

impl Catalogue {
    /// The built-ins, the files that were `given`, and the tools whose names those leave free.
    pub(super) fn new(given: &[ProtocolChoice]) -> Result<Self> {
        let mut offers: Vec<Offer> =
            BuiltIn::ALL.map(|it| Offer { protocol: it.into(), origin: origin_of(it) }).into();
        let files = given.iter().filter(|it| matches!(it, ProtocolChoice::File { .. }));
        offers.extend(files.map(|&protocol| Offer { protocol, origin: "your file" }));
        for (origin, text) in TOOLS {
            let source: Source = Source::from_bytes(origin, text.as_bytes())?;
            let place: usize = offers.len() - BuiltIn::ALL.len();
            let protocol: ProtocolChoice = ProtocolChoice::parse(&source, place)?;
            if offers.iter().all(|offer| offer.protocol.name() != protocol.name()) {
                offers.push(Offer { protocol, origin });
            }
        }
        Ok(Self { offers })
    }

    pub(super) fn offers(&self) -> &[Offer] {
        &self.offers
    }

    pub(super) fn origin(&self, protocol: ProtocolChoice) -> &'static str {
        self.offers.iter().find(|offer| offer.protocol == protocol).map_or("", |it| it.origin)
    }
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
