//! The pure methods of `url`. `socket_addrs` is left out, because it looks up a host name.

use capsule_protocol_macros::__pure_table as table;

table! {
    Url for url::Url {
        as_str scheme is_special has_authority authority cannot_be_a_base username password has_host
        host host_str domain port port_or_known_default path path_segments query query_pairs fragment
        origin join make_relative set_scheme set_username set_password set_host set_ip_host set_port
        set_path set_query set_fragment;
        fn parse;
    }

    UrlHost for url::Host {
        fn parse parse_opaque;
    }

    UrlOrigin for url::Origin {
        is_tuple ascii_serialization unicode_serialization;
    }

    UrlQueryPairs for url::form_urlencoded::Parse<'_> {
        into_owned;
    }
}
