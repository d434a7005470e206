//! The pure methods of `ordered-float`. Its types get their other methods from the float that they
//! hold.

use capsule_protocol_macros::__pure_table as table;

table! {
    OrderedFloat for ordered_float::OrderedFloat<f32>, ordered_float::OrderedFloat<f64> {
        into_inner;
    }

    NotNan for ordered_float::NotNan<f32>, ordered_float::NotNan<f64> {
        into_inner;
        fn new -> Result<Self, ordered_float::FloatIsNan>;
    }
}
