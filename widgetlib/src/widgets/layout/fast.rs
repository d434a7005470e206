//! The layout invariant in O(n log n), which reads each child's id and bounds once.

use std::collections::BTreeMap;

use capsule_protocol::pure;

use super::{ACROSS, DOWNWARDS, Fault, within};
use crate::{
    geometry::Rect,
    tree::{Child, Id},
};

/// With at most this many children, trying each pair is faster than sorting.
const FEW: usize = 24;

#[pure]
pub(super) fn check(parent: Rect, children: &[Child], may_touch: bool) -> Result<(), Fault> {
    if children.len() > FEW {
        let mut seen: Vec<(&Id, Rect)> = children.iter().map(read).collect();
        inside(parent, &seen)?;
        allow_touching(&mut seen, may_touch);
        distinct(&seen)?;
        return sweep(&seen);
    }
    let Some(first) = children.first() else { return Ok(()) };
    // An array, so that an ordinary check does not allocate.
    let mut seen = [read(first); FEW];
    for index in 1..children.len() {
        seen[index] = read(&children[index]);
    }
    inside(parent, &seen[..children.len()])?;
    allow_touching(&mut seen[..children.len()], may_touch);
    each_pair(&seen[..children.len()])
}

/// One unit smaller, two children touch only if they overlapped.
#[pure]
fn allow_touching(seen: &mut [(&Id, Rect)], may_touch: bool) {
    if may_touch {
        for (_, bounds) in seen.iter_mut() {
            *bounds = bounds.sized(bounds.width - 1, bounds.height - 1);
        }
    }
}

#[pure]
fn read(child: &Child) -> (&Id, Rect) {
    (child.id(), child.bounds())
}

#[pure]
fn inside(parent: Rect, seen: &[(&Id, Rect)]) -> Result<(), Fault> {
    for (index, (_, bounds)) in seen.iter().enumerate() {
        within(index, || bounds.left, || bounds.width, parent.width, ACROSS)?;
        within(index, || bounds.top, || bounds.height, parent.height, DOWNWARDS)?;
    }
    Ok(())
}

#[pure]
fn each_pair(seen: &[(&Id, Rect)]) -> Result<(), Fault> {
    for (index, (id, bounds)) in seen.iter().enumerate() {
        for (other, (other_id, other_bounds)) in seen.iter().enumerate().skip(index + 1) {
            if id == other_id {
                return Err(Fault::SameId(index));
            }
            if bounds.touches(*other_bounds) {
                return Err(Fault::Overlap(index, other));
            }
        }
    }
    Ok(())
}

#[pure]
fn distinct(seen: &[(&Id, Rect)]) -> Result<(), Fault> {
    let ids = sorted_by(seen, |id, _| (id.fingerprint, id));
    let twins = ids.windows(2).find(|pair| pair[0].0 == pair[1].0);
    twins.map_or(Ok(()), |pair| Err(Fault::SameId(pair[0].1)))
}

/// Sweeps a vertical line from left to right. The children that it crosses are apart, or it
/// would have stopped, so a newcomer can touch only the last one that starts above its bottom.
#[pure]
fn sweep(seen: &[(&Id, Rect)]) -> Result<(), Fault> {
    let mut leaving = sorted_by(seen, |_, bounds| bounds.right()).into_iter().peekable();
    let mut crossed_by_top: BTreeMap<i64, usize> = BTreeMap::new();
    for (left, index) in sorted_by(seen, |_, bounds| i64::from(bounds.left)) {
        while let Some((_, passed)) = leaving.next_if(|&(right, _)| right < left) {
            crossed_by_top.remove(&seen[passed].1.top.into());
        }
        let bounds = seen[index].1;
        if let Some((_, &other)) = crossed_by_top.range(..=bounds.bottom()).next_back()
            && bounds.touches(seen[other].1)
        {
            return Err(Fault::Overlap(index, other));
        }
        crossed_by_top.insert(bounds.top.into(), index);
    }
    Ok(())
}

#[pure]
fn sorted_by<'a, K: Ord>(
    seen: &[(&'a Id, Rect)],
    key: impl Fn(&'a Id, Rect) -> K,
) -> Vec<(K, usize)> {
    let mut keyed: Vec<(K, usize)> = seen.iter().map(|&(id, at)| key(id, at)).zip(0..).collect();
    keyed.sort_unstable();
    keyed
}
