//! The insides of the `nestbox` program.
//!
//! **This is not an API.** The program's interface is its command line and its file formats.
//! The hidden modules are reachable only for its own tests, benchmarks and fuzz targets. To build
//! on nestbox, use `capsule-protocol` and `capsule-widgets`.

#![cfg_attr(
    target_family = "wasm",
    allow(dead_code, unused_imports, reason = "a page has no commands")
)]

#[cfg(not(target_family = "wasm"))]
mod cli;
mod cost;
mod figures;
mod limits;
mod names;
mod platform;
#[cfg(not(target_family = "wasm"))]
mod report;
mod slicing;
#[cfg(target_family = "wasm")]
mod web;

#[doc(hidden)]
pub mod error;
#[doc(hidden)]
pub mod experiment;
#[doc(hidden)]
pub mod formats;
#[doc(hidden)]
pub mod window;

#[cfg(not(target_family = "wasm"))]
#[doc(hidden)]
pub use cli::main;
#[cfg(target_family = "wasm")]
#[doc(hidden)]
pub use web::main;

/// Compiles and runs the code in the manual.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../../README.md")]
    struct Readme;
    #[doc = include_str!("../../docs/tutorial-model.md")]
    struct TutorialModel;
    #[doc = include_str!("../../docs/tutorial-form.md")]
    struct TutorialForm;
    #[doc = include_str!("../../docs/protocol.md")]
    struct Protocol;
    #[doc = include_str!("../../docs/purity.md")]
    struct Purity;
    #[doc = include_str!("../../docs/guarantees.md")]
    struct Guarantees;
    #[doc = include_str!("../../docs/toolkit.md")]
    struct Toolkit;
    #[doc = include_str!("../../docs/widgets.md")]
    struct Widgets;
    #[doc = include_str!("../../docs/input.md")]
    struct Input;
    #[doc = include_str!("../../docs/accessibility.md")]
    struct Accessibility;
    #[doc = include_str!("../../docs/forms.md")]
    struct Forms;
    #[doc = include_str!("../../docs/documents.md")]
    struct Documents;
    #[doc = include_str!("../../docs/lower-layer.md")]
    struct LowerLayer;
}
