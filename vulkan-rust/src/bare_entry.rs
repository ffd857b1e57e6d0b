//! An [`Entry`] for a library that something else has loaded.

use crate::{Entry, Loader, vk};
use core::ffi::{CStr, c_void};
use core::ptr;

impl Entry {
    /// Loads the commands through a bare `vkGetInstanceProcAddr`, such as a window toolkit or an
    /// XR runtime hands out. [`get_device_proc_addr`](Self::get_device_proc_addr) is then `None`.
    ///
    /// # Safety
    ///
    /// The pointer must be Vulkan's command of that name, and its library must stay loaded while
    /// the result, or an `Instance` or a `Device` from it, is in use.
    ///
    /// # Panics
    ///
    /// If `get_instance_proc_addr` is `None`.
    #[doc(alias = "from_static_fn")]
    #[inline]
    #[track_caller]
    pub unsafe fn from_raw_parts(get_instance_proc_addr: vk::PFN_vkGetInstanceProcAddr) -> Self {
        // SAFETY: passed on to the caller.
        let Ok(entry) = (unsafe { Self::new(OneSymbol(get_instance_proc_addr)) }) else {
            panic!("an Entry needs a vkGetInstanceProcAddr, not None")
        };
        entry
    }
}

struct OneSymbol(vk::PFN_vkGetInstanceProcAddr);

// SAFETY: the caller of `Entry::from_raw_parts` vouches for the pointer, and keeps its library.
unsafe impl Loader for OneSymbol {
    #[inline]
    unsafe fn load(&self, name: &CStr) -> *const c_void {
        let symbol = self.0.filter(|_| name == c"vkGetInstanceProcAddr");
        symbol.map_or(ptr::null(), |symbol| symbol as *const c_void)
    }
}
