//! The feature `ash`: `From`, both ways, for the types that ash 0.38 has too.

use crate::Handle as _;
use ash::vk::Handle as _;
use core::mem::transmute;

/// Both conversions, for two types that must have one size and one alignment.
macro_rules! both_ways {
    ($ours:ty, $theirs:ty, |$value:ident| $converted:expr) => {
        const _: () = assert!(
            size_of::<$ours>() == size_of::<$theirs>()
                && align_of::<$ours>() == align_of::<$theirs>(),
            concat!(stringify!($theirs), " has another layout than its namesake")
        );

        impl From<$theirs> for $ours {
            #[inline]
            fn from($value: $theirs) -> Self {
                $converted
            }
        }

        impl From<$ours> for $theirs {
            #[inline]
            fn from($value: $ours) -> Self {
                $converted
            }
        }
    };
}

/// ash gives every handle as a `u64`, even one that is a pointer of 32 bits.
macro_rules! as_handle {
    ($ours:ty, $theirs:ty) => {
        both_ways!($ours, $theirs, |handle| Self::from_raw(handle.as_raw() as _));
    };
}

macro_rules! as_number {
    ($ours:ty, $theirs:ty) => {
        both_ways!($ours, $theirs, |number| Self::from_raw(number.as_raw()));
    };
}

/// Sound since both are `repr(C)` and have the same members, in each of which any bits are valid.
macro_rules! as_bytes {
    ($ours:ty, $theirs:ty) => {
        both_ways!($ours, $theirs, |value| unsafe { transmute::<_, Self>(value) });
    };
}

include!("generated/ash.rs");
