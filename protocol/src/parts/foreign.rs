//! The types of other crates, each behind a feature of the crate's name. Read a type's source
//! before you list it.

// `Bytes` counts its references atomically, but its contents never change.
#[cfg(feature = "bytes")]
plain_data!(bytes::Bytes, bytes::BytesMut);

#[cfg(feature = "chrono")]
plain_data! {
    chrono::NaiveDate, chrono::NaiveDateTime, chrono::NaiveTime, chrono::NaiveWeek,
    chrono::IsoWeek, chrono::Month, chrono::Weekday, chrono::Days, chrono::Months,
    chrono::TimeDelta, chrono::FixedOffset, chrono::Utc, chrono::ParseError,
}

// SAFETY: it holds a `NaiveDateTime` and an offset. `Local`'s offset is a `FixedOffset`.
#[cfg(feature = "chrono")]
unsafe impl<Zone> crate::traits::Encapsulated for chrono::DateTime<Zone>
where
    Zone: chrono::TimeZone<Offset: crate::traits::Encapsulated>,
{
    no_rules!();
}

#[cfg(feature = "indexmap")]
maps!([S: crate::traits::Encapsulated] indexmap::IndexMap<K, V, S>);

#[cfg(feature = "indexmap")]
sequences!([S: crate::traits::Encapsulated] indexmap::IndexSet<T, S>);

// A `TimeZone` shares rules that were loaded once, and does not go back to the database.
#[cfg(feature = "jiff")]
plain_data! {
    jiff::Timestamp, jiff::ZonedDateTime, jiff::SignedDuration, jiff::Span, jiff::Unit,
    jiff::civil::Date, jiff::civil::DateTime, jiff::civil::Time, jiff::civil::ISOWeekDate,
    jiff::civil::Weekday, jiff::tz::Offset, jiff::tz::TimeZone,
}

#[cfg(feature = "rust_decimal")]
plain_data!(rust_decimal::Decimal, rust_decimal::RoundingStrategy);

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
sequences!([A: smallvec::Array<Item = T>] smallvec::SmallVec<A>);

#[cfg(feature = "time")]
plain_data! {
    time::Date, time::Time, time::PlainDateTime, time::OffsetDateTime, time::UtcDateTime,
    time::UtcOffset, time::SignedDuration, time::Timestamp, time::Month, time::Weekday,
}

#[cfg(feature = "url")]
plain_data!(url::Url, url::Host, url::Origin, url::ParseError);

#[cfg(feature = "uuid")]
plain_data! {
    uuid::Uuid, uuid::NonNilUuid, uuid::Variant, uuid::Version, uuid::fmt::Braced,
    uuid::fmt::Hyphenated, uuid::fmt::Simple, uuid::fmt::Urn,
}
