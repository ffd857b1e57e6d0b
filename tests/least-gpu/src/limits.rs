//! The specification's table "Required Limits", for a GPU without any optional feature.

use crate::answers::edit_answers;
use crate::state::LeastGpu;
use vulkan_rust::chain::find_mut;
use vulkan_rust::layer::commands::*;
use vulkan_rust::layer::{Hook, Next};
use vulkan_rust::vk::{self, SampleCountFlags as Samples};

/// The largest value that any limit on alignment may have.
const ALIGNMENT: u64 = 256;
/// The vertex, fragment and compute stages.
const STAGES: u32 = 3;
const MULTISAMPLED: Samples = Samples::_1.union(Samples::_4);

/// A limit that is left out belongs to an optional feature, and is 0 or false.
pub fn limits() -> vk::PhysicalDeviceLimits {
    vk::PhysicalDeviceLimits {
        max_image_dimension1_d: 4096,
        max_image_dimension2_d: 4096,
        max_image_dimension3_d: 256,
        max_image_dimension_cube: 4096,
        max_image_array_layers: 256,
        max_texel_buffer_elements: 65536,
        max_uniform_buffer_range: 16384,
        max_storage_buffer_range: 1 << 27,
        max_push_constants_size: 128,
        max_memory_allocation_count: 4096,
        max_sampler_allocation_count: 4000,
        buffer_image_granularity: 131072,
        max_bound_descriptor_sets: 4,
        max_per_stage_descriptor_samplers: 16,
        max_per_stage_descriptor_uniform_buffers: 12,
        max_per_stage_descriptor_storage_buffers: 4,
        max_per_stage_descriptor_sampled_images: 16,
        max_per_stage_descriptor_storage_images: 4,
        max_per_stage_descriptor_input_attachments: 4,
        // The five limits above, and the colour attachments.
        max_per_stage_resources: 12 + 4 + 16 + 4 + 4 + 4,
        max_descriptor_set_samplers: STAGES * 16,
        max_descriptor_set_uniform_buffers: STAGES * 12,
        max_descriptor_set_uniform_buffers_dynamic: 8,
        max_descriptor_set_storage_buffers: STAGES * 4,
        max_descriptor_set_storage_buffers_dynamic: 4,
        max_descriptor_set_sampled_images: STAGES * 16,
        max_descriptor_set_storage_images: STAGES * 4,
        max_descriptor_set_input_attachments: 4,
        max_vertex_input_attributes: 16,
        max_vertex_input_bindings: 16,
        max_vertex_input_attribute_offset: 2047,
        max_vertex_input_binding_stride: 2048,
        max_vertex_output_components: 64,
        max_fragment_input_components: 64,
        max_fragment_output_attachments: 4,
        max_fragment_combined_output_resources: 4,
        max_compute_shared_memory_size: 16384,
        max_compute_work_group_count: [65535; 3],
        max_compute_work_group_invocations: 128,
        max_compute_work_group_size: [128, 128, 64],
        sub_pixel_precision_bits: 4,
        sub_texel_precision_bits: 4,
        mipmap_precision_bits: 4,
        max_draw_indexed_index_value: (1 << 24) - 1,
        max_draw_indirect_count: 1,
        max_sampler_lod_bias: 2.0,
        max_sampler_anisotropy: 1.0,
        max_viewports: 1,
        max_viewport_dimensions: [4096; 2],
        viewport_bounds_range: [-8192.0, 8191.0],
        min_memory_map_alignment: 64,
        min_texel_buffer_offset_alignment: ALIGNMENT,
        min_uniform_buffer_offset_alignment: ALIGNMENT,
        min_storage_buffer_offset_alignment: ALIGNMENT,
        min_texel_offset: -8,
        max_texel_offset: 7,
        max_framebuffer_width: 4096,
        max_framebuffer_height: 4096,
        max_framebuffer_layers: 256,
        framebuffer_color_sample_counts: MULTISAMPLED,
        framebuffer_depth_sample_counts: MULTISAMPLED,
        framebuffer_stencil_sample_counts: MULTISAMPLED,
        framebuffer_no_attachments_sample_counts: MULTISAMPLED,
        max_color_attachments: 4,
        sampled_image_color_sample_counts: MULTISAMPLED,
        sampled_image_integer_sample_counts: Samples::_1,
        sampled_image_depth_sample_counts: MULTISAMPLED,
        sampled_image_stencil_sample_counts: MULTISAMPLED,
        storage_image_sample_counts: Samples::_1,
        max_sample_mask_words: 1,
        discrete_queue_priorities: 2,
        point_size_range: [1.0; 2],
        line_width_range: [1.0; 2],
        optimal_buffer_copy_offset_alignment: ALIGNMENT,
        optimal_buffer_copy_row_pitch_alignment: ALIGNMENT,
        non_coherent_atom_size: ALIGNMENT,
        ..Default::default()
    }
}

