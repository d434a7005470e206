//! Running scenes and scripts under a protocol, and counting the checks.

pub mod counting;
mod family;
pub mod generate;
mod progress;
pub mod protocols;
pub mod replay;
pub mod session;
pub(crate) mod workload;
