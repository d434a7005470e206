//! Tests the features that support other crates. These tests need `--all-features`.

#![forbid(unsafe_code)]

#[path = "../support/package.rs"]
mod package;
mod packed;
#[path = "../purity/programs.rs"]
mod programs;
mod purity;
mod rules;
mod schema;
mod table;
mod types;
