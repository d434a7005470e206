//! What `explore` prints: how many protocols have each outcome, the cheapest, and what safety
//! takes.

use std::io::{self, Write};

use serde_json::{Map, Value, json};

use super::{
    Printable, csv,
    invocation::VERSION,
    json::{rules, setting},
    markup::MarkupWriter,
};
use crate::{
    experiment::{
        lab::{
            exploration::{Exploration, Finding, Requirement, cheapest, differences_from_strict},
            outcome::{Outcome, Safety},
            search::SCOPE,
        },
        protocols::BuiltIn,
    },
    figures::grouped,
    formats::protocol::{Rules, SettingValue},
};

impl Printable for Exploration {
    fn markup(&self, writer: &mut MarkupWriter) -> io::Result<()> {
        write_outcomes(self, writer)?;
        write_requirements(self, writer)?;
        write_cheapest(self, writer)?;
        writer.paragraph(SCOPE)
    }

    fn json(&self, out: &mut dyn Write) -> io::Result<()> {
        let outcome = |outcome: Outcome| {
            let about = json!({
                "protocols": self.with_outcome(outcome).count(),
                "cheapest": cheapest(self.with_outcome(outcome)).map(finding_as_json),
            });
            (outcome.to_string(), about)
        };
        let mut outcomes: Value = Outcome::ALL.into_iter().map(outcome).collect();
        outcomes["missed"]["only_if_caught"] = missed_if_caught(self).into();
        let requirement = |Requirement { key, values, strict_without }| {
            let values: Value = values.into_iter().map(setting).collect();
            let about =
                json!({ "values": values, "strict_without": strict_without.outcome().to_string() });
            (key.to_owned(), about)
        };
        let whole = json!({
            "version": VERSION,
            "protocols": self.findings.len(),
            "outcomes": outcomes,
            "safe_in_common": self.requirements().into_iter().map(requirement).collect::<Map<_, _>>(),
            "cheapest_without_restrictions": cheapest(self.sound_without_restrictions()).map(finding_as_json),
            "scope": SCOPE.replace('\n', " "),
        });
        writeln!(out, "{whole:#}")
    }

    fn csv(&self, out: &mut dyn Write) -> io::Result<()> {
        let results = ["worst", "only_if_caught", "method", "checks"];
        csv::write_row(out, Rules::keys().into_iter().chain(results))?;
        for Finding { rules, safety, checks, method } in &self.findings {
            let values = rules.settings().into_iter().map(|(_, value)| value.to_string());
            let results = [
                safety.outcome().to_string(),
                (*safety == Safety::MissedIfCaught).to_string(),
                method.to_string(),
                checks.to_string(),
            ];
            csv::write_row(out, values.chain(results))?;
        }
        Ok(())
    }
}

fn missed_if_caught(exploration: &Exploration) -> usize {
    exploration.findings.iter().filter(|finding| finding.safety == Safety::MissedIfCaught).count()
}

fn finding_as_json(finding: &Finding) -> Value {
    json!({
        "checks": finding.checks.to_string(),
        "method": finding.method.to_string(),
        "rules": rules(finding.rules),
    })
}

fn write_outcomes(exploration: &Exploration, writer: &mut MarkupWriter) -> io::Result<()> {
    writer.paragraph(&format!(
        "All {} protocols, by their worst outcome and their checks on the paper's script",
        grouped(exploration.findings.len())
    ))?;
    let row = |outcome: Outcome| {
        let fewest = exploration.with_outcome(outcome).map(|finding| &finding.checks).min();
        let number = exploration.with_outcome(outcome).count();
        vec![
            outcome.to_string(),
            outcome.meaning().into(),
            grouped(number),
            fewest.map_or("-".into(), grouped),
        ]
    };
    writer.table(
        &["worst", "meaning", "protocols", "fewest checks"],
        2,
        Outcome::ALL.into_iter().map(row),
    )?;
    writer.paragraph(&format!(
        "Of those that miss, {} do so only if the client catches a failed check, as spec-sharp does.",
        grouped(missed_if_caught(exploration))
    ))
}

fn write_requirements(exploration: &Exploration, writer: &mut MarkupWriter) -> io::Result<()> {
    let requirements = exploration.requirements();
    writer.heading("What the safe ones have in common")?;
    writer.paragraph(
        "Each of these is needed: with another value, no protocol prevents everything.",
    )?;
    let row = |Requirement { key, values, strict_without }: &Requirement| {
        let values: Vec<String> = values.iter().map(SettingValue::to_string).collect();
        vec![key.to_string(), values.join(" or "), strict_without.to_string()]
    };
    writer.table(
        &["key", "every safe protocol has", "strict without it"],
        3,
        requirements.iter().map(row),
    )?;
    let mut free_keys = Rules::keys();
    free_keys.retain(|&key| requirements.iter().all(|requirement| requirement.key != key));
    writer.paragraph(&format!("A safe protocol may have any value of {}.", free_keys.join(", ")))
}

fn write_cheapest(exploration: &Exploration, writer: &mut MarkupWriter) -> io::Result<()> {
    writer.heading("The cheapest")?;
    let strict = exploration.of(BuiltIn::Strict);
    if let Some(safe) = cheapest(exploration.with_outcome(Outcome::Prevented))
        && safe.checks < strict.checks
    {
        let changes: Vec<String> = (differences_from_strict(safe.rules).into_iter())
            .map(|(key, value)| format!("{key} = {value}"))
            .collect();
        writer.paragraph(&format!(
            "strict's {} checks can be beaten safely: with {}, it makes {}.",
            grouped(&strict.checks),
            changes.join(" and "),
            grouped(&safe.checks)
        ))?;
    }

    let of_outcomes = Outcome::ALL
        .map(|outcome| (outcome.to_string(), cheapest(exploration.with_outcome(outcome))));
    let unrestricted =
        ("no restrictions".to_owned(), cheapest(exploration.sound_without_restrictions()));
    let mut header = vec!["key".to_owned()];
    let mut rows: Vec<Vec<String>> = Rules::keys()
        .into_iter()
        .chain(["method", "checks"])
        .map(|key| vec![key.to_owned()])
        .collect();
    for (name, finding) in of_outcomes.into_iter().chain([unrestricted]) {
        let Some(Finding { rules, checks, method, .. }) = finding else { continue };
        header.push(name);
        let values = rules.settings().into_iter().map(|(_, value)| value.to_string());
        for (row, cell) in rows.iter_mut().zip(values.chain([method.to_string(), grouped(checks)]))
        {
            row.push(cell);
        }
    }
    let header: Vec<&str> = header.iter().map(String::as_str).collect();
    writer.table(&header, header.len(), rows.into_iter())?;
    writer.paragraph(
        "The last is the cheapest that misses nothing in a language with no restrictions.\n\
         Of protocols that tie, each column has the one that is most like strict.",
    )
}
