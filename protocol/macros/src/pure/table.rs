//! Turns the table of pure functions into witnesses. `pure/table.rs` in `capsule-protocol`
//! describes the table's syntax.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::{
    Generics, Path, Result, Token, Type, WhereClause, braced,
    ext::IdentExt,
    parenthesized,
    parse::{Parse, ParseStream, Parser},
    punctuated::Punctuated,
    token,
};

use super::witness::{function_name, method_name, nested_tuple, path_name};
use crate::tokens::mentions;

/// The names of the trait methods and trait functions that the table lists.
const OF_TRAITS: &str = "\
    add all any as_ref borrow by_ref chain clamp clone clone_from cloned cmp collect copied \
    count cycle default deref enumerate eq extend filter filter_map find find_map finish \
    flat_map flatten fmt_debug fmt_display fold for_each from from_iter from_str fuse ge gt hash \
    inspect into into_iter invariant is_sorted is_sorted_by is_sorted_by_key last le len lt map \
    map_while max max_by max_by_key min min_by min_by_key mul ne neg next next_back not nth \
    nth_back partial_cmp partition peekable position product reduce rev rfind rfold rposition \
    scan size_hint skip skip_while step_by sum take take_while to_owned to_string try_fold \
    try_for_each try_from try_into try_rfold unzip write write_char write_fmt write_i32 \
    write_i64 write_str write_u16 write_u32 write_u64 write_u8 write_usize zip";

const OF_ANYHOW: &str = "context with_context";

const OF_ITERTOOLS: &str = "\
    all_equal all_equal_value all_unique array_combinations array_windows at_most_one batching \
    cartesian_product chunk_by chunks circular_array_windows circular_tuple_windows coalesce \
    collect_array collect_tuple collect_vec combinations combinations_with_replacement concat \
    contains counts counts_by dedup dedup_by dedup_by_key dedup_by_with_count dedup_with_count \
    dropping dropping_back duplicates duplicates_by exactly_one filter_map_ok filter_ok \
    find_or_first find_or_last find_position fold_ok fold_options fold_while format interleave \
    interleave_shortest intersperse intersperse_with into_group_map into_group_map_by \
    into_grouping_map into_grouping_map_by join k_largest k_largest_by k_largest_by_key \
    k_smallest k_smallest_by k_smallest_by_key kmerge kmerge_by map_into map_ok max_set \
    max_set_by max_set_by_key merge merge_by merge_join_by min_set min_set_by min_set_by_key \
    minmax minmax_by minmax_by_key multi_cartesian_product multipeek next_array next_tuple \
    pad_using partition_map partition_result permutations position_max position_max_by \
    position_max_by_key position_min position_min_by position_min_by_key position_minmax \
    position_minmax_by position_minmax_by_key positions powerset process_results product1 sorted \
    sorted_by sorted_by_cached_key sorted_by_key sorted_unstable sorted_unstable_by \
    sorted_unstable_by_key sum1 tail take_while_inclusive take_while_ref tee tree_reduce \
    try_collect tuple_combinations tuple_windows tuples unique unique_by update while_some \
    with_position zip_eq zip_longest";

/// The table's functions that are often given type arguments. Their witnesses have other type
/// parameters, and infer them from the call.
const INFERRED: &str = "\
    align_of and_then array_windows as_array as_chunks collect contains contains_key empty \
    filter_map first_chunk flat_map fold from_fn get last_chunk map map_err map_or max min ok_or \
    parse partition product range size_of split_first_chunk split_last_chunk sum try_fold \
    try_for_each unzip";

/// Returns whether the witness of the function `name` takes the type arguments of the call.
pub(super) fn takes_type_arguments(name: &Ident) -> bool {
    !INFERRED.split_ascii_whitespace().any(|inferred| name == inferred)
}

pub(super) fn is_trait_method(name: &Ident) -> bool {
    let name = name.to_string();
    let lists = [
        (true, OF_TRAITS),
        (cfg!(feature = "anyhow"), OF_ANYHOW),
        (cfg!(feature = "itertools"), OF_ITERTOOLS),
    ];
    lists.iter().any(|(is_enabled, list)| {
        *is_enabled && list.split_ascii_whitespace().any(|listed| listed == name)
    })
}

/// One block of the table, with the rows for some types, a trait or a module.
struct TableGroup {
    name: Ident,
    generics: Generics,
    subject: GroupSubject,
    rows: Vec<TableRow>,
}

/// What the functions of a group belong to.
enum GroupSubject {
    Types(Punctuated<Type, Token![,]>),
    Trait(Path),
    /// The rows are free functions of the module at this path.
    Module(Path),
    /// The rows apply to every type, and are only names.
    Unmarked,
}

/// One line of the table, with functions that share a signature.
struct TableRow {
    /// The receiver, or `None` for a function with no `self`.
    receiver: Option<TokenStream>,
    names: Vec<Ident>,
    /// The types of the parameters, or `None` if they do not matter.
    parameters: Option<Vec<Type>>,
    output: Option<Type>,
    where_clause: Option<WhereClause>,
}

