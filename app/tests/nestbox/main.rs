//! The program's tests, built as one binary. Those marked `ignore` need system packages, which
//! `scripts/test` installs.

#[path = "../support/in_process.rs"]
mod in_process;
#[path = "../support/properties.rs"]
mod properties;
#[path = "../support/reference.rs"]
mod reference;

mod agreement;
mod bad_input;
mod cascade;
mod cascade_report;
mod cases;
mod cheats;
mod clients;
#[cfg(target_os = "linux")]
mod desktop;
#[cfg(unix)]
mod destinations;
mod documents;
mod drafts;
mod draws;
mod edits;
mod exercises;
mod explanation;
mod explore;
mod growth;
mod imports;
mod lab;
mod large_scenes;
mod layers;
mod limits;
mod links;
mod long_runs;
mod manual;
mod markup;
mod no_lost_work;
mod output;
mod own_protocol;
mod panes;
mod presenting;
mod program;
mod protocol_files;
mod protocol_rules;
mod random;
mod readers;
#[cfg(target_os = "linux")]
mod real_window;
mod recordings;
mod references;
mod renaming;
mod reproducible;
mod saved_files;
mod scripts;
mod search;
mod stepping;
mod sweeps;
mod tasks;
mod tour;
#[cfg(target_os = "linux")]
mod wayland;
mod window;
mod window_editing;
#[cfg(target_os = "linux")]
mod window_manager;
#[cfg(target_os = "linux")]
mod x11;
