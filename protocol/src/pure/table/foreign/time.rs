//! The pure methods of `time`. `now` and the local offset are left out. `format` and `parse` are
//! left out too, because they need features that may be off.

use capsule_protocol_macros::__pure_table as table;
use time::{Date, OffsetDateTime, PlainDateTime, Time, Timestamp, UtcDateTime};

table! {
    TimeCalendar for Date, PlainDateTime, OffsetDateTime, UtcDateTime, Timestamp {
        year month day ordinal iso_week sunday_based_week monday_based_week weekday to_calendar_date
        to_ordinal_date to_iso_week_date to_julian_day checked_add checked_sub saturating_add
        saturating_sub replace_year replace_month replace_day replace_ordinal;
    }

    TimeClock for Time, PlainDateTime, OffsetDateTime, UtcDateTime, Timestamp {
        hour minute second millisecond microsecond nanosecond replace_hour replace_minute
        replace_second replace_millisecond replace_microsecond replace_nanosecond;
    }

    TimeTruncation for Time, PlainDateTime, OffsetDateTime, UtcDateTime {
        truncate_to_hour truncate_to_minute truncate_to_second truncate_to_millisecond
        truncate_to_microsecond;
    }

    TimeParts for Time, PlainDateTime, UtcDateTime, Timestamp {
        as_hms as_hms_milli as_hms_micro as_hms_nano;
    }

    TimeDateTime for PlainDateTime, OffsetDateTime, UtcDateTime, Timestamp {
        date time replace_date replace_time;
    }

    TimeInstant for OffsetDateTime, UtcDateTime, Timestamp {
        to_offset checked_to_offset;
    }

    TimeUnix for OffsetDateTime, UtcDateTime {
        unix_timestamp unix_timestamp_nanos truncate_to_day;
        fn from_unix_timestamp from_unix_timestamp_nanos;
    }

    TimeOffsetDateTime for OffsetDateTime {
        offset to_utc checked_to_utc to_hms to_hms_milli to_hms_micro to_hms_nano replace_date_time
        replace_offset;
        fn new_utc new_in_offset;
    }

    TimePlainDateTime for PlainDateTime {
        assume_offset assume_utc as_utc truncate_to_day;
        fn new;
    }

    TimeUtcDateTime for UtcDateTime {
        fn new;
    }

    TimeTimestamp for Timestamp {
        to_utc as_seconds as_milliseconds as_microseconds as_nanoseconds;
        fn new from_seconds from_milliseconds from_microseconds from_nanoseconds;
    }

    TimeDate for Date {
        next_day previous_day next_occurrence prev_occurrence nth_next_occurrence nth_prev_occurrence
        iter_to checked_add_std checked_sub_std midnight with_time with_hms with_hms_milli
        with_hms_micro with_hms_nano;
        fn from_calendar_date from_ordinal_date from_iso_week_date from_julian_day;
    }

    TimeTime for Time {
        duration_since duration_until;
        fn from_hms from_hms_milli from_hms_micro from_hms_nano;
    }

    TimeCycle for time::Month, time::Weekday {
        next previous nth_next nth_prev;
        fn iter_from;
    }

    TimeMonth for time::Month {
        length;
    }

    TimeWeekday for time::Weekday {
        number_from_monday number_from_sunday number_days_from_monday number_days_from_sunday;
    }

    TimeOffset for time::UtcOffset {
        is_utc is_positive is_negative as_hms whole_hours whole_minutes whole_seconds
        minutes_past_hour seconds_past_minute;
        fn from_hms from_whole_seconds;
    }

    TimeDuration for time::SignedDuration {
        is_zero is_negative is_positive abs unsigned_abs whole_weeks whole_days whole_hours
        whole_minutes whole_seconds whole_milliseconds whole_microseconds whole_nanoseconds
        subsec_milliseconds subsec_microseconds subsec_nanoseconds as_seconds_f32 as_seconds_f64
        checked_add checked_sub checked_mul checked_div checked_neg saturating_add saturating_sub
        saturating_mul;
        fn new weeks days hours minutes seconds milliseconds microseconds nanoseconds seconds_f32
        seconds_f64 checked_seconds_f32 checked_seconds_f64 saturating_seconds_f32 saturating_seconds_f64;
    }
}
