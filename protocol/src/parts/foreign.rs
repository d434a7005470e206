//! Implements `Encapsulated` for the types of other crates, each behind a feature of the crate's
//! name. Read a type's source before you list it here.

#[cfg(feature = "bytes")]
plain_data!(bytes::BytesMut);

// SAFETY: a `Bytes` counts its references atomically, but its contents never change.
#[cfg(feature = "bytes")]
unsafe impl crate::traits::Encapsulated for bytes::Bytes {
    no_rules!();

    fn __find_cells(&self, cells: &mut crate::traits::InteriorCells) {
        // A `Bytes` made by `from_owner` is shared from the start, so a clone does not change its
        // bits.
        cells.replace(self, Self::from_owner(self.to_vec()));
    }
}

#[cfg(feature = "chrono")]
plain_data! {
    |value| value; chrono::NaiveDate, chrono::NaiveDateTime, chrono::NaiveTime, chrono::TimeDelta,
}

#[cfg(feature = "chrono")]
plain_data! {
    chrono::NaiveWeek,
    chrono::IsoWeek, chrono::Month, chrono::Weekday, chrono::WeekdaySet, chrono::Days, chrono::Months,
    chrono::FixedOffset, chrono::Utc, chrono::ParseError,
}

// A `DateTime` holds a `NaiveDateTime` and an offset. The offset of `Local` is a `FixedOffset`.
#[cfg(feature = "chrono")]
container! {
    [] [Zone: chrono::TimeZone<Offset: crate::traits::Encapsulated>] chrono::DateTime<Zone>
        where Zone::Offset
        => |time, visitor| visitor.part(crate::walk::PathStep::Field("offset"), time.offset())
}

#[cfg(feature = "indexmap")]
hashed!(indexmap::IndexSet<T, S>, indexmap::IndexMap<K, V, S>);

// A `TimeZone` shares time zone rules that were loaded once, and does not read the database again.
#[cfg(feature = "jiff")]
plain_data! {
    jiff::Timestamp, jiff::ZonedDateTime, jiff::SignedDuration, jiff::Span, jiff::Unit,
    jiff::civil::Date, jiff::civil::DateTime, jiff::civil::Time, jiff::civil::ISOWeekDate,
    jiff::civil::Weekday, jiff::tz::Offset, jiff::tz::TimeZone,
}

#[cfg(feature = "rust_decimal")]
plain_data!(|number| number.serialize(); rust_decimal::Decimal);

#[cfg(feature = "rust_decimal")]
plain_data!(rust_decimal::RoundingStrategy);

#[cfg(feature = "semver")]
plain_data! {
    semver::Version, semver::VersionReq, semver::Comparator, semver::Op, semver::Prerelease,
    semver::BuildMetadata,
}

#[cfg(feature = "serde_json")]
plain_data! {
    serde_json::Value, serde_json::Number,
    serde_json::Map<alloc::string::String, serde_json::Value>,
}

#[cfg(feature = "smallvec")]
container! {
    [] [A: smallvec::Array<Item: crate::traits::Encapsulated>] smallvec::SmallVec<A> where A::Item
        => |all, visitor| visitor.elements(all)
}

#[cfg(feature = "time")]
plain_data! {
    time::Date, time::Time, time::PlainDateTime, time::OffsetDateTime, time::UtcDateTime,
    time::UtcOffset, time::SignedDuration, time::Timestamp, time::Month, time::Weekday,
}

#[cfg(feature = "url")]
plain_data!(url::Url, url::Host, url::Origin, url::ParseError);

#[cfg(feature = "uuid")]
plain_data!(|id| id; uuid::Uuid);

#[cfg(feature = "uuid")]
plain_data! {
    uuid::NonNilUuid, uuid::Variant, uuid::Version, uuid::fmt::Braced,
    uuid::fmt::Hyphenated, uuid::fmt::Simple, uuid::fmt::Urn,
}

#[cfg(feature = "ordered-float")]
plain_data! {
    |number| number.0.to_bits(); ordered_float::OrderedFloat<f32>, ordered_float::OrderedFloat<f64>,
}

#[cfg(feature = "ordered-float")]
plain_data! {
    |number| number.into_inner().to_bits(); ordered_float::NotNan<f32>, ordered_float::NotNan<f64>,
}

// A regex has a pool of scratch space on the heap, but no result depends on that pool.
#[cfg(feature = "regex")]
plain_data!(regex::Regex, regex::RegexSet, regex::bytes::Regex, regex::bytes::RegexSet);

#[cfg(feature = "rustc-hash")]
plain_data!(rustc_hash::FxBuildHasher);
