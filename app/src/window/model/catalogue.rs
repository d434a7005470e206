//! The protocols that the window offers, and where each comes from.

use capsule_protocol::Encapsulated;

use crate::{
    error::Result,
    experiment::protocols::{BuiltIn, ProtocolChoice, Tool},
};

#[derive(Debug, Encapsulated)]
pub(crate) struct OfferedProtocol {
    pub(crate) protocol: ProtocolChoice,
    pub(crate) origin: &'static str,
}

/// Lists the built-in protocols, the files that were `given`, and each bundled tool whose name is
/// still free.
pub(crate) fn offered_protocols(given: &[ProtocolChoice]) -> Result<Vec<OfferedProtocol>> {
    let mut offers =
        Vec::from(BuiltIn::ALL.map(|built_in| OfferedProtocol {
            protocol: built_in.into(),
            origin: built_in.origin(),
        }));
    let files = given.iter().filter(|protocol| matches!(protocol, ProtocolChoice::File { .. }));
    offers.extend(files.map(|&protocol| OfferedProtocol { protocol, origin: "your file" }));
    for tool in Tool::ALL {
        let protocol = ProtocolChoice::parse(&tool.source()?, offers.len() - BuiltIn::ALL.len())?;
        match offers.iter_mut().find(|offer| offer.protocol.name() == protocol.name()) {
            Some(given) if given.protocol.rules() == protocol.rules() => given.origin = tool.title,
            Some(_) => {}
            None => offers.push(OfferedProtocol { protocol, origin: tool.title }),
        }
    }
    Ok(offers)
}
