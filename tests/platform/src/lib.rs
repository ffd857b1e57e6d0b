//! What a program does on a system that has a driver and an allocator, but no `std`.

#![no_std]

use core::ffi::{CStr, c_void};
use vulkan_rust::vk::AsStructs;
use vulkan_rust::{Device, Entry, Loader, VkResult, vk};

struct Driver(vk::PFN_vkGetInstanceProcAddr);

// SAFETY: `open_device`, which alone makes a `Driver`, is given the genuine command.
unsafe impl Loader for Driver {
    unsafe fn load(&self, name: &CStr) -> *const c_void {
        match self.0 {
            Some(command) if name == c"vkGetInstanceProcAddr" => command as *const c_void,
            _ => core::ptr::null(),
        }
    }
}

/// Opens the first GPU.
///
/// # Safety
///
/// `driver` must be a driver's `vkGetInstanceProcAddr`, which stays callable.
pub unsafe fn open_device(driver: vk::PFN_vkGetInstanceProcAddr) -> VkResult<Device> {
    let failed = vk::Result::ERROR_INITIALIZATION_FAILED;
    // SAFETY: every input outlives its call, and every GPU has a queue family 0.
    unsafe {
        let entry = Entry::new(Driver(driver)).map_err(|_| failed)?;
        let instance = entry.create_instance(&vk::InstanceCreateInfo::builder(), None)?;
        let gpu = *instance.enumerate_physical_devices()?.first().ok_or(failed)?;
        let queues = [vk::DeviceQueueCreateInfo::builder().queue_priorities(&[1.0])];
        let info = vk::DeviceCreateInfo::builder().queue_create_infos(queues.as_structs());
        instance.create_device(gpu, &info, None)
    }
}
