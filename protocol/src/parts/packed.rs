//! Checks the fields of a packed struct. A field that may be unaligned is checked in a copy.

use alloc::{boxed::Box, rc::Rc, vec::Vec};
use core::{any::Any, marker::PhantomData, mem::MaybeUninit, ptr};

use super::visit::part;
use crate::{
    traits::{Encapsulated, InteriorCells},
    walk::{PathStep, Walk},
};

/// A field of a packed struct that is borrowed for `'a`.
#[derive(Debug)]
pub struct Packed<'a, T: ?Sized> {
    field: *const T,
    /// The struct's alignment. A field has this alignment too, unless its type needs less.
    alignment: usize,
    borrowed: PhantomData<&'a T>,
}

impl<'a, T: ?Sized> Packed<'a, T> {
    /// Wraps a pointer to a field of `owner`.
    ///
    /// # Safety
    ///
    /// `field` must point at a field of `owner`.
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

    /// Finds the cells in the field, if it is aligned. No rule can borrow an unaligned field, and
    /// its cells are found when it gets a copy of its own.
    pub fn __find_cells(self, cells: &mut InteriorCells) {
        if let Some(field) = self.in_place() {
            field.__find_cells(cells);
        }
    }

    fn in_place(&self) -> Option<&'a T> {
        // SAFETY: the pointer is to a field of the borrowed struct, and the field is aligned.
        (align_of::<T>() <= self.alignment).then(|| unsafe { &*self.field })
    }

    fn copy(&self, walk: &mut Walk<'a>) -> &'a T {
        let mut copy = Rc::new(Copied { bits: MaybeUninit::<T>::uninit(), stand_ins: Vec::new() });
        let Copied { bits, stand_ins } = Rc::get_mut(&mut copy).expect("it is new");
        // SAFETY: the field is unaligned, so no one can borrow it, and it is not changing. The copy
        // is valid for as long as the field is, and is never dropped. The field is read as bytes,
        // because a second `Box` would claim to be its target's only pointer. Each stand-in is
        // written over a value of its own type. The result is passed only to `part`, and so only to
        // this walk.
        unsafe {
            *bits = self.field.cast::<MaybeUninit<T>>().read_unaligned();
            let value = bits.assume_init_ref();
            let mut cells = InteriorCells::of(value);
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

/// The fallback for an unsized last field that is not a slice, such as a `str`.
pub trait OfAnySize<'a>: Sized {
    /// Refuses a field that could hold a rule, because the rule would otherwise be ignored.
    fn __check(self, walk: &mut Walk<'a>, step: PathStep);

    /// Finds nothing, because an unsized field is never copied.
    fn __find_cells(self, _: &mut InteriorCells) {}
}

impl<'a, T: ?Sized> OfAnySize<'a> for Packed<'a, T> {
    fn __check(self, walk: &mut Walk<'a>, step: PathStep) {
        let message = "it could hold a rule, which cannot be checked in the tail of a packed \
                       struct; make it a slice, or mark the field `#[encapsulated(draft)]`";
        walk.refuse(step, message);
    }
}
