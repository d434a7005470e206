//! The code of the `nestbox` program, which counts invariant checks on a tree of nested boxes.
//!
//! **This is not an API.** The program's interface is its command line and its file formats.
//! The hidden modules are reachable only for its own tests, benchmarks and fuzz targets. To build
//! on nestbox, use `capsule-protocol` and `capsule-widgets`. This page is for those who work on the
//! program itself.
//!
//! # What a run reads: `formats`
//!
//! A `Scene` is a tree of boxes, each with an id, a position and a size. It is read from a TOML
//! file, and is only data: nothing is checked or counted until a session builds widgets from it.
//!
//! A `Script` is a list of commands, one to a line. Most are an `Action`, such as pressing a button
//! or moving a box. The others test the result, or show a text.
//!
//! `Rules` describe a protocol: when each kind of call is checked, and what the language rules out.
//! A `ProtocolFile` gives a name to one set of rules.
//!
//! # Counting: `experiment`
//!
//! A `ProtocolChoice` is a protocol that the user named, either a built-in one or a file.
//!
//! A `Session` is one scene under one protocol. It builds the scene from the toolkit's
//! `SafeMovable`s, applies actions to it, draws it, and counts every check that those make. It
//! either measures the checks by making them all, or predicts them from one check of each changed
//! box. A command replays a script through a session, and the window keeps one for each protocol.
//!
//! A `Cascade` explains a session's count, as a tree of which checks set off which others.
//!
//! A `LabModel` interprets a client's program on two boxes, under one protocol's rules. The lab
//! searches all such programs for one that reads a broken box, and a `Trial` holds what it finds,
//! together with the protocol's cost.
//!
//! # Showing the results: `report`, `window` and `cli`
//!
//! A type that is `Printable` can be written as a table, CSV, JSON, Markdown or LaTeX. Each command
//! in `cli` reads its files, runs an experiment, and prints such a value.
//!
//! The window is an application of the toolkit. Its `Model` holds only what is on screen, and a
//! `Message` changes it. The sessions are outside the model, and serve its requests as effects.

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
