//! Handles that destroy themselves, so that `?` leaks nothing.

use crate::Gpu;
use vulkan_rust::{Device, vk};

// ANCHOR: owned
/// Destroys its handle when it is dropped.
pub struct Owned<H: Destroy> {
    pub handle: H,
    device: Device,
}

impl<H: Destroy> Drop for Owned<H> {
    fn drop(&mut self) {
        // SAFETY: promised to `own`.
        unsafe { self.handle.destroy(&self.device) }
    }
}

impl Gpu {
    /// # Safety
    ///
    /// The handle must be of this device. The result must be dropped before the device is
    /// destroyed, and when the GPU has finished with it.
    pub unsafe fn own<H: Destroy>(&self, handle: H) -> Owned<H> {
        Owned { handle, device: self.device.clone() }
    }
}

pub trait Destroy: Copy {
    /// # Safety
    ///
    /// The handle must be of this device, and no longer in use.
    unsafe fn destroy(self, device: &Device);
}
// ANCHOR_END: owned

impl Destroy for vk::Device {
    unsafe fn destroy(self, device: &Device) {
        device.destroy_device(None);
    }
}

macro_rules! destroy_with {
    ($($handle:ident => $method:ident,)*) => {$(
        impl Destroy for vk::$handle {
            unsafe fn destroy(self, device: &Device) {
                device.$method(self, None);
            }
        }
    )*};
}

destroy_with! {
    Buffer => destroy_buffer,
    CommandPool => destroy_command_pool,
    DescriptorPool => destroy_descriptor_pool,
    DescriptorSetLayout => destroy_descriptor_set_layout,
    DeviceMemory => free_memory,
    Fence => destroy_fence,
    Image => destroy_image,
    ImageView => destroy_image_view,
    Pipeline => destroy_pipeline,
    PipelineLayout => destroy_pipeline_layout,
    Sampler => destroy_sampler,
    Semaphore => destroy_semaphore,
    ShaderModule => destroy_shader_module,
    SwapchainKHR => destroy_swapchain_khr,
}
