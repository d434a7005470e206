//! Generates the twins of names: variables, constants, constructors and functions.
//!
//! The case of a name says which of these it is. The twin then checks each guess, so a wrong guess
//! cannot compile.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::{Block, Expr, ExprPath, Path, ext::IdentExt, visit::Visit};

use super::{SlotName, TwinBuilder, helpers::CallKind, macro_span, with_span};
use crate::pure::{
    std_traits,
    table::takes_type_arguments,
    witness::{function_name, path_name},
};
use crate::{manifest, tokens::PRIMITIVES};

/// The free functions that the table has, by module.
const FUNCTIONS: &[(&str, &str)] = &[
    ("array", "from_fn from_mut from_ref"),
    ("cmp", "max max_by max_by_key min min_by min_by_key"),
    ("convert", "identity"),
    ("iter", "chain empty from_fn once once_with repeat repeat_n repeat_with successors zip"),
    ("mem", "align_of discriminant drop replace size_of size_of_val swap take"),
    ("slice", "from_mut from_ref"),
    #[cfg(feature = "itertools")]
    ("itertools", "all any enumerate equal interleave iterate join rev sorted zip_eq"),
    #[cfg(feature = "jiff")]
    ("civil", "date datetime time"),
    #[cfg(feature = "jiff")]
    ("tz", "offset"),
    #[cfg(feature = "regex")]
    ("regex", "escape"),
    #[cfg(feature = "serde_json")]
    (
        "serde_json",
        "from_slice from_str from_value to_string to_string_pretty to_value to_vec to_vec_pretty",
    ),
];

/// The functions that are commonly imported. A bare name from this list is taken for the table's
/// function, unless the user has a `#[pure]` function of that name.
const IMPORTED: [&str; 10] = [
    "align_of",
    "discriminant",
    "drop",
    "identity",
    "max",
    "min",
    "once",
    "size_of",
    "successors",
    "zip",
];

/// The traits whose functions the table has. Each row holds the trait, its module, and the
/// functions that tell it from a user's trait of the same name. `Iterator` has too many to list.
const TRAITS: [(&str, &str, &str); 17] = [
    ("AsRef", "convert", "as_ref"),
    ("Clone", "clone", "clone clone_from"),
    ("Debug", "fmt", "fmt"),
    ("Default", "default", "default"),
    ("Deref", "ops", "deref"),
    ("Display", "fmt", "fmt"),
    ("From", "convert", "from"),
    ("FromStr", "str", "from_str"),
    ("Into", "convert", "into"),
    ("IntoIterator", "iter", "into_iter"),
    ("Iterator", "iter", ""),
    ("Ord", "cmp", "clamp cmp max min"),
    ("PartialEq", "cmp", "eq ne"),
    ("PartialOrd", "cmp", "ge gt le lt partial_cmp"),
    ("ToOwned", "borrow", "to_owned"),
    ("ToString", "string", "to_string"),
    ("TryFrom", "convert", "try_from"),
];

/// What is done with the name of a function.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum FunctionUse {
    Called,
    Passed,
}

pub(super) fn is_capitalised(name: &Ident) -> bool {
    name.unraw().to_string().trim_start_matches('_').starts_with(char::is_uppercase)
}

fn is_in_capitals(name: &Ident) -> bool {
    is_capitalised(name) && !name.to_string().contains(char::is_lowercase)
}

pub(super) fn last_name(path: &Path) -> &Ident {
    &path.segments.last().expect("a path has a segment").ident
}

