//! A browser's picker, downloads and storage.

mod errors;
mod local_storage;
mod page;
mod tabs;
mod window;

pub(super) use local_storage::LocalStorage;
pub(super) use page::PageFiles;
