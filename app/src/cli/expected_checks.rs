//! Tests a script's `expect checks` lines, whether or not their protocols are in the report.

use crate::{
    error::Result,
    experiment::{
        budget::CountingChoice,
        comparison::Comparison,
        protocols::{BuiltIn, ProtocolChoice, Tool},
        replay::{Replay, Run},
    },
    formats::script::Script,
    names::{quoted, suggestion},
};

/// Returns the built-in protocols and bundled tools that the script names, apart from those that
/// are `reported`.
pub(super) fn other_protocols(
    script: &Script,
    reported: &[ProtocolChoice],
) -> Result<Vec<ProtocolChoice>> {
    let mut known = [reported, &BuiltIn::ALL.map(ProtocolChoice::from)].concat();
    for tool in Tool::ALL {
        known.push(ProtocolChoice::parse(&tool.source()?, 0)?);
    }
    let mut others = Vec::new();
    for (line, expected) in script.expected_checks() {
        let name = &expected.protocol;
        let Some(protocol) = known.iter().find(|protocol| protocol.is_called(name)) else {
            let help = suggestion(name, known.iter().map(ProtocolChoice::name))
                .unwrap_or_else(|| "give its file after --protocol or --protocols".into());
            return Err(script
                .error(line, format!("unknown protocol {}", quoted(name)))
                .help(help));
        };
        if !reported.contains(protocol) && !others.contains(protocol) {
            others.push(*protocol);
        }
    }
    Ok(others)
}

/// Returns the line and the reason of each expectation that failed in the `runs`, or that fails
/// when the `others` are counted too.
pub(super) fn unmet(
    comparison: Comparison<'_>,
    runs: &[Run],
    others: &[ProtocolChoice],
) -> Result<Vec<(u32, String)>> {
    let mut other_runs = Vec::new();
    if !others.is_empty() {
        // These counts are not reported, so a prediction is enough.
        let Replay { scene, script, draws, .. } = comparison.replay;
        let replay = Replay { draws, ..Replay::of(scene, script) };
        let quick = Comparison { replay, counting: CountingChoice::Predict, ..comparison };
        (_, other_runs) = quick.run(others)?;
    }
    Ok(runs.iter().chain(&other_runs).flat_map(|run| run.unmet_checks.clone()).collect())
}
