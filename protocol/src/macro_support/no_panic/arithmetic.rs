//! Does a rule's arithmetic before the rule runs, to learn whether it would overflow or divide by
//! zero.

/// A number, or the result of an operation.
#[derive(Clone, Copy, Debug)]
pub enum Number {
    /// An integer, with the bounds of its type.
    Integer { value: i128, min: i128, max: i128 },
    /// A float, whose arithmetic never panics.
    Float,
    /// A result that could panic: an overflow, a division by zero, or an operand of any other type.
    Unknown,
}

impl Number {
    /// Whether the arithmetic that gave this number is known not to panic.
    #[inline]
    pub fn is_known(self) -> bool {
        !matches!(self, Self::Unknown)
    }

    /// The result of `self operator right`, for one of `+`, `-`, `*`, `/` and `%`.
    #[inline]
    pub fn apply(self, operator: char, right: Self) -> Self {
        let (left, right) = match (self, right) {
            (Self::Float, Self::Float) => return Self::Float,
            (Self::Integer { value: left, .. }, Self::Integer { value: right, .. }) => {
                (left, right)
            }
            _ => return Self::Unknown,
        };
        match operator {
            '+' => self.with_value(left.checked_add(right)),
            '-' => self.with_value(left.checked_sub(right)),
            '*' => self.with_value(left.checked_mul(right)),
            '/' => self.with_value(left.checked_div(right)),
            // A remainder panics wherever its division would.
            _ => self.with_value(left.checked_div(right)).with_value(left.checked_rem(right)),
        }
    }

    /// The result of `-self`.
    #[inline]
    pub fn negated(self) -> Self {
        match self {
            Self::Integer { value, .. } => self.with_value(value.checked_neg()),
            Self::Float | Self::Unknown => self,
        }
    }

    /// Returns `value` as an integer of the same type as `self`, or `Unknown` if it does not fit.
    #[inline]
    fn with_value(self, value: Option<i128>) -> Self {
        match (self, value) {
            (Self::Integer { min, max, .. }, Some(value)) if (min..=max).contains(&value) => {
                Self::Integer { value, min, max }
            }
            _ => Self::Unknown,
        }
    }
}

/// One of std's numbers, or a reference to one.
pub trait Primitive {
    fn to_number(&self) -> Number;
}

macro_rules! integers {
    ($($ty:ty)*) => {$(
        impl Primitive for $ty {
            #[inline]
            fn to_number(&self) -> Number {
                let min = <$ty>::MIN as i128;
                let max = i128::try_from(<$ty>::MAX).unwrap_or(i128::MAX);
                Number::Integer { value: 0, min, max }.with_value(i128::try_from(*self).ok())
            }
        }
    )*};
}

integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

impl Primitive for f32 {
    #[inline]
    fn to_number(&self) -> Number {
        Number::Float
    }
}

impl Primitive for f64 {
    #[inline]
    fn to_number(&self) -> Number {
        Number::Float
    }
}

impl<T: Primitive> Primitive for &T {
    #[inline]
    fn to_number(&self) -> Number {
        T::to_number(self)
    }
}

/// An operand of any type. The compiler prefers the inherent `__number` if the operand is a number.
#[derive(Debug)]
pub struct Operand<T>(pub T);

impl<T: Primitive> Operand<T> {
    #[inline]
    pub fn __number(self) -> Number {
        self.0.to_number()
    }
}

/// The fallback for an [`Operand`] that is not a number.
pub trait NotANumber: Sized {
    #[inline]
    fn __number(self) -> Number {
        Number::Unknown
    }
}

impl<T> NotANumber for Operand<T> {}
