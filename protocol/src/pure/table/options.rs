//! The pure methods of `Option`, `Result` and similar enums.

use core::ops::{Bound, ControlFlow};

use capsule_protocol_macros::__pure_table as table;

use crate::pure::mirror::*;

// `unwrap` is listed without a bound on `Debug`, because it prints the error only when it panics.
table! {
    Option<T> for Option<T> {
        is_some is_some_and is_none is_none_or as_ref as_mut as_slice iter iter_mut
        expect unwrap unwrap_or unwrap_or_else map map_or map_or_else inspect ok_or ok_or_else
        and and_then or or_else xor filter zip
        insert get_or_insert get_or_insert_with take take_if replace;
        unwrap_or_default get_or_insert_default where T: Default;
        as_deref as_deref_mut where T: Deref;
    }

    OptionOfReference<T> for Option<&T>, Option<&mut T> {
        copied;
        cloned where T: Clone;
    }

    OptionOfOption<T> for Option<Option<T>> {
        flatten;
    }

    OptionOfPair<A, B> for Option<(A, B)> {
        unzip;
    }

    Transposed<T, E> for Option<Result<T, E>>, Result<Option<T>, E> {
        transpose;
    }

    Result<T, E> for Result<T, E> {
        is_ok is_ok_and is_err is_err_and ok err as_ref as_mut iter iter_mut
        expect expect_err unwrap unwrap_err unwrap_or unwrap_or_else map map_err map_or map_or_else
        inspect inspect_err and and_then or or_else;
        unwrap_or_default where T: Default;
        as_deref as_deref_mut where T: Deref;
    }

    ResultOfReference<T, E> for Result<&T, E>, Result<&mut T, E> {
        copied;
        cloned where T: Clone;
    }

    ResultOfResult<T, E> for Result<Result<T, E>, E> {
        flatten;
    }

    Bound<T> for Bound<T> {
        as_ref map;
    }

    BoundOfReference<T> for Bound<&T> {
        cloned where T: Clone;
    }

    ControlFlow<B, C> for ControlFlow<B, C> {
        is_break is_continue break_value continue_value map_break map_continue;
    }
}
