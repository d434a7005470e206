use core::{any::TypeId, marker::PhantomData, mem};

/// The `TypeId` of any type, borrowed or not. Types that differ only in lifetimes share one.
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
