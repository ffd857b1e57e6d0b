//! Objects that are destroyed with their device.

use crate::Gpu;
use vulkan_rust::{Device, VkResult, vk};

/// A handle that [`Gpu::own`] takes.
pub trait Destroy: Copy + 'static {
    unsafe fn destroy(self, device: &Device);
}

impl Gpu {
    /// Unwraps a new object, and destroys it at the end.
    #[track_caller]
    pub unsafe fn own<H: Destroy>(&self, created: VkResult<H>) -> H {
        let handle = created.unwrap();
        self.at_end(move |device| unsafe { handle.destroy(device) });
        handle
    }
}

macro_rules! destroy {
    ($($handle:ident $method:ident)*) => {$(
        impl Destroy for vk::$handle {
            unsafe fn destroy(self, device: &Device) {
                unsafe { device.$method(self, None) }
            }
        }
    )*};
}

destroy! {
    AccelerationStructureKHR destroy_acceleration_structure_khr
    Buffer destroy_buffer
    BufferView destroy_buffer_view
    CommandPool destroy_command_pool
    DeferredOperationKHR destroy_deferred_operation_khr
    DescriptorPool destroy_descriptor_pool
    DescriptorSetLayout destroy_descriptor_set_layout
    DescriptorUpdateTemplate destroy_descriptor_update_template
    DeviceMemory free_memory
    Event destroy_event
    Fence destroy_fence
    Framebuffer destroy_framebuffer
    Image destroy_image
    ImageView destroy_image_view
    IndirectCommandsLayoutEXT destroy_indirect_commands_layout_ext
    IndirectExecutionSetEXT destroy_indirect_execution_set_ext
    MicromapEXT destroy_micromap_ext
    Pipeline destroy_pipeline
    PipelineBinaryKHR destroy_pipeline_binary_khr
    PipelineCache destroy_pipeline_cache
    PipelineLayout destroy_pipeline_layout
    PrivateDataSlot destroy_private_data_slot
    QueryPool destroy_query_pool
    RenderPass destroy_render_pass
    Sampler destroy_sampler
    SamplerYcbcrConversion destroy_sampler_ycbcr_conversion
    Semaphore destroy_semaphore
    ShaderEXT destroy_shader_ext
    ShaderModule destroy_shader_module
    SwapchainKHR destroy_swapchain_khr
    VideoSessionKHR destroy_video_session_khr
    VideoSessionParametersKHR destroy_video_session_parameters_khr
}
