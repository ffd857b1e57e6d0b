//! Where Vulkan's entry points come from.

use core::ffi::{CStr, c_void};

/// A source of Vulkan's entry points. `vkGetInstanceProcAddr` is the only one that it must have.
///
/// # Safety
///
/// [`load`](Self::load) must return null or the Vulkan command of that name, and that command, with
/// all that is loaded through it, must stay callable until the loader is dropped.
pub unsafe trait Loader: Send + Sync {
    /// The address of the command `name`, or null.
    ///
    /// # Safety
    ///
    /// The address may be called only with the command's own signature, while `self` lives.
    unsafe fn load(&self, name: &CStr) -> *const c_void;
}

/// The Vulkan library that the program was linked with.
#[cfg(feature = "linked")]
pub(crate) struct Linked;

#[cfg(feature = "linked")]
// SAFETY: both are Vulkan's own symbols, and a linked library is never closed.
unsafe impl Loader for Linked {
    unsafe fn load(&self, name: &CStr) -> *const c_void {
        use crate::vk;
        use core::ffi::c_char;

        // `raw-dylib` needs no import library, which only the Vulkan SDK would bring.
        #[cfg_attr(
            all(windows, target_arch = "x86"),
            link(name = "vulkan-1", kind = "raw-dylib", import_name_type = "undecorated")
        )]
        #[cfg_attr(
            all(windows, not(target_arch = "x86")),
            link(name = "vulkan-1", kind = "raw-dylib")
        )]
        #[cfg_attr(not(windows), link(name = "vulkan"))]
        unsafe extern "system" {
            fn vkGetInstanceProcAddr(
                instance: vk::Instance,
                name: *const c_char,
            ) -> vk::PFN_vkVoidFunction;
            fn vkGetDeviceProcAddr(
                device: vk::Device,
                name: *const c_char,
            ) -> vk::PFN_vkVoidFunction;
        }

        match name.to_bytes() {
            b"vkGetInstanceProcAddr" => vkGetInstanceProcAddr as *const c_void,
            b"vkGetDeviceProcAddr" => vkGetDeviceProcAddr as *const c_void,
            _ => core::ptr::null(),
        }
    }
}
