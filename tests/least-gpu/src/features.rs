//! The features that the registry requires of Vulkan 1.3, and the one extension.

use crate::answers::{answer_list, edit_answers};
use crate::state::LeastGpu;
use vulkan_rust::chain::{find, find_mut};
use vulkan_rust::layer::commands::*;
use vulkan_rust::layer::{Hook, Next};
use vulkan_rust::vk;
use vulkan_rust::vk::extension_names::KHR_SWAPCHAIN_EXTENSION_NAME;

/// One family of compressed formats is required, and lavapipe has this one.
fn required_of_1_0(all: vk::PhysicalDeviceFeatures) -> vk::PhysicalDeviceFeatures {
    vk::PhysicalDeviceFeatures {
        robust_buffer_access: all.robust_buffer_access,
        texture_compression_bc: all.texture_compression_bc,
        ..Default::default()
    }
}

/// Takes each core struct that has an optional feature, with the features that are not optional.
macro_rules! required {
    ($($Struct:ident [$($feature:ident)*])*) => {
        /// # Safety
        ///
        /// The chain must be valid, and may be written.
        unsafe fn hide_optional(head: &mut vk::PhysicalDeviceFeatures2) {$(
            // SAFETY: passed on to the caller.
            if let Some(all) = unsafe { find_mut::<vk::$Struct>(head) } {
                *all = vk::$Struct { p_next: all.p_next, $($feature: all.$feature,)* ..Default::default() };
            }
        )*}

        /// The names of the optional features that are on.
        ///
        /// # Safety
        ///
        /// The chain must be valid.
        unsafe fn optional_in(head: &vk::DeviceCreateInfo) -> Vec<&'static str> {
            let mut names = Vec::new();
            // SAFETY: passed on to the caller.
            $(if let Some(all) = unsafe { find::<vk::$Struct>(head) } {
                names.extend(all.missing_from(&vk::$Struct { $($feature: vk::TRUE,)* ..Default::default() }));
            })*
            names
        }
    };
}

required! {
    PhysicalDeviceVulkan11Features [multiview]
    PhysicalDeviceVulkan12Features [
        buffer_device_address host_query_reset imageless_framebuffer separate_depth_stencil_layouts
        shader_subgroup_extended_types subgroup_broadcast_dynamic_id timeline_semaphore
        uniform_buffer_standard_layout vulkan_memory_model vulkan_memory_model_device_scope
    ]
    PhysicalDeviceVulkan13Features [
        compute_full_subgroups dynamic_rendering inline_uniform_block maintenance4
        pipeline_creation_cache_control private_data robust_image_access
        shader_demote_to_helper_invocation shader_integer_dot_product shader_terminate_invocation
        shader_zero_initialize_workgroup_memory subgroup_size_control synchronization2
    ]
    PhysicalDevice16BitStorageFeatures []
    PhysicalDevice8BitStorageFeatures []
    PhysicalDeviceBufferDeviceAddressFeatures [buffer_device_address]
    PhysicalDeviceDescriptorIndexingFeatures []
    PhysicalDeviceInlineUniformBlockFeatures [inline_uniform_block]
    PhysicalDeviceMultiviewFeatures [multiview]
    PhysicalDeviceProtectedMemoryFeatures []
    PhysicalDeviceSamplerYcbcrConversionFeatures []
    PhysicalDeviceScalarBlockLayoutFeatures []
    PhysicalDeviceShaderAtomicInt64Features []
    PhysicalDeviceShaderDrawParametersFeatures []
    PhysicalDeviceShaderFloat16Int8Features []
    PhysicalDeviceTextureCompressionASTCHDRFeatures []
    PhysicalDeviceVariablePointersFeatures []
    PhysicalDeviceVulkanMemoryModelFeatures [vulkan_memory_model vulkan_memory_model_device_scope]
}

edit_answers! { LeastGpu:
    GetPhysicalDeviceFeatures => |call| *call.p_features = required_of_1_0(*call.p_features);
    GetPhysicalDeviceFeatures2 => |call| {
        let all = &mut *call.p_features;
        all.features = required_of_1_0(all.features);
        hide_optional(all);
    };
}

impl Hook<EnumerateDeviceExtensionProperties> for LeastGpu {
    unsafe fn hook(
        &self,
        call: EnumerateDeviceExtensionProperties,
        next: Next<EnumerateDeviceExtensionProperties>,
    ) -> vk::Result {
        // SAFETY: the program's call is valid.
        unsafe {
            if call.layer_name().is_some_and(|name| !name.is_empty()) {
                return next.forward(call);
            }
            let mut list = next.enumerate_device_extension_properties(call.physical_device, None);
            if let Ok(list) = &mut list {
                list.retain(|it| it.extension_name.as_c_str() == Ok(KHR_SWAPCHAIN_EXTENSION_NAME));
            }
            answer_list(list, (call.p_property_count, call.p_properties), |to, it| to.write(it))
        }
    }
}

/// The loader refuses the extensions that are not listed. Features are the driver's to refuse.
impl Hook<CreateDevice> for LeastGpu {
    unsafe fn hook(&self, call: CreateDevice, next: Next<CreateDevice>) -> vk::Result {
        // SAFETY: the program's call is valid.
        unsafe {
            let info = call.create_info();
            let chained = find::<vk::PhysicalDeviceFeatures2>(info);
            let mut optional = optional_in(info);
            if let Some(all) = info.p_enabled_features.as_ref().or(chained.map(|it| &it.features)) {
                optional.extend(all.missing_from(&required_of_1_0(*all)));
            }
            if optional.is_empty() {
                return next.forward(call);
            }
            eprintln!("The least GPU lacks {}.", optional.join(", "));
            vk::Result::ERROR_FEATURE_NOT_PRESENT
        }
    }
}
