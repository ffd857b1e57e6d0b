//! Reading `p_next` chains. To build one, use [`Chain`](crate::Chain) or a builder's `push_next`.
//!
//! ```
//! use vulkan_rust::{chain, vk};
//!
//! let mut wanted = vk::PhysicalDeviceVulkan13Features::builder().dynamic_rendering(true);
//! let info = vk::DeviceCreateInfo::builder().push_next(&mut wanted);
//! // SAFETY: the builder still borrows the whole chain.
//! let found = unsafe { chain::find::<vk::PhysicalDeviceVulkan13Features>(&info) };
//! assert_eq!(found.unwrap().dynamic_rendering, vk::TRUE);
//! ```

use crate::vk;
use crate::vk::support::{Link, Tagged};
use core::iter::successors;
use core::ptr::NonNull;

/// The headers of the structs behind `head`, in order. `head` itself is left out.
///
/// # Safety
///
/// The chain must end, and each `p_next` must point at a live struct of the type that its `s_type`
/// names, which nothing changes while `head` is borrowed.
pub unsafe fn walk(head: &(impl Link + ?Sized)) -> impl Iterator<Item = &vk::BaseInStructure> {
    // SAFETY: passed on to the caller.
    unsafe { links(head.header()).map(|link| link.as_ref()) }
}

/// The first struct of type `T` behind `head`.
///
/// # Safety
///
/// As for [`walk`].
pub unsafe fn find<T: Tagged>(head: &(impl Link + ?Sized)) -> Option<&T> {
    // SAFETY: passed on to the caller.
    unsafe { Some(position::<T>(head.header())?.as_ref()) }
}

/// The first struct of type `T` behind `head`, for changing.
///
/// # Safety
///
/// As for [`walk`]. The struct must also be writable, as one from `push_next` is, and not be used
/// in any other way while the result lives.
pub unsafe fn find_mut<T: Tagged>(head: &mut (impl Link + ?Sized)) -> Option<&mut T> {
    // SAFETY: passed on to the caller.
    unsafe { Some(position::<T>(head.header())?.as_mut()) }
}

/// Pointers rather than references, since a reference to a header may not reach the rest.
///
/// # Safety
///
/// As for [`walk`].
#[inline]
unsafe fn links(
    head: *const vk::BaseInStructure,
) -> impl Iterator<Item = NonNull<vk::BaseInStructure>> {
    // SAFETY: passed on to the caller.
    let next =
        |link: *const vk::BaseInStructure| NonNull::new(unsafe { (*link).p_next }.cast_mut());
    successors(next(head), move |link| next(link.as_ptr()))
}

/// # Safety
///
/// As for [`walk`].
unsafe fn position<T: Tagged>(head: *const vk::BaseInStructure) -> Option<NonNull<T>> {
    // SAFETY: passed on to the caller.
    unsafe {
        links(head).find(|link| link.as_ref().s_type == T::structure_type()).map(NonNull::cast)
    }
}
