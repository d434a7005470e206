//! Tells whether a rule's division could panic.

/// The right-hand side of a division.
#[derive(Debug)]
pub struct Dividing<T>(pub T);

/// For numbers.
pub trait Divisor {
    /// Whether anything can be divided by it.
    fn __is_safe(&self) -> bool;
}

macro_rules! divisors {
    ($($ty:ty)* => $is_safe:expr) => {$(
        impl Divisor for Dividing<$ty> {
            #[inline]
            fn __is_safe(&self) -> bool {
                let is_safe: fn($ty) -> bool = $is_safe;
                is_safe(self.0)
            }
        }
    )*};
}

divisors!(u8 u16 u32 u64 u128 usize => |divisor| divisor != 0);
divisors!(i8 i16 i32 i64 i128 isize => |divisor| divisor != 0 && divisor != -1);
divisors!(f32 f64 => |_| true);

/// For any other type.
pub trait AnyDivisor {
    /// Nothing is known of it.
    fn __is_safe(&self) -> bool {
        false
    }
}

impl<T> AnyDivisor for &Dividing<T> {}
