//! Making an error with anyhow. Reading one would call the `Display` of whatever it holds.

use capsule_protocol_macros::__pure_table as table;

table! {
    AnyhowError for anyhow::Error {
        context;
        fn new msg;
    }

    trait Context<T, E>: anyhow::Context<T, E> {
        self context with_context;
    }
}
