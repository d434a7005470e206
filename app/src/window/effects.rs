//! All that the model cannot hold: the sessions, the script that is playing, and the files.

mod browsing;
mod cabinet;
mod document;
mod drafts;
mod edits;
mod filing;
mod folder;
mod keeper;
mod linking;
mod placement;
mod playback;
mod playing;
mod recording;
mod remembered;
mod requests;
mod services;
mod trying;

pub use cabinet::{Cabinet, Found, Journal, Page};
pub(crate) use folder::state_folder;
pub use services::Files;
pub(super) use services::Services;
