//! The macros of `capsule-protocol`. Use them through that crate, which re-exports them.
//!
//! [`#[derive(Encapsulated)]`](macro@Encapsulated) lets a struct or an enum go in a capsule. It
//! requires every field to be `Encapsulated` too, so that nothing can change the value behind the
//! capsule's back. It also generates the code that finds and checks the invariants of the value's
//! parts.
//!
//! [`#[invariant]`](macro@invariant) adds one rule to a type: a condition on `self`, with an
//! optional message. Together, the attributes on a type implement `Invariant`, whose error lists
//! the rules that failed. A rule that relies on an earlier one is skipped when that one fails, so
//! that bad input gives an error and not a panic.
//!
//! [`#[methods]`](macro@methods) goes on an `impl` block, and makes its methods callable on a
//! `Capsule` or a `Shared` of the type. It generates a trait whose methods wrap each call in the
//! protocol's checks. A `&mut self` method then returns a `Result`, and by default a call that
//! breaks the invariant is rolled back.
//!
//! [`#[pure]`](macro@pure) has the compiler check that a rule, a function, an impl or a trait
//! depends only on its arguments, and not on a clock, a file or a mutable static. A capsule checks
//! a value only when it is made or changed, which is enough only if the invariant is pure. The
//! attribute changes no body, and costs nothing at run time.

#![forbid(unsafe_code)]

mod encapsulated;
mod format_string;
mod invariant;
mod lifetimes;
mod lints;
mod manifest;
mod methods;
mod options;
mod pure;
mod self_uses;
mod tokens;

use proc_macro::TokenStream;

/// Implements `Encapsulated` for a struct or enum, and requires it of every field.
///
/// A type parameter must be `Encapsulated` too, unless it appears only in `PhantomData`, in
/// `MutOnly`, in a trusted field, or as a protocol.
///
/// | attribute | on | meaning |
/// |---|---|---|
/// | `#[encapsulated(draft)]` | a field | The invariants in it are not checked, so it may hold an unfinished value. |
/// | `#[encapsulated(unsafe(trust))]` | a field | You promise that this foreign type meets the trait's contract. `forbid(unsafe_code)` rejects it. Nothing inside it is checked. |
/// | `#[encapsulated(unsafe(container))]` | a field | You make the same promise for the container alone. Its type arguments, as written, must be `Encapsulated`; put a constant argument in braces. Their invariants are checked by iterating over `&field`, or else through `Deref`. |
/// | `#[encapsulated(bound(T: Encapsulated))]` | the type | Replaces the inferred bounds. The fields are still checked. |
/// | `#[encapsulated(invariant)]` | a generic type | The type has a hand-written `impl Invariant`, which the derive is to call. Any bounds that the impl adds go on the type, or in `bound(...)`. |
#[proc_macro_derive(Encapsulated, attributes(encapsulated))]
pub fn derive_encapsulated(item: TokenStream) -> TokenStream {
    let expanded = encapsulated::expand(item.into()).unwrap_or_else(syn::Error::into_compile_error);
    manifest::with_our_name(expanded).into()
}

/// Adds a rule to a struct's or enum's invariant: `#[invariant(condition, "message")]`.
///
/// The condition is a `bool` expression over `self`, and the message is optional. Repeat the
/// attribute for each rule, up to 64. The error, a `BrokenRules`, lists all that failed.
///
/// A rule and its message may rely on the rules before them, so bad input gives an error and not a
/// panic. Once a rule has failed, a later one still runs in two cases:
///
/// - The later rule cannot panic. It only compares std's types, calls their methods that never
///   panic, and does arithmetic that does not overflow on this value.
/// - The later rule is about other fields, which no earlier rule ties to those of the failed one,
///   and it does not visibly index, divide or unwrap.
///
/// | form | meaning |
/// |---|---|
/// | `#[invariant(condition, "{} of {MOST}", self.n)]` | With arguments, the message is a format string, as in `assert!`, and the invariant's error is an `Errors<String>`. A lone literal stays text, and gets a warning if it has a `{name}`. |
/// | `#[invariant(then: condition)]` | This rule runs only if all those before it held, as when its message would only confuse. |
/// | `#[invariant(const condition)]` | The condition is evaluated in a `const fn` that forbids `unsafe`, so the compiler rejects clocks, I/O and mutable global state. |
/// | `#[invariant(error = MyError)]` | In place of a message, each rule gives a `MyError`, which may read `self`. The invariant's error is an `Errors<MyError>`. |
/// | `#[invariant]` | The bare attribute adds no rule. It is for a type whose rules are all on its parts or its variants. |
/// | `#[invariant(*radius > 0)]` on a variant | The rule holds for that variant alone. Its fields are references, by name or as `_0`, `_1`. The enum needs an `#[invariant]` too, which may be bare. |
#[proc_macro_attribute]
pub fn invariant(arguments: TokenStream, item: TokenStream) -> TokenStream {
    expand_attribute(item, |item| {
        invariant::expand(tokens::keep_precedence(arguments.into()), item)
    })
}

