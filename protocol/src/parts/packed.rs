//! The fields of a packed struct, which may not be aligned, and so are checked in a copy.

use alloc::{boxed::Box, rc::Rc, vec::Vec};
use core::{any::Any, marker::PhantomData, mem::MaybeUninit, ptr};

use super::visit::part;
use crate::{
    traits::{Cells, Encapsulated},
    walk::{PathStep, Walk},
};

/// A field of a packed struct that is borrowed for `'a`.
#[derive(Debug)]
pub struct Packed<'a, T: ?Sized> {
    field: *const T,
    /// That of the struct, which each field has too unless it needs less.
    alignment: usize,
    borrowed: PhantomData<&'a T>,
}

impl<'a, T: ?Sized> Packed<'a, T> {
    /// # Safety
    ///
    /// `field` points at a field of `owner`.
    #[inline(always)]
    pub unsafe fn new<Owner: ?Sized>(owner: &'a Owner, field: *const T) -> Self {
        Self { field, alignment: align_of_val(owner), borrowed: PhantomData }
    }
}

impl<'a, T: Encapsulated> Packed<'a, T> {
    /// Checks a field that could hold a rule.
    pub fn __check(self, walk: &mut Walk<'a>, step: PathStep) {
        let field = self.in_place().unwrap_or_else(|| self.copy(walk));
        part(walk, step, field);
    }

    /// A field that cannot be borrowed is out of every rule's reach, until it has a copy of its own.
    pub fn __find_cells(self, cells: &mut Cells) {
        if let Some(field) = self.in_place() {
            field.__find_cells(cells);
        }
    }

    fn in_place(&self) -> Option<&'a T> {
        // SAFETY: it is a field of what is borrowed, and is aligned.
        (align_of::<T>() <= self.alignment).then(|| unsafe { &*self.field })
    }

    fn copy(&self, walk: &mut Walk<'a>) -> &'a T {
        let mut copy = Rc::new(Copied { bits: MaybeUninit::<T>::uninit(), stand_ins: Vec::new() });
        let Copied { bits, stand_ins } = Rc::get_mut(&mut copy).expect("it is new");
        // SAFETY: no one can borrow the field, so it is not changing. Its copy is valid for as long
        // as it is, and is never dropped. It is read as bytes, since a second `Box` would claim to
        // be its target's only pointer. Each stand-in is written over a value of its own type.
        // The result goes to `part`, and so only to this walk.
        unsafe {
            *bits = self.field.cast::<MaybeUninit<T>>().read_unaligned();
            let value = bits.assume_init_ref();
            let mut cells = Cells::of(value);
            value.__find_cells(&mut cells);
            *stand_ins = cells.stand_ins;
            for (offset, stand_in) in stand_ins {
                let from = ptr::from_ref(&**stand_in);
                let size = size_of_val(&**stand_in);
                bits.as_mut_ptr().cast::<u8>().add(*offset).copy_from(from.cast(), size);
            }
            walk.keep_alive(copy).bits.assume_init_ref()
        }
    }
}

struct Copied<T> {
    bits: MaybeUninit<T>,
    stand_ins: Vec<(usize, Box<dyn Any>)>,
}

impl<'a, T: Encapsulated> Packed<'a, [T]> {
    /// Checks each element of the struct's tail.
    pub fn __check(self, walk: &mut Walk<'a>, step: PathStep) {
        let element = move |index| Packed {
            field: self.field.cast::<T>().wrapping_add(index),
            alignment: self.alignment,
            borrowed: PhantomData,
        };
        let elements = (0..self.field.len()).map(element);
        walk.nested(
            |walk| {
                walk.each(elements, |walk, at, element| {
                    Packed::<T>::__check(element, walk, PathStep::Index(at))
                })
            },
            move |walk, start| walk.leave(step, start),
        );
    }
}

/// For any other tail, such as a `str`.
pub trait OfAnySize<'a>: Sized {
    /// Refuses a tail that could hold a rule, as that would otherwise be ignored.
    fn __check(self, walk: &mut Walk<'a>, step: PathStep);

    /// What has no size is never copied.
    fn __find_cells(self, _: &mut Cells) {}
}

impl<'a, T: ?Sized> OfAnySize<'a> for Packed<'a, T> {
    fn __check(self, walk: &mut Walk<'a>, step: PathStep) {
        let message = "it could hold a rule, which cannot be checked in the tail of a packed \
                       struct; make it a slice, or mark the field `#[encapsulated(draft)]`";
        walk.refuse(step, message);
    }
}
