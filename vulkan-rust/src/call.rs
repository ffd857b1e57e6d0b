//! What the generated methods call to check arguments and to read result codes.

use crate::vk::commands::Enabled;
use crate::{VkResult, vk};
use alloc::vec::Vec;
use core::ffi::{CStr, c_char};
use core::ptr;

/// The command and two of its parameters, for a panic message.
pub type Names = [&'static str; 3];

#[cold]
#[track_caller]
pub fn missing(message: &'static str) -> ! {
    panic!("{message}")
}

/// A release build truncates a length of 2^32 or more, which makes Vulkan use less, never more.
#[inline]
pub fn count(len: usize) -> u32 {
    debug_assert!(len as u64 <= u32::MAX as u64, "a slice is too long for Vulkan's 32-bit count");
    len as u32
}

/// A size that is too large for the host saturates, so that no slice or allocation can match it.
#[inline]
#[allow(
    dead_code,
    reason = "whether a command has a 64-bit length depends on the registry's release"
)]
pub fn size(size: u64) -> usize {
    size.try_into().unwrap_or(usize::MAX)
}

#[inline]
#[track_caller]
pub fn check_len(len: usize, expected: usize, names: &Names) {
    if len != expected {
        unequal(len, expected, names);
    }
}

#[cold]
#[track_caller]
fn unequal(len: usize, expected: usize, [command, array, other]: &Names) -> ! {
    panic!("{command}: `{array}` has {len} elements, but `{other}` calls for {expected}")
}

#[inline]
#[track_caller]
pub fn check_bits(words: usize, bits_per_word: u32, bits: u32, names: &Names) {
    let needed = bits.div_ceil(bits_per_word) as usize;
    if words < needed {
        unequal(words, needed, names);
    }
}

#[inline]
pub fn or_null<T>(value: Option<&T>) -> *const T {
    value.map_or(ptr::null(), ptr::from_ref)
}

#[inline]
pub fn or_null_mut<T>(value: Option<&mut T>) -> *mut T {
    value.map_or(ptr::null_mut(), ptr::from_mut)
}

#[inline]
pub fn slice_or_null<T>(slice: Option<&[T]>) -> *const T {
    slice.map_or(ptr::null(), <[T]>::as_ptr)
}

#[inline]
#[allow(
    dead_code,
    reason = "whether a command has an optional buffer depends on the registry's release"
)]
pub fn slice_or_null_mut<T>(slice: Option<&mut [T]>) -> *mut T {
    slice.map_or(ptr::null_mut(), <[T]>::as_mut_ptr)
}

#[inline]
pub fn str_or_null(text: Option<&CStr>) -> *const c_char {
    text.map_or(ptr::null(), CStr::as_ptr)
}

#[inline]
pub fn check<T>(result: vk::Result, outputs: T) -> VkResult<T> {
    if result == vk::Result::SUCCESS { Ok(outputs) } else { Err(result) }
}

/// Like [`check`], with further codes that mean that the work happened.
#[inline]
pub fn accept<T>(result: vk::Result, also_ok: &[vk::Result], outputs: T) -> VkResult<T> {
    if also_ok.contains(&result) { Ok(outputs) } else { check(result, outputs) }
}

#[inline]
pub fn answer(result: vk::Result, yes: vk::Result, no: vk::Result) -> VkResult<bool> {
    if result == yes || result == no { Ok(result == yes) } else { Err(result) }
}

/// All of a batch, or none of it.
#[inline]
pub fn whole_batch<H: vk::Handle>(
    handles: Vec<H>,
    result: vk::Result,
    also_ok: &[vk::Result],
    destroy: impl FnMut(H),
) -> VkResult<Vec<H>> {
    if let Err(error) = accept(result, also_ok, ()) {
        handles.into_iter().filter(|handle| !handle.is_null()).for_each(destroy);
        return Err(error);
    }
    Ok(handles)
}

/// # Safety
///
/// `first` must point at `count` C strings that live for `'a`, unless `count` is 0.
#[inline]
pub unsafe fn names<'a>(first: *const *const c_char, count: u32) -> impl Iterator<Item = &'a CStr> {
    // SAFETY: passed on to the caller.
    (0..count as usize).map(move |position| unsafe { CStr::from_ptr(*first.add(position)) })
}

#[inline]
pub fn enabled<'a>(api_version: u32, extensions: impl Iterator<Item = &'a CStr>) -> Enabled {
    let mut enabled = Enabled::new(api_version);
    extensions.for_each(|name| enabled.add_extension(name));
    enabled
}
