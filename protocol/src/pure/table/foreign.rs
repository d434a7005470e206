//! Comparisons, arithmetic and getters. Nothing here reads a clock, a random number or a time zone.

#![allow(unused_imports, reason = "which are used depends on the features")]

use capsule_protocol_macros::__pure_table as table;

use crate::pure::mirror::*;

#[cfg(feature = "bytes")]
table! {
    Bytes for bytes::Bytes, bytes::BytesMut {
        len is_empty;
    }
}

#[cfg(feature = "chrono")]
use chrono::{DateTime, FixedOffset, NaiveDate, NaiveDateTime, NaiveTime, Utc};

#[cfg(feature = "chrono")]
table! {
    Datelike for NaiveDate, NaiveDateTime, DateTime<Utc>, DateTime<FixedOffset> {
        year year_ce quarter month month0 day day0 ordinal ordinal0 weekday iso_week
        num_days_from_ce num_days_in_month with_year with_month with_day with_ordinal
        checked_add_signed checked_sub_signed checked_add_days checked_sub_days checked_add_months
        checked_sub_months format;
    }

    Timelike for NaiveTime, NaiveDateTime, DateTime<Utc>, DateTime<FixedOffset> {
        hour hour12 minute second nanosecond num_seconds_from_midnight with_hour with_minute
        with_second with_nanosecond;
    }

    Naive for NaiveDate, NaiveTime, NaiveDateTime {
        signed_duration_since;
        fn parse_from_str;
    }

    NaiveDate for NaiveDate {
        and_time and_hms_opt succ_opt pred_opt abs_diff years_since leap_year iter_days iter_weeks
        week to_epoch_days;
        fn from_ymd_opt from_yo_opt from_isoywd_opt from_epoch_days;
    }

    NaiveTime for NaiveTime {
        overflowing_add_signed overflowing_sub_signed;
        fn from_hms_opt from_hms_milli_opt from_num_seconds_from_midnight_opt;
    }

    NaiveDateTime for NaiveDateTime {
        date time and_utc;
        fn new;
    }

    ChronoDateTime for DateTime<Utc>, DateTime<FixedOffset> {
        date_naive time naive_utc naive_local to_utc fixed_offset offset timezone years_since
        timestamp timestamp_millis timestamp_micros timestamp_nanos_opt timestamp_subsec_millis
        timestamp_subsec_micros timestamp_subsec_nanos to_rfc3339;
        signed_duration_since(B) where B: Plain;
        fn from_timestamp from_timestamp_secs from_timestamp_millis -> Option<Self>;
        fn parse_from_rfc3339 -> chrono::ParseResult<Self>;
    }

    TimeDelta for chrono::TimeDelta {
        num_weeks num_days num_hours num_minutes num_seconds num_milliseconds num_microseconds
        num_nanoseconds subsec_millis subsec_micros subsec_nanos as_seconds_f32 as_seconds_f64
        checked_add checked_sub checked_mul checked_div abs is_zero to_std;
        fn new zero from_std weeks days hours minutes seconds milliseconds microseconds nanoseconds
        try_weeks try_days try_hours try_minutes try_seconds try_milliseconds;
    }

    ChronoWeekday for chrono::Weekday {
        succ pred number_from_monday number_from_sunday num_days_from_monday num_days_from_sunday;
    }

    IsoWeek for chrono::IsoWeek {
        year week;
    }

    FixedOffset for FixedOffset {
        local_minus_utc utc_minus_local;
        fn east_opt west_opt;
    }

    CalendarStep for chrono::Days, chrono::Months {
        fn new;
    }
}

#[cfg(feature = "indexmap")]
table! {
    IndexMap<K, V, S> for indexmap::IndexMap<K, V, S> {
        len is_empty iter keys values first last get_index;
        get get_full get_key_value get_index_of contains_key(&Q)
            where K: Borrow<Q>, Q: Hash + PartialEq, S: BuildHasher;
    }

    IndexSet<T, S> for indexmap::IndexSet<T, S> {
        len is_empty iter first last get_index;
        is_disjoint is_subset is_superset union intersection difference
            where T: Hash + PartialEq, S: BuildHasher;
        get get_index_of contains(&Q) where T: Borrow<Q>, Q: Hash + PartialEq, S: BuildHasher;
    }
}

