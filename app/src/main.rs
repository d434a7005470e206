//! The nestbox program.

fn main() {}
