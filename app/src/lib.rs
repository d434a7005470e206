//! The insides of the `nestbox` program.
//!
//! **This is not an API.** The program's interface is its command line and its file formats.
//! The hidden modules are reachable only for its own tests, benchmarks and fuzz targets. To build
//! on nestbox, use `capsule-protocol` and `capsule-widgets`.

mod chart;
mod cli;
mod commands;
mod family;
mod figures;
mod limits;
mod names;
mod number;
mod progress;
mod report;
mod workload;

#[doc(hidden)]
pub mod counting;
#[doc(hidden)]
pub mod error;
#[doc(hidden)]
pub mod files;
#[doc(hidden)]
pub mod generate;
#[doc(hidden)]
pub mod protocols;
#[doc(hidden)]
pub mod replay;
#[doc(hidden)]
pub mod scene;
#[doc(hidden)]
pub mod script;
#[doc(hidden)]
pub mod session;
#[doc(hidden)]
pub mod window;

use std::process::ExitCode;

#[doc(hidden)]
pub fn main() -> ExitCode {
    commands::execute(cli::Cli::from_environment())
        .map_or_else(error::Error::report, |()| ExitCode::SUCCESS)
}

/// Compiles and runs the code in the manual.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../../README.md")]
    struct Readme;
    #[doc = include_str!("../../docs/protocol.md")]
    struct Protocol;
    #[doc = include_str!("../../docs/toolkit.md")]
    struct Toolkit;
}
