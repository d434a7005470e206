//! The cost and the safety of every protocol that a file can describe.

use std::collections::{HashMap, hash_map::Entry};

use num_bigint::BigUint;

use super::{
    cost::CaseStudy,
    model::LabModel,
    outcome::{Outcome, Safety},
    search::search,
};
use crate::{
    error::Result,
    experiment::{
        counting::Method,
        protocols::{BuiltIn, ProtocolChoice},
    },
    formats::protocol::{Rules, SettingValue},
};

#[derive(Debug)]
pub struct Exploration {
    /// The finding for each protocol, in the order of `Rules::all`.
    pub(crate) findings: Vec<Finding>,
}

/// One protocol's results.
#[derive(Debug)]
pub(crate) struct Finding {
    pub(crate) rules: Rules,
    pub(crate) safety: Safety,
    /// The checks that the protocol makes on the paper's script.
    pub(crate) checks: BigUint,
    pub(crate) method: Method,
}

/// A key on which safety depends. A protocol is safe if its worst outcome is `Prevented`.
pub(crate) struct Requirement {
    pub(crate) key: &'static str,
    /// The values that safe protocols have for the key. At least one other value is never safe.
    pub(crate) values: Vec<SettingValue>,
    /// The best safety that `strict` has when the key is given a value outside `values`.
    pub(crate) strict_without: Safety,
}

impl Exploration {
    pub fn run() -> Result<Self> {
        Self::of_each(Rules::all())
    }

    /// Explores these protocols. Protocols that differ only in keys that the model does not read
    /// share a search. Those that differ only in keys that place no check share a count.
    pub(super) fn of_each(protocols: impl IntoIterator<Item = Rules>) -> Result<Self> {
        let case_study = CaseStudy::new()?;
        let mut outcomes: HashMap<LabModel, Outcome> = HashMap::new();
        let mut worst = |rules: Rules| {
            *outcomes.entry(rules.into()).or_insert_with_key(|&model| search(model).outcome)
        };
        let mut costs = HashMap::new();
        let mut findings = Vec::new();
        for rules in protocols {
            let cost = match costs.entry(rules.for_counting()) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(unknown) => {
                    unknown.insert(case_study.cost(ProtocolChoice::unnamed(rules))?)
                }
            };
            let safety = Safety::of(rules, &mut worst);
            findings.push(Finding {
                rules,
                safety,
                checks: cost.checks.total(),
                method: cost.method,
            });
        }
        Ok(Self { findings })
    }

    pub(crate) fn of(&self, built_in: BuiltIn) -> &Finding {
        let rules = built_in.rules();
        let finding = self.findings.iter().find(|finding| finding.rules == rules);
        finding.expect("every set of rules is explored")
    }

    pub(crate) fn with_outcome(&self, outcome: Outcome) -> impl Iterator<Item = &Finding> {
        self.findings.iter().filter(move |finding| finding.safety.outcome() == outcome)
    }

    /// Returns the protocols that miss nothing, though their language rules nothing out and undoes
    /// nothing.
    pub(crate) fn sound_without_restrictions(&self) -> impl Iterator<Item = &Finding> {
        let findings = self.findings.iter();
        findings.filter(|finding| finding.rules.is_unrestricted() && finding.safety <= Safety::Late)
    }

    /// Returns what all the safe protocols have in common.
    pub(crate) fn requirements(&self) -> Vec<Requirement> {
        let mut safe_settings = Vec::new();
        for setting in self.with_outcome(Outcome::Prevented).flat_map(|safe| safe.rules.settings())
        {
            if !safe_settings.contains(&setting) {
                safe_settings.push(setting);
            }
        }
        // Every value of every key is in `strict` or in one of the protocols one change from it.
        let mut unsafe_changes: Vec<(&str, Safety)> = Vec::new();
        for finding in &self.findings {
            if let [(key, value)] = differences_from_strict(finding.rules)[..]
                && !safe_settings.contains(&(key, value))
            {
                unsafe_changes.push((key, finding.safety));
            }
        }
        let requirement = |key: &'static str| {
            let changes = unsafe_changes.iter().filter(|(changed, _)| *changed == key);
            let settings = safe_settings.iter().filter(|(safe, _)| *safe == key);
            Some(Requirement {
                key,
                values: settings.map(|&(_, value)| value).collect(),
                strict_without: changes.map(|&(_, safety)| safety).min()?,
            })
        };
        Rules::keys().into_iter().filter_map(requirement).collect()
    }
}

/// Returns the finding with the fewest checks. Of protocols that tie, the one that is most like
/// `strict` wins.
pub(crate) fn cheapest<'a>(findings: impl Iterator<Item = &'a Finding>) -> Option<&'a Finding> {
    findings.min_by_key(|finding| (&finding.checks, differences_from_strict(finding.rules).len()))
}

pub(crate) fn differences_from_strict(rules: Rules) -> Vec<(&'static str, SettingValue)> {
    let strict_settings = BuiltIn::Strict.rules().settings();
    rules.settings().into_iter().filter(|setting| !strict_settings.contains(setting)).collect()
}
