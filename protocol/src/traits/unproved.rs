/// Lets `#[pure]` warn of a part whose rule is not proved. It looks through any containers, and
/// through `DEPTH` structs and enums: a type may hold itself, and a constant may not.
pub trait Unproved<const DEPTH: usize> {
    /// Whether there is such a rule.
    const FOUND: bool = false;
}
