//! What the program reads and writes: scenes, scripts, and the files that hold them.

mod entry;
pub mod files;
pub(crate) mod number;
pub mod scene;
pub mod script;
mod usage;
