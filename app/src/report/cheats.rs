//! What `cheat` prints: each protocol's outcomes beside its count, and the stories behind them.

use std::io::{self, Write};

use serde_json::{Map, Value, json};

use super::{Printable, csv, json::rules, markup::MarkupWriter, results::remark_on_eiffel};
use crate::{
    experiment::lab::{
        cheat::Cheat,
        evidence::Evidence,
        outcome::{Outcome, Safety},
        search::SCOPE,
        story::ProgramStory,
        trial::{Trial, WorstProgram, grouped_by_story},
    },
    figures::grouped,
};

const IF_CAUGHT: &str =
    "missed if caught: sound, unless the client catches a failed check and goes on";
const FAIRNESS: &str = "Late is not missed: the paper calls D's and Eiffel's rule sound.";
const REPORTED: &str = "\
Spec# was not run: its keys stand for what the paper reports of its prover. The paper calls it sound,
but for catching a failed check. It adds that a pure method may still use random numbers or I/O.";

impl Printable for [Trial] {
    fn markup(&self, writer: &mut MarkupWriter) -> io::Result<()> {
        write_table(self, writer)?;
        write_worst_programs(self, writer)?;
        Cheat::ALL.into_iter().try_for_each(|cheat| write_stories(cheat, self, writer))
    }

    fn json(&self, out: &mut dyn Write) -> io::Result<()> {
        let entry = |trial: &Trial| (trial.protocol.to_string(), trial_as_json(trial));
        let entries: Map<String, Value> = self.iter().map(entry).collect();
        writeln!(out, "{:#}", json!({ "protocols": entries, "scope": SCOPE.replace('\n', " ") }))
    }

    fn csv(&self, out: &mut dyn Write) -> io::Result<()> {
        let header = ["protocol", "method", "checks", "cheat", "outcome", "evidence"];
        csv::write_row(out, header.into_iter())?;
        for trial in self {
            let counts = [
                csv::escape_formula(trial.protocol.to_string()),
                trial.cost.method.to_string(),
                trial.cost.checks.total().to_string(),
            ];
            let cheats = Cheat::ALL.map(|cheat| (cheat.name(), trial.story(cheat)));
            for (name, story) in cheats.into_iter().chain([("worst", &trial.worst.story)]) {
                let result = [name.into(), story.outcome.to_string(), evidence_name(story).into()];
                csv::write_row(out, counts.iter().chain(&result))?;
            }
        }
        Ok(())
    }
}

fn evidence_name(story: &ProgramStory) -> &'static str {
    match story.evidence {
        Evidence::Model | Evidence::Library { .. } => "run",
        Evidence::Compiler { .. } => "compiler",
        Evidence::Reported => "reported",
    }
}

fn write_table(trials: &[Trial], writer: &mut MarkupWriter) -> io::Result<()> {
    writer.paragraph(
        "Six ways to get at a broken box, the worst of all, and the checks on the paper's script",
    )?;
    let row = |trial: &Trial| {
        let label = if trial.is_reported() { " (reported)" } else { "" };
        let mut cells = vec![format!("{}{label}", trial.protocol)];
        cells.extend(trial.stories.iter().map(|story| story.outcome.to_string()));
        cells.push(trial.safety.to_string());
        cells.extend([trial.cost.method.to_string(), grouped(trial.cost.checks.total())]);
        cells
    };
    let header =
        [&["protocol"], &Cheat::ALL.map(Cheat::name)[..], &["worst", "method", "checks"]].concat();
    writer.table(&header, header.len() - 1, trials.iter().map(row))?;

    let meanings = Outcome::ALL.map(|outcome| format!("{outcome}: {}", outcome.meaning()));
    let is_any_caught = trials.iter().any(|trial| trial.safety == Safety::MissedIfCaught);
    writer.list(
        "The outcomes:",
        meanings.into_iter().chain(is_any_caught.then(|| IF_CAUGHT.into())),
    )?;
    writer.paragraph(SCOPE)?;
    writer.paragraph(FAIRNESS)?;
    if let Some(remark) = remark_on_eiffel(trials.iter().map(|trial| trial.protocol)) {
        writer.paragraph(remark)?;
    }
    if trials.iter().any(Trial::is_reported) {
        writer.paragraph(REPORTED)?;
    }
    Ok(())
}

