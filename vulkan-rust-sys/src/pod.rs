//! The feature `bytemuck`: `Zeroable` for every type, and `Pod` for those that have no pointer and
//! no padding on any target.
//!
//! Zeros are valid in every type, since a field is a number, a pointer or an optional function. The
//! generator chooses the `Pod` types, and the compiler checks that choice for the target at hand.

use crate::*;
use bytemuck::{Pod, Zeroable};

// SAFETY: it is transparent over a `Repr`, and keeps bits that have no name.
unsafe impl<Tag, Repr: Zeroable> Zeroable for FlagSet<Tag, Repr> {}
// SAFETY: as for `Zeroable`.
unsafe impl<Tag: 'static, Repr: Pod> Pod for FlagSet<Tag, Repr> {}

// SAFETY: it is transparent over `N` bytes, and its methods assume nothing about them.
unsafe impl<const N: usize> Zeroable for StringArray<N> {}
// SAFETY: as for `Zeroable`.
unsafe impl<const N: usize> Pod for StringArray<N> {}

/// The size of a field, which must itself be `Pod`.
#[allow(dead_code, reason = "Rust 1.85 does not count a use in a `const _`")]
const fn size_of_field<T, Field: Pod>(_: fn(T) -> Field) -> usize {
    size_of::<Field>()
}

/// A handle or an enum, which is transparent over an integer and may have any value.
macro_rules! check_number {
    ($name:ident) => {
        const _: () = assert!(size_of_field(|number: $name| number.0) == size_of::<$name>());
    };
}

/// The fields together must fill the struct.
macro_rules! check_struct {
    ($name:ident, $($field:ident),+) => {
        const _: () = assert!(
            0 $(+ size_of_field(|s: $name| s.$field))+ == size_of::<$name>(),
            concat!(stringify!($name), " has padding on this target")
        );
    };
}

/// Each field must fill the union, so that no way of making one leaves a byte unwritten.
macro_rules! check_union {
    ($name:ident, $($field:ident),+) => {
        const _: () = assert!(
            $(size_of_field(|u: $name| unsafe { u.$field }) == size_of::<$name>())&&+,
            concat!("a field does not fill ", stringify!($name), " on this target")
        );
    };
}

include!("generated/bytemuck.rs");
