//! Running scenes and scripts under a protocol, and counting the checks.

pub(crate) mod budget;
pub(crate) mod comparison;
pub mod counting;
mod family;
pub mod generate;
mod interpreted;
pub mod lab;
pub mod progress;
pub(crate) mod protocol_sessions;
pub mod protocols;
pub mod replay;
pub mod session;
mod skipping;
pub(crate) mod undo_reach;
pub(crate) mod workload;
