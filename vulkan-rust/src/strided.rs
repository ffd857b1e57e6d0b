//! Arrays whose elements lie inside larger records.

use core::marker::PhantomData;
use core::ptr;

/// Elements that lie a fixed number of bytes apart, for the `…_strided` methods.
///
/// ```
/// use vulkan_rust::{Strided, vk};
///
/// struct Mesh {
///     name: &'static str,
///     draw: vk::MultiDrawInfoEXT,
/// }
/// let meshes = [Mesh { name: "floor", draw: Default::default() }];
/// let draws = Strided::new(&meshes, |mesh| &mesh.draw);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Strided<'a, T> {
    pub(crate) first: *const T,
    len: usize,
    pub(crate) stride: u32,
    elements: PhantomData<&'a [T]>,
}

// SAFETY: the pointer stands for shared references to the elements.
unsafe impl<T: Sync> Send for Strided<'_, T> {}
// SAFETY: as for `Send`.
unsafe impl<T: Sync> Sync for Strided<'_, T> {}

impl<'a, T> Strided<'a, T> {
    /// One field of each record. The stride is the size of a record.
    ///
    /// # Panics
    ///
    /// If `field` does not give the same place within each record.
    #[inline]
    #[track_caller]
    pub fn new<R>(records: &'a [R], field: impl Fn(&'a R) -> &'a T) -> Self {
        let place =
            |record| ptr::from_ref(field(record)).addr().wrapping_sub(ptr::from_ref(record).addr());
        let offset = records.first().map_or(0, place);
        let fits = offset.saturating_add(size_of::<T>()) <= size_of::<R>();
        assert!(
            records.iter().all(|record| fits && place(record) == offset),
            "Strided: the element must be at the same place within each record"
        );
        Self {
            first: records.as_ptr().wrapping_byte_add(offset).cast(),
            len: records.len(),
            stride: size_of::<R>().try_into().expect("Strided: a record is too large for a stride"),
            elements: PhantomData,
        }
    }

    /// `len` elements, of which the first is at the start of `bytes`.
    ///
    /// For more than one element, Vulkan demands a `stride` that is a multiple of 4 and at least the
    /// size of `T`. A smaller one is accepted here, but the command that gets it is invalid.
    ///
    /// # Panics
    ///
    /// If the elements do not fit in `bytes`, or are not aligned.
    #[inline]
    #[track_caller]
    pub fn from_bytes(bytes: &'a [u8], len: usize, stride: u32) -> Self {
        let first = bytes.as_ptr().cast::<T>();
        if let Some(gaps) = len.checked_sub(1) {
            let end = gaps.saturating_mul(stride as usize).saturating_add(size_of::<T>());
            let (size, alignment) = (bytes.len(), align_of::<T>());
            assert!(end <= size, "Strided: {len} elements need {end} bytes, but there are {size}");
            assert!(
                first.is_aligned() && (gaps == 0 || stride as usize % alignment == 0),
                "Strided: the address and the stride must be multiples of {alignment}"
            );
        }
        Self { first, len, stride, elements: PhantomData }
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.len
    }
}
