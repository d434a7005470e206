//! All that the model cannot hold: the sessions, the script that is playing, and the files.

mod browsing;
mod document;
mod drafts;
mod edits;
mod filing;
mod keeper;
mod placement;
mod playback;
mod playing;
mod recording;
mod remembered;
mod requests;
mod services;
mod trying;

pub(crate) use remembered::state_folder;
pub use services::Files;
pub(super) use services::Services;
