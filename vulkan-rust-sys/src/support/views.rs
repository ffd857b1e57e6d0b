//! What the generated getters call.

use core::ffi::{CStr, c_char};

/// The count is a public field, so it may be anything.
#[inline]
pub fn counted<T>(array: &[T], count: usize) -> &[T] {
    array.get(..count).unwrap_or(array)
}

/// # Safety
///
/// `text` must be null, or point at a C string that lives for `'a`.
#[inline]
pub unsafe fn c_str<'a>(text: *const c_char) -> Option<&'a CStr> {
    // SAFETY: the caller vouches for a pointer that is not null.
    (!text.is_null()).then(|| unsafe { CStr::from_ptr(text) })
}

/// # Safety
///
/// `first` must be null, or point at `count` elements that live for `'a`.
#[inline]
pub unsafe fn slice<'a, T>(first: *const T, count: usize) -> &'a [T] {
    if first.is_null() || count == 0 {
        return &[];
    }
    // SAFETY: the caller vouches for a pointer that is not null.
    unsafe { core::slice::from_raw_parts(first, count) }
}

#[inline]
pub fn bits(unit: u32, offset: u32, width: u32) -> u32 {
    (unit >> offset) & (u32::MAX >> (32 - width))
}
