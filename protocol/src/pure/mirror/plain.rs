//! Grants mirrors to std's types that hold nothing of a user's.

use alloc::{borrow::Cow, boxed::Box, ffi::CString, string::String, vec::Vec};
use core::{cmp, convert, ffi::CStr, fmt, marker::PhantomData, net, num, ops, time};

use super::*;

plain! {
    (), bool, char, String, f32, f64,
    i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize,
    num::NonZeroI8, num::NonZeroI16, num::NonZeroI32, num::NonZeroI64, num::NonZeroI128,
    num::NonZeroU8, num::NonZeroU16, num::NonZeroU32, num::NonZeroU64, num::NonZeroU128,
    num::NonZeroIsize, num::NonZeroUsize, time::Duration, CString,
    net::IpAddr, net::Ipv4Addr, net::Ipv6Addr, net::SocketAddr, net::SocketAddrV4, net::SocketAddrV6,
}

opaque! {
    str, CStr, cmp::Ordering, convert::Infallible, core::any::TypeId, ops::RangeFull,
    num::FpCategory, num::IntErrorKind, num::ParseFloatError, num::ParseIntError,
    num::TryFromIntError, net::AddrParseError, time::TryFromFloatSecsError,
    core::char::CharTryFromError, core::char::ParseCharError, core::char::TryFromCharError,
    core::char::ToLowercase, core::char::ToUppercase, core::char::EscapeDebug,
    core::char::EscapeDefault, core::str::EscapeDebug<'_>, core::str::EscapeDefault<'_>,
    core::str::ParseBoolError, core::str::Utf8Error, core::array::TryFromSliceError,
    alloc::string::FromUtf8Error, alloc::string::FromUtf16Error, alloc::ffi::NulError,
    core::alloc::Layout, fmt::Alignment, fmt::Error, fmt::Arguments<'_>, core::marker::PhantomPinned,
}

#[cfg(feature = "std")]
plain!(std::ffi::OsString, std::path::PathBuf, std::time::Instant, std::time::SystemTime);

#[cfg(feature = "std")]
opaque! {
    std::ffi::OsStr, std::path::Path, std::path::Component<'_>, std::path::Display<'_>,
    std::io::ErrorKind, std::io::SeekFrom, std::net::Shutdown, std::env::VarError,
    std::path::StripPrefixError, std::time::SystemTimeError, std::thread::ThreadId,
    std::process::ExitCode, std::process::ExitStatus,
}

grant! {
    Plain: [T: Plain + ?Sized] &T, [T: Plain + ?Sized] &mut T, [T: Plain + ?Sized] Box<T>,
        [T: Plain] [T], [T: Plain, const N: usize] [T; N], [T: Plain] Vec<T>, [] Cow<'_, str>,
        [A: Plain, B: Plain] (A, B);
    Default: [] &str, [] Box<str>, [] Cow<'_, str>;
    Write: [] String, [] fmt::Formatter<'_>, [T: Write + ?Sized] &mut T;
    Hasher: [T: Hasher + ?Sized] &mut T;
    BuildHasher: [H: Hasher + Default] core::hash::BuildHasherDefault<H>;
    Clone: [H] core::hash::BuildHasherDefault<H>;
}

#[cfg(feature = "std")]
grant! {
    Hasher: [] std::hash::DefaultHasher;
    Default: [] std::hash::DefaultHasher;
    // The keys of a `RandomState` are random, but that affects only the order of a map.
    BuildHasher: [] std::hash::RandomState;
}

grant_without_hints! {
    [T: ?Sized] Clone, [T: ?Sized] Default, [T: ?Sized] PartialEq, [T: ?Sized] PartialOrd,
    [T: ?Sized] Ord, [T: ?Sized] Hash, [T: ?Sized, Depth] DebugTo<Depth> => PhantomData<T>
}

grant_without_hints!([T] Clone, [T] PartialEq, [T] Hash, [T, Depth] DebugTo<Depth> => core::mem::Discriminant<T>);