fn lower(properties: &mut vk::PhysicalDeviceProperties) {
    properties.api_version = properties.api_version.min(vk::API_VERSION_1_3);
    properties.limits = limits();
    properties.sparse_properties = Default::default();
}

/// Sets the same fields in each of the structs, if the chain has it.
macro_rules! set {
    ($chain:ident: $([$($Struct:ident),+] $fields:tt)*) => { $($(set!(@one $chain $Struct $fields);)+)* };
    (@one $chain:ident $Struct:ident { $($field:ident: $value:expr),* $(,)? }) => {
        if let Some(found) = find_mut::<vk::$Struct>($chain) {
            $(found.$field = $value;)*
        }
    };
}

/// The limits of Vulkan 1.1 to 1.3. Each is in its version's struct, and in an older one.
///
/// # Safety
///
/// The chain must be valid, and may be written.
unsafe fn lower_chained(chain: &mut vk::PhysicalDeviceProperties2) {
    let (compute, basic) = (vk::ShaderStageFlags::COMPUTE, vk::SubgroupFeatureFlags::BASIC);
    let core = limits();
    // SAFETY: passed on to the caller.
    unsafe {
        set! { chain:
            [PhysicalDeviceVulkan11Properties] {
                subgroup_supported_stages: compute,
                subgroup_supported_operations: basic,
                subgroup_quad_operations_in_all_stages: vk::FALSE,
            }
            [PhysicalDeviceSubgroupProperties] {
                supported_stages: compute,
                supported_operations: basic,
                quad_operations_in_all_stages: vk::FALSE,
            }
            [PhysicalDeviceVulkan11Properties, PhysicalDeviceMultiviewProperties] {
                max_multiview_view_count: 6,
                max_multiview_instance_index: (1 << 27) - 1,
            }
            [PhysicalDeviceVulkan11Properties, PhysicalDeviceMaintenance3Properties] {
                max_per_set_descriptors: 1024,
                max_memory_allocation_size: 1 << 30,
            }
            [PhysicalDeviceVulkan12Properties] { framebuffer_integer_color_sample_counts: Samples::_1 }
            [PhysicalDeviceVulkan12Properties, PhysicalDeviceFloatControlsProperties] {
                shader_signed_zero_inf_nan_preserve_float16: vk::FALSE,
                shader_signed_zero_inf_nan_preserve_float32: vk::FALSE,
                shader_signed_zero_inf_nan_preserve_float64: vk::FALSE,
                shader_rounding_mode_rte_float16: vk::FALSE,
                shader_rounding_mode_rte_float32: vk::FALSE,
                shader_rounding_mode_rte_float64: vk::FALSE,
            }
            // None of these may be below the limit for ordinary descriptors.
            [PhysicalDeviceVulkan12Properties, PhysicalDeviceDescriptorIndexingProperties] {
                max_update_after_bind_descriptors_in_all_pools: 0,
                max_per_stage_descriptor_update_after_bind_samplers: core.max_per_stage_descriptor_samplers,
                max_per_stage_descriptor_update_after_bind_uniform_buffers: core.max_per_stage_descriptor_uniform_buffers,
                max_per_stage_descriptor_update_after_bind_storage_buffers: core.max_per_stage_descriptor_storage_buffers,
                max_per_stage_descriptor_update_after_bind_sampled_images: core.max_per_stage_descriptor_sampled_images,
                max_per_stage_descriptor_update_after_bind_storage_images: core.max_per_stage_descriptor_storage_images,
                max_per_stage_descriptor_update_after_bind_input_attachments: core.max_per_stage_descriptor_input_attachments,
                max_per_stage_update_after_bind_resources: core.max_per_stage_resources,
                max_descriptor_set_update_after_bind_samplers: core.max_descriptor_set_samplers,
                max_descriptor_set_update_after_bind_uniform_buffers: core.max_descriptor_set_uniform_buffers,
                max_descriptor_set_update_after_bind_uniform_buffers_dynamic: core.max_descriptor_set_uniform_buffers_dynamic,
                max_descriptor_set_update_after_bind_storage_buffers: core.max_descriptor_set_storage_buffers,
                max_descriptor_set_update_after_bind_storage_buffers_dynamic: core.max_descriptor_set_storage_buffers_dynamic,
                max_descriptor_set_update_after_bind_sampled_images: core.max_descriptor_set_sampled_images,
                max_descriptor_set_update_after_bind_storage_images: core.max_descriptor_set_storage_images,
                max_descriptor_set_update_after_bind_input_attachments: core.max_descriptor_set_input_attachments,
            }
            [PhysicalDeviceVulkan12Properties, PhysicalDeviceDepthStencilResolveProperties] {
                supported_depth_resolve_modes: vk::ResolveModeFlags::SAMPLE_ZERO,
                supported_stencil_resolve_modes: vk::ResolveModeFlags::SAMPLE_ZERO,
                independent_resolve_none: vk::FALSE,
                independent_resolve: vk::FALSE,
            }
            [PhysicalDeviceVulkan12Properties, PhysicalDeviceSamplerFilterMinmaxProperties] {
                filter_minmax_single_component_formats: vk::FALSE,
                filter_minmax_image_component_mapping: vk::FALSE,
            }
            [PhysicalDeviceVulkan12Properties, PhysicalDeviceTimelineSemaphoreProperties] {
                max_timeline_semaphore_value_difference: (1 << 31) - 1,
            }
            [PhysicalDeviceVulkan13Properties, PhysicalDeviceSubgroupSizeControlProperties] {
                required_subgroup_size_stages: vk::ShaderStageFlags::empty(),
            }
            [PhysicalDeviceVulkan13Properties] { max_inline_uniform_total_size: 256 }
            [PhysicalDeviceVulkan13Properties, PhysicalDeviceInlineUniformBlockProperties] {
                max_inline_uniform_block_size: 256,
                max_per_stage_descriptor_inline_uniform_blocks: 4,
                max_per_stage_descriptor_update_after_bind_inline_uniform_blocks: 4,
                max_descriptor_set_inline_uniform_blocks: 4,
                max_descriptor_set_update_after_bind_inline_uniform_blocks: 4,
            }
            [PhysicalDeviceVulkan13Properties, PhysicalDeviceTexelBufferAlignmentProperties] {
                storage_texel_buffer_offset_alignment_bytes: ALIGNMENT,
                storage_texel_buffer_offset_single_texel_alignment: vk::FALSE,
                uniform_texel_buffer_offset_alignment_bytes: ALIGNMENT,
                uniform_texel_buffer_offset_single_texel_alignment: vk::FALSE,
            }
            [PhysicalDeviceVulkan13Properties, PhysicalDeviceMaintenance4Properties] {
                max_buffer_size: 1 << 30,
            }
        }
    }
}

/// A family that draws can also transfer, and need not say so.
fn lower_family(family: &mut vk::QueueFamilyProperties) {
    family.queue_flags &= vk::QueueFlags::GRAPHICS | vk::QueueFlags::COMPUTE;
    family.queue_count = 1;
    family.timestamp_valid_bits = 0;
}

// Lavapipe has one queue family.
edit_answers! { LeastGpu:
    GetPhysicalDeviceProperties => |call| lower(&mut *call.p_properties);
    GetPhysicalDeviceProperties2 => |call| {
        lower(&mut (*call.p_properties).properties);
        lower_chained(&mut *call.p_properties);
    };
    GetPhysicalDeviceQueueFamilyProperties => |call| {
        if !call.p_queue_family_properties.is_null() && *call.p_queue_family_property_count > 0 {
            lower_family(&mut *call.p_queue_family_properties);
        }
    };
    GetPhysicalDeviceQueueFamilyProperties2 => |call| {
        if !call.p_queue_family_properties.is_null() && *call.p_queue_family_property_count > 0 {
            lower_family(&mut (*call.p_queue_family_properties).queue_family_properties);
        }
    };
}
