//! What work costs. Whether a run is announced or declined, whether it is measured or predicted,
//! where the window's slices end and how much undo keeps are all judged by these figures.
//!
//! The unit is a step: about one pair of children tested, or some 15 ns. Steps, unlike a clock,
//! give the same choice on every machine.

use capsule_widgets::Mode;

/// The steps in about one second.
pub(crate) const SECOND: u64 = 64_000_000;
/// Drawing, or offering an event to, one widget.
pub(crate) const VISIT: u64 = 30;
/// Constructing, scaling, copying or writing one box with its buttons.
pub(crate) const BOX: u64 = 120;
/// Parsing one byte of a file.
pub(crate) const BYTE: u64 = 3;
/// How many times as long work takes when its checks are traced, as the window's all are.
pub(crate) const TRACING: u64 = 3;
/// The children of a box that has just been added.
pub(crate) const BUTTONS: u64 = 4;
/// Siblings past which `paper` mode lags.
pub(crate) const WIDE: u64 = 500;
/// Siblings past which one check in `paper` mode takes most of a minute.
pub(crate) const TOO_WIDE: u64 = 50_000;

/// One check of a box that has this many children.
pub(crate) fn check(mode: Mode, children: u64) -> u64 {
    let each = if mode == Mode::Paper { children } else { 2 * u64::from(children.max(1).ilog2()) };
    8 + children * each
}

/// All that the cost of some boxes depends on. Their children include their buttons.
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
    /// For boxes with these numbers of children.
    pub(crate) fn of(child_counts: impl IntoIterator<Item = u64>) -> Self {
        child_counts.into_iter().fold(Self::default(), |size, children| size.with(1, children))
    }

    /// With this many more boxes, each of which has this many children.
    pub(crate) fn with(self, boxes: u64, children: u64) -> Self {
        Self {
            boxes: self.boxes + boxes,
            siblings: self.siblings.max(children),
            children: self.children + boxes * children,
            fast_checks: self.fast_checks + boxes * check(Mode::Fast, children),
            paper_checks: self.paper_checks + boxes * check(Mode::Paper, children),
        }
    }

    /// With a new box, in a parent that had this many children.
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

    /// Whichever of the two takes longer to check in `paper` mode.
    pub(crate) fn or_slower(self, other: Self) -> Self {
        if other.paper_checks > self.paper_checks { other } else { self }
    }

    /// Checking each box once.
    pub(crate) fn checking(self, mode: Mode) -> u64 {
        if mode == Mode::Paper { self.paper_checks } else { self.fast_checks }
    }

    pub(crate) fn building(self, mode: Mode) -> u64 {
        self.checking(mode) + BOX * self.boxes
    }

    /// Copying and checking each box, on the way to a change.
    pub(crate) fn changing(self, mode: Mode) -> u64 {
        self.checking(mode) + VISIT * self.boxes
    }

    pub(crate) fn drawing(self) -> u64 {
        VISIT * self.children
    }

    /// What `paper` mode may do after any action: offer an event to every box, and draw them all.
    pub(crate) fn paper_pass(self) -> u64 {
        self.paper_checks + self.drawing()
    }

    /// The memory of a copy of the boxes that shares their children.
    fn shallow_bytes(self) -> u64 {
        200 * self.boxes + 16 * self.children
    }

    /// The memory of a copy that shares nothing.
    pub(crate) fn bytes(self) -> u64 {
        self.shallow_bytes() + 88 * self.children
    }
}

/// The boxes that an action changes.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Footprint {
    /// Those from the root down to its subject.
    pub(crate) route: Size,
    /// Those that it scales.
    pub(crate) scaled: Size,
}

impl Footprint {
    /// What a step of undo holds, to take the action back.
    pub(crate) fn undo_bytes(self) -> u64 {
        self.route.shallow_bytes() + self.scaled.bytes()
    }
}
