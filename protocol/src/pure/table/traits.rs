//! The methods of std's traits, each of which is pure if the type has the trait's mirror.

use alloc::{borrow, string};
use core::{cmp, convert, fmt, hash, ops};

use capsule_protocol_macros::__pure_table as table;

use crate::pure::mirror::*;

table! {
    trait Clone: core::clone::Clone {
        &self clone() -> Self where Self: Clone;
        &mut self clone_from(&Self) where Self: Clone;
    }

    trait ToOwned: borrow::ToOwned {
        &self to_owned() -> Self::Owned where Self: ToOwned;
    }

    trait Default: core::default::Default {
        fn default() -> Self where Self: Default;
    }

    trait PartialEq<Q: ?Sized>: cmp::PartialEq<Q> {
        &self eq ne(&Q) -> bool where Self: PartialEq<Q>;
    }

    trait PartialOrd<Q: ?Sized>: cmp::PartialOrd<Q> {
        &self lt le gt ge partial_cmp(&Q) where Self: PartialOrd<Q>;
    }

    trait Ord: cmp::Ord {
        &self cmp(&Self) -> cmp::Ordering where Self: Ord;
        self max min(Self) -> Self where Self: Ord;
        self clamp(Self, Self) -> Self where Self: Ord;
    }

    trait Hash: hash::Hash {
        &self hash(&mut H) -> () where Self: Hash, H: Hasher;
    }

    trait Hasher: hash::Hasher {
        &self finish() where Self: Hasher;
        &mut self write write_u8 write_u16 write_u32 write_u64 write_usize write_i32 write_i64(_) -> ()
            where Self: Hasher;
    }

    // The macro decides which of the two `fmt` methods a call means.
    trait Display: fmt::Display {
        &self fmt_display(_) where Self: Display;
    }

    trait Debug: fmt::Debug {
        &self fmt_debug(_) where Self: Debug;
    }

    trait ToString: string::ToString {
        &self to_string() -> string::String where Self: Display;
    }

    trait Write: fmt::Write {
        &mut self write_str write_char write_fmt(_) -> fmt::Result where Self: Write;
    }

    trait From<T>: convert::From<T> {
        fn from(T) -> Self where Self: From<T>;
    }

    trait Into<T>: convert::Into<T> {
        self into() -> T where Self: Into<T>;
    }

    trait TryFrom<T>: convert::TryFrom<T> {
        fn try_from(T) -> Result<Self, Self::Error> where Self: TryFrom<T>;
    }

    trait TryInto<T>: convert::TryInto<T> {
        self try_into() -> Result<T, Self::Error> where Self: TryInto<T>;
    }

    trait FromStr: core::str::FromStr {
        fn from_str(&str) -> Result<Self, Self::Err> where Self: FromStr;
    }

    trait AsRef<Q: ?Sized>: convert::AsRef<Q> {
        &self as_ref() -> &Q where Self: AsRef<Q>;
    }

    trait Borrow<Q: ?Sized>: core::borrow::Borrow<Q> {
        &self borrow() -> &Q where Self: Borrow<Q>;
    }

    trait Deref: ops::Deref {
        &self deref() -> &Self::Target where Self: Deref;
    }

    trait Not: ops::Not {
        self not() where Self: Operator<op::Not>;
    }

    trait Neg: ops::Neg {
        self neg() where Self: Operator<op::Neg>;
    }

    trait Add<B>: ops::Add<B> {
        self add(B) -> Self::Output where Self: Operator<op::Add, B>;
    }

    trait Mul<B>: ops::Mul<B> {
        self mul(B) -> Self::Output where Self: Operator<op::Mul, B>;
    }
}
