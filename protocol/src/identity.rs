//! Identifies types that need not be `'static`.

use core::{any::TypeId, marker::PhantomData, mem};

/// Returns the `TypeId` of any type, even one that borrows. Types that differ only in lifetimes
/// have the same id.
#[inline(always)]
pub fn type_id<T: ?Sized>() -> TypeId {
    trait Identified {
        fn id(&self) -> TypeId
        where
            Self: 'static;
    }

    impl<T: ?Sized> Identified for PhantomData<T> {
        #[inline(always)]
        fn id(&self) -> TypeId
        where
            Self: 'static,
        {
            TypeId::of::<T>()
        }
    }

    let marker: &dyn Identified = &PhantomData::<T>;
    // SAFETY: only a lifetime changes, and the marker holds nothing that could outlive it.
    let marker: &(dyn Identified + 'static) = unsafe { mem::transmute(marker) };
    marker.id()
}
