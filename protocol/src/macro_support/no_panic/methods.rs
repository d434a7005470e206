//! Lists the methods that never panic, by the type that they are called on. The rule's guard checks
//! their arguments and closures separately.
//!
//! List a method only for the types that have it, because on any other type the name could be a
//! user's method.

use alloc::{
    borrow::Cow,
    boxed::Box,
    collections::{BTreeMap, BTreeSet, VecDeque, btree_map, btree_set, vec_deque},
    rc::Rc,
    string::String,
    vec::Vec,
};
use core::{iter, marker::PhantomData, ops, slice, str, time::Duration};
#[cfg(feature = "std")]
use std::collections::{HashMap, HashSet, hash_map, hash_set};

#[cfg(feature = "std")]
use crate::collections::{List, Map, iter::Iter, list, map};
use crate::{
    condition::{Condition, holds},
    parts::{PlainData, is_plain_data},
    pure::Slot,
};

/// Says that a type, or a pointer to it, is in a group below.
trait In<Group> {}

impl<Group, T: In<Group> + ?Sized> In<Group> for &T {}
impl<Group, T: In<Group> + ?Sized> In<Group> for Box<T> {}
impl<Group, T: In<Group> + ?Sized> In<Group> for Rc<T> {}
#[cfg(target_has_atomic = "ptr")]
impl<Group, T: In<Group> + ?Sized> In<Group> for alloc::sync::Arc<T> {}

struct IsIn<T: ?Sized, Group>(PhantomData<Group>, PhantomData<T>);

impl<T: In<Group> + ?Sized, Group> Condition for IsIn<T, Group> {}

#[inline(always)]
fn is_in<T: ?Sized, Group>() -> bool {
    holds::<IsIn<T, Group>>()
}

