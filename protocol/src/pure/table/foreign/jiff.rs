//! The pure methods of `jiff`. `now` is left out, and so is anything that finds a time zone by
//! name, such as `in_tz`. A `TimeZone` that has already been found holds its own rules, so its
//! methods are pure.

use capsule_protocol_macros::__pure_table as table;
use jiff::{Timestamp, ZonedDateTime, civil, tz};

use crate::pure::mirror::*;

table! {
    JiffArithmetic for Timestamp, ZonedDateTime, civil::Date, civil::DateTime, civil::Time {
        duration_since duration_until series;
        checked_add checked_sub saturating_add saturating_sub since until(B) where B: Plain;
        strftime(&Q) where Q: Plain;
    }

    JiffRound for Timestamp, ZonedDateTime, civil::DateTime, civil::Time, jiff::SignedDuration,
        jiff::Span, tz::Offset
    {
        round(B) where B: Plain;
    }

    JiffDate for ZonedDateTime, civil::Date, civil::DateTime {
        year era_year month day weekday day_of_year day_of_year_no_leap days_in_month days_in_year
        in_leap_year first_of_month last_of_month first_of_year last_of_year tomorrow yesterday
        nth_weekday nth_weekday_of_month iso_week_date;
    }

    JiffTime for ZonedDateTime, civil::DateTime, civil::Time {
        hour minute second millisecond microsecond nanosecond subsec_nanosecond;
    }

    JiffDateTime for ZonedDateTime, civil::DateTime {
        date time start_of_day end_of_day;
    }

    JiffCivil for civil::Date, civil::DateTime, civil::Time {
        fn new constant;
        fn strptime(A, B) where A: Plain, B: Plain;
    }

    JiffUnzoned for Timestamp, civil::Date, civil::DateTime {
        to_zoned_datetime;
    }

    JiffCivilDate for civil::Date {
        at to_datetime;
        fn from_iso_week_date;
    }

    JiffCivilTime for civil::Time {
        on to_datetime;
        wrapping_add wrapping_sub(B) where B: Plain;
        fn midnight;
    }

    JiffCivilDateTime for civil::DateTime {
        fn from_parts;
    }

    JiffZoned for ZonedDateTime {
        timestamp datetime offset time_zone with_time_zone;
        fn new;
    }

    JiffTimestamp for Timestamp {
        as_second as_millisecond as_microsecond as_nanosecond subsec_millisecond subsec_microsecond
        subsec_nanosecond as_duration signum is_zero;
        fn new constant from_second from_millisecond from_microsecond from_nanosecond from_duration;
    }

    JiffWith for ZonedDateTime, civil::Date, civil::DateTime, civil::Time {
        with;
    }

    JiffDateWith for jiff::ZonedDateTimeWith, civil::DateWith, civil::DateTimeWith {
        year era_year month day day_of_year day_of_year_no_leap;
    }

    JiffTimeWith for jiff::ZonedDateTimeWith, civil::TimeWith, civil::DateTimeWith {
        hour minute second millisecond microsecond nanosecond subsec_nanosecond;
    }

    JiffBuilder for jiff::ZonedDateTimeWith, civil::DateWith, civil::TimeWith, civil::DateTimeWith {
        build;
    }

    JiffSign for jiff::SignedDuration, jiff::Span {
        abs signum is_zero is_positive is_negative checked_mul;
        fn new;
    }

    JiffDuration for jiff::SignedDuration {
        as_hours as_mins as_secs as_millis as_micros as_nanos as_secs_f32 as_secs_f64 as_millis_f32
        as_millis_f64 subsec_millis subsec_micros subsec_nanos unsigned_abs checked_add checked_sub
        checked_div checked_neg saturating_add saturating_sub saturating_mul mul_f32 mul_f64 div_f32
        div_f64 div_duration_f32 div_duration_f64;
        fn from_hours from_mins from_secs from_millis from_micros from_nanos from_secs_f32
        from_secs_f64 try_from_hours try_from_mins try_from_secs_f32 try_from_secs_f64;
    }

    JiffSpan for jiff::Span {
        get_years get_months get_weeks get_days get_hours get_minutes get_seconds get_milliseconds
        get_microseconds get_nanoseconds negate fieldwise;
        years months weeks days hours minutes seconds milliseconds microseconds nanoseconds
        try_years try_months try_weeks try_days try_hours try_minutes try_seconds try_milliseconds
        try_microseconds try_nanoseconds checked_add checked_sub compare total to_duration(B)
            where B: Plain;
    }

    JiffRelativeTo for jiff::SpanRelativeTo<'_> {
        fn days_are_24_hours;
    }

    JiffWeekday for civil::Weekday {
        next previous since until cycle_forward cycle_reverse to_monday_zero_offset
        to_monday_one_offset to_sunday_zero_offset to_sunday_one_offset;
        wrapping_add wrapping_sub(B) where B: Plain;
        fn from_monday_zero_offset from_monday_one_offset from_sunday_zero_offset from_sunday_one_offset;
    }

    JiffWeekDate for civil::ISOWeekDate {
        year week weekday date first_of_week last_of_week first_of_year last_of_year days_in_year
        weeks_in_year in_long_year tomorrow yesterday;
        fn new from_date;
    }

    JiffOffset for tz::Offset {
        seconds negate signum is_zero is_positive is_negative to_time_zone to_datetime to_timestamp
        since until duration_since duration_until;
        checked_add checked_sub saturating_add saturating_sub(B) where B: Plain;
        fn constant from_hours from_seconds;
    }

    JiffTimeZone for tz::TimeZone {
        iana_name is_unknown to_datetime to_offset to_fixed_offset to_timestamp to_zoned_datetime;
        fn fixed unknown;
    }
}
