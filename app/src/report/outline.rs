//! Picks as much of a cascade as is worth printing. The checks that are left out are still counted.

use std::collections::HashMap;

use num_bigint::BigUint;

use super::labels::BoxLabel;
use crate::{
    experiment::counting::{Branch, ByPhase, Cascade, Method, Subtree},
    limits,
};

/// A cascade as a list of rows, in which each row is followed by the rows below it in the tree.
pub(super) struct CascadeOutline {
    pub(super) method: Method,
    pub(super) rows: Vec<OutlineRow>,
}

pub(super) struct OutlineRow {
    /// The row's depth in the tree, which is 1 for the program's own calls.
    pub(super) level: usize,
    pub(super) subject: RowSubject,
    /// The checks that the row stands for, within one check of the level above.
    pub(super) weight: BigUint,
    /// The checks that the row stands for over the whole run.
    pub(super) checks: ByPhase,
}

pub(super) enum RowSubject {
    Call {
        label: BoxLabel,
        branch: Branch,
        children: RowChildren,
    },
    /// A row that sums up this many of a level's lightest branches.
    Others(usize),
}

/// Where to find what one of a row's checks sets off.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum RowChildren {
    Nothing,
    Listed,
    /// The checks are listed under the row with this number, counting from 1.
    SameAs(usize),
    /// The checks are not listed, because of a limit on levels or rows.
    Omitted,
}

struct CascadeOutlineBuilder<'a> {
    boxes: &'a [BoxLabel],
    rows: Vec<OutlineRow>,
    /// The number of the row that each subtree is listed under.
    listed: HashMap<Subtree, usize>,
    /// The number of rows so far, plus the rows that the unfinished levels have still to add.
    planned_rows: usize,
}

impl CascadeOutline {
    pub(super) fn of(cascade: &Cascade, boxes: &[BoxLabel]) -> Self {
        let mut builder = CascadeOutlineBuilder {
            boxes,
            rows: Vec::new(),
            listed: HashMap::new(),
            planned_rows: 0,
        };
        builder.add_level(1, cascade.branches());
        Self { method: cascade.method(), rows: builder.rows }
    }
}

impl CascadeOutlineBuilder<'_> {
    fn add_level(&mut self, level: usize, mut branches: Vec<Branch>) {
        let others: Option<OutlineRow> = (branches.len() > limits::CASCADE_BRANCHES)
            .then(|| summarise(level, &branches[limits::CASCADE_BRANCHES - 1..]));
        branches.truncate(limits::CASCADE_BRANCHES - usize::from(others.is_some()));
        branches.shrink_to_fit();
        self.planned_rows += branches.len() + usize::from(others.is_some());
        for branch in branches {
            self.add_branch(level, branch);
        }
        self.rows.extend(others);
    }

    fn add_branch(&mut self, level: usize, branch: Branch) {
        let children: RowChildren = self.children(level, &branch);
        let label = self.boxes[branch.box_number()].clone();
        let subject = RowSubject::Call { label, branch: branch.clone(), children };
        self.rows.push(OutlineRow { subject, ..summarise(level, std::slice::from_ref(&branch)) });
        if children == RowChildren::Listed {
            self.listed.insert(branch.subtree(), self.rows.len());
            self.add_level(level + 1, branch.branches());
        }
    }

    fn children(&self, level: usize, branch: &Branch) -> RowChildren {
        let has_room: bool = level < limits::CASCADE_LEVELS
            && self.planned_rows + limits::CASCADE_BRANCHES <= limits::CASCADE_ROWS;
        match self.listed.get(&branch.subtree()) {
            Some(&row) => RowChildren::SameAs(row),
            None if !branch.has_branches() => RowChildren::Nothing,
            None if has_room => RowChildren::Listed,
            None => RowChildren::Omitted,
        }
    }
}

fn summarise(level: usize, branches: &[Branch]) -> OutlineRow {
    let mut checks = ByPhase::default();
    for branch in branches {
        checks.0[branch.phase as usize] += branch.total();
    }
    let weight: BigUint = branches.iter().map(Branch::weight).sum();
    OutlineRow { level, subject: RowSubject::Others(branches.len()), weight, checks }
}

impl std::fmt::Display for RowSubject {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Call { label, branch, .. } => write!(f, "{label}.{}", branch.call_name()),
            Self::Others(count) => write!(f, "{count} others"),
        }
    }
}
