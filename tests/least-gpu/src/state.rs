//! What the layer remembers of an instance and of a device.

use std::collections::HashMap;
use std::ffi::CStr;
use std::sync::Mutex;
use vulkan_rust::layer::{Layer, NewDevice, NewInstance};
use vulkan_rust::vk::MemoryPropertyFlags as Property;
use vulkan_rust::vk::extension_names::KHR_WAYLAND_SURFACE_EXTENSION_NAME;
use vulkan_rust::{VkResult, find_memory_type, vk};

pub struct LeastGpu {
    pub swapchain_images: u32,
}

pub struct LeastDevice {
    /// The driver's memory type that stands behind all of ours.
    pub real_type: u32,
    /// For each allocation that is not coherent.
    pub caches: Mutex<HashMap<vk::DeviceMemory, Cache>>,
}

/// The host's view of an allocation, which only a flush or an invalidation brings into step.
pub struct Cache {
    /// The program writes here through its own pointer. It is freed with the allocation.
    pub host: *mut u8,
    /// The driver's mapping of the whole allocation.
    pub device: *mut u8,
    pub size: u64,
    /// Where the program's mapping ends.
    pub mapped_end: u64,
}

// SAFETY: both pointers are to plain bytes, which any thread may use.
unsafe impl Send for Cache {}

// SAFETY: each hook forwards its call, or answers as some other GPU could.
unsafe impl Layer for LeastGpu {
    const NAME: &str = "VK_LAYER_TEST_least_gpu";
    const DESCRIPTION: &str = "Plays the least GPU that Vulkan 1.3 allows";
    type Device = LeastDevice;

    fn new(created: &NewInstance) -> VkResult<Self> {
        // SAFETY: the instance was created from `info`, so its names are valid.
        let has_wayland = unsafe {
            let names = created.info.pp_enabled_extension_names;
            (0..created.info.enabled_extension_count as usize)
                .any(|i| CStr::from_ptr(*names.add(i)) == KHR_WAYLAND_SURFACE_EXTENSION_NAME)
        };
        // A Wayland compositor may hold an image until it gets the next.
        Ok(Self { swapchain_images: if has_wayland { 2 } else { 1 } })
    }

    fn new_device(&self, created: &NewDevice) -> VkResult<LeastDevice> {
        let NewDevice { instance, physical_device, .. } = *created;
        // SAFETY: the GPU is this instance's.
        let memory = unsafe { instance.get_physical_device_memory_properties(physical_device) };
        let any = vk::MemoryRequirements { memory_type_bits: !0, ..Default::default() };
        let unified = Property::DEVICE_LOCAL | Property::HOST_VISIBLE | Property::HOST_COHERENT;
        let real_type = find_memory_type(&memory, &any, unified)
            .expect("the layer needs a driver with unified memory, such as lavapipe");
        Ok(LeastDevice { real_type, caches: Mutex::default() })
    }
}
