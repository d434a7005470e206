//! Names one field of a struct, for the transforms that change only that field.

use core::fmt;

/// One field of the struct `T`, whose type is `F`. Name it with [`field!`](crate::field).
pub struct Field<T, F> {
    pub(crate) name: &'static str,
    pub(crate) get: fn(&T) -> &F,
    pub(crate) get_mut: fn(&mut T) -> &mut F,
}

/// Names a field for [`Capsule::replace_field`](crate::Capsule::replace_field) and
/// [`Capsule::transform_field`](crate::Capsule::transform_field): `field!(Order.credit)`.
///
/// The field must be visible where it is named. Leave out the struct's type arguments.
#[macro_export]
macro_rules! field {
    ($($owner:ident)::+ . $name:tt) => {{
        // The closures use a pattern, because `value.name` could run a `DerefMut` that changes
        // other fields.
        let parts = $crate::__private::field_parts(
            |$($owner)::+ { $name: field, .. }| field,
            |$($owner)::+ { $name: field, .. }| field,
        );
        // SAFETY: both closures give the field of this name, and do nothing else.
        unsafe { $crate::__private::field(::core::stringify!($name), parts) }
    }};
}

type Accessors<T, F> = (fn(&T) -> &F, fn(&mut T) -> &mut F);

/// Returns its arguments, so that the compiler infers the closures' types.
#[inline(always)]
pub const fn field_parts<T, F>(
    get: fn(&T) -> &F,
    get_mut: fn(&mut T) -> &mut F,
) -> Accessors<T, F> {
    (get, get_mut)
}

/// Makes the [`Field`] called `name`.
///
/// # Safety
///
/// The accessors must return the field called `name`, and do nothing else.
#[inline(always)]
pub const unsafe fn field<T, F>(
    name: &'static str,
    (get, get_mut): Accessors<T, F>,
) -> Field<T, F> {
    let name: &str = match name.as_bytes() {
        [b'r', b'#', ..] => name.split_at(2).1,
        _ => name,
    };
    Field { name, get, get_mut }
}

impl<T, F> Clone for Field<T, F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T, F> Copy for Field<T, F> {}

impl<T, F> fmt::Debug for Field<T, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Field").field(&self.name).finish()
    }
}
