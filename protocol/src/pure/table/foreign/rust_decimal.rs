//! The pure methods of `rust_decimal`, including those of the traits in its prelude.

use capsule_protocol_macros::__pure_table as table;

table! {
    Decimal for rust_decimal::Decimal {
        scale mantissa is_zero is_integer is_sign_negative is_sign_positive abs floor ceil trunc
        trunc_with_scale fract normalize normalize_assign rescale set_scale set_sign_positive
        set_sign_negative round round_dp round_dp_with_strategy round_sf round_sf_with_strategy
        as_i128 as_f64 checked_add checked_sub checked_mul checked_div checked_rem saturating_add
        saturating_sub saturating_mul;
        fn new try_new from_parts from_i128_with_scale try_from_i128_with_scale from_str_exact
        from_str_radix from_scientific from_scientific_lossy from_f32_retain from_f64_retain;

        // These methods come from `ToPrimitive` and `FromPrimitive`.
        to_i8 to_i16 to_i32 to_i64 to_i128 to_isize to_u8 to_u16 to_u32 to_u64 to_u128 to_usize
        to_f32 to_f64;
        fn from_i8 from_i16 from_i32 from_i64 from_i128 from_isize from_u8 from_u16 from_u32 from_u64
        from_u128 from_usize from_f32 from_f64;

        // These methods come from `Signed`, `Zero` and `One`.
        signum is_positive is_negative abs_sub is_one;
        fn zero one;

        // These methods come from `MathematicalOps`.
        sqrt exp checked_exp ln checked_ln log10 checked_log10 powi checked_powi powu checked_powu
        powf checked_powf powd checked_powd sin checked_sin cos checked_cos tan checked_tan erf
        norm_cdf norm_pdf;
    }
}
