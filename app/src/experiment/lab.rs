//! The protocol lab: what a protocol costs, and what a client can get away with under it.
//!
//! A client's program is a list of `ClientStep`s on two boxes, an outer one and its child. A
//! `LabModel` is the one interpreter of those steps, under one protocol's rules. A `Cheat` is a
//! fixed program, and `search` tries all programs to find the worst. A `ProgramStory` explains
//! either kind of program line by line.
//!
//! A `Trial` holds all of that for one protocol, and an `Exploration` holds the results of every
//! protocol. A `Challenge` judges a user's protocol by those results. Only labels depend on a
//! protocol's name.

pub(crate) mod challenge;
pub(crate) mod cheat;
mod cost;
pub(crate) mod evidence;
pub(crate) mod example_boxes;
pub mod exploration;
mod listing;
pub mod model;
mod narration;
pub mod outcome;
pub mod search;
pub mod state;
pub mod step;
pub(crate) mod story;
pub(crate) mod trial;