impl TwinBuilder<'_> {
    /// Rewrites a name that is not being called.
    pub(super) fn path(&mut self, expr: &mut Expr) -> Option<SlotName> {
        let Expr::Path(path) = &*expr else { unreachable!("the caller has matched it") };
        let name = last_name(&path.path);
        let at = name.span();
        if self.is_variable(path) {
            self.variables_read.push(name.clone());
            return Some(self.record_type(expr, at));
        }
        if is_in_capitals(name) {
            return Some(self.global(expr, at));
        }
        let is_function = !is_capitalised(name);
        let output = self.function(expr, FunctionUse::Passed);
        self.check_implicit_calls(&output);
        if is_function {
            // In `[f, g]`, the type of `f` would otherwise be expected of `g`, which has its own.
            *expr = Expr::Verbatim(quote_spanned!(macro_span(at)=> (*&#expr)));
        }
        None
    }

    /// Rewrites the name of a function or a constructor, and returns the slot of its result.
    pub(super) fn function(&mut self, expr: &mut Expr, usage: FunctionUse) -> SlotName {
        let Expr::Path(path) = &*expr else { unreachable!("the caller has matched it") };
        let name = last_name(&path.path);
        let at = macro_span(name.span());
        let function = self.slot(at);
        let output = self.slot(at);
        let proof = if is_capitalised(name) {
            let proof = self.constructs(path, &output);
            quote_spanned!(at=> {
                use __pure::prelude::*;
                __pure::tap(#output, __pure::value(#function.made()));
            } #proof)
        } else {
            let first = self.slot(at);
            let rest = self.slot(at);
            let arguments =
                quote_spanned!(at=> (__pure::value(#first), __pure::value(#rest), #output));
            let witness = match operator_trait(path, usage) {
                Some(operator) => self.operator_function(operator, name, &function, &arguments),
                None => self.witness(path, &function, &arguments),
            };
            quote_spanned!(at=> #function.signature(#first, #rest, #output); #witness)
        };
        *expr = Expr::Verbatim(
            quote_spanned!(at=> __pure::slot::then(__pure::tap(#function, #path), { #proof })),
        );
        output
    }

    /// Checks that `path` is a constructor of `output`, by using it in a pattern, where no function
    /// is allowed.
    fn constructs(&mut self, path: &ExprPath, output: &SlotName) -> TokenStream {
        self.check_constructed(output);
        quote_spanned!(output.span()=> if let #path { .. } = __pure::value(#output) {})
    }

    pub(super) fn is_variable(&self, path: &ExprPath) -> bool {
        path.qself.is_none() && path.path.get_ident().is_some_and(|name| self.is_local(name))
    }

    /// Calls the witness of the function at `path`, whose type is in `function`.
    fn witness(
        &mut self,
        path: &ExprPath,
        function: &SlotName,
        arguments: &TokenStream,
    ) -> TokenStream {
        let mut segments = path.path.segments.iter().rev();
        let last = segments.next().expect("a path has a segment");
        let parent = segments.next();
        let name = &last.ident;
        let parent = parent.map(|segment| &segment.ident);
        let at = macro_span(name.span());
        let types = Some(&last.arguments).filter(|_| takes_type_arguments(name));
        if let Some((original, witness)) = of_std_trait(parent, name, at) {
            return quote_spanned!(at=> __pure::tap(#function, #original); #witness #arguments;);
        }

        let is_primitive =
            parent.is_some_and(|parent| PRIMITIVES.iter().any(|name| parent == name));
        if !(path.qself.is_some() || is_primitive || parent.is_some_and(is_capitalised)) {
            return match of_std_module(parent, name, at) {
                Some(module) => {
                    free_witness(path, Some(function), &quote!(#types #arguments), &module)
                }
                None => self.own_witness(path, arguments),
            };
        }
        let mut witness = path.clone();
        if is_primitive && path.qself.is_none() {
            witness = syn::parse_quote_spanned!(at=> ::core::primitive::#parent::#name);
        }
        let last = witness.path.segments.last_mut().expect("a path has a segment");
        last.ident = with_span(&path_name(name), at);
        last.arguments = types.cloned().unwrap_or_default();
        let helpers = self.helpers.module(CallKind::Associated, name, name);
        quote_spanned!(at=> use #helpers::*; #witness #arguments;)
    }

    /// Checks an operator's function such as `Add::add`, whose type is in `function`, in the same
    /// way as the operator itself.
    fn operator_function(
        &mut self,
        operator: &Ident,
        name: &Ident,
        function: &SlotName,
        arguments: &TokenStream,
    ) -> TokenStream {
        let at = macro_span(name.span());
        let left = self.slot(at);
        let is_unary = operator == "Neg" || operator == "Not";
        let right = if is_unary { left.clone() } else { self.slot(at) };
        self.operator(&operator.to_string(), at, &left, &right);

        let operands = if is_unary {
            quote_spanned!(at=> (__pure::value(#left), ()))
        } else if operator.to_string().ends_with("Assign") {
            quote_spanned!(at=> (&mut __pure::value(#left), (__pure::value(#right), ())))
        } else {
            quote_spanned!(at=> (__pure::value(#left), (__pure::value(#right), ())))
        };
        quote_spanned! {at=>
            __pure::tap(#function, __pure::std::ops::#operator::#name);
            let (__first, __rest, _) = #arguments;
            let _ = [(__first, __rest), #operands];
        }
    }

    /// Calls the witness of a free function that cannot be std's.
    pub(super) fn own_witness(&mut self, path: &ExprPath, arguments: &TokenStream) -> TokenStream {
        let last = path.path.segments.last().expect("a path has a segment");
        let types = Some(&last.arguments).filter(|_| takes_type_arguments(&last.ident));
        let helpers = self.helpers.module(CallKind::Free, &last.ident, &last.ident);
        free_witness(path, None, &quote!(#types #arguments), &quote!(#helpers))
    }

    /// Returns statements that name each static of an `unsafe` block outside that block, where a
    /// `static mut` cannot be used. In pure code, `unsafe` vouches for calls but not for such a
    /// static.
    pub(super) fn statics_in(&mut self, block: &Block) -> TokenStream {
        struct StaticCollector(Vec<Path>);

        impl Visit<'_> for StaticCollector {
            fn visit_expr_path(&mut self, path: &ExprPath) {
                let mut names = path.path.segments.iter().rev().map(|segment| &segment.ident);
                if names.next().is_some_and(is_in_capitals) && !names.any(is_capitalised) {
                    self.0.push(path.path.clone());
                }
            }

            fn visit_expr_call(&mut self, call: &syn::ExprCall) {
                call.args.iter().for_each(|argument| self.visit_expr(argument));
            }
        }

        let mut statics = StaticCollector(Vec::new());
        statics.visit_block(block);
        let paths: Vec<Path> = statics.0;
        quote!(#(let _ = &#paths;)*)
    }
}

/// Returns the call of a free function's witness, which is in a module named after the function.
///
/// If there is no such module, `otherwise` is used. That is either the module for std's function of
/// this name, whose type is then in `function`, or a module whose witness never applies.
fn free_witness(
    path: &ExprPath,
    function: Option<&SlotName>,
    arguments: &TokenStream,
    otherwise: &TokenStream,
) -> TokenStream {
    let mut modules: Vec<&Ident> =
        path.path.segments.iter().map(|segment| &segment.ident).collect();
    let name = modules.pop().expect("a path has a segment");
    let at = macro_span(name.span());
    let root = path.path.leading_colon;
    let witness = with_span(&path_name(&function_name()), at);
    let find = |module: TokenStream| {
        let identity =
            function.map(|slot| quote_spanned!(at=> #module __is(#slot, #module __original);));
        quote_spanned!(at=> #identity #module __Pure)
    };
    // No import names the function itself, or a typo would be reported as a bad import.
    let found = if !modules.is_empty() {
        let find = find(quote!(#name::));
        quote_spanned!(at=> use #otherwise as #name; { use #root #(#modules)::*::*; #find })
    } else if function.is_none() && manifest::is_crate(&name.to_string()) {
        // An import could not choose between the module and the crate.
        find(quote!(#name::))
    } else {
        let find = find(quote!());
        quote_spanned!(at=> use #otherwise as __module; use #otherwise::*; {
            fn #name() {}
            use #name as __module;
            { use __module::*; #find }
        })
    };
    // The call is outside the imports, which could hide a name in its type arguments.
    quote_spanned!(at=> ({ #found }).#witness #arguments;)
}

/// Returns the trait in `path`, if the path is taken for the function of one of std's operators.
///
/// A bare call `Add::add(a, b)` is not taken for one. Code that means std's would write `a + b`, so
/// that form is left for a user's own trait or type of that name.
fn operator_trait(path: &ExprPath, usage: FunctionUse) -> Option<&Ident> {
    let mut names = path.path.segments.iter().rev().map(|segment| &segment.ident);
    let function = names.next()?;
    let owner = names.next()?;
    let is_std = names.next().map_or(usage == FunctionUse::Passed, |module| module == "ops");
    let name = owner.to_string();
    (is_std && std_traits::is_operator(&name) && *function == std_traits::operator_method(&name))
        .then_some(owner)
}

/// Recognises a function of one of std's traits. Returns the function's full path, which proves
/// that it is the same function, and the path of its witness.
fn of_std_trait(
    parent: Option<&Ident>,
    name: &Ident,
    at: Span,
) -> Option<(TokenStream, TokenStream)> {
    let table = quote_spanned!(at=> __pure::table::all);
    let name: Ident = with_span(&name.unraw(), at);
    let has_function =
        |names: &str| names.is_empty() || names.split(' ').any(|listed| name == listed);
    let (owner, module, _) = TRAITS.iter().find(|(owner, _, names)| {
        parent.is_some_and(|parent| parent == owner) && has_function(names)
    })?;
    let listed =
        if name == "fmt" { format_ident!("fmt_{}", owner.to_lowercase()) } else { name.clone() };
    let group = format_ident!("__{owner}", span = at);
    let owner = Ident::new(owner, at);
    let module = Ident::new(module, at);
    let witness = with_span(&path_name(&listed), at);
    Some((
        quote_spanned!(at=> __pure::std::#module::#owner::#name),
        quote_spanned!(at=> #table::#group::#witness),
    ))
}

/// Returns the table's module for the free function that `parent::name` could be.
fn of_std_module(parent: Option<&Ident>, name: &Ident, at: Span) -> Option<TokenStream> {
    let is_in = |module: &str| match parent {
        Some(parent) => parent == module,
        None => IMPORTED.iter().any(|imported| name == imported),
    };
    let (module, _) = (FUNCTIONS.iter())
        .find(|(module, names)| is_in(module) && names.split(' ').any(|listed| name == listed))?;
    let listed = format_ident!("{module}_{name}", span = at);
    Some(quote_spanned!(at=> __pure::table::functions::#listed))
}

/// Returns the path of `callee`, if it is the bare name of a function that cannot be std's.
pub(super) fn own_function(callee: &Expr) -> Option<ExprPath> {
    let Expr::Path(path) = callee else { return None };
    let name = path.path.get_ident().filter(|_| path.qself.is_none())?;
    (!is_capitalised(name) && of_std_module(None, name, name.span()).is_none())
        .then(|| path.clone())
}
