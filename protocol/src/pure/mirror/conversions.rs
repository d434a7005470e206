//! Grants the mirrors of `From`, `TryFrom`, `Borrow` and `AsRef`.

use alloc::{
    borrow::Cow,
    boxed::Box,
    collections::{BTreeMap, BTreeSet, BinaryHeap, VecDeque},
    rc::Rc,
    string::String,
    vec::Vec,
};
use core::{error::Error, net, num};

use super::*;

grant! {
    From<T>: [T] T, [T] Option<T>, [T] Box<T>, [T] Rc<T>;
    From<&Option<T>>: [T] Option<&T>;
    From<[T; N]>: [T, const N: usize] Vec<T>, [T, const N: usize] VecDeque<T>,
        [T: Ord, const N: usize] BTreeSet<T>, [T: Ord, const N: usize] BinaryHeap<T>;
    From<[(K, V); N]>: [K: Ord, V, const N: usize] BTreeMap<K, V>;
    From<Vec<T>>: [T] VecDeque<T>, [T] Box<[T]>, [T] Rc<[T]>, [T: Ord] BinaryHeap<T>;
    From<&[T]>: [T: Clone] Vec<T>, [T: Clone] Box<[T]>;
    From<VecDeque<T>>: [T] Vec<T>;
    From<E>: [E: Plain] Box<dyn Error + '_>, [E: Plain] Box<dyn Error + Send + Sync + '_>;
    Into<B>: [A, B: From<A>] A;
    TryFrom<&[T]>: [T, const N: usize] [T; N], [T, const N: usize] &[T; N];
    TryFrom<Vec<T>>: [T, const N: usize] [T; N];
    TryInto<B>: [A, B: TryFrom<A>] A;
    Borrow<T>: [T: ?Sized] T, [T: ?Sized] &T, [T: ?Sized] &mut T;
    Borrow<str>: [] String;
    Borrow<[T]>: [T] Vec<T>, [T, const N: usize] [T; N];
    AsRef<U>: [T: AsRef<U> + ?Sized, U: ?Sized] &T, [T: AsRef<U> + ?Sized, U: ?Sized] &mut T;
}

convertible!(bool, char, f32, f64, i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);
convertible!(String, &str, Cow<'_, str>, Box<str>, Rc<str>, Vec<u8>);
converts!(String => char, &String);
convertible!(net::IpAddr, net::Ipv4Addr, net::Ipv6Addr);
converts!(net::IpAddr => [u8; 4], [u8; 16], [u16; 8]);
converts!(net::Ipv4Addr => u32, [u8; 4]);
converts!(net::Ipv6Addr => u128, [u8; 16], [u16; 8]);
converts!(net::SocketAddr => net::SocketAddrV4, net::SocketAddrV6);
converts!(u8 => num::NonZeroU8);
converts!(u16 => num::NonZeroU16);
converts!(u32 => num::NonZeroU32);
converts!(u64 => num::NonZeroU64);
converts!(usize => num::NonZeroUsize);
converts!(u128 => num::NonZeroU128);
converts!(i8 => num::NonZeroI8);
converts!(i16 => num::NonZeroI16);
converts!(i32 => num::NonZeroI32);
converts!(i64 => num::NonZeroI64);
converts!(i128 => num::NonZeroI128);
converts!(isize => num::NonZeroIsize);

#[cfg(target_has_atomic = "ptr")]
converts!(alloc::sync::Arc<str> => &str, String);

#[cfg(feature = "std")]
const _: () = {
    use std::{
        collections::{HashMap, HashSet},
        ffi::OsString,
        path::{Path, PathBuf},
    };

    converts!(PathBuf => &str, String, &String, &Path, OsString);
    converts!(std::io::Error => std::io::ErrorKind);
    converts!(OsString => &str, String);
    grant! {
        From<[T; N]>: [T: Hash + PartialEq, const N: usize] HashSet<T>;
        From<[(K, V); N]>: [K: Hash + PartialEq, V, const N: usize] HashMap<K, V>;
    }
};
