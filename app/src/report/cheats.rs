//! What `cheat` prints: each protocol's outcomes beside its count, and the stories behind them.

use std::io::{self, Write};

use serde_json::{Map, Value, json};

use super::{Format, csv, json::rules, table};
use crate::{
    error::Result,
    experiment::cheats::{
        Trial,
        story::{Cheat, Evidence, Outcome, Story, Victims},
    },
    figures::grouped,
    formats::files,
};

pub(crate) fn print(trials: &[Trial], victims: &Victims, format: Format) -> Result<()> {
    files::print(|out| match format {
        Format::Table => write_table(trials, victims, out),
        Format::Json => write_json(trials, out),
        Format::Csv => write_csv(trials, out),
    })
}

fn evidence_name(story: &Story) -> &'static str {
    match story.evidence {
        Evidence::Run => "run",
        Evidence::Compiler { .. } => "compiler",
        Evidence::Reported => "reported",
    }
}

fn write_table(trials: &[Trial], victims: &Victims, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "Three ways to get at a broken box, and the checks on the paper's script\n")?;
    let row = |trial: &Trial| {
        let outcomes = trial.stories.iter().map(Story::verdict);
        let counts = [trial.method.to_string(), grouped(trial.checks.total())];
        [trial.protocol.to_string()].into_iter().chain(outcomes).chain(counts).collect()
    };
    let header = ["protocol", "alias", "caught", "callback", "method", "checks"];
    table::write_table(out, &header, 5, trials.iter().map(row))?;
    writeln!(out)?;
    for outcome in Outcome::ALL {
        writeln!(out, "{:>9}: {}", outcome.to_string(), outcome.meaning())?;
    }
    writeln!(out, "\nLate is not missed: the paper calls D's and Eiffel's rule sound.")?;
    Cheat::ALL.into_iter().try_for_each(|cheat| write_stories(cheat, trials, victims, out))
}

/// Protocols under which the same happens share one story.
fn write_stories(
    cheat: Cheat,
    trials: &[Trial],
    victims: &Victims,
    out: &mut dyn Write,
) -> io::Result<()> {
    writeln!(out, "\n== {}\n{}\n", cheat.name(), cheat.summary())?;
    cheat.program(victims).iter().try_for_each(|line| writeln!(out, "    {line}"))?;
    let mut told: Vec<&Story> = Vec::new();
    for story in trials.iter().map(|trial| &trial.stories[cheat as usize]) {
        if told.contains(&story) {
            continue;
        }
        told.push(story);
        let alike = trials.iter().filter(|trial| trial.stories[cheat as usize] == *story);
        let names: Vec<_> = alike.map(|trial| trial.protocol.name()).collect();
        writeln!(out, "\n{}: {}", names.join(", "), story.verdict())?;
        story.in_short().iter().try_for_each(|line| writeln!(out, "  {line}"))?;
        if let Evidence::Compiler { program, error } = story.evidence {
            for line in ["\n", program, "\n", error].concat().lines() {
                writeln!(out, "{}", format!("    {line}").trim_end())?;
            }
        }
    }
    Ok(())
}

fn write_json(trials: &[Trial], out: &mut dyn Write) -> io::Result<()> {
    let entry = |trial: &Trial| {
        let mut entry = json!({
            "checks": trial.checks.total().to_string(),
            "method": trial.method.to_string(),
            "rules": rules(trial.protocol.rules()),
        });
        for (cheat, story) in Cheat::ALL.into_iter().zip(&trial.stories) {
            let (outcome, evidence) = (story.outcome.to_string(), evidence_name(story));
            let mut about =
                json!({ "outcome": outcome, "evidence": evidence, "story": story.in_short() });
            if let Evidence::Compiler { program, error } = story.evidence {
                (about["program"], about["error"]) = (program.into(), error.into());
            }
            entry[cheat.name()] = about;
        }
        (trial.protocol.to_string(), entry)
    };
    let entries: Map<String, Value> = trials.iter().map(entry).collect();
    writeln!(out, "{:#}", json!({ "protocols": entries }))
}

fn write_csv(trials: &[Trial], out: &mut dyn Write) -> io::Result<()> {
    csv::write_row(
        out,
        ["protocol", "method", "checks", "cheat", "outcome", "evidence"].into_iter(),
    )?;
    for trial in trials {
        for (cheat, story) in Cheat::ALL.into_iter().zip(&trial.stories) {
            let counts = [
                csv::inert(trial.protocol.to_string()),
                trial.method.to_string(),
                trial.checks.total().to_string(),
            ];
            let result =
                [cheat.name().into(), story.outcome.to_string(), evidence_name(story).into()];
            csv::write_row(out, counts.into_iter().chain(result))?;
        }
    }
    Ok(())
}
