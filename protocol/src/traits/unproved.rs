/// Lets `#[pure]` warn of a part whose rule is not proved pure.
///
/// The search looks through any number of containers, but through only `DEPTH` structs and enums.
/// It needs that limit because a type may contain itself, and a constant may not depend on itself.
pub trait Unproved<const DEPTH: usize> {
    /// Whether the search found a rule that is not proved pure.
    const FOUND: bool = false;
}
