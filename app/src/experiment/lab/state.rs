//! The whole state of the two boxes and their client, between two steps.

use super::step::{ChildPlace, ClientStep};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ModelState {
    pub(super) lifecycle: Lifecycle,
    pub(super) contents: OuterContents,
    /// Whether the margin that a child must keep breaks the invariant. The margin is a global, so
    /// no rollback restores it.
    pub(super) is_margin_too_wide: bool,
    /// Whether the client has a reference through which it may change the child.
    pub(super) has_reference: bool,
    /// The outer box's running mutators, with the innermost last. Each holds what a rollback would
    /// restore, if the protocol rolls back.
    pub(super) mutators: Vec<Option<OuterContents>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Lifecycle {
    Unbuilt,
    InUse,
    Discarded,
}

/// What is in the outer box.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct OuterContents {
    pub(super) child: ChildPlace,
    /// Whether a mutator has changed the box since a check of it last held. Only a protocol that is
    /// `cached` ever sets this.
    pub(super) is_dirty: bool,
}

impl ModelState {
    /// The state before a program's first step.
    pub const START: Self = Self {
        lifecycle: Lifecycle::Unbuilt,
        contents: OuterContents { child: ChildPlace::Inside, is_dirty: false },
        is_margin_too_wide: false,
        has_reference: false,
        mutators: Vec::new(),
    };

    /// Whether the outer box's invariant is false.
    pub fn is_broken(&self) -> bool {
        self.contents.child == ChildPlace::Outside || self.is_margin_too_wide
    }

    /// How many mutators are running, one inside the other.
    pub fn nesting(&self) -> usize {
        self.mutators.len()
    }

    /// Returns the steps that could come next in a language with no restrictions. Of two equally
    /// short programs, the search gives the one whose steps are earlier in this list.
    pub fn next_steps(&self) -> Vec<ClientStep> {
        if self.lifecycle == Lifecycle::Unbuilt {
            return vec![
                ClientStep::Build { keeps_child: true },
                ClientStep::Build { keeps_child: false },
            ];
        }
        let here = self.contents.child;
        let there = here.other();
        let mut steps = vec![ClientStep::Read];
        steps.extend(self.has_reference.then_some(ClientStep::Move(there)));
        steps.extend([Some(there), Some(here), None].map(ClientStep::MoveChild));
        steps.extend([Some(there), None].map(ClientStep::SwingChild));
        steps.push(ClientStep::Expose);
        steps.push(ClientStep::SetCell(there));
        steps.push(ClientStep::SetMargin { is_too_wide: !self.is_margin_too_wide });
        if self.nesting() > 0 {
            steps.extend([ClientStep::Resume(there), ClientStep::Return]);
        }
        steps
    }
}
