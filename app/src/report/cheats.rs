//! What `cheat` prints: each protocol's outcomes beside its count, and the stories behind them.

use std::io::{self, Write};

use serde_json::{Map, Value, json};

use super::{Printed, csv, json::rules, sheet::Sheet};
use crate::{
    experiment::cheats::{
        Trial,
        story::{Cheat, Evidence, Outcome, Story, Victims},
    },
    figures::grouped,
};

pub(crate) struct Cheats {
    pub(crate) trials: Vec<Trial>,
    pub(crate) victims: Victims,
}

impl Printed for Cheats {
    fn sheet(&self, sheet: &mut Sheet) -> io::Result<()> {
        write_table(&self.trials, sheet)?;
        Cheat::ALL
            .into_iter()
            .try_for_each(|it| write_stories(it, &self.trials, &self.victims, sheet))
    }

    fn json(&self, out: &mut dyn Write) -> io::Result<()> {
        write_json(&self.trials, out)
    }

    fn csv(&self, out: &mut dyn Write) -> io::Result<()> {
        write_csv(&self.trials, out)
    }
}

fn evidence_name(story: &Story) -> &'static str {
    match story.evidence {
        Evidence::Run => "run",
        Evidence::Compiler { .. } => "compiler",
        Evidence::Reported => "reported",
    }
}

fn write_table(trials: &[Trial], sheet: &mut Sheet) -> io::Result<()> {
    sheet.paragraph("Three ways to get at a broken box, and the checks on the paper's script")?;
    let row = |trial: &Trial| {
        let outcomes = trial.stories.iter().map(Story::verdict);
        let counts = [trial.method.to_string(), grouped(trial.checks.total())];
        [trial.protocol.to_string()].into_iter().chain(outcomes).chain(counts).collect()
    };
    let header = ["protocol", "alias", "caught", "callback", "method", "checks"];
    sheet.table(&header, 5, trials.iter().map(row))?;
    let meanings = Outcome::ALL.map(|outcome| format!("{outcome}: {}", outcome.meaning()));
    sheet.list("The outcomes:", meanings.into_iter())?;
    sheet.paragraph("Late is not missed: the paper calls D's and Eiffel's rule sound.")
}

/// Protocols under which the same happens share one story.
fn write_stories(
    cheat: Cheat,
    trials: &[Trial],
    victims: &Victims,
    sheet: &mut Sheet,
) -> io::Result<()> {
    sheet.heading(cheat.name())?;
    sheet.paragraph(cheat.summary())?;
    sheet.code(&cheat.program(victims).join("\n"))?;
    let mut told: Vec<&Story> = Vec::new();
    for story in trials.iter().map(|trial| &trial.stories[cheat as usize]) {
        if told.contains(&story) {
            continue;
        }
        told.push(story);
        let alike = trials.iter().filter(|trial| trial.stories[cheat as usize] == *story);
        let names: Vec<_> = alike.map(|trial| trial.protocol.name()).collect();
        let lead = format!("{}: {}", names.join(", "), story.verdict());
        sheet.list(&lead, story.in_short().into_iter().map(String::from))?;
        if let Evidence::Compiler { program, error } = story.evidence {
            sheet.code(&[program, error].join("\n"))?;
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
