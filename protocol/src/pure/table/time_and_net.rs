//! The pure methods of durations, instants and network addresses.

use core::{net::*, time::Duration};

use capsule_protocol_macros::__pure_table as table;

table! {
    Duration for Duration {
        is_zero as_secs as_millis as_micros as_nanos as_secs_f32 as_secs_f64 subsec_millis
        subsec_micros subsec_nanos abs_diff checked_add checked_sub checked_mul checked_div
        saturating_add saturating_sub saturating_mul mul_f32 mul_f64 div_f32 div_f64
        div_duration_f32 div_duration_f64;
        fn new from_hours from_mins from_secs from_millis from_micros from_nanos from_nanos_u128
        from_secs_f32 from_secs_f64 try_from_secs_f32 try_from_secs_f64;
    }

    Ip for IpAddr, Ipv4Addr, Ipv6Addr {
        is_unspecified is_loopback is_multicast;
    }

    EitherVersion for IpAddr, SocketAddr {
        is_ipv4 is_ipv6;
    }

    Canonical for IpAddr, Ipv6Addr {
        to_canonical;
    }

    OneVersion for Ipv4Addr, Ipv6Addr {
        octets to_bits;
        fn new from_bits from_octets;
    }

    Ipv4 for Ipv4Addr {
        is_private is_link_local is_broadcast is_documentation to_ipv6_compatible to_ipv6_mapped;
    }

    Ipv6 for Ipv6Addr {
        segments is_unique_local is_unicast_link_local to_ipv4 to_ipv4_mapped;
        fn from_segments;
    }

    Socket for SocketAddr, SocketAddrV4, SocketAddrV6 {
        ip port set_ip set_port;
        fn new;
    }

    SocketV6 for SocketAddrV6 {
        flowinfo scope_id set_flowinfo set_scope_id;
    }
}

// `now` and `elapsed` are left out, because they read the clock.
#[cfg(feature = "std")]
table! {
    Moment for std::time::Instant, std::time::SystemTime {
        duration_since checked_add checked_sub;
    }

    Instant for std::time::Instant {
        checked_duration_since saturating_duration_since;
    }

    SystemTimeError for std::time::SystemTimeError {
        duration;
    }
}
