//! The features for other crates. These need `--all-features`.

#![forbid(unsafe_code)]

mod packed;
mod purity;
mod rules;
mod schema;
mod types;
