//! The map from a dispatch key to its instance or device. Every hooked call reads it, so reading
//! takes no lock and writes nothing.

use alloc::boxed::Box;
use core::ptr::{NonNull, null_mut};
use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use core::sync::atomic::{AtomicPtr, AtomicUsize};
use std::sync::OnceLock;

const BITS: u32 = 8;

/// No table has this address.
const FREE: usize = usize::MAX;

/// A hash table whose places never move. They are used again and never freed, since a search for
/// another key may be passing through.
pub struct Map<T>([Place<T>; 1 << BITS]);

/// Whoever sets `value` has the place. `key` is set after it, and cleared before it.
struct Place<T> {
    key: AtomicUsize,
    value: AtomicPtr<T>,
    /// For another key with the same hash.
    next: OnceLock<Box<Self>>,
}

impl<T> Place<T> {
    const fn new() -> Self {
        Self {
            key: AtomicUsize::new(FREE),
            value: AtomicPtr::new(null_mut()),
            next: OnceLock::new(),
        }
    }
}

impl<T> Map<T> {
    pub const fn new() -> Self {
        Self([const { Place::new() }; 1 << BITS])
    }

    /// Keys are addresses, whose low bits are all alike, so this takes the high bits of a product.
    #[inline]
    fn first(&self, key: usize) -> &Place<T> {
        &self.0[((key as u32).wrapping_mul(0x9E37_79B1) >> (u32::BITS - BITS)) as usize]
    }

    #[inline]
    fn place(&self, key: usize) -> Option<&Place<T>> {
        let mut place = self.first(key);
        while place.key.load(Acquire) != key {
            place = place.next.get()?;
        }
        Some(place)
    }

    #[inline]
    pub fn get(&self, key: usize) -> Option<NonNull<T>> {
        NonNull::new(self.place(key)?.value.load(Relaxed))
    }

    /// `key` must not be in the map.
    pub fn insert(&self, key: usize, value: NonNull<T>) {
        let mut place = self.first(key);
        while place.value.compare_exchange(null_mut(), value.as_ptr(), Acquire, Relaxed).is_err() {
            place = place.next.get_or_init(|| Box::new(Place::new()));
        }
        place.key.store(key, Release);
    }

    /// No other thread may be using `key`.
    pub fn remove(&self, key: usize) -> Option<NonNull<T>> {
        let place = self.place(key)?;
        place.key.store(FREE, Relaxed);
        NonNull::new(place.value.swap(null_mut(), Release))
    }
}
