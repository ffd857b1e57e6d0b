//! Arrays that the driver fills. Every element is initialised before the driver sees it.
//!
//! Each function takes the codes that mean success beside `SUCCESS`, and a closure that calls the
//! command. It returns the elements and the last code, which the method then checks.

use crate::{call, vk};
use alloc::vec;
use alloc::vec::Vec;
use core::ptr::null_mut;

/// How often a list that keeps growing is asked for.
const MAX_TRIES: usize = 8;

/// The integer type of a count.
pub trait Count: Copy + Default {
    fn get(self) -> usize;
}

impl Count for u32 {
    #[inline]
    fn get(self) -> usize {
        self as usize
    }
}

impl Count for usize {
    #[inline]
    fn get(self) -> usize {
        self
    }
}

#[inline]
pub fn defaults<T: Copy + Default>(len: usize) -> Vec<T> {
    vec![T::default(); len]
}

/// Zeroed bytes, aligned for whatever a driver stores in them, which a `Vec<u8>` need not be.
#[derive(Default)]
pub struct Bytes {
    blocks: Vec<Block>,
    len: usize,
}

#[derive(Clone, Copy, Default)]
#[repr(C, align(16))]
struct Block([u8; 16]);

impl Bytes {
    #[inline]
    pub fn new(len: usize) -> Self {
        Self { blocks: defaults(len.div_ceil(size_of::<Block>())), len }
    }

    #[inline]
    pub fn as_mut_ptr(&mut self) -> *mut core::ffi::c_void {
        self.blocks.as_mut_ptr().cast()
    }

    #[inline]
    pub fn to_vec(&self) -> Vec<u8> {
        // SAFETY: the blocks have no padding, and hold at least `len` initialised bytes.
        unsafe { core::slice::from_raw_parts(self.blocks.as_ptr().cast(), self.len) }.to_vec()
    }
}

/// Not inline, so that the user's crate does not compile it.
fn needs_filling(count: usize, counted: vk::Result, also_ok: &[vk::Result]) -> bool {
    counted == vk::Result::INCOMPLETE || count != 0 && call::accept(counted, also_ok, ()).is_ok()
}

/// Counts, makes room and fills, until the list fits. `call` gets no buffer when it is to count.
/// Returns the buffer, how many of its elements are filled, and the code.
#[inline]
fn count_then_fill<C: Count, B: Default>(
    also_ok: &[vk::Result],
    new: impl Fn(usize) -> B,
    mut call: impl FnMut(&mut C, Option<&mut B>) -> vk::Result,
) -> (B, usize, vk::Result) {
    for _ in 0..MAX_TRIES {
        let mut count = C::default();
        let counted = call(&mut count, None);
        let room = count.get();
        if !needs_filling(room, counted, also_ok) {
            return (B::default(), 0, counted);
        }
        let mut buffer = new(room);
        let filled = call(&mut count, Some(&mut buffer));
        if filled != vk::Result::INCOMPLETE {
            return (buffer, room.min(count.get()), filled);
        }
    }
    (B::default(), 0, vk::Result::INCOMPLETE)
}

#[inline]
pub fn list<C: Count, T: Copy + Default>(
    also_ok: &[vk::Result],
    mut call: impl FnMut(&mut C, *mut T) -> vk::Result,
) -> (Vec<T>, vk::Result) {
    let (mut list, len, result) = count_then_fill(also_ok, defaults, |count, list| {
        call(count, list.map_or(null_mut(), Vec::as_mut_ptr))
    });
    list.truncate(len);
    (list, result)
}

#[inline]
pub fn two_lists<C: Count, A: Copy + Default, B: Copy + Default>(
    also_ok: &[vk::Result],
    mut call: impl FnMut(&mut C, *mut A, *mut B) -> vk::Result,
) -> ((Vec<A>, Vec<B>), vk::Result) {
    let new = |len| (defaults(len), defaults(len));
    let ((mut a, mut b), len, result) = count_then_fill(also_ok, new, |count, lists| match lists {
        Some((a, b)) => call(count, a.as_mut_ptr(), b.as_mut_ptr()),
        None => call(count, null_mut(), null_mut()),
    });
    a.truncate(len);
    b.truncate(len);
    ((a, b), result)
}

#[inline]
pub fn bytes<C: Count>(
    also_ok: &[vk::Result],
    mut call: impl FnMut(&mut C, *mut core::ffi::c_void) -> vk::Result,
) -> (Vec<u8>, vk::Result) {
    let (bytes, len, result) = count_then_fill(also_ok, Bytes::new, |count, bytes| {
        call(count, bytes.map_or(null_mut(), Bytes::as_mut_ptr))
    });
    (Bytes { len, ..bytes }.to_vec(), result)
}

/// For a command that hands out each element only once: what an `INCOMPLETE` call filled is kept.
/// The codes in `no_more` say that a wait for elements ended.
#[inline]
pub fn drain<C: Count, T: Copy + Default>(
    also_ok: &[vk::Result],
    no_more: &[vk::Result],
    mut call: impl FnMut(&mut C, *mut T) -> vk::Result,
) -> (Vec<T>, vk::Result) {
    let mut all = Vec::new();
    let (last, len, result) =
        count_then_fill(also_ok, defaults, |count: &mut C, list: Option<&mut Vec<T>>| {
            let Some(list) = list else { return call(count, null_mut()) };
            let result = call(count, list.as_mut_ptr());
            if result == vk::Result::INCOMPLETE {
                all.extend(list.iter().take(count.get()));
            }
            result
        });
    // The wait for more ended, but the earlier elements did arrive.
    if no_more.contains(&result) && !all.is_empty() {
        return (all, vk::Result::SUCCESS);
    }
    all.extend(&last[..len]);
    (all, result)
}
