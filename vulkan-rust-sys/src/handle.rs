//! What all handles have in common.

use crate::ObjectType;
use core::fmt::Debug;
use core::hash::Hash;

/// A handle to a Vulkan object: a plain number, which owns nothing.
pub trait Handle: Copy + Eq + Hash {
    /// `usize` for a dispatchable handle, which is a pointer in C, and `u64` for any other.
    type Repr: Copy + Debug + Default + Eq + Hash;

    /// The kind of object, as debug and private-data commands want it.
    const TYPE: ObjectType;

    /// The handle with this number, as another library hands it out.
    fn from_raw(raw: Self::Repr) -> Self;

    /// The handle's number.
    fn as_raw(self) -> Self::Repr;

    /// The handle's number, as `object_handle` fields want it.
    fn as_u64(self) -> u64;

    /// `VK_NULL_HANDLE`.
    #[inline]
    fn null() -> Self {
        Self::from_raw(Self::Repr::default())
    }

    /// Whether it is `VK_NULL_HANDLE`.
    #[inline]
    fn is_null(self) -> bool {
        self == Self::null()
    }
}
