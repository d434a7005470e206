//! Grants mirrors to the types of other crates, each behind a feature of the crate's name.

#![allow(unused_imports, reason = "which are used depends on the features")]

use alloc::{string::String, vec::Vec};
use core::{ops, slice};

use super::*;

#[cfg(feature = "bytes")]
const _: () = {
    plain!(bytes::Bytes, bytes::BytesMut);
    iterable!([] &'a bytes::Bytes => slice::Iter<'a, u8>, [] &'a bytes::BytesMut => slice::Iter<'a, u8>);
    converts!(bytes::Bytes => &[u8], &str, String, Vec<u8>, bytes::BytesMut);
    converts!(bytes::BytesMut => &[u8], &str);
};

#[cfg(feature = "chrono")]
const _: () = {
    use chrono::*;

    /// Grants mirrors to dates in the zones whose arithmetic is pure. The arithmetic of `Local` is
    /// not, because it reads the system's time zone.
    macro_rules! fixed_zones {
        ($($ty:ty),+) => {$(
            dereferences!([] $ty => ());
            grant_without_hints! {
                [] Plain, [Depth] DebugTo<Depth>, [] Display, [] Default, [] FromStr, [] Serde,
                [B: Plain] TryFrom<B>,
                [Op, B: Plain] Operator<Op, B> => $ty
            }
            grant_without_hints!([Op, B: Plain] Operator<Op, B> => &$ty);
        )+};
    }

    plain!(NaiveDate, NaiveDateTime, NaiveTime, TimeDelta, Month, Weekday, FixedOffset);
    fixed_zones!(DateTime<Utc>, DateTime<FixedOffset>);
    // Comparisons read only the time in UTC, so they are pure in any zone.
    grant_without_hints! {
        [Z: TimeZone<Offset: Plain>] Clone, [Z: TimeZone] Ord, [Z: TimeZone] Hash,
        [Z: TimeZone, Y: TimeZone] PartialEq<DateTime<Y>>,
        [Z: TimeZone, Y: TimeZone] PartialOrd<DateTime<Y>> => DateTime<Z>
    }
    opaque!(NaiveWeek, IsoWeek, Days, Months, Utc, WeekdaySet, SecondsFormat);
    opaque!(ParseError, ParseMonthError, ParseWeekdayError, format::ParseErrorKind);
    opaque!(OutOfRange, RoundingError);
    forwarding!([T] [] MappedLocalTime<T>);
    opaque!(format::DelayedFormat<format::StrftimeItems<'_>>);
    converts!(DateTime<Utc> => DateTime<FixedOffset>);
    converts!(NaiveDate => NaiveDateTime);
    #[cfg(feature = "std")]
    converts!(DateTime<Utc> => std::time::SystemTime);
};

#[cfg(feature = "indexmap")]
const _: () = {
    use indexmap::{IndexMap, IndexSet};

    iterable! {
        [K, V, S] &'a IndexMap<K, V, S> => indexmap::map::Iter<'a, K, V>,
        [K, V, S] &'a mut IndexMap<K, V, S> => indexmap::map::IterMut<'a, K, V>,
        [K, V, S] IndexMap<K, V, S> => indexmap::map::IntoIter<K, V>,
        [K, V] &'a indexmap::map::Slice<K, V> => indexmap::map::Iter<'a, K, V>,
        [T, S] &'a IndexSet<T, S> => indexmap::set::Iter<'a, T>,
        [T, S] IndexSet<T, S> => indexmap::set::IntoIter<T>,
        [T] &'a indexmap::set::Slice<T> => indexmap::set::Iter<'a, T>,
    }
    grant! {
        Clone: [K: Clone, V: claim::Clone, S: BuildHasher] IndexMap<K, V, S> => V::Proof,
            [T: Clone, S: BuildHasher] IndexSet<T, S>;
        Debug: [K: Debug, V: DebugTo<Depth>, S] IndexMap<K, V, S>, [T: Debug, S] IndexSet<T, S>;
        Default: [K, V, S: BuildHasher] IndexMap<K, V, S>, [T, S: BuildHasher] IndexSet<T, S>;
        PartialEq: [K: Hash + PartialEq, V: claim::PartialEq, S: BuildHasher] IndexMap<K, V, S> => V::Proof,
            [T: Hash + PartialEq, S: BuildHasher] IndexSet<T, S>;
        Index<usize>: [K, V, S] IndexMap<K, V, S>, [T, S] IndexSet<T, S>;
        IndexMut<usize>: [K, V, S] IndexMap<K, V, S>, [T, S] IndexSet<T, S>;
        Index<&Q>: [K: Borrow<Q>, V, Q: Hash + PartialEq + ?Sized, S: BuildHasher] IndexMap<K, V, S>;
        IndexMut<&Q>: [K: Borrow<Q>, V, Q: Hash + PartialEq + ?Sized, S: BuildHasher] IndexMap<K, V, S>;
        FromIterator<T>: [T: Hash + PartialEq, S: BuildHasher] IndexSet<T, S>;
        FromIterator<(K, V)>: [K: Hash + PartialEq, V, S: BuildHasher] IndexMap<K, V, S>;
        Extend<T>: [T: Hash + PartialEq, S: BuildHasher] IndexSet<T, S>;
        Extend<(K, V)>: [K: Hash + PartialEq, V, S: BuildHasher] IndexMap<K, V, S>;
        From<[T; N]>: [T: Hash + PartialEq, S: BuildHasher, const N: usize] IndexSet<T, S>;
        From<[(K, V); N]>: [K: Hash + PartialEq, V, S: BuildHasher, const N: usize] IndexMap<K, V, S>;
    }
};

#[cfg(feature = "jiff")]
const _: () = {
    use jiff::{civil, tz, *};

    plain!(Timestamp, SignedDuration, Span, civil::Date, civil::DateTime, civil::Time, tz::Offset);
    opaque!(Unit, SpanFieldwise, civil::ISOWeekDate, civil::Weekday, tz::TimeZone, Error);
    opaque!(civil::Era, RoundMode, SpanRelativeTo<'_>, fmt::strtime::Display<'_>);
    converts!(civil::DateTime => civil::Date, civil::Time);
    converts!(ZonedDateTime => Timestamp, civil::Date, civil::DateTime, civil::Time);
    // A `ZonedDateTime` is not `plain!`, because parsing one reads the time zone database.
    opaque!(ZonedDateTime);
    grant_without_hints!([Op, B: Plain] Operator<Op, B> => ZonedDateTime);
    grant_without_hints!([Op, B: Plain] Operator<Op, B> => &ZonedDateTime);
};

#[cfg(feature = "rust_decimal")]
const _: () = {
    use rust_decimal::{Decimal, Error, RoundingStrategy};

    plain!(Decimal);
    opaque!(RoundingStrategy, Error);
    converts!(Decimal => i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);
};

#[cfg(feature = "semver")]
const _: () = {
    use semver::*;

    plain!(Version, VersionReq, Comparator, Prerelease, BuildMetadata);
    opaque!(Op, Error);
};

#[cfg(feature = "serde_json")]
const _: () = {
    use serde_json::{Error, Map, Number, Value, error::Category};

    plain!(Value, Number, Map<String, Value>);
    opaque!(Error, Category);
    iterable! {
        [] &'a Map<String, Value> => serde_json::map::Iter<'a>,
        [] Map<String, Value> => serde_json::map::IntoIter,
    }
    converts!(Value => bool, f32, f64, &str, String, Number, Map<String, Value>, Vec<Value>);
    converts!(Value => i8, i16, i32, i64, isize, u8, u16, u32, u64, usize);
    converts!(Number => i8, i16, i32, i64, isize, u8, u16, u32, u64, usize);
    grant! {
        Index<I>: [I: Plain] Value, [I: Plain] Map<String, Value>;
        IndexMut<I>: [I: Plain] Value, [I: Plain] Map<String, Value>;
    }
};

#[cfg(feature = "smallvec")]
const _: () = {
    use smallvec::{Array, SmallVec};

    iterable! {
        [T, A: Array<Item = T>] &'a SmallVec<A> => slice::Iter<'a, T>,
        [T, A: Array<Item = T>] &'a mut SmallVec<A> => slice::IterMut<'a, T>,
        [A: Array] SmallVec<A> => smallvec::IntoIter<A>,
    }
    dereferences!([A: Array] SmallVec<A> => ());
    grant! {
        Clone: [T: claim::Clone, A: Array<Item = T>] SmallVec<A> => T::Proof;
        Debug: [T: DebugTo<Depth>, A: Array<Item = T>] SmallVec<A>;
        Default: [A: Array] SmallVec<A>;
        Hash: [T: claim::Hash, A: Array<Item = T>] SmallVec<A> => T::Proof;
        PartialEq: [T: claim::PartialEq, A: Array<Item = T>] SmallVec<A> => T::Proof;
        PartialOrd: [T: claim::PartialOrd, A: Array<Item = T>] SmallVec<A> => T::Proof;
        Ord: [T: claim::Ord, A: Array<Item = T>] SmallVec<A> => T::Proof;
        Index<I>: [A: Array, I: containers::SequenceIndex] SmallVec<A>;
        IndexMut<I>: [A: Array, I: containers::SequenceIndex] SmallVec<A>;
        FromIterator<T>: [T, A: Array<Item = T>] SmallVec<A>;
        Extend<T>: [T, A: Array<Item = T>] SmallVec<A>;
        AsRef<[T]>: [T, A: Array<Item = T>] SmallVec<A>;
    }
};

#[cfg(feature = "time")]
const _: () = {
    use time::*;

    plain! {
        Date, Time, PlainDateTime, OffsetDateTime, UtcDateTime, UtcOffset, SignedDuration,
        Timestamp, Month, Weekday,
    }
    opaque!(error::ComponentRange, error::ConversionRange);
    converts!(OffsetDateTime => UtcDateTime);
    converts!(Month => u8);
};

#[cfg(feature = "url")]
const _: () = {
    use url::{Host, Origin, ParseError, Position, Url};

    plain!(Url);
    opaque!(Host, Host<&str>, ParseError, Position);
    converts!(Url => String);
    // An opaque origin holds the value of a counter, which `Hash` and `Debug` would show.
    grant_without_hints!([] Clone, [] PartialEq => Origin);
    grant! {
        Index<ops::RangeFull>: [] Url;
        Index<ops::Range<Position>>: [] Url;
        Index<ops::RangeFrom<Position>>: [] Url;
        Index<ops::RangeTo<Position>>: [] Url;
    }
};

#[cfg(feature = "uuid")]
const _: () = {
    use uuid::*;

    plain!(Uuid);
    opaque!(NonNilUuid, Timestamp, Variant, Version, Error);
    opaque!(fmt::Braced, fmt::Hyphenated, fmt::Simple, fmt::Urn);
    converts!(Uuid => NonNilUuid, String, Vec<u8>);
};

#[cfg(feature = "anyhow")]
const _: () = {
    dereferences!([] anyhow::Error => ());
    grant_without_hints!([E: Plain] From<E> => anyhow::Error);
};

#[cfg(feature = "ordered-float")]
const _: () = {
    use ordered_float::{FloatIsNan, NotNan, OrderedFloat};

    plain!(OrderedFloat<f32>, OrderedFloat<f64>, NotNan<f32>, NotNan<f64>);
    opaque!(FloatIsNan);
    converts!(f32 => OrderedFloat<f32>, NotNan<f32>);
    converts!(f64 => OrderedFloat<f64>, NotNan<f64>);
};

#[cfg(feature = "regex")]
const _: () = {
    use regex::{Captures, Error, Match, NoExpand, Regex, RegexSet, SetMatches, bytes};

    opaque!(Regex, RegexSet, Match<'_>, Captures<'_>, NoExpand<'_>, Error);
    opaque!(bytes::Regex, bytes::RegexSet, bytes::Match<'_>, bytes::Captures<'_>);
    iterable! {
        [] SetMatches => regex::SetMatchesIntoIter,
        [] &'a SetMatches => regex::SetMatchesIter<'a>,
    }
    grant! {
        Index<usize>: [] Captures<'_>, [] bytes::Captures<'_>;
        Index<&str>: [] Captures<'_>, [] bytes::Captures<'_>;
        FromStr: [] Regex, [] bytes::Regex;
    }
};

#[cfg(feature = "rustc-hash")]
grant! {
    BuildHasher: [] rustc_hash::FxBuildHasher;
    Clone: [] rustc_hash::FxBuildHasher;
    Default: [] rustc_hash::FxBuildHasher, [] rustc_hash::FxHasher;
    Hasher: [] rustc_hash::FxHasher;
}

#[cfg(feature = "itertools")]
const _: () = {
    use core::{cmp, iter};

    use itertools::{ChunkBy, Chunks, EitherOrBoth, Groups, IntoChunks, MinMaxResult};

    opaque!(itertools::Position);
    grant_without_hints!([I: iter::Iterator<Item: Display>] Display => itertools::Format<'_, I>);
    forwarding!([T] [] MinMaxResult<T>, [A, B] [] EitherOrBoth<A, B>);
    iterable! {
        [K: cmp::PartialEq, I: iter::Iterator, F: FnMut(&I::Item) -> K]
            &'a ChunkBy<K, I, F> => Groups<'a, K, I, F>,
        [I: iter::Iterator] &'a IntoChunks<I> => Chunks<'a, I>,
    }
};
