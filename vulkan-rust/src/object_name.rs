//! `VK_EXT_debug_utils`: names for objects.

use crate::{Device, VkResult, vk};
use core::ffi::CStr;

impl Device {
    /// Gives an object the name that validation messages and debuggers show for it.
    ///
    /// # Safety
    ///
    /// `handle` must be a live object of this device, or one that it descends from, and needs
    /// external synchronization.
    ///
    /// # Panics
    ///
    /// If the instance was created without `VK_EXT_debug_utils`.
    #[track_caller]
    pub unsafe fn set_object_name<H: vk::Handle>(&self, handle: H, name: &CStr) -> VkResult<()> {
        let info = vk::DebugUtilsObjectNameInfoEXT::builder()
            .object_type(H::TYPE)
            .object_handle(handle.as_u64());
        // SAFETY: passed on to the caller.
        unsafe { self.set_debug_utils_object_name_ext(&info.object_name(name)) }
    }
}
