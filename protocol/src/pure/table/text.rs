//! The pure methods of characters, strings and paths.

use alloc::{borrow::Cow, ffi::CString, string::String};
use core::{ffi::CStr, fmt, str};

use capsule_protocol_macros::__pure_table as table;

use crate::pure::mirror::*;

table! {
    Ascii for u8, char {
        is_ascii is_ascii_alphabetic is_ascii_uppercase is_ascii_lowercase is_ascii_alphanumeric
        is_ascii_digit is_ascii_hexdigit is_ascii_punctuation is_ascii_graphic is_ascii_whitespace
        is_ascii_control to_ascii_uppercase to_ascii_lowercase make_ascii_uppercase
        make_ascii_lowercase eq_ignore_ascii_case;
    }

    AsciiText for str, [u8] {
        is_ascii to_ascii_uppercase to_ascii_lowercase make_ascii_uppercase make_ascii_lowercase
        eq_ignore_ascii_case trim_ascii trim_ascii_start trim_ascii_end;
    }

    Utf8Bytes for [u8] {
        escape_ascii utf8_chunks;
    }

    Char for char {
        is_digit to_digit is_alphabetic is_alphanumeric is_lowercase is_uppercase is_whitespace
        is_control is_numeric to_lowercase to_uppercase len_utf8 len_utf16 encode_utf8 encode_utf16
        escape_unicode escape_debug escape_default;
        fn from_u32 from_digit;
        fn decode_utf16(I) where I: IntoIterator;
    }

    // A pattern needs no bound, because it is always one of std's types or a closure.
    Str for str {
        len is_empty is_char_boundary floor_char_boundary ceil_char_boundary as_bytes get get_mut
        chars char_indices bytes lines encode_utf16 contains starts_with ends_with find rfind
        split rsplit splitn rsplitn split_once rsplit_once split_inclusive split_terminator
        rsplit_terminator split_whitespace split_ascii_whitespace split_at split_at_checked
        matches rmatches match_indices rmatch_indices strip_prefix strip_suffix
        trim trim_start trim_end trim_matches trim_start_matches trim_end_matches
        replace replacen repeat to_lowercase to_uppercase escape_debug escape_default escape_unicode;
        parse() -> Result<T, E> where T: FromStr;
        fn from_utf8;
    }

    String for String {
        len is_empty as_str as_mut_str as_bytes into_bytes into_boxed_str push push_str pop
        insert insert_str remove retain truncate clear split_off reserve reserve_exact shrink_to
        shrink_to_fit;
        drain extend_from_within(R) where R: RangeBounds;
        replace_range(R, _) where R: RangeBounds;
        fn new with_capacity from_utf8 from_utf8_lossy from_utf16 from_utf16_lossy;
    }

    BoxedStr for alloc::boxed::Box<str> {
        into_string into_boxed_bytes;
    }

    CowStr for Cow<'_, str> {
        into_owned to_mut;
    }

    Chars for str::Chars<'_>, str::CharIndices<'_> {
        as_str;
    }

    Utf8Error for str::Utf8Error {
        valid_up_to error_len;
    }

    FromUtf8Error for alloc::string::FromUtf8Error {
        as_bytes into_bytes utf8_error;
    }

    Utf8Chunk for str::Utf8Chunk<'_> {
        valid invalid;
    }

    CStr for CStr {
        count_bytes is_empty to_bytes to_bytes_with_nul to_str to_string_lossy;
        fn from_bytes_with_nul from_bytes_until_nul;
    }

    CString for CString {
        as_bytes as_bytes_with_nul as_c_str into_bytes into_bytes_with_nul into_string;
        fn from_vec_with_nul;
        fn new(T) where T: Plain;
    }

    Formatter for fmt::Formatter<'_> {
        write_str write_fmt pad pad_integral fill align width precision sign_plus sign_minus alternate
        sign_aware_zero_pad;
    }
}

// None of these methods touches the file system.
#[cfg(feature = "std")]
table! {
    Path for std::path::Path {
        as_os_str to_str to_string_lossy to_path_buf is_absolute is_relative has_root parent ancestors
        file_name file_stem file_prefix extension components iter display;
        starts_with ends_with strip_prefix join(P) where P: AsRef<std::path::Path>;
        with_file_name with_extension with_added_extension(P) where P: AsRef<std::ffi::OsStr>;
        fn new(&Q) where Q: AsRef<std::ffi::OsStr>;
    }

    PathBuf for std::path::PathBuf {
        as_path pop clear into_os_string;
        push(P) where P: AsRef<std::path::Path>;
        set_file_name set_extension add_extension(P) where P: AsRef<std::ffi::OsStr>;
        fn new;
    }

    IoError for std::io::Error {
        kind;
        fn new(_, E) where E: Plain;
        fn other(E) where E: Plain;
    }

    Component for std::path::Component<'_> {
        as_os_str;
    }

    Components for std::path::Components<'_>, std::path::Iter<'_> {
        as_path;
    }

    OsStr for std::ffi::OsStr {
        len is_empty is_ascii to_str to_string_lossy to_os_string as_encoded_bytes to_ascii_lowercase
        to_ascii_uppercase display;
        eq_ignore_ascii_case(P) where P: AsRef<std::ffi::OsStr>;
        fn new(&Q) where Q: AsRef<std::ffi::OsStr>;
    }

    OsString for std::ffi::OsString {
        as_os_str into_string into_encoded_bytes clear;
        push(P) where P: AsRef<std::ffi::OsStr>;
        fn new;
    }
}
