//! The pure methods of iterators.

use core::iter;

use capsule_protocol_macros::__pure_table as table;

use crate::pure::mirror::*;

// An iterator's own `next` was checked where the iterator came from, by `implicit_calls`.
table! {
    trait Iterator: iter::Iterator {
        &self size_hint;
        &mut self next nth all any find find_map position rposition try_fold try_for_each by_ref;
        self count last step_by map for_each filter filter_map enumerate peekable skip take skip_while
        take_while map_while scan fuse inspect rev copied fold reduce max_by min_by is_sorted_by;
        self chain zip(I) where I: IntoIterator;
        self flatten() where Self::Item: IntoIterator;
        self flat_map(F) where F: FnOnce(P) -> R, R: IntoIterator;
        self cloned() where Self::Item: core::ops::Deref<Target: Clone>;
        self cycle() where Self: Clone;
        self collect() -> C where C: FromIterator<Self::Item>;
        self partition(_) -> (C, C) where C: Default + Extend<Self::Item>;
        self unzip() -> (A, B) where (A, B): FromIterator<Self::Item>;
        self sum() -> S where S: Sum<Self::Item>;
        self product() -> S where S: Product<Self::Item>;
        self max min() where Self::Item: Ord;
        self max_by_key min_by_key(F) where F: FnOnce(P) -> R, R: Ord;
        self is_sorted() where Self::Item: PartialOrd;
        self is_sorted_by_key(F) where F: FnOnce(P) -> R, R: PartialOrd;
        self eq ne(I) where I: IntoIterator, Self::Item: PartialEq<I::Item>;
        self lt le gt ge partial_cmp(I) where I: IntoIterator, Self::Item: PartialOrd<I::Item>;
        self cmp(I) where I: IntoIterator, Self::Item: Ord;
    }

    trait DoubleEndedIterator: iter::DoubleEndedIterator {
        &mut self next_back nth_back rfind try_rfold;
        self rfold;
    }

    trait ExactSizeIterator: iter::ExactSizeIterator {
        &self len();
    }

    trait IntoIterator: iter::IntoIterator {
        self into_iter() where Self: IntoIterator;
    }

    trait FromIterator<T>: iter::FromIterator<T> {
        fn from_iter(I) -> Self where I: IntoIterator<Item = T>, Self: FromIterator<T>;
    }

    trait Extend<T>: iter::Extend<T> {
        &mut self extend(I) where I: IntoIterator<Item = T>, Self: Extend<T>;
    }

    Peekable<I: iter::Iterator> for iter::Peekable<I> {
        peek peek_mut next_if next_if_map;
        next_if_eq(&Q) where I::Item: PartialEq<Q>;
    }
}
