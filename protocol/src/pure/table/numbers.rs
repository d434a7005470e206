//! The pure methods of numbers, `bool` and `Ordering`.

use core::{cmp::Ordering, num::*};

use capsule_protocol_macros::__pure_table as table;

table! {
    Integer for i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize {
        count_ones count_zeros leading_zeros trailing_zeros leading_ones trailing_ones rotate_left
        rotate_right swap_bytes reverse_bits to_be to_le to_be_bytes to_le_bytes to_ne_bytes
        pow isqrt div_euclid rem_euclid ilog ilog2 ilog10 abs_diff midpoint unbounded_shl unbounded_shr
        checked_add checked_sub checked_mul checked_div checked_div_euclid checked_rem
        checked_rem_euclid checked_neg checked_shl checked_shr checked_pow checked_ilog
        checked_ilog2 checked_ilog10
        strict_add strict_sub strict_mul strict_div strict_div_euclid strict_rem strict_rem_euclid
        strict_neg strict_shl strict_shr strict_pow
        saturating_add saturating_sub saturating_mul saturating_div saturating_pow
        wrapping_add wrapping_sub wrapping_mul wrapping_div wrapping_div_euclid wrapping_rem
        wrapping_rem_euclid wrapping_neg wrapping_shl wrapping_shr wrapping_pow
        overflowing_add overflowing_sub overflowing_mul overflowing_div overflowing_div_euclid
        overflowing_rem overflowing_rem_euclid overflowing_neg overflowing_shl overflowing_shr
        overflowing_pow;
        fn from_be from_le from_be_bytes from_le_bytes from_ne_bytes from_str_radix min_value max_value;
    }

    Signed for i8, i16, i32, i64, i128, isize {
        abs signum is_positive is_negative unsigned_abs cast_unsigned checked_abs checked_isqrt
        checked_add_unsigned checked_sub_unsigned strict_abs strict_add_unsigned strict_sub_unsigned
        saturating_abs saturating_neg saturating_add_unsigned saturating_sub_unsigned
        wrapping_abs wrapping_add_unsigned wrapping_sub_unsigned
        overflowing_abs overflowing_add_unsigned overflowing_sub_unsigned;
    }

    Unsigned for u8, u16, u32, u64, u128, usize {
        div_ceil is_multiple_of next_multiple_of checked_next_multiple_of is_power_of_two
        next_power_of_two checked_next_power_of_two cast_signed checked_signed_diff
        checked_add_signed checked_sub_signed strict_add_signed strict_sub_signed
        saturating_add_signed saturating_sub_signed wrapping_add_signed wrapping_sub_signed
        overflowing_add_signed overflowing_sub_signed
        carrying_add carrying_mul carrying_mul_add borrowing_sub;
    }

    NonZero for NonZeroU8, NonZeroU16, NonZeroU32, NonZeroU64, NonZeroU128, NonZeroUsize,
        NonZeroI8, NonZeroI16, NonZeroI32, NonZeroI64, NonZeroI128, NonZeroIsize
    {
        get leading_zeros trailing_zeros count_ones checked_mul saturating_mul checked_pow saturating_pow;
        fn new -> Option<Self>;
    }

    NonZeroUnsigned for NonZeroU8, NonZeroU16, NonZeroU32, NonZeroU64, NonZeroU128, NonZeroUsize {
        checked_add saturating_add is_power_of_two checked_next_power_of_two ilog2 ilog10 isqrt
        midpoint div_ceil cast_signed;
    }

    NonZeroSigned for NonZeroI8, NonZeroI16, NonZeroI32, NonZeroI64, NonZeroI128, NonZeroIsize {
        abs unsigned_abs is_positive is_negative cast_unsigned checked_abs checked_neg
        saturating_abs saturating_neg wrapping_abs wrapping_neg overflowing_abs overflowing_neg;
    }

    Float for f32, f64 {
        floor ceil round round_ties_even trunc fract abs signum copysign recip max min clamp midpoint
        mul_add div_euclid rem_euclid powi powf sqrt cbrt hypot exp exp2 exp_m1 ln ln_1p log log2 log10
        sin cos tan asin acos atan atan2 sin_cos sinh cosh tanh asinh acosh atanh to_degrees to_radians
        is_nan is_infinite is_finite is_subnormal is_normal is_sign_positive is_sign_negative classify
        next_up next_down total_cmp to_bits to_be_bytes to_le_bytes to_ne_bytes;
        fn from_bits from_be_bytes from_le_bytes from_ne_bytes;
    }

    Bool for bool {
        then then_some;
    }

    Ordering for Ordering {
        is_eq is_ne is_lt is_gt is_le is_ge reverse then then_with;
    }

    ParseIntError for ParseIntError {
        kind;
    }
}
