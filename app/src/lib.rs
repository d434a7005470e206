//! The nestbox program.
