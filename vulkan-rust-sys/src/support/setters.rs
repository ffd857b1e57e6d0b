//! What the generated setters call. A `setter` argument is a name for the panic message.

use crate::StringArray;
use core::ffi::CStr;
use core::ptr;

/// A release build truncates a length of 2^32 or more, which makes Vulkan read less, never more.
#[inline]
pub fn count(len: usize) -> u32 {
    debug_assert!(len as u64 <= u32::MAX as u64, "a slice is too long for Vulkan's 32-bit count");
    len as u32
}

#[inline]
#[track_caller]
pub fn checked_count<T: TryFrom<usize>>(len: usize, setter: &str) -> T {
    match T::try_from(len) {
        Ok(count) => count,
        Err(_) => panic!("{setter}: {len} elements are more than its count can hold"),
    }
}

/// `names` are the struct, the array being set, and the array that was set before.
#[inline]
#[track_caller]
pub fn check_len(len: usize, other_len: u64, names: &[&str; 3]) {
    if len as u64 != other_len {
        unequal(len, other_len, names);
    }
}

#[cold]
#[track_caller]
fn unequal(len: usize, other_len: u64, [owner, array, other]: &[&str; 3]) -> ! {
    panic!(
        "{owner}: `{array}` has {len} elements and `{other}` has {other_len}, but they must be equally \
         long. To give both another length, start from `builder()` again, or first set the pointer \
         field of `{other}` to null"
    )
}

/// For a count whose array is set. `names` are the struct, the count and the array.
#[inline]
#[track_caller]
pub fn check_count(count: u64, len: u64, [owner, name, array]: &[&str; 3]) {
    assert!(
        count <= len,
        "{owner}: `{name}` cannot be {count}, since `{array}` has {len} elements. \
         To raise the count, set `{array}` again"
    );
}

/// An empty mask stands for none.
#[inline]
#[track_caller]
pub fn check_bits(words: usize, bits_per_word: u32, bits: u32, setter: &str) {
    let needed = bits.div_ceil(bits_per_word) as usize;
    assert!(
        words == 0 || words >= needed,
        "{setter}: {bits} bits need {needed} words, not {words}"
    );
}

#[inline]
pub fn or_null<T>(slice: &[T]) -> *const T {
    if slice.is_empty() { ptr::null() } else { slice.as_ptr() }
}

#[inline]
pub fn or_null_mut<T>(slice: &mut [T]) -> *mut T {
    if slice.is_empty() { ptr::null_mut() } else { slice.as_mut_ptr() }
}

#[track_caller]
pub fn text<const N: usize>(text: &CStr, setter: &str) -> StringArray<N> {
    match StringArray::new(text) {
        Some(array) => array,
        None => panic!("{setter}: {} bytes and a NUL do not fit in {N}", text.count_bytes()),
    }
}

#[track_caller]
pub fn copy<T: Copy>(array: &mut [T], values: &[T], setter: &str) {
    assert!(
        values.len() <= array.len(),
        "{setter}: {} elements do not fit in {}",
        values.len(),
        array.len()
    );
    array[..values.len()].copy_from_slice(values);
}

#[inline]
pub fn bits(unit: &mut u32, offset: u32, width: u32, value: u32) {
    let mask = (u32::MAX >> (32 - width)) << offset;
    *unit = (*unit & !mask) | ((value << offset) & mask);
}
