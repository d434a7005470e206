//! Lists the pure functions of other crates, in one file for each crate. Nothing listed here reads
//! a clock, a time zone database, a random number, a capacity or an address.

#[cfg(feature = "anyhow")]
mod anyhow;
mod bitflags;
#[cfg(feature = "bytes")]
mod bytes;
#[cfg(feature = "chrono")]
mod chrono;
#[cfg(feature = "indexmap")]
mod indexmap;
#[cfg(feature = "itertools")]
mod itertools;
#[cfg(feature = "jiff")]
mod jiff;
#[cfg(feature = "ordered-float")]
mod ordered_float;
#[cfg(feature = "regex")]
mod regex;
#[cfg(feature = "rust_decimal")]
mod rust_decimal;
#[cfg(feature = "semver")]
mod semver;
#[cfg(feature = "serde_json")]
mod serde_json;
#[cfg(feature = "smallvec")]
mod smallvec;
#[cfg(feature = "time")]
mod time;
#[cfg(feature = "url")]
mod url;
#[cfg(feature = "uuid")]
mod uuid;

pub(super) mod groups {
    #[cfg(feature = "anyhow")]
    pub use super::anyhow::*;
    pub use super::bitflags::*;
    #[cfg(feature = "bytes")]
    pub use super::bytes::*;
    #[cfg(feature = "chrono")]
    pub use super::chrono::*;
    #[cfg(feature = "indexmap")]
    pub use super::indexmap::*;
    #[cfg(feature = "itertools")]
    pub use super::itertools::*;
    #[cfg(feature = "jiff")]
    pub use super::jiff::*;
    #[cfg(feature = "ordered-float")]
    pub use super::ordered_float::*;
    #[cfg(feature = "regex")]
    pub use super::regex::*;
    #[cfg(feature = "rust_decimal")]
    pub use super::rust_decimal::*;
    #[cfg(feature = "semver")]
    pub use super::semver::*;
    #[cfg(feature = "serde_json")]
    pub use super::serde_json::*;
    #[cfg(feature = "smallvec")]
    pub use super::smallvec::*;
    #[cfg(feature = "time")]
    pub use super::time::*;
    #[cfg(feature = "url")]
    pub use super::url::*;
    #[cfg(feature = "uuid")]
    pub use super::uuid::*;
}