pub(crate) fn expand(table: TokenStream) -> Result<TokenStream> {
    let groups: Vec<TableGroup> = parse_all.parse2(table)?;
    Ok(groups.iter().map(TableGroup::expand).collect())
}

impl TableGroup {
    fn expand(&self) -> TokenStream {
        let name: Ident = format_ident!("__{}", self.name);
        let (declared, arguments, _) = self.generics.split_for_impl();
        let parameters = self.generics.params.iter();
        let witnesses = self.rows.iter().map(|row| row.witnesses(&row.names, self));
        match &self.subject {
            GroupSubject::Types(types) => {
                let impls =
                    types.iter().map(|ty| quote!(impl #declared #name #arguments for #ty {}));
                quote!(pub trait #name #declared { #(#witnesses)* } #(#impls)*)
            }
            GroupSubject::Module(path) => {
                self.rows.iter().map(|row| row.modules(self, path)).collect()
            }
            GroupSubject::Unmarked => self.unmarked(),
            GroupSubject::Trait(real) => {
                let mut methods = self.rows.iter().flat_map(|row| &row.names);
                if let Some(unknown) = methods.find(|name| !is_trait_method(name)) {
                    return syn::Error::new(unknown.span(), "add this to `OF_TRAITS`")
                        .into_compile_error();
                }
                let parameters: Vec<_> = parameters.collect();
                let group = format_ident!("{name}Group");
                let types = self.generics.type_params().map(|parameter| &parameter.ident);
                let known = quote!(crate::pure::table::KnownToBePure<(#group, #(crate::pure::Slot<#types>),*)>);
                quote! {
                    pub enum #group {}
                    #[diagnostic::do_not_recommend]
                    impl<__Self: #real + ?Sized, #(#parameters),*> #known for __Self {}
                    pub trait #name #declared { #(#witnesses)* }
                    impl<__Self: #known + ?Sized, #(#parameters),*> #name #arguments for __Self {}
                }
            }
        }
    }

    /// Returns a trait that every type implements. It has a method named after the witness of each
    /// row, and of each method of the table's traits.
    fn unmarked(&self) -> TokenStream {
        let of_traits = OF_TRAITS.split_ascii_whitespace().map(|name| format_ident!("{name}"));
        let of_rows = self.rows.iter().flat_map(|row| row.names.iter().cloned());
        let witnesses = of_traits.chain(of_rows).map(|name| {
            let by_method = method_name(&name);
            let by_path = path_name(&name);
            quote!(fn #by_method(&self) {} fn #by_path() {})
        });
        let name = &self.name;
        quote! {
            pub trait #name { #(#witnesses)* }
            impl<T: ?Sized> #name for T {}
        }
    }
}

impl TableRow {
    /// Returns a module for each function, like the one that `#[pure]` puts beside a user's
    /// function.
    fn modules(&self, group: &TableGroup, path: &Path) -> TokenStream {
        let parent = &group.name;
        let witness = self.witnesses(&[function_name()], group);
        let modules = self.names.iter().map(|name| {
            let module = format_ident!("{parent}_{name}");
            quote!(pub mod #module {
                use super::*;
                pub use #path::#name as __original;
                pub fn __is<F>(_: crate::pure::Slot<F>, _: F) {}
                pub struct __Pure;
                impl __Pure { pub #witness }
            })
        });
        modules.collect()
    }

    fn witnesses(&self, names: &[Ident], group: &TableGroup) -> TokenStream {
        let pure = quote!(crate::pure);
        let is_trait: bool = matches!(group.subject, GroupSubject::Trait(_));
        let returns_self: bool = self.receiver.is_none() && !group.generics.params.is_empty();
        let output: TokenStream = match &self.output {
            Some(output) => quote!(#output),
            None if returns_self => quote!(Self),
            None => quote!(impl Sized),
        };
        let inferred: Vec<TokenStream> = self.inferred_types(&group.generics);
        let predicates = self.where_clause.iter().flat_map(|clause| &clause.predicates);
        let needs_size: bool = match &self.receiver {
            Some(receiver) => receiver.to_string() == "self",
            None => mentions(output.clone(), &|word| word == "Self"),
        };
        let sized: Option<TokenStream> = needs_size.then(|| quote!(Self: Sized,));
        let real = match &group.subject {
            GroupSubject::Trait(real) => Some(quote!(Self: #real,)),
            GroupSubject::Types(_) | GroupSubject::Module(_) | GroupSubject::Unmarked => None,
        };
        let where_clause = quote!(where #sized #real #(#predicates),*);

        let written: Option<Vec<TokenStream>> = self.parameters.as_ref().map(|types| {
            let free = |ty: &Type| matches!(ty, Type::Infer(_));
            types.iter().map(|ty| if free(ty) { quote!(impl Sized) } else { quote!(#ty) }).collect()
        });
        let parameter_list =
            |types: Option<&[TokenStream]>| types.map_or(quote!(impl Sized), nested_tuple);
        let (first, rest) = match (&self.receiver, written.as_deref()) {
            (Some(receiver), types) if is_trait => (receiver.clone(), parameter_list(types)),
            (Some(_), types) => {
                (quote!(_: impl #pure::slot::Receiver<Self>), parameter_list(types))
            }
            (None, Some([first, rest @ ..])) => (quote!(_: #first), nested_tuple(rest)),
            (None, _) => (quote!(_: impl Sized), quote!(impl Sized)),
        };
        let found = if is_trait { quote!(#pure::search::ByTrait) } else { quote!(Self) };

        let witnesses = names.iter().map(|name| {
            let by_path = path_name(name);
            let by_method = method_name(name);
            let rest = quote!(_: #rest, _: #pure::Slot<#output>);
            let method = self.receiver.as_ref().map(|receiver| {
                quote! {
                    fn #by_method<#(#inferred),*>(#receiver, #rest) -> #pure::Slot<#found> #where_clause {
                        #pure::Slot::NEW
                    }
                }
            });
            let this = matches!(group.subject, GroupSubject::Module(_)).then(|| quote!(self,));
            quote!(#method fn #by_path<#(#inferred),*>(#this #first, #rest) #where_clause {})
        });
        witnesses.collect()
    }

    /// Returns the type parameters to infer: the capital letters that the row uses and its group
    /// does not declare.
    fn inferred_types(&self, declared: &Generics) -> Vec<TokenStream> {
        let Self { parameters, output, where_clause, .. } = self;
        let parameters = parameters.iter().flatten();
        let mut letters: Vec<Ident> = Vec::new();
        collect_capitals(quote!(#(#parameters)* #output #where_clause), &mut letters);
        letters.retain(|letter| declared.type_params().all(|parameter| parameter.ident != *letter));
        letters.retain(|letter| declared.const_params().all(|constant| constant.ident != *letter));
        let declare = |letter: &Ident| match letter.to_string().as_str() {
            "N" => quote!(const #letter: usize),
            "Q" => quote!(#letter: ?Sized),
            _ => quote!(#letter),
        };
        letters.iter().map(declare).collect()
    }
}

fn collect_capitals(tokens: TokenStream, found: &mut Vec<Ident>) {
    for token in tokens {
        match token {
            TokenTree::Group(group) => collect_capitals(group.stream(), found),
            TokenTree::Ident(word) if !found.contains(&word) => {
                if matches!(word.to_string().as_bytes(), [b'A'..=b'Z']) {
                    found.push(word);
                }
            }
            _ => {}
        }
    }
}

fn parse_all<T: Parse>(input: ParseStream<'_>) -> Result<Vec<T>> {
    std::iter::from_fn(|| (!input.is_empty()).then(|| input.parse())).collect()
}

impl Parse for TableGroup {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let is_trait: bool = input.parse::<Option<Token![trait]>>()?.is_some();
        let is_module = input.parse::<Option<Token![mod]>>()?.is_some();
        let is_unmarked = input.parse::<Option<Token![else]>>()?.is_some();
        let name = input.parse()?;
        let generics = input.parse()?;
        let subject = if is_module {
            input.parse::<Token![:]>()?;
            GroupSubject::Module(input.parse()?)
        } else if is_unmarked {
            GroupSubject::Unmarked
        } else if is_trait {
            input.parse::<Token![:]>()?;
            GroupSubject::Trait(input.parse()?)
        } else {
            input.parse::<Token![for]>()?;
            GroupSubject::Types(Punctuated::parse_separated_nonempty(input)?)
        };
        let rows;
        braced!(rows in input);
        Ok(Self { name, generics, subject, rows: parse_all(&rows)? })
    }
}

impl Parse for TableRow {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let receiver: Option<TokenStream> = if input.parse::<Option<Token![fn]>>()?.is_some() {
            None
        } else if input.peek(Token![&]) || input.peek(Token![self]) {
            Some(input.parse::<syn::Receiver>()?.into_token_stream())
        } else {
            Some(quote!(&self))
        };
        let mut names: Vec<Ident> = Vec::new();
        while input.peek(Ident::peek_any) && !input.peek(Token![where]) {
            names.push(input.call(Ident::parse_any)?);
        }
        let mut parameters: Option<Vec<Type>> = None;
        if input.peek(token::Paren) {
            let types;
            parenthesized!(types in input);
            parameters =
                Some(types.parse_terminated(Type::parse, Token![,])?.into_iter().collect());
        }
        let arrow: Option<Token![->]> = input.parse()?;
        let output: Option<Type> = arrow.map(|_| input.parse()).transpose()?;
        let where_clause: Option<WhereClause> = input.parse()?;
        input.parse::<Token![;]>()?;
        Ok(Self { receiver, names, parameters, output, where_clause })
    }
}
