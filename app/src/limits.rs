//! How much input the program takes. `docs/commands.md` lists these.

pub(crate) const BOXES: usize = 250_000;
/// Levels of boxes, the root being the first.
pub(crate) const DEPTH: usize = 200;
pub(crate) const FILE_MIB: u64 = 64;
pub(crate) const FILE_BYTES: u64 = FILE_MIB << 20;
/// Edits count as presses do.
pub(crate) const PRESSES: u64 = 10_000_000;
/// `--by press` holds a row for each, and `--by cascade` may hold a trace.
pub(crate) const PRESS_ROWS: u64 = 100_000;
/// After each action.
pub(crate) const DRAWS: usize = 1_000_000;
/// How much of a cascade is printed: the rows under one check, the levels, and the rows in all.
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
/// What undo may hold in each of the window's sessions: so many bytes, or so many copies of the
/// scene if that is more. Four sessions then hold 256 MB.
pub(crate) const UNDO_BYTES: u64 = 64_000_000;
pub(crate) const UNDO_SCENES: u64 = 4;
pub(crate) const SCALE_PERCENT: i64 = 10_000;
pub(crate) const SWEEP_POINTS: usize = 500;
pub(crate) const SEEDS: usize = 100;
