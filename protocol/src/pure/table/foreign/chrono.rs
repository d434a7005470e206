//! The pure methods of `chrono`. `now` is left out, and so is arithmetic on a `DateTime<Local>`,
//! which reads the system's time zone.

use capsule_protocol_macros::__pure_table as table;
use chrono::{DateTime, FixedOffset, NaiveDate, NaiveDateTime, NaiveTime, Utc};

use crate::pure::mirror::*;

table! {
    Datelike for NaiveDate, NaiveDateTime {
        year year_ce quarter month month0 day day0 ordinal ordinal0 weekday iso_week
        num_days_from_ce num_days_in_month;
    }

    Timelike for NaiveTime, NaiveDateTime {
        hour hour12 minute second nanosecond num_seconds_from_midnight;
    }

    DateArithmetic for NaiveDate, NaiveDateTime, DateTime<Utc>, DateTime<FixedOffset> {
        with_year with_month with_month0 with_day with_day0 with_ordinal with_ordinal0
        checked_add_signed checked_sub_signed checked_add_days checked_sub_days checked_add_months
        checked_sub_months;
    }

    TimeArithmetic for NaiveTime, NaiveDateTime, DateTime<Utc>, DateTime<FixedOffset> {
        with_hour with_minute with_second with_nanosecond round_subsecs trunc_subsecs;
    }

    DurationRound for NaiveDateTime, DateTime<Utc>, DateTime<FixedOffset> {
        duration_round duration_round_up duration_trunc;
    }

    Naive for NaiveDate, NaiveTime, NaiveDateTime {
        signed_duration_since format;
        fn parse_from_str parse_and_remainder;
    }

    NaiveDate for NaiveDate {
        and_time and_hms_opt and_hms_milli_opt and_hms_micro_opt and_hms_nano_opt succ_opt pred_opt
        abs_diff years_since leap_year iter_days iter_weeks week to_epoch_days;
        fn from_ymd_opt from_yo_opt from_isoywd_opt from_epoch_days from_num_days_from_ce_opt
        from_weekday_of_month_opt;
    }

    NaiveTime for NaiveTime {
        overflowing_add_signed overflowing_sub_signed;
        fn from_hms_opt from_hms_milli_opt from_hms_micro_opt from_hms_nano_opt
        from_num_seconds_from_midnight_opt;
    }

    NaiveDateTime for NaiveDateTime {
        date time and_utc checked_add_offset checked_sub_offset;
        and_local_timezone(Z) where Z: Plain;
        fn new;
    }

    NaiveWeek for chrono::NaiveWeek {
        first_day last_day days checked_first_day checked_last_day checked_days;
    }

    // These methods read only the time in UTC, so they are pure in any zone.
    ChronoInstant<Z: chrono::TimeZone> for DateTime<Z> {
        naive_utc to_utc timestamp timestamp_millis timestamp_micros timestamp_nanos_opt
        timestamp_subsec_millis timestamp_subsec_micros timestamp_subsec_nanos;
        with_timezone(&B) where B: Plain;
    }

    // These methods read the offset that the value holds, which for `Local` is a `FixedOffset`.
    ChronoLocalTime<Z: chrono::TimeZone> for DateTime<Z> {
        year year_ce quarter month month0 day day0 ordinal ordinal0 weekday iso_week
        num_days_from_ce num_days_in_month hour hour12 minute second nanosecond
        num_seconds_from_midnight date_naive time naive_local offset years_since format to_rfc2822
        to_rfc3339 to_rfc3339_opts fixed_offset where Z::Offset: Plain;
    }

    ChronoDateTime for DateTime<Utc>, DateTime<FixedOffset> {
        timezone with_time;
        signed_duration_since(B) where B: Plain;
        fn from_naive_utc_and_offset -> Self;
    }

    UtcDateTime for DateTime<Utc> {
        fn from_timestamp from_timestamp_secs from_timestamp_millis from_timestamp_micros -> Option<Self>;
        fn from_timestamp_nanos -> Self;
    }

    OffsetDateTime for DateTime<FixedOffset> {
        fn parse_from_rfc2822 parse_from_rfc3339 parse_from_str -> chrono::ParseResult<Self>;
    }

    ChronoTimeZone for Utc, FixedOffset {
        with_ymd_and_hms timestamp_opt timestamp_millis_opt timestamp_micros timestamp_nanos
        from_local_datetime from_utc_datetime offset_from_local_datetime offset_from_utc_datetime fix;
    }

    MappedLocalTime<T> for chrono::MappedLocalTime<T> {
        single earliest latest map unwrap;
    }

    TimeDelta for chrono::TimeDelta {
        num_weeks num_days num_hours num_minutes num_seconds num_milliseconds num_microseconds
        num_nanoseconds subsec_millis subsec_micros subsec_nanos as_seconds_f32 as_seconds_f64
        checked_add checked_sub checked_mul checked_div abs is_zero to_std;
        fn new zero from_std weeks days hours minutes seconds milliseconds microseconds nanoseconds
        try_weeks try_days try_hours try_minutes try_seconds try_milliseconds;
    }

    ChronoWeekday for chrono::Weekday {
        succ pred number_from_monday number_from_sunday num_days_from_monday num_days_from_sunday
        days_since;
    }

    WeekdaySet for chrono::WeekdaySet {
        len is_empty contains first last iter single_day insert remove is_subset union intersection
        difference symmetric_difference;
        fn single from_array;
    }

    ChronoMonth for chrono::Month {
        succ pred number_from_month name num_days;
    }

    IsoWeek for chrono::IsoWeek {
        year week week0;
    }

    FixedOffset for FixedOffset {
        local_minus_utc utc_minus_local;
        fn east_opt west_opt;
    }

    CalendarStep for chrono::Days, chrono::Months {
        fn new;
    }

    Months for chrono::Months {
        as_u32;
    }

    ChronoParseError for chrono::ParseError {
        kind;
    }
}