/// Declares the groups. Each is written as `Group { [parameters] type, ... } method method;`.
macro_rules! groups {
    ($(
        $group:ident { $($(#[$condition:meta])* [$($parameters:tt)*] $ty:ty),+ $(,)? } $($method:ident)+;
    )+) => {
        $(
            struct $group;
            $($(#[$condition])* impl<$($parameters)*> In<$group> for $ty {})+
        )+

        #[inline(always)]
        fn is_listed<T: ?Sized>(name: &str) -> bool {
            $((is_in::<T, $group>() && matches!(name, $(stringify!($method))|+)))||+
        }
    };
}

groups! {
    Integer {
        [] i8, [] i16, [] i32, [] i64, [] i128, [] isize, [] u8, [] u16, [] u32, [] u64, [] u128, [] usize,
    }
        abs_diff checked_add checked_div checked_mul checked_pow checked_rem checked_sub count_ones
        leading_zeros max min saturating_add saturating_mul saturating_pow saturating_sub
        trailing_zeros wrapping_add wrapping_mul wrapping_sub;
    Signed { [] i8, [] i16, [] i32, [] i64, [] i128, [] isize }
        checked_abs is_negative is_positive saturating_abs signum unsigned_abs;
    Unsigned { [] u8, [] u16, [] u32, [] u64, [] u128, [] usize } is_multiple_of is_power_of_two;
    Float { [] f32, [] f64 }
        abs ceil floor fract hypot is_finite is_infinite is_nan is_normal is_sign_negative
        is_sign_positive max min powf powi round signum sqrt trunc;
    Ascii { [] u8, [] char }
        eq_ignore_ascii_case is_ascii is_ascii_alphabetic is_ascii_alphanumeric is_ascii_control
        is_ascii_digit is_ascii_graphic is_ascii_hexdigit is_ascii_lowercase is_ascii_punctuation
        is_ascii_uppercase is_ascii_whitespace to_ascii_lowercase to_ascii_uppercase;
    Character { [] char }
        is_alphabetic is_alphanumeric is_control is_lowercase is_numeric is_uppercase is_whitespace;
    Text { [] str, [] String, [] Cow<'_, str> }
        as_bytes bytes char_indices chars contains ends_with eq_ignore_ascii_case find get is_ascii
        is_char_boundary is_empty len lines matches replace rfind rsplit rsplit_once split
        split_once split_whitespace splitn starts_with strip_prefix strip_suffix to_ascii_lowercase
        to_ascii_uppercase to_lowercase to_uppercase trim trim_end trim_end_matches trim_matches
        trim_start trim_start_matches whole_range;
    OwnedText { [] String } as_str;
    Slice { [T] [T], [T] Vec<T>, [T, const N: usize] [T; N] }
        first get is_empty is_sorted_by is_sorted_by_key iter last len split_first split_last
        whole_range;
    PlainSlice { [T: PlainData] [T], [T: PlainData] Vec<T>, [T: PlainData, const N: usize] [T; N] }
        contains ends_with is_sorted starts_with;
    Collection {
        [T] VecDeque<T>, [T] BTreeSet<T>,
        #[cfg(feature = "std")] [T, S] HashSet<T, S>,
        #[cfg(feature = "std")] [T] List<T>,
        #[cfg(feature = "bytes")] [] bytes::Bytes,
        #[cfg(feature = "indexmap")] [T, S] indexmap::IndexSet<T, S>,
        #[cfg(feature = "smallvec")] [A: smallvec::Array] smallvec::SmallVec<A>,
    }
        is_empty iter len;
    PlainSet { [T: PlainData] BTreeSet<T>, #[cfg(feature = "std")] [T: PlainData] HashSet<T> }
        contains is_disjoint is_subset is_superset;
    AnyMap {
        [K, V] BTreeMap<K, V>,
        #[cfg(feature = "std")] [K, V, S] HashMap<K, V, S>,
        #[cfg(feature = "std")] [K, V] Map<K, V>,
        #[cfg(feature = "indexmap")] [K, V, S] indexmap::IndexMap<K, V, S>,
    }
        is_empty iter keys len values;
    MapWithPlainKeys {
        [K: PlainData, V] BTreeMap<K, V>,
        #[cfg(feature = "std")] [K: PlainData, V] HashMap<K, V>,
        #[cfg(feature = "std")] [K: PlainData, V] Map<K, V>,
    }
        contains_key get;
    Folding { #[cfg(feature = "std")] [T] List<T>, #[cfg(feature = "std")] [K, V] Map<K, V> }
        all all_adjacent all_distinct all_in any count greatest least ordered_by;
    CapsuleList { #[cfg(feature = "std")] [T] List<T> } first get last;
    OrderedElements {
        #[cfg(feature = "std")] [T, F] list::Ordered<'_, T, F>,
        #[cfg(feature = "std")] [K, V, F] map::Ordered<'_, K, V, F>,
    }
        all_adjacent;
    Optional { [T] Option<T> }
        and_then as_ref filter is_none is_none_or is_some is_some_and iter map map_or or unwrap_or
        xor zip;
    PlainOptional { [T: PlainData] Option<T> } as_deref copied unwrap_or_default;
    StdResult { [T, E] Result<T, E> } is_err is_ok is_ok_and map map_or ok unwrap_or;
    Bounds {
        [T: PlainData] ops::Range<T>, [T: PlainData] ops::RangeInclusive<T>,
        [T: PlainData] ops::RangeFrom<T>, [T: PlainData] ops::RangeTo<T>,
        [T: PlainData] ops::RangeToInclusive<T>,
    }
        contains;
    // Ranges are left out, because a bound that has failed its rule could make a range nearly
    // endless.
    StdIterator {
        [T] slice::Iter<'_, T>, [T] slice::Windows<'_, T>, [T] slice::Chunks<'_, T>,
        [T] vec_deque::Iter<'_, T>, [T] btree_set::Iter<'_, T>, [T] core::option::Iter<'_, T>,
        [K, V] btree_map::Iter<'_, K, V>, [K, V] btree_map::Keys<'_, K, V>,
        [K, V] btree_map::Values<'_, K, V>,
        [] str::Bytes<'_>, [] str::Chars<'_>, [] str::CharIndices<'_>, [] str::Lines<'_>,
        [] str::SplitWhitespace<'_>, [] str::Split<'_, char>, [] str::Split<'_, &str>,
        [] str::RSplit<'_, char>, [] str::SplitN<'_, char>, [] str::Matches<'_, char>,
        [] str::Matches<'_, &str>,
        [I: In<StdIterator>] iter::Copied<I>, [I: In<StdIterator>] iter::Enumerate<I>,
        [I: In<StdIterator>] iter::Rev<I>, [I: In<StdIterator>] iter::Skip<I>,
        [I: In<StdIterator>] iter::Take<I>, [I: In<StdIterator>, F] iter::Filter<I, F>,
        [I: In<StdIterator>, F] iter::FilterMap<I, F>, [I: In<StdIterator>, F] iter::Map<I, F>,
        [I: In<StdIterator>, F] iter::SkipWhile<I, F>, [I: In<StdIterator>, F] iter::TakeWhile<I, F>,
        [A: In<StdIterator>, B: In<StdIterator>] iter::Chain<A, B>,
        [A: In<StdIterator>, B: In<StdIterator>] iter::Zip<A, B>,
        #[cfg(feature = "std")] [T] hash_set::Iter<'_, T>,
        #[cfg(feature = "std")] [K, V] hash_map::Iter<'_, K, V>,
        #[cfg(feature = "std")] [K, V] hash_map::Keys<'_, K, V>,
        #[cfg(feature = "std")] [K, V] hash_map::Values<'_, K, V>,
        #[cfg(feature = "std")] [T] Iter<'_, T>,
        #[cfg(feature = "indexmap")] [T] indexmap::set::Iter<'_, T>,
        #[cfg(feature = "indexmap")] [K, V] indexmap::map::Iter<'_, K, V>,
        #[cfg(feature = "indexmap")] [K, V] indexmap::map::Keys<'_, K, V>,
        #[cfg(feature = "indexmap")] [K, V] indexmap::map::Values<'_, K, V>,
    }
        all any chain copied count enumerate filter filter_map find last map next nth position rev
        skip skip_while take take_while zip;
    StdDuration { [] Duration } as_millis as_secs as_secs_f64 is_zero;
    Date {
        #[cfg(feature = "chrono")] [] chrono::NaiveDate,
        #[cfg(feature = "chrono")] [] chrono::NaiveDateTime,
        #[cfg(feature = "jiff")] [] jiff::civil::Date,
        #[cfg(feature = "time")] [] time::Date,
    }
        day month weekday year;
    TimeOfDay {
        #[cfg(feature = "chrono")] [] chrono::NaiveTime,
        #[cfg(feature = "chrono")] [] chrono::NaiveDateTime,
        #[cfg(feature = "jiff")] [] jiff::civil::Time,
        #[cfg(feature = "time")] [] time::Time,
    }
        hour minute second;
    OrderedNumber {
        #[cfg(feature = "ordered-float")] [] ordered_float::OrderedFloat<f32>,
        #[cfg(feature = "ordered-float")] [] ordered_float::OrderedFloat<f64>,
        #[cfg(feature = "ordered-float")] [] ordered_float::NotNan<f32>,
        #[cfg(feature = "ordered-float")] [] ordered_float::NotNan<f64>,
    }
        into_inner is_finite is_infinite is_nan is_sign_negative is_sign_positive;
    Json { #[cfg(feature = "serde_json")] [] serde_json::Value }
        as_array as_bool as_f64 as_i64 as_str as_u64 get is_array is_boolean is_null is_number
        is_object is_string pointer;
    Pattern {
        #[cfg(feature = "regex")] [] regex::Regex,
        #[cfg(all(feature = "regex", feature = "std"))] [F] std::sync::LazyLock<regex::Regex, F>,
    }
        is_match;
    Decimal { #[cfg(feature = "rust_decimal")] [] rust_decimal::Decimal }
        abs checked_add checked_div checked_mul checked_sub is_integer is_sign_negative
        is_sign_positive is_zero normalize scale;
    Url { #[cfg(feature = "url")] [] url::Url }
        as_str domain fragment has_host host_str password path port query scheme username;
    Uuid { #[cfg(feature = "uuid")] [] uuid::Uuid } get_version_num is_nil;
}

/// Whether `receiver.name(..)`, which returns an `Output`, is listed as never panicking.
/// `receiver[..]` is listed under the name `whole_range`.
#[inline(always)]
pub fn method<T: ?Sized, Output: ?Sized>(_: Slot<T>, name: &str, _: Slot<Output>) -> bool {
    let is_plain = is_plain_data::<T>();
    let has_plain_items = holds::<HasPlainItems<T>>();
    is_listed::<T>(name)
        || match name {
            "as_ref" | "clone" | "into" | "to_owned" | "to_string" | "try_into" => {
                is_plain && is_plain_data::<Output>()
            }
            "parse" => is_in::<T, Text>() && is_plain_data::<Output>(),
            "collect" | "is_sorted" | "max" | "min" => has_plain_items && is_plain_data::<Output>(),
            "sum" => has_plain_items && is_in::<Output, Float>(),
            _ => false,
        }
}

/// Works like [`method`], for a call whose one argument is a number above zero.
#[inline(always)]
pub fn method_given_a_positive_number<T: ?Sized>(_: Slot<T>, name: &str) -> bool {
    match name {
        "chunks" | "windows" => is_in::<T, Slice>(),
        "div_ceil" => is_in::<T, Unsigned>(),
        "div_euclid" | "rem_euclid" => is_in::<T, Integer>(),
        _ => false,
    }
}

/// Whether a listed method runs none of a user's code when its argument is a `T`.
#[inline(always)]
pub fn is_argument<T: ?Sized>(_: Slot<T>) -> bool {
    is_plain_data::<T>() || is_in::<T, StdIterator>() || is_in::<T, MapWithPlainKeys>()
}

#[inline(always)]
pub fn is_float<T: ?Sized>(_: Slot<T>) -> bool {
    is_in::<T, Float>()
}

#[inline(always)]
pub fn is_number<T: ?Sized>(_: Slot<T>) -> bool {
    is_in::<T, Integer>() || is_in::<T, Float>()
}

struct HasPlainItems<T: ?Sized>(PhantomData<T>);

impl<T: In<StdIterator> + Iterator<Item: PlainData> + ?Sized> Condition for HasPlainItems<T> {}