#[cfg(feature = "jiff")]
use jiff::{ZonedDateTime, civil};

#[cfg(feature = "jiff")]
table! {
    JiffArithmetic for jiff::Timestamp, ZonedDateTime, civil::Date, civil::DateTime, civil::Time {
        duration_since duration_until;
        checked_add checked_sub saturating_add saturating_sub since until(B) where B: Plain;
    }

    JiffDate for ZonedDateTime, civil::Date, civil::DateTime {
        year month day weekday day_of_year days_in_month days_in_year in_leap_year first_of_month
        last_of_month first_of_year last_of_year tomorrow yesterday iso_week_date;
    }

    JiffTime for ZonedDateTime, civil::DateTime, civil::Time {
        hour minute second millisecond microsecond nanosecond subsec_nanosecond;
    }

    JiffDateTime for ZonedDateTime, civil::DateTime {
        date time;
    }

    JiffCivil for civil::Date, civil::DateTime, civil::Time {
        fn new constant;
    }

    JiffZoned for ZonedDateTime {
        timestamp datetime offset time_zone;
    }

    JiffTimestamp for jiff::Timestamp {
        as_second as_millisecond as_microsecond as_nanosecond subsec_nanosecond as_duration signum
        is_zero;
        fn new constant from_second from_millisecond;
    }

    JiffSign for jiff::SignedDuration, jiff::Span {
        abs signum is_zero is_positive is_negative;
        fn new;
    }

    JiffDuration for jiff::SignedDuration {
        as_hours as_mins as_secs as_millis as_micros as_nanos as_secs_f64 subsec_nanos unsigned_abs
        checked_add checked_sub checked_mul checked_div saturating_add saturating_sub;
        fn from_hours from_mins from_secs from_millis from_micros from_nanos;
    }

    JiffSpan for jiff::Span {
        get_years get_months get_weeks get_days get_hours get_minutes get_seconds get_milliseconds
        negate fieldwise;
        years months weeks days hours minutes seconds milliseconds(B) where B: Plain;
    }

    JiffOffset for jiff::tz::Offset {
        seconds;
    }
}

#[cfg(feature = "rust_decimal")]
table! {
    Decimal for rust_decimal::Decimal {
        scale mantissa is_zero is_integer is_sign_negative is_sign_positive abs floor ceil trunc
        trunc_with_scale fract normalize round round_dp round_dp_with_strategy round_sf as_i128 as_f64
        checked_add checked_sub checked_mul checked_div checked_rem saturating_add saturating_sub
        saturating_mul;
        fn new try_new from_parts from_i128_with_scale from_str_exact from_scientific;
    }
}

#[cfg(feature = "semver")]
table! {
    Version for semver::Version {
        cmp_precedence;
        fn new parse;
    }

    VersionReq for semver::VersionReq, semver::Comparator {
        matches;
        fn parse;
    }

    Identifier for semver::Prerelease, semver::BuildMetadata {
        as_str is_empty;
    }
}

#[cfg(feature = "serde_json")]
table! {
    Json for serde_json::Value {
        get pointer is_object is_array is_string is_number is_boolean is_null as_object as_array
        as_str as_number as_bool as_null;
    }

    JsonNumber for serde_json::Value, serde_json::Number {
        is_i64 is_u64 is_f64 as_i64 as_u64 as_f64;
    }

    JsonObject for serde_json::Map<alloc::string::String, serde_json::Value> {
        len is_empty iter keys values;
        get contains_key(&Q) where Q: Plain;
    }
}

#[cfg(feature = "smallvec")]
table! {
    SmallVec<A: smallvec::Array> for smallvec::SmallVec<A> {
        len is_empty as_slice inline_size push pop;
        fn new;
    }
}

