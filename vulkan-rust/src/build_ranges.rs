//! The arrays of arrays that acceleration structure builds take. Vulkan wants a thin pointer for
//! each build, and reads as many elements through it as that build has geometries.

use crate::call::{self, Names};
use crate::vk;
use alloc::vec::Vec;
use core::ptr;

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

/// Whether a build reads its array. Micromaps and dense geometry want a null pointer instead, and
/// so may a kind that is not known here.
///
/// # Safety
///
/// As for [`thin`].
#[inline]
unsafe fn has_ranges(info: &Info) -> bool {
    use vk::{AccelerationStructureTypeKHR as Type, GeometryTypeKHR as Geometry};
    // All geometries of a build have one type.
    let first = match (info.geometry_count, info.pp_geometries.is_null()) {
        (0, _) => ptr::null(),
        (_, true) => info.p_geometries,
        // SAFETY: the caller vouches for `geometry_count` pointers.
        (_, false) => unsafe { *info.pp_geometries },
    };
    // SAFETY: the caller vouches for a pointer that is not null.
    let geometry = unsafe { first.as_ref() }.map_or(Geometry::TRIANGLES, |g| g.geometry_type);
    matches!(info.r#type, Type::TOP_LEVEL | Type::BOTTOM_LEVEL | Type::GENERIC)
        && matches!(
            geometry,
            Geometry::TRIANGLES
                | Geometry::AABBS
                | Geometry::INSTANCES
                | Geometry::SPHERES_NV
                | Geometry::LINEAR_SWEPT_SPHERES_NV
        )
}

#[inline]
#[track_caller]
fn check_geometries(len: usize, info: &Info, [command, array, _]: &Names) {
    call::check_len(len, info.geometry_count as usize, &[command, array, "geometry_count"]);
}

/// # Safety
///
/// The geometry pointers of each info must be null, or valid for its `geometry_count`.
#[inline]
#[track_caller]
pub(crate) unsafe fn thin<T>(
    arrays: Option<&[&[T]]>,
    infos: &[Info],
    names: &Names,
) -> Option<Vec<*const T>> {
    let arrays = arrays?;
    call::check_len(arrays.len(), infos.len(), names);
    let mut pointers = Vec::with_capacity(arrays.len());
    for (array, info) in arrays.iter().zip(infos) {
        // SAFETY: passed on to the caller.
        if array.is_empty() && !unsafe { has_ranges(info) } {
            pointers.push(ptr::null());
        } else {
            check_geometries(array.len(), info, names);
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
        check_geometries(array.len(), info, names);
    }
    ranges.pointers.as_ptr()
}
