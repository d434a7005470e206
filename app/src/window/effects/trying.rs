//! Running the cheats on the scene that is open.

use crate::{
    error::Result,
    experiment::{
        lab::{trial::Trial, victims::Victims},
        protocol_sessions::ProtocolSessions,
        protocols::{BuiltIn, ProtocolChoice},
    },
    window::model::lesson::Trials,
};

/// Under every built-in protocol, and any other that is counted.
pub(super) fn trials(sessions: &ProtocolSessions) -> Result<Trials> {
    let in_scene = Victims::in_layout(&sessions.baseline().session);
    let are_in_scene = in_scene.is_some();
    let victims = in_scene.map_or_else(Victims::in_papers_scene, Ok)?;
    let files = sessions
        .reached()
        .protocols
        .iter()
        .copied()
        .filter(|it| matches!(it, ProtocolChoice::File { .. }));
    let protocols: Vec<_> =
        BuiltIn::ALL.map(ProtocolChoice::from).into_iter().chain(files).collect();
    Ok(Trials { each: Trial::run_each(&protocols, &victims)?, victims, are_in_scene })
}