#[cfg(feature = "time")]
use time::{Date, OffsetDateTime, PlainDateTime, Time, UtcDateTime};

#[cfg(feature = "time")]
table! {
    TimeCalendar for Date, PlainDateTime, OffsetDateTime, UtcDateTime {
        year month day ordinal iso_week weekday to_calendar_date to_julian_day checked_add
        checked_sub saturating_add saturating_sub;
    }

    TimeClock for Time, PlainDateTime, OffsetDateTime, UtcDateTime {
        hour minute second millisecond microsecond nanosecond;
    }

    TimeDateTime for PlainDateTime, OffsetDateTime, UtcDateTime {
        date time;
    }

    TimeMoment for OffsetDateTime, UtcDateTime {
        unix_timestamp unix_timestamp_nanos to_offset;
        fn from_unix_timestamp;
    }

    TimeOffsetDateTime for OffsetDateTime {
        offset to_utc;
    }

    TimeDate for Date {
        next_day previous_day midnight with_time with_hms;
        fn from_calendar_date from_ordinal_date from_julian_day;
    }

    TimeTime for Time {
        fn from_hms from_hms_milli;
    }

    TimeOffset for time::UtcOffset {
        is_utc is_positive is_negative whole_hours whole_minutes whole_seconds;
    }

    TimeDuration for time::SignedDuration {
        is_zero is_negative is_positive abs unsigned_abs whole_weeks whole_days whole_hours
        whole_minutes whole_seconds whole_milliseconds whole_microseconds whole_nanoseconds
        subsec_nanoseconds as_seconds_f64 checked_add checked_sub checked_mul checked_div
        saturating_add saturating_sub saturating_mul;
        fn new weeks days hours minutes seconds milliseconds microseconds nanoseconds;
    }
}

#[cfg(feature = "url")]
table! {
    Url for url::Url {
        as_str scheme is_special has_authority authority cannot_be_a_base username password has_host
        host host_str domain port port_or_known_default path path_segments query query_pairs fragment
        join make_relative;
        fn parse;
    }
}

#[cfg(feature = "uuid")]
table! {
    Uuid for uuid::Uuid {
        is_nil is_max get_variant get_version get_version_num as_u128 as_u64_pair as_fields as_bytes
        into_bytes hyphenated simple urn braced;
        fn nil parse_str try_parse from_u128 from_bytes from_slice;
    }
}

#[cfg(feature = "anyhow")]
table! {
    AnyhowError for anyhow::Error {
        context;
        fn new msg;
    }

    trait Context<T, E>: anyhow::Context<T, E> {
        self context with_context;
    }
}

#[cfg(feature = "ordered-float")]
table! {
    OrderedFloat for ordered_float::OrderedFloat<f32>, ordered_float::OrderedFloat<f64> {
        into_inner;
    }

    NotNan for ordered_float::NotNan<f32>, ordered_float::NotNan<f64> {
        into_inner;
        fn new -> Result<Self, ordered_float::FloatIsNan>;
    }
}

// Not `replace`, which takes a user's `Replacer`.
#[cfg(feature = "regex")]
table! {
    Regex for regex::Regex, regex::bytes::Regex {
        is_match is_match_at find find_at find_iter captures captures_iter split splitn as_str
        captures_len capture_names;
        fn new;
    }

    RegexSet for regex::RegexSet {
        is_match len is_empty patterns;
    }

    RegexMatch for regex::Match<'_> {
        as_str start end len is_empty range;
    }

    RegexCaptures for regex::Captures<'_> {
        get name len iter extract;
    }
}

/// The derive adds each struct that `bitflags!` wrote, which it knows by its field.
pub enum AnyFlags {}

table! {
    Flags for AnyFlags {
        bits is_empty is_all intersects contains intersection union difference symmetric_difference
        complement iter iter_names insert remove toggle set;
        fn empty all from_bits from_bits_truncate from_bits_retain from_name;
    }
}
