//! Copying values into mapped memory.

use crate::vk::DeviceSize;
use core::ffi::c_void;
use core::ptr;

/// A mapped range of device memory, into which slices are copied with their bounds checked.
///
/// It never reads the memory, which is often uncached and so very slow to read, and makes no
/// reference to it. The address need not suit the values' alignment in Rust. It neither flushes
/// nor unmaps.
///
/// ```
/// # let mut memory = [0_u8; 512];
/// # let (pointer, size, alignment) = (memory.as_mut_ptr().cast(), 512, 256);
/// // SAFETY: `map_memory` gave `pointer` for `size` bytes, and the GPU is not using them.
/// let mut mapped = unsafe { vulkan_rust::MappedMemory::new(pointer, size) };
/// let colors = [[1.0_f32, 0.0, 0.0], [0.0, 1.0, 0.0]];
/// let stride = mapped.write_aligned(0, &colors, alignment);
/// assert_eq!(stride, 256); // The dynamic offset of the second color.
/// ```
#[doc(alias = "Align")]
#[derive(Debug)]
pub struct MappedMemory {
    start: *mut u8,
    size: DeviceSize,
}

// SAFETY: a mapping belongs to no thread, and every write takes `&mut self`.
unsafe impl Send for MappedMemory {}
// SAFETY: as for `Send`.
unsafe impl Sync for MappedMemory {}

impl MappedMemory {
    /// The `size` bytes at `pointer`, as [`map_memory`](crate::Device::map_memory) or an allocator gives it.
    ///
    /// # Safety
    ///
    /// At each write, the range must still be mapped, and nothing else may be using the bytes that
    /// are written: not the device, another thread or a reference. A value's padding is copied
    /// with it, so such bytes may not be read back as numbers.
    ///
    /// # Panics
    ///
    /// If `pointer` is null, or `size` is [`WHOLE_SIZE`](crate::vk::WHOLE_SIZE) or otherwise more
    /// than a program can address.
    #[inline]
    #[track_caller]
    pub unsafe fn new(pointer: *mut c_void, size: DeviceSize) -> Self {
        assert!(!pointer.is_null(), "MappedMemory: the pointer is null");
        assert!(
            size <= isize::MAX as DeviceSize,
            "MappedMemory: {size} cannot be a mapping's size: give its bytes, and not WHOLE_SIZE"
        );
        Self { start: pointer.cast(), size }
    }

    /// Copies `values` to `offset` bytes into the range, with no gap between them.
    ///
    /// # Panics
    ///
    /// If they do not fit. Nothing is written then.
    #[inline]
    #[track_caller]
    pub fn write<T: Copy>(&mut self, offset: DeviceSize, values: &[T]) {
        self.write_strided(offset, values, size_of::<T>() as DeviceSize);
    }

    /// Copies `values` to `offset`, each to the next multiple of `alignment`, as dynamic offsets
    /// need. Returns the stride: the bytes from one value's start to the next's.
    ///
    /// # Panics
    ///
    /// If `alignment` is 0 or does not divide `offset`, or the values do not fit. Nothing is
    /// written then.
    #[inline]
    #[track_caller]
    pub fn write_aligned<T: Copy>(
        &mut self,
        offset: DeviceSize,
        values: &[T],
        alignment: DeviceSize,
    ) -> DeviceSize {
        assert!(
            offset.checked_rem(alignment) == Some(0),
            "MappedMemory: offset {offset} is no multiple of the alignment, {alignment}"
        );
        let stride = (size_of::<T>() as DeviceSize).next_multiple_of(alignment);
        self.write_strided(offset, values, stride);
        stride
    }

    /// Copies `values` to `offset`, `offset + stride` and so on. The bytes between them keep their
    /// contents, and the range may end with the last value.
    ///
    /// # Panics
    ///
    /// If `stride` is less than a value's size, or the values do not fit. Nothing is written then.
    #[inline]
    #[track_caller]
    pub fn write_strided<T: Copy>(&mut self, offset: DeviceSize, values: &[T], stride: DeviceSize) {
        let (count, size) = (values.len(), size_of::<T>());
        assert!(
            stride >= size as DeviceSize,
            "MappedMemory: a stride of {stride} is too short for values of {size} bytes"
        );
        let span =
            count.checked_sub(1).map_or(0, |gaps| gaps as u128 * stride as u128 + size as u128);
        let end = offset as u128 + span;
        assert!(
            end <= self.size as u128,
            "MappedMemory: {count} values at offset {offset} end at byte {end}, but {} are mapped",
            self.size
        );
        // SAFETY: each value ends at or before `end`, and `new`'s caller vouches for that range.
        unsafe {
            let first = self.start.add(offset as usize);
            if stride == size as DeviceSize {
                return ptr::copy_nonoverlapping(values.as_ptr().cast(), first, count * size);
            }
            for (position, value) in values.iter().enumerate() {
                let target = first.add(position * stride as usize);
                ptr::copy_nonoverlapping(ptr::from_ref(value).cast(), target, size);
            }
        }
    }
}
