//! The pure methods of `semver`.

use capsule_protocol_macros::__pure_table as table;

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
        fn new;
    }
}
