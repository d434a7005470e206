//! Implements `Encapsulated` for the types of `core`, `alloc` and `std`, other than pointers.

use alloc::{collections, ffi::CString, string::String, vec::Vec};
use core::{cmp, convert, ffi::CStr, marker::PhantomData, net, num, ops, time};

use crate::{traits::Encapsulated, walk::PathStep};

plain_data! {
    |value| value;
    (), bool, char, str, String,
    i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize,
    num::NonZeroI8, num::NonZeroI16, num::NonZeroI32, num::NonZeroI64, num::NonZeroI128,
    num::NonZeroU8, num::NonZeroU16, num::NonZeroU32, num::NonZeroU64, num::NonZeroU128,
    num::NonZeroIsize, num::NonZeroUsize, cmp::Ordering, time::Duration,
}

plain_data!(|number| number.to_bits(); f32, f64);

plain_data! {
    CStr, CString,
    net::IpAddr, net::Ipv4Addr, net::Ipv6Addr, net::SocketAddr, net::SocketAddrV4, net::SocketAddrV6,
    convert::Infallible, core::any::TypeId, ops::RangeFull,
    num::FpCategory, num::IntErrorKind, num::ParseFloatError, num::ParseIntError,
    num::TryFromIntError, net::AddrParseError, time::TryFromFloatSecsError,
    core::char::CharTryFromError, core::char::ParseCharError, core::char::TryFromCharError,
    core::str::ParseBoolError, core::str::Utf8Error, core::array::TryFromSliceError,
    alloc::string::FromUtf8Error, alloc::string::FromUtf16Error, alloc::ffi::NulError,
    core::alloc::Layout, core::fmt::Alignment, core::fmt::Error, core::marker::PhantomPinned,
    core::panic::Location<'_>,
}

#[cfg(feature = "std")]
plain_data! {
    std::ffi::OsStr, std::ffi::OsString, std::path::Path, std::path::PathBuf,
    std::time::Instant, std::time::SystemTime, std::hash::RandomState,
    std::io::ErrorKind, std::io::SeekFrom, std::net::Shutdown, std::env::VarError,
    std::path::StripPrefixError, std::time::SystemTimeError, std::thread::ThreadId,
    std::process::ExitCode, std::process::ExitStatus,
}

sequences! {
    [] [T], [const N: usize] [T; N], [] Vec<T>, [] collections::VecDeque<T>,
    [] collections::LinkedList<T>, [] collections::BinaryHeap<T>, [] collections::BTreeSet<T>,
}

#[cfg(feature = "std")]
hashed!(std::collections::HashSet<T, S>, std::collections::HashMap<K, V, S>);

container! {
    [K, V] [] collections::BTreeMap<K, V> => |map, visitor| visitor.entries(map),
    [T] [] Option<T> => |option, visitor| if let Some(value) = option {
        visitor.part(PathStep::Inside, value);
    } => {
        fn __add_to_key(&self, key: &mut crate::capture_key::CaptureKey) -> bool {
            key.add(&self.is_some()) && self.as_ref().is_none_or(|value| value.__add_to_key(key))
        }
    },
    [T, E] [] Result<T, E> => |result, visitor| match result {
        Ok(value) => visitor.part(PathStep::Renamed(&("", "Ok")), value),
        Err(error) => visitor.part(PathStep::Renamed(&("", "Err")), error),
    },
    [T] [] ops::Bound<T> => |bound, visitor| match bound {
        ops::Bound::Included(value) | ops::Bound::Excluded(value) => visitor.part(PathStep::Inside, value),
        ops::Bound::Unbounded => {}
    },
    [B, C] [] ops::ControlFlow<B, C> => |flow, visitor| match flow {
        ops::ControlFlow::Break(value) => visitor.part(PathStep::Inside, value),
        ops::ControlFlow::Continue(value) => visitor.part(PathStep::Inside, value),
    },
    [T] [] cmp::Reverse<T> => |wrapper, visitor| visitor.part(PathStep::Inside, &wrapper.0),
    [T] [] num::Wrapping<T> => |wrapper, visitor| visitor.part(PathStep::Inside, &wrapper.0),
    [T] [] num::Saturating<T> => |wrapper, visitor| visitor.part(PathStep::Inside, &wrapper.0),
}

macro_rules! ranges {
    ($($ty:ty),*) => {
        container!($([T] [] $ty => |range, visitor| {
            use ops::{Bound::{Excluded, Included}, RangeBounds};
            for (name, bound) in [("start", range.start_bound()), ("end", range.end_bound())] {
                if let Included(value) | Excluded(value) = bound {
                    visitor.part::<T>(PathStep::Field(name), value);
                }
            }
        }),*);
    };
}

ranges!(
    ops::Range<T>,
    ops::RangeInclusive<T>,
    ops::RangeFrom<T>,
    ops::RangeTo<T>,
    ops::RangeToInclusive<T>
);

macro_rules! tuples {
    ($($done:ident $done_index:tt)*;) => {};
    ($($done:ident $done_index:tt)*; $next:ident $index:tt $($rest:tt)*) => {
        container!([$($done,)* $next] [] ($($done,)* $next,) => |tuple, visitor| {
            $(visitor.part(PathStep::Field(stringify!($done_index)), &tuple.$done_index);)*
            visitor.part(PathStep::Field(stringify!($index)), &tuple.$index);
        });
        tuples!($($done $done_index)* $next $index; $($rest)*);
    };
}

tuples!(; A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8 J 9 K 10 L 11);

// SAFETY: a `PhantomData` holds nothing.
unsafe impl<T: ?Sized> Encapsulated for PhantomData<T> {
    no_rules!();
}

holding!([] [T: ?Sized] PhantomData<T>);
passes_on_unproved!([] [T: ?Sized] PhantomData<T>);

// SAFETY: a `Discriminant` holds only a number.
unsafe impl<T> Encapsulated for core::mem::Discriminant<T> {
    no_rules!();
}

holding!([] [T] core::mem::Discriminant<T>);

// SAFETY: a `BuildHasherDefault` holds nothing.
unsafe impl<H> Encapsulated for core::hash::BuildHasherDefault<H> {
    no_rules!();
}

never_entered!([H] core::hash::BuildHasherDefault<H>);
passes_on_unproved!([] [H] core::hash::BuildHasherDefault<H>);
