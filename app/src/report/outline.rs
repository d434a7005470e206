//! As much of a cascade as is worth printing. What is left out is still counted.

use std::collections::HashMap;

use num_bigint::BigUint;

use super::labels::BoxLabel;
use crate::{
    experiment::counting::{Branch, ByPhase, Cascade, Method, Subtree},
    limits,
};

/// Each row is followed by those below it.
pub(super) struct Outline {
    pub(super) method: Method,
    pub(super) rows: Vec<Row>,
}

pub(super) struct Row {
    /// 1 for the program's own calls.
    pub(super) level: usize,
    pub(super) subject: Subject,
    /// The checks that it stands for, within one check of the level above.
    pub(super) weight: BigUint,
    /// The same over the whole run.
    pub(super) checks: ByPhase,
}

pub(super) enum Subject {
    Call {
        label: BoxLabel,
        branch: Branch,
        below: Below,
    },
    /// This many of a level's lightest branches.
    Others(usize),
}

/// Where to find what one of a row's checks sets off.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Below {
    Nothing,
    Listed,
    /// Under the row with this number, counting from 1.
    SameAs(usize),
    /// Past a limit.
    Omitted,
}

struct Unfolding<'a> {
    boxes: &'a [BoxLabel],
    rows: Vec<Row>,
    /// The number of the row that each subtree is listed under.
    listed: HashMap<Subtree, usize>,
    /// The rows so far, and those that the levels under way have still to add.
    promised: usize,
}

impl Outline {
    pub(super) fn of(cascade: &Cascade, boxes: &[BoxLabel]) -> Self {
        let mut unfolding =
            Unfolding { boxes, rows: Vec::new(), listed: HashMap::new(), promised: 0 };
        unfolding.add_level(1, cascade.branches());
        Self { method: cascade.method(), rows: unfolding.rows }
    }
}

impl Unfolding<'_> {
    fn add_level(&mut self, level: usize, mut branches: Vec<Branch>) {
        let others: Option<Row> = (branches.len() > limits::CASCADE_BRANCHES)
            .then(|| summarise(level, &branches[limits::CASCADE_BRANCHES - 1..]));
        branches.truncate(limits::CASCADE_BRANCHES - usize::from(others.is_some()));
        branches.shrink_to_fit();
        self.promised += branches.len() + usize::from(others.is_some());
        for branch in branches {
            self.add_branch(level, branch);
        }
        self.rows.extend(others);
    }

    fn add_branch(&mut self, level: usize, branch: Branch) {
        let below: Below = self.below(level, &branch);
        let label = self.boxes[branch.box_number()].clone();
        let subject = Subject::Call { label, branch: branch.clone(), below };
        self.rows.push(Row { subject, ..summarise(level, std::slice::from_ref(&branch)) });
        if below == Below::Listed {
            self.listed.insert(branch.subtree(), self.rows.len());
            self.add_level(level + 1, branch.branches());
        }
    }

    fn below(&self, level: usize, branch: &Branch) -> Below {
        let has_room: bool = level < limits::CASCADE_LEVELS
            && self.promised + limits::CASCADE_BRANCHES <= limits::CASCADE_ROWS;
        match self.listed.get(&branch.subtree()) {
            Some(&row) => Below::SameAs(row),
            None if !branch.has_branches() => Below::Nothing,
            None if has_room => Below::Listed,
            None => Below::Omitted,
        }
    }
}

fn summarise(level: usize, branches: &[Branch]) -> Row {
    let mut checks = ByPhase::default();
    for branch in branches {
        checks.0[branch.phase as usize] += branch.total();
    }
    let weight: BigUint = branches.iter().map(Branch::weight).sum();
    Row { level, subject: Subject::Others(branches.len()), weight, checks }
}

impl std::fmt::Display for Subject {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Call { label, branch, .. } => write!(f, "{label}.{}", branch.call_name()),
            Self::Others(count) => write!(f, "{count} others"),
        }
    }
}