fn write_worst_programs(trials: &[Trial], writer: &mut MarkupWriter) -> io::Result<()> {
    writer.heading("worst")?;
    writer.paragraph("For each protocol, a shortest program that reaches its worst outcome.")?;
    for alike in grouped_by_story(trials, |trial| &trial.worst.story) {
        let WorstProgram { story, cheat, .. } = &alike[0].worst;
        let name = |trial: &&Trial| format!("{} ({} states)", trial.protocol, trial.worst.states);
        let names: Vec<String> = alike.iter().map(name).collect();
        writer.paragraph(&format!("{}: {}", names.join(", "), story.verdict()))?;
        if story.lines.is_empty() {
            writer.paragraph(
                "There is none: in no state does a read fail, or find the box broken.",
            )?;
            continue;
        }
        writer.code(&annotated_code(story))?;
        if let Some(cheat) = cheat {
            writer.paragraph(&cheat.in_the_paper().join("\n"))?;
        }
    }
    Ok(())
}

/// Returns each line of the program, with what the line led to in comments under it.
fn annotated_code(story: &ProgramStory) -> String {
    let mut text = String::new();
    for line in &story.lines {
        text += &format!("{}\n", line.code);
        text.extend(line.notes.iter().map(|(_, note)| format!("        // {note}\n")));
    }
    text
}

fn write_stories(cheat: Cheat, trials: &[Trial], writer: &mut MarkupWriter) -> io::Result<()> {
    writer.heading(cheat.name())?;
    writer.paragraph(&format!("{}\n{}", cheat.summary(), cheat.in_the_paper().join("\n")))?;
    // Every protocol's story has the same code.
    writer.code(&trials[0].story(cheat).code().join("\n"))?;
    for alike in grouped_by_story(trials, |trial| trial.story(cheat)) {
        let story = alike[0].story(cheat);
        let names: Vec<&str> = alike.iter().map(|trial| trial.protocol.name()).collect();
        let lead = format!("{}: {}", names.join(", "), story.verdict());
        writer.list(&lead, story.key_notes().into_iter().map(String::from))?;
        match story.evidence {
            Evidence::Library { program } => writer.code(program)?,
            Evidence::Compiler { program, error } => writer.code(&[program, error].join("\n"))?,
            Evidence::Model | Evidence::Reported => {}
        }
    }
    Ok(())
}

fn trial_as_json(trial: &Trial) -> Value {
    let mut entry = json!({
        "checks": trial.cost.checks.total().to_string(),
        "method": trial.cost.method.to_string(),
        "rules": rules(trial.protocol.rules()),
    });
    for cheat in Cheat::ALL {
        entry[cheat.name()] = story_as_json(trial.story(cheat), Some(cheat));
    }
    let WorstProgram { story, cheat, states } = &trial.worst;
    let mut worst = story_as_json(story, *cheat);
    worst["program"] = story.code().into();
    worst["states"] = (*states).into();
    worst["only_if_caught"] = (trial.safety == Safety::MissedIfCaught).into();
    entry["worst"] = worst;
    entry
}

fn story_as_json(story: &ProgramStory, cheat: Option<Cheat>) -> Value {
    let mut sentences: Vec<String> = story.key_notes().into_iter().map(String::from).collect();
    sentences.extend(cheat.into_iter().flat_map(Cheat::in_the_paper));
    let mut about = json!({
        "outcome": story.outcome.to_string(),
        "evidence": evidence_name(story),
        "restriction": cheat.map(Cheat::key),
        "story": sentences,
    });
    if let Evidence::Library { program } | Evidence::Compiler { program, .. } = story.evidence {
        about["program"] = program.into();
    }
    if let Evidence::Compiler { error, .. } = story.evidence {
        about["error"] = error.into();
    }
    about
}
