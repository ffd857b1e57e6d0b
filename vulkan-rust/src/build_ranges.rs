//! The arrays of arrays that acceleration structure builds take. Vulkan wants a thin pointer for
//! each build, and reads as many elements through it as that build has geometries.

use crate::call::{self, Names};
use crate::vk;
use std::ptr;

type Info = vk::AccelerationStructureBuildGeometryInfoKHR;
type Range = vk::AccelerationStructureBuildRangeInfoKHR;

/// The ranges of a host build, in the form that Vulkan reads.
///
/// A deferred build reads them after the call has returned, so the caller owns this value, and
/// keeps it until the operation completes.
#[derive(Clone, Debug)]
pub struct BuildRanges<'a> {
    slices: Vec<&'a [Range]>,
    pointers: Vec<*const Range>,
}

// SAFETY: the pointers stand for the shared slices beside them.
unsafe impl Send for BuildRanges<'_> {}
// SAFETY: as for `Send`.
unsafe impl Sync for BuildRanges<'_> {}

impl<'a> BuildRanges<'a> {
    /// Takes one slice for each build, with one range for each of its geometries.
    #[inline]
    pub fn new(ranges: &[&'a [vk::AccelerationStructureBuildRangeInfoKHR]]) -> Self {
        Self {
            slices: ranges.to_vec(),
            pointers: ranges.iter().map(|ranges| ranges.as_ptr()).collect(),
        }
    }
}

/// Whether a build reads its array. Other kinds, such as opacity micromaps, want a null pointer.
#[inline]
fn has_ranges(info: &Info) -> bool {
    use vk::AccelerationStructureTypeKHR as Type;
    matches!(info.r#type, Type::TOP_LEVEL | Type::BOTTOM_LEVEL | Type::GENERIC)
}

#[inline]
#[track_caller]
pub(crate) fn thin<T>(
    arrays: Option<&[&[T]]>,
    infos: &[Info],
    names: &Names,
) -> Option<Vec<*const T>> {
    let arrays = arrays?;
    call::check_len(arrays.len(), infos.len(), names);
    let mut pointers = Vec::with_capacity(arrays.len());
    for (array, info) in arrays.iter().zip(infos) {
        if array.is_empty() && !has_ranges(info) {
            pointers.push(ptr::null());
        } else {
            call::check_len(
                array.len(),
                info.geometry_count as usize,
                &[names[0], names[1], "geometry_count"],
            );
            pointers.push(array.as_ptr());
        }
    }
    Some(pointers)
}

#[inline]
#[track_caller]
pub(crate) fn kept(
    ranges: Option<&BuildRanges<'_>>,
    infos: &[Info],
    names: &Names,
) -> *const *const Range {
    let Some(ranges) = ranges else { return ptr::null() };
    call::check_len(ranges.slices.len(), infos.len(), names);
    for (array, info) in ranges.slices.iter().zip(infos) {
        call::check_len(
            array.len(),
            info.geometry_count as usize,
            &[names[0], names[1], "geometry_count"],
        );
    }
    ranges.pointers.as_ptr()
}