/// Offers the methods of an `impl Type` block on `Capsule<Type, P>` and `Shared<Type, P>`, with `P`'s checks.
///
/// The methods form a trait, `TypeMethods`, which callers in other modules import. Private helpers are
/// left out, unless every method in the block is private.
///
/// | method | on the capsule |
/// |---|---|
/// | `&self` | the same signature; a getter if its body is only a field, else a computed accessor |
/// | `&self`, and `async` | the same, and returns the method's future |
/// | `&mut self` | a `transform`: returns `Result<R, Violation>` |
/// | `&mut self`, returning a type named `Result` | a `try_transform`: its error is a `TransformError` |
/// | `self` | `into_inner`, then the method: returns `Result<R, Violation>` |
///
/// Where a `self` or `&mut self` method returns `Self`, alone or in an `Option` or a `Result`, that
/// value is checked too. A `&self` method has no way to fail, unless it is marked `capsule`.
///
/// The checks go around each call on the capsule. Inside a method, `self` is the plain value,
/// so the methods that it calls on itself are part of that one call.
///
/// | attribute | meaning |
/// |---|---|
/// | `#[methods(name = Api)]` | names the trait |
/// | `#[methods(in_place)]` | every mutator works in place: no `Clone`, and a failure poisons |
/// | `#[call(in_place)]` on a method | that mutator alone works in place |
/// | `#[call(field = name)]` on a method | the method is a `transform_field`: it changes that field alone, and may read the others as `self.other` |
/// | `#[call(keep)]` on a method | the method works in place, and a value that its `Err` leaves valid is kept |
/// | `#[call(fallible)]`, `#[call(infallible)]` on a method | says whether its output is a `Result` whose `Err` aborts; an alias of another name must say |
/// | `#[call(capsule)]` on a `self` or `&self` method | the `Self` that it returns is checked into a new capsule: `Result<Capsule, Violation>` |
/// | `#[call(skip)]` on a method | leaves the method off the capsule |
/// | `#[call(unsafe(proved))]` on a method | the method is a `transform_proved`: you promise that it keeps the invariant |
#[proc_macro_attribute]
pub fn methods(arguments: TokenStream, item: TokenStream) -> TokenStream {
    expand_attribute(item, |item| methods::expand(arguments.into(), item))
}

#[doc = include_str!("pure.md")]
#[proc_macro_attribute]
pub fn pure(arguments: TokenStream, item: TokenStream) -> TokenStream {
    expand_attribute(item, |item| pure::expand(arguments.into(), item))
}

/// Expands the table of pure functions in `capsule-protocol`. No other crate should call this.
#[doc(hidden)]
#[proc_macro]
pub fn __pure_table(table: TokenStream) -> TokenStream {
    pure::table::expand(table.into()).unwrap_or_else(syn::Error::into_compile_error).into()
}

/// Runs `expand` on an attribute's item. After an error the item is still emitted, so that one
/// mistake gives one message.
fn expand_attribute(
    item: TokenStream,
    expand: impl FnOnce(proc_macro2::TokenStream) -> syn::Result<proc_macro2::TokenStream>,
) -> TokenStream {
    let item = tokens::keep_precedence(item.into());
    let expanded = expand(item.clone()).unwrap_or_else(|error| {
        let error = error.into_compile_error();
        quote::quote!(#error #item)
    });
    manifest::with_our_name(expanded).into()
}
