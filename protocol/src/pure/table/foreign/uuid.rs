//! The pure methods of `uuid`. The constructors that read a clock or a random number are left out.

use capsule_protocol_macros::__pure_table as table;
use uuid::fmt;

table! {
    Uuid for uuid::Uuid {
        is_nil is_max get_variant get_version get_version_num get_timestamp get_node_id as_u128
        to_u128_le as_u64_pair as_fields to_fields_le as_bytes into_bytes to_bytes_le hyphenated
        simple urn braced as_hyphenated as_simple as_urn as_braced;
        fn nil parse_str try_parse try_parse_ascii from_u128 from_u128_le from_u64_pair from_fields
        from_fields_le from_bytes from_bytes_le from_bytes_ref from_slice from_slice_le encode_buffer;
    }

    UuidFormat for fmt::Braced, fmt::Hyphenated, fmt::Simple, fmt::Urn {
        as_uuid into_uuid encode_lower encode_upper;
        fn from_uuid;
    }

    UuidTimestamp for uuid::Timestamp {
        to_unix to_gregorian;
    }

    NonNilUuid for uuid::NonNilUuid {
        get;
        fn new;
    }
}
