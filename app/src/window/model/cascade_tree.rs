//! A cascade of checks as a tree of rows that unfold. Each box that a caller checks has one row,
//! however many of its methods are called.

use std::cmp::Reverse;

use num_bigint::BigUint;
use num_traits::Zero;

use crate::{
    experiment::counting::{Branch, Cascade},
    slicing::{Pacer, run_to_completion},
};

/// The most boxes that are listed under one caller. The others share a row.
pub(crate) const MAX_LISTED_BOXES: usize = 40;
/// How many levels of the heaviest path are unfolded at first.
const OPEN_LEVELS: usize = 4;

/// The calls that one caller makes to one box. There is at least one.
#[derive(Clone, Debug)]
pub(crate) struct CallGroup(Vec<Branch>);

#[derive(Clone, Debug)]
pub(crate) struct CascadeRow {
    pub(crate) level: usize,
    /// The number of the box whose check makes the calls, or `None` if the program makes them.
    pub(crate) caller: Option<usize>,
    /// The row's calls, or `None` for the row of all the boxes that are not listed.
    pub(crate) calls: Option<CallGroup>,
    /// The number of the row's checks and of all that they set off, within one check of the caller.
    pub(crate) weight: BigUint,
    pub(crate) is_open: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct CascadeTree {
    /// The rows that are not folded away, in reading order.
    pub(crate) rows: Vec<CascadeRow>,
    /// The heaviest row of the first level, the heaviest under that, and so on.
    pub(crate) heaviest_path: Vec<CallGroup>,
    pub(crate) total: BigUint,
}

impl CallGroup {
    pub(crate) fn all(&self) -> &[Branch] {
        &self.0
    }

    /// Returns the first call, which has the same phase, box and subtree as the others.
    pub(crate) fn first(&self) -> &Branch {
        &self.0[0]
    }

    pub(crate) fn times(&self) -> u64 {
        self.0.iter().map(Branch::times).sum()
    }

    fn weight(&self) -> BigUint {
        self.0.iter().map(Branch::weight).sum()
    }

    async fn below(&self, pacer: &Pacer) -> Vec<Self> {
        by_box(self.first().heaviest_branches(MAX_LISTED_BOXES, pacer).await)
    }
}

impl CascadeTree {
    /// Builds the tree, with the start of its heaviest path unfolded. The first level of `cascade`
    /// has only the heaviest boxes.
    pub(crate) async fn new(cascade: &Cascade, total: BigUint, pacer: &Pacer) -> Self {
        let mut level: Vec<CallGroup> = by_box(cascade.branches());
        let rows: Vec<CascadeRow> = rows(level.clone(), 0, None, &total);
        let mut tree = Self { rows, heaviest_path: Vec::new(), total };
        while let Some(heaviest) = level.first().cloned() {
            level = heaviest.below(pacer).await;
            if tree.heaviest_path.len() < OPEN_LEVELS {
                tree.show_under(tree.heaviest_path.len(), level.clone());
            }
            tree.heaviest_path.push(heaviest);
        }
        tree
    }

    /// Unfolds a row by one level, or folds it.
    pub(crate) fn toggle(&mut self, index: usize) {
        let Some(row) = self.rows.get(index) else { return };
        let below = match &row.calls {
            Some(calls) if !row.is_open => {
                run_to_completion(async |pacer| calls.below(pacer).await)
            }
            _ => Vec::new(),
        };
        self.show_under(index, below);
    }

    /// Puts rows for these calls under a row, in place of any that are there.
    fn show_under(&mut self, index: usize, calls: Vec<CallGroup>) {
        let row = &self.rows[index];
        let shown =
            self.rows[index + 1..].iter().take_while(|below| below.level > row.level).count();
        let below: Vec<CascadeRow> = match row.calls.as_ref().map(CallGroup::first) {
            Some(checked) if !calls.is_empty() => {
                rows(calls, row.level + 1, Some(checked.box_number()), &checked.each())
            }
            _ => Vec::new(),
        };
        self.rows[index].is_open = !below.is_empty();
        self.rows.splice(index + 1..index + 1 + shown, below);
    }
}

/// Groups the calls by the box that they check, with the heaviest group first.
fn by_box(mut branches: Vec<Branch>) -> Vec<CallGroup> {
    branches.sort_by_key(|branch| branch.call);
    let mut groups: Vec<CallGroup> = Vec::new();
    for branch in branches {
        let is_alike = |group: &&mut CallGroup| {
            group.first().phase == branch.phase && group.first().subtree() == branch.subtree()
        };
        match groups.iter_mut().find(is_alike) {
            Some(group) => group.0.push(branch),
            None => groups.push(CallGroup(vec![branch])),
        }
    }
    groups.sort_by_cached_key(|group| Reverse(group.weight()));
    groups
}

/// Makes a row for each listed group, and one for any remainder, so that the weights add up to
/// `total`.
fn rows(
    listed: Vec<CallGroup>,
    level: usize,
    caller: Option<usize>,
    total: &BigUint,
) -> Vec<CascadeRow> {
    let row = |weight: BigUint, calls: Option<CallGroup>| CascadeRow {
        level,
        caller,
        calls,
        weight,
        is_open: false,
    };
    let mut rows: Vec<CascadeRow> =
        listed.into_iter().map(|calls| row(calls.weight(), Some(calls))).collect();
    let rest: BigUint = total - rows.iter().map(|row| &row.weight).sum::<BigUint>();
    if !rest.is_zero() {
        rows.push(row(rest, None));
    }
    rows
}
