//! The pure methods of `bytes`. `is_unique` and the others that reveal how a buffer is stored are
//! left out.

use capsule_protocol_macros::__pure_table as table;

use crate::pure::mirror::*;

table! {
    Bytes for bytes::Bytes, bytes::BytesMut {
        len is_empty split_off split_to truncate clear remaining has_remaining chunk advance
        copy_to_slice copy_to_bytes
        get_u8 get_u16 get_u32 get_u64 get_u128 get_uint get_f32 get_f64
        get_i8 get_i16 get_i32 get_i64 get_i128 get_int
        get_u16_le get_u32_le get_u64_le get_u128_le get_uint_le get_f32_le get_f64_le
        get_i16_le get_i32_le get_i64_le get_i128_le get_int_le
        try_get_u8 try_get_u16 try_get_u32 try_get_u64 try_get_u128 try_get_f32 try_get_f64
        try_get_i8 try_get_i16 try_get_i32 try_get_i64 try_get_i128
        try_get_u16_le try_get_u32_le try_get_u64_le try_get_u128_le try_get_f32_le try_get_f64_le
        try_get_i16_le try_get_i32_le try_get_i64_le try_get_i128_le;
        fn new;
    }

    SharedBytes for bytes::Bytes {
        slice(R) where R: RangeBounds;
        fn from_static copy_from_slice;
    }

    BytesMut for bytes::BytesMut {
        freeze split unsplit resize reserve extend_from_slice put_slice put_bytes
        put_u8 put_u16 put_u32 put_u64 put_i8 put_i16 put_i32 put_i64
        put_u16_le put_u32_le put_u64_le put_i16_le put_i32_le put_i64_le;
        extend_from_within(R) where R: RangeBounds;
        fn with_capacity zeroed;
    }
}
