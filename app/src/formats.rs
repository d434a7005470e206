//! What the program reads and writes: scenes, scripts, protocols, and the files that hold them.

pub(crate) mod digest;
mod entry;
pub mod files;
pub(crate) mod kind;
pub mod link;
pub(crate) mod number;
pub mod protocol;
pub mod scene;
pub mod script;
mod usage;
