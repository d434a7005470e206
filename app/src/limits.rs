//! The limits on the program's input. `docs/commands.md` lists them.

pub(crate) const BOXES: usize = 250_000;
/// The levels of boxes, counting the root as the first.
pub(crate) const DEPTH: usize = 200;
pub(crate) const FILE_MIB: u64 = 64;
pub(crate) const FILE_BYTES: u64 = FILE_MIB << 20;
/// The presses in a script. Each edit counts as a press too.
pub(crate) const PRESSES: u64 = 10_000_000;
/// The presses that can be broken down. `--by press` holds a row for each press, and `--by cascade`
/// may hold a trace for each.
pub(crate) const PRESS_ROWS: u64 = 100_000;
/// The draws after each action.
pub(crate) const DRAWS: usize = 1_000_000;
/// These three limit how much of a cascade is printed: the rows under one check, the levels, and
/// the rows in all.
pub(crate) const CASCADE_BRANCHES: usize = 50;
pub(crate) const CASCADE_LEVELS: usize = 16;
pub(crate) const CASCADE_ROWS: usize = 500;
/// The characters in a protocol's name, which must fit a chart's legend.
pub(crate) const PROTOCOL_NAME: usize = 40;
/// The characters of one `say`, which must fit above the scene on a phone.
pub(crate) const SAY_LENGTH: usize = 500;
/// The digits of the count in an `expect checks`. The deepest scene's count has fewer.
pub(crate) const COUNT_DIGITS: usize = 10_000;
/// The characters of a link, and the bytes of each file in it.
pub(crate) const LINK: usize = 100_000;
pub(crate) const LINKED_FILE: usize = 1 << 20;
pub(crate) const PNG_SIDE: u32 = 8_192;
pub(crate) const UNDO_STEPS: usize = 200;
/// Undo may hold `UNDO_BYTES` in each of the window's sessions, or `UNDO_SCENES` copies of the
/// scene if that is more. The first limit lets four sessions hold 256 MB.
pub(crate) const UNDO_BYTES: u64 = 64_000_000;
pub(crate) const UNDO_SCENES: u64 = 4;
pub(crate) const SCALE_PERCENT: i64 = 10_000;
pub(crate) const SWEEP_POINTS: usize = 500;
pub(crate) const SEEDS: usize = 100;
