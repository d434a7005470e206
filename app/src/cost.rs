//! Estimates of how long work takes. They decide whether a run is announced or declined, whether it
//! is measured or predicted, where the window's slices end, and how much undo keeps.
//!
//! The unit is a step, which is about one test of a pair of children, or some 15 ns. Steps, unlike
//! a clock, give the same choice on every machine.

use capsule_widgets::Mode;

/// The steps in about one second.
pub(crate) const SECOND: u64 = 64_000_000;
/// The steps to draw one widget, or to offer it an event.
pub(crate) const VISIT: u64 = 30;
/// The steps to construct, scale, copy or write one box with its buttons.
pub(crate) const BOX: u64 = 120;
/// The steps to parse one byte of a file.
pub(crate) const BYTE: u64 = 3;
/// How many times as long work takes when its checks are traced, as all of the window's checks are.
pub(crate) const TRACING: u64 = 3;
/// The number of children of a newly added box, which are its buttons.
pub(crate) const BUTTONS: u64 = 4;
/// The number of siblings above which `paper` mode lags.
pub(crate) const WIDE: u64 = 500;
/// The number of siblings above which one check in `paper` mode takes most of a minute.
pub(crate) const TOO_WIDE: u64 = 50_000;

/// Returns the steps for one check of a box that has this many children.
pub(crate) fn check(mode: Mode, children: u64) -> u64 {
    let each = if mode == Mode::Paper { children } else { 2 * u64::from(children.max(1).ilog2()) };
    8 + children * each
}

/// The totals for a set of boxes from which the cost of any work on them is estimated. A box's
/// children include its buttons.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Size {
    pub(crate) boxes: u64,
    /// The most children of any one box.
    pub(crate) siblings: u64,
    children: u64,
    fast_checks: u64,
    paper_checks: u64,
}

impl Size {
    /// Returns the size of a set of boxes that have these numbers of children.
    pub(crate) fn of(child_counts: impl IntoIterator<Item = u64>) -> Self {
        child_counts.into_iter().fold(Self::default(), |size, children| size.with(1, children))
    }

    /// Returns the size after adding `boxes` boxes, each of which has this many children.
    pub(crate) fn with(self, boxes: u64, children: u64) -> Self {
        Self {
            boxes: self.boxes + boxes,
            siblings: self.siblings.max(children),
            children: self.children + boxes * children,
            fast_checks: self.fast_checks + boxes * check(Mode::Fast, children),
            paper_checks: self.paper_checks + boxes * check(Mode::Paper, children),
        }
    }

    /// Returns the size after adding one box to a parent that had `siblings` children.
    pub(crate) fn with_box_among(self, siblings: u64) -> Self {
        let more = |mode: Mode| check(mode, siblings + 1) - check(mode, siblings);
        let widened = Self {
            siblings: self.siblings.max(siblings + 1),
            children: self.children + 1,
            fast_checks: self.fast_checks + more(Mode::Fast),
            paper_checks: self.paper_checks + more(Mode::Paper),
            ..self
        };
        widened.with(1, BUTTONS)
    }

    /// Returns whichever of the two sizes takes longer to check in `paper` mode.
    pub(crate) fn or_slower(self, other: Self) -> Self {
        if other.paper_checks > self.paper_checks { other } else { self }
    }

    /// Returns the steps to check each box once.
    pub(crate) fn checking(self, mode: Mode) -> u64 {
        if mode == Mode::Paper { self.paper_checks } else { self.fast_checks }
    }

    /// Returns the steps to construct and check each box.
    pub(crate) fn building(self, mode: Mode) -> u64 {
        self.checking(mode) + BOX * self.boxes
    }

    /// Returns the steps to copy and check each box, as happens on the route to a change.
    pub(crate) fn changing(self, mode: Mode) -> u64 {
        self.checking(mode) + VISIT * self.boxes
    }

    /// Returns the steps to draw every child of the boxes.
    pub(crate) fn drawing(self) -> u64 {
        VISIT * self.children
    }

    /// Returns the steps that `paper` mode may take after any action, to offer an event to every
    /// box and to draw them all.
    pub(crate) fn paper_pass(self) -> u64 {
        self.paper_checks + self.drawing()
    }

    /// Returns the bytes in a copy of the boxes that shares their children.
    fn shallow_bytes(self) -> u64 {
        200 * self.boxes + 16 * self.children
    }

    /// Returns the bytes in a copy of the boxes that shares nothing.
    pub(crate) fn bytes(self) -> u64 {
        self.shallow_bytes() + 88 * self.children
    }
}

/// The boxes that an action changes.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Footprint {
    /// The boxes from the root down to the action's subject.
    pub(crate) route: Size,
    /// The boxes that the action scales.
    pub(crate) scaled: Size,
}

impl Footprint {
    /// Returns the bytes that one step of undo holds in order to take the action back.
    pub(crate) fn undo_bytes(self) -> u64 {
        self.route.shallow_bytes() + self.scaled.bytes()
    }
}
