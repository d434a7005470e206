//! The functions that make an error with anyhow. Those that read one are left out, because they
//! call the `Display` of whatever the error holds.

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
