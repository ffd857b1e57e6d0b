//! What the device can do.

use super::{copy, list, original, overrides};
use std::ffi::CStr;
use vulkan_rust::chain::find_mut;
use vulkan_rust::vk::{self, Handle};

pub unsafe fn find(name: &CStr) -> vk::PFN_vkVoidFunction {
    overrides! { name;
        PFN_vkEnumeratePhysicalDevices devices
        PFN_vkEnumeratePhysicalDeviceGroups groups
        PFN_vkGetPhysicalDeviceProperties2 properties
        PFN_vkGetPhysicalDeviceFormatProperties2 format
        PFN_vkGetPhysicalDeviceDescriptorSizeEXT descriptor_size
        PFN_vkGetPhysicalDeviceSurfaceCapabilities2KHR surface
        PFN_vkGetPhysicalDeviceVideoCapabilitiesKHR video
        PFN_vkGetPhysicalDeviceVideoFormatPropertiesKHR video_formats
        PFN_vkGetMicromapBuildSizesEXT micromap_sizes
        PFN_vkGetBufferDeviceAddress address
    }
}

/// Two physical devices, which form one group. The mock driver never looks at such a handle.
fn pair() -> [vk::PhysicalDevice; 2] {
    /// What the loader expects at the start of each dispatchable object.
    static OBJECTS: [usize; 2] = [0x01CD_C0DE; 2];
    OBJECTS
        .each_ref()
        .map(|object| vk::PhysicalDevice::from_raw(std::ptr::from_ref(object).expose_provenance()))
}

unsafe extern "system" fn devices(
    _: vk::Instance,
    count: *mut u32,
    room: *mut vk::PhysicalDevice,
) -> vk::Result {
    list(&pair(), count, room, copy)
}

unsafe extern "system" fn groups(
    _: vk::Instance,
    count: *mut u32,
    room: *mut vk::PhysicalDeviceGroupProperties,
) -> vk::Result {
    list(&[pair()], count, room, |group, pair| {
        group.physical_device_count = 2;
        group.physical_devices[..2].copy_from_slice(pair);
    })
}

unsafe extern "system" fn properties(
    gpu: vk::PhysicalDevice,
    all: *mut vk::PhysicalDeviceProperties2,
) {
    original::<vk::PFN_vkGetPhysicalDeviceProperties2>(c"vkGetPhysicalDeviceProperties2").unwrap()(
        gpu, all,
    );
    let all = &mut *all;
    if let Some(it) = find_mut::<vk::PhysicalDeviceVulkan11Properties>(all) {
        it.max_memory_allocation_size = 1 << 30;
    }
    if let Some(it) = find_mut::<vk::PhysicalDeviceAccelerationStructurePropertiesKHR>(all) {
        (it.max_geometry_count, it.max_instance_count, it.max_primitive_count) = (16, 16, 16);
        it.min_acceleration_structure_scratch_offset_alignment = 4;
        it.max_per_stage_descriptor_acceleration_structures = 1;
        it.max_descriptor_set_acceleration_structures = 1;
        it.max_per_stage_descriptor_update_after_bind_acceleration_structures = 1;
        it.max_descriptor_set_update_after_bind_acceleration_structures = 1;
    }
    if let Some(it) = find_mut::<vk::PhysicalDeviceRayTracingPipelinePropertiesKHR>(all) {
        it.max_ray_recursion_depth = 1;
    }
    if let Some(it) = find_mut::<vk::PhysicalDeviceOpacityMicromapPropertiesEXT>(all) {
        (it.max_opacity2_state_subdivision_level, it.max_opacity4_state_subdivision_level) = (3, 3);
    }
    if let Some(it) = find_mut::<vk::PhysicalDeviceCustomBorderColorPropertiesEXT>(all) {
        it.max_custom_border_color_samplers = 32;
    }
    if let Some(it) = find_mut::<vk::PhysicalDeviceDescriptorBufferPropertiesEXT>(all) {
        it.buffer_capture_replay_descriptor_data_size = 8;
        it.image_capture_replay_descriptor_data_size = 8;
        it.image_view_capture_replay_descriptor_data_size = 8;
        it.sampler_capture_replay_descriptor_data_size = 8;
        it.acceleration_structure_capture_replay_descriptor_data_size = 8;
    }
    if let Some(it) = find_mut::<vk::PhysicalDeviceDescriptorHeapPropertiesEXT>(all) {
        (it.sampler_heap_alignment, it.resource_heap_alignment) = (32, 32);
        (it.max_sampler_heap_size, it.max_resource_heap_size) = (1 << 16, 1 << 16);
        (it.sampler_descriptor_size, it.sampler_descriptor_alignment) = (32, 32);
        (it.image_descriptor_size, it.image_descriptor_alignment) = (32, 32);
        (it.buffer_descriptor_size, it.buffer_descriptor_alignment) = (32, 32);
        (it.max_push_data_size, it.image_capture_replay_opaque_data_size) = (256, 8);
    }
}

