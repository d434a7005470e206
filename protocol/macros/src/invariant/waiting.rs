//! Decides which earlier rules a rule waits for, so that bad input cannot make it panic. A rule
//! *waits for* another if it is skipped when that one fails.
//!
//! A rule can rely on an earlier one only through the fields that they share, directly or by way of
//! other rules: after `a.len() == b.len()` and `!a.is_empty()`, a rule may take the first of `b`.
//! If all of those hold, the failure of some other rule cannot be why it panics. If one of them has
//! failed, the rule runs only if its [guard](super::guard) shows that it cannot panic at all.

use quote::ToTokens;
use syn::{DeriveInput, Expr};

use super::{can_panic::can_panic, readers::named_by, rules::ParsedRule};

/// The fields that some code reads, or `None` if it could read any.
type FieldsRead = Option<Vec<String>>;

/// Returns the rules that the rule at `number` waits for, as a bit mask.
pub(super) fn awaited(input: &DeriveInput, rules: &[ParsedRule], number: usize) -> u64 {
    let rule = &rules[number];
    let all_before = (1 << number) - 1;
    // A const parameter can tie any fields together, as when it is the length of two arrays.
    let has_constant = input.generics.const_params().next().is_some();
    if rule.is_marked_then || has_constant || can_panic(rule.condition.to_token_stream()) {
        return all_before;
    }
    let Some(mut linked) = read_by(input, rule) else { return all_before };
    if let Some(failure) = rule.computed_failure() {
        let Some(read_by_failure) = named_by(input, rule, failure.to_token_stream()) else {
            return all_before;
        };
        linked.extend(read_by_failure);
    }

    let earlier: Option<Vec<Vec<String>>> =
        rules[..number].iter().map(|rule| read_by(input, rule)).collect();
    let Some(earlier) = earlier else { return all_before };
    let mut awaited = 0;
    while let Some(at) = (0..number).find(|at| {
        awaited & 1 << at == 0 && earlier[*at].iter().any(|field| linked.contains(field))
    }) {
        awaited |= 1 << at;
        linked.extend_from_slice(&earlier[at]);
    }
    awaited
}

/// Returns the fields that a rule's condition reads. A condition that names no field counts as
/// reading any, because it is about the type or reads the value in a hidden way.
fn read_by(input: &DeriveInput, rule: &ParsedRule) -> FieldsRead {
    named_by(input, rule, rule.condition.to_token_stream()).filter(|fields| !fields.is_empty())
}

/// Returns the relations before the rule at `number` as a bit mask, if that rule is a relation too.
///
/// A relation is a rule such as `all_distinct`. Relations are reported together, as a database's
/// constraints are, although their closures often call the user's code. One relation seldom relies
/// on another, and if it does, its panic is caught.
pub(super) fn earlier_relations(rules: &[ParsedRule], number: usize) -> u64 {
    let rule = &rules[number];
    let must_wait = rule.is_marked_then || can_panic(rule.condition.to_token_stream());
    if must_wait || !is_relation(&rule.condition) || rule.computed_failure().is_some() {
        return 0;
    }
    (0..number).filter(|at| is_relation(&rules[*at].condition)).map(|at| 1 << at).sum()
}

fn is_relation(condition: &Expr) -> bool {
    match condition {
        Expr::Group(group) => is_relation(&group.expr),
        Expr::MethodCall(call) if call.method == "all_adjacent" => is_relation(&call.receiver),
        Expr::MethodCall(call) => {
            ["all_distinct", "all_in", "ordered_by"].iter().any(|name| call.method == name)
        }
        _ => false,
    }
}
