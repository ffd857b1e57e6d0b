//! Handles that destroy themselves, so that `?` leaks nothing.

use crate::Gpu;
use vulkan_rust::{Device, vk};

/// Destroys its handle when it is dropped, and keeps the device alive until then.
pub struct Owned<H: Destroy> {
    pub handle: H,
    gpu: Gpu,
}

impl<H: Destroy> Drop for Owned<H> {
    fn drop(&mut self) {
        // SAFETY: promised to `own`.
        unsafe { self.handle.destroy(&self.gpu.device) }
    }
}

impl Gpu {
    /// # Safety
    ///
    /// The handle must be of this device, and the GPU must have finished with it by the drop.
    pub unsafe fn own<H: Destroy>(&self, handle: H) -> Owned<H> {
        Owned { handle, gpu: self.clone() }
    }
}

pub trait Destroy: Copy {
    /// # Safety
    ///
    /// The handle must be of this device, and no longer in use.
    unsafe fn destroy(self, device: &Device);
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
    AccelerationStructureKHR => destroy_acceleration_structure_khr,
    Buffer => destroy_buffer,
    CommandPool => destroy_command_pool,
    DescriptorPool => destroy_descriptor_pool,
    DescriptorSetLayout => destroy_descriptor_set_layout,
    DeviceMemory => free_memory,
    Fence => destroy_fence,
    Framebuffer => destroy_framebuffer,
    Image => destroy_image,
    ImageView => destroy_image_view,
    Pipeline => destroy_pipeline,
    PipelineLayout => destroy_pipeline_layout,
    QueryPool => destroy_query_pool,
    RenderPass => destroy_render_pass,
    Sampler => destroy_sampler,
    Semaphore => destroy_semaphore,
    ShaderEXT => destroy_shader_ext,
    ShaderModule => destroy_shader_module,
    SwapchainKHR => destroy_swapchain_khr,
}