unsafe extern "system" fn format(
    gpu: vk::PhysicalDevice,
    format: vk::Format,
    all: *mut vk::FormatProperties2,
) {
    let name = c"vkGetPhysicalDeviceFormatProperties2";
    original::<vk::PFN_vkGetPhysicalDeviceFormatProperties2>(name).unwrap()(gpu, format, all);
    if let Some(it) = find_mut::<vk::FormatProperties3>(&mut *all) {
        it.buffer_features |= vk::FormatFeatureFlags2::ACCELERATION_STRUCTURE_VERTEX_BUFFER_KHR;
    }
}

/// The mock driver's addresses are only multiples of 64, and builds need 256.
unsafe extern "system" fn address(
    device: vk::Device,
    info: *const vk::BufferDeviceAddressInfo,
) -> u64 {
    4 * original::<vk::PFN_vkGetBufferDeviceAddress>(c"vkGetBufferDeviceAddress").unwrap()(
        device, info,
    )
}

unsafe extern "system" fn descriptor_size(_: vk::PhysicalDevice, _: vk::DescriptorType) -> u64 {
    32
}

unsafe extern "system" fn surface(
    gpu: vk::PhysicalDevice,
    info: *const vk::PhysicalDeviceSurfaceInfo2KHR,
    all: *mut vk::SurfaceCapabilities2KHR,
) -> vk::Result {
    let name = c"vkGetPhysicalDeviceSurfaceCapabilities2KHR";
    let result = original::<vk::PFN_vkGetPhysicalDeviceSurfaceCapabilities2KHR>(name).unwrap()(
        gpu, info, all,
    );
    let all = &mut *all;
    if let Some(it) = find_mut::<vk::PresentTimingSurfaceCapabilitiesEXT>(all) {
        it.present_timing_supported = vk::TRUE;
        it.present_stage_queries = vk::PresentStageFlagsEXT::all();
    }
    if let Some(it) = find_mut::<vk::SurfaceCapabilitiesPresentId2KHR>(all) {
        it.present_id2_supported = vk::TRUE;
    }
    if let Some(it) = find_mut::<vk::SurfaceCapabilitiesPresentWait2KHR>(all) {
        it.present_wait2_supported = vk::TRUE;
    }
    if let Some(it) = find_mut::<vk::SharedPresentSurfaceCapabilitiesKHR>(all) {
        it.shared_present_supported_usage_flags =
            vk::ImageUsageFlags::COLOR_ATTACHMENT | vk::ImageUsageFlags::TRANSFER_DST;
    }
    result
}

unsafe extern "system" fn video(
    _: vk::PhysicalDevice,
    profile: *const vk::VideoProfileInfoKHR,
    all: *mut vk::VideoCapabilitiesKHR,
) -> vk::Result {
    if (*profile).video_codec_operation != vk::VideoCodecOperationFlagsKHR::DECODE_H264 {
        return vk::Result::ERROR_VIDEO_PROFILE_CODEC_NOT_SUPPORTED_KHR;
    }
    let square = |side| vk::Extent2D { width: side, height: side };
    let header = vk::ExtensionProperties::builder()
        .extension_name(vk::extension_names::STD_VULKAN_VIDEO_CODEC_H264_DECODE_EXTENSION_NAME)
        .spec_version(vk::STD_VULKAN_VIDEO_CODEC_H264_DECODE_SPEC_VERSION);
    let all = &mut *all;
    *all = vk::VideoCapabilitiesKHR {
        flags: vk::VideoCapabilityFlagsKHR::SEPARATE_REFERENCE_IMAGES,
        min_bitstream_buffer_offset_alignment: 256,
        min_bitstream_buffer_size_alignment: 256,
        picture_access_granularity: square(16),
        min_coded_extent: square(16),
        max_coded_extent: square(1024),
        max_dpb_slots: 4,
        max_active_reference_pictures: 3,
        std_header_version: *header,
        ..*all
    };
    if let Some(it) = find_mut::<vk::VideoDecodeCapabilitiesKHR>(all) {
        it.flags = vk::VideoDecodeCapabilityFlagsKHR::DPB_AND_OUTPUT_COINCIDE;
    }
    if let Some(it) = find_mut::<vk::VideoDecodeH264CapabilitiesKHR>(all) {
        it.max_level_idc = vk::StdVideoH264LevelIdc::_4_1;
    }
    vk::Result::SUCCESS
}

unsafe extern "system" fn video_formats(
    _: vk::PhysicalDevice,
    info: *const vk::PhysicalDeviceVideoFormatInfoKHR,
    count: *mut u32,
    room: *mut vk::VideoFormatPropertiesKHR,
) -> vk::Result {
    list(&[vk::Format::G8_B8R8_2PLANE_420_UNORM], count, room, |it, &format| {
        (it.format, it.image_type) = (format, vk::ImageType::_2D);
        (it.image_tiling, it.image_usage_flags) = (vk::ImageTiling::OPTIMAL, (*info).image_usage);
    })
}

unsafe extern "system" fn micromap_sizes(
    _: vk::Device,
    _: vk::AccelerationStructureBuildTypeKHR,
    info: *const vk::MicromapBuildInfoEXT,
    sizes: *mut vk::MicromapBuildSizesInfoEXT,
) {
    (*sizes).micromap_size = 256 * u64::from((*info).usage_counts_count);
    (*sizes).build_scratch_size = 256;
}
