//! Values as the untyped data that Vulkan takes and fills.

use core::{ptr, slice};

/// The bytes of a value or a slice, for push constants, specialization data and uploads.
///
/// # Safety
///
/// `T` must have no padding and no other uninitialised byte, and nothing may change it meanwhile.
#[inline]
pub unsafe fn as_bytes<T: ?Sized>(value: &T) -> &[u8] {
    // SAFETY: the reference covers these bytes, and the caller vouches that they are initialised.
    unsafe { slice::from_raw_parts(ptr::from_ref(value).cast(), size_of_val(value)) }
}

/// The bytes of a value or a slice, for a command to fill, as with query results.
///
/// # Safety
///
/// `T` must have no padding and no other uninitialised byte, and any bytes must be a valid `T`.
#[inline]
pub unsafe fn as_bytes_mut<T: ?Sized>(value: &mut T) -> &mut [u8] {
    let len = size_of_val(value);
    // SAFETY: the reference covers these bytes, and the caller vouches that any may be written.
    unsafe { slice::from_raw_parts_mut(ptr::from_mut(value).cast(), len) }
}
