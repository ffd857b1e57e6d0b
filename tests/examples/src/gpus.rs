//! What the GPUs say about themselves.

use crate::{SUBSET, code, fill, instance, quirk};
use vulkan_rust::chain;
use vulkan_rust::vk::{self, Handle, PhysicalDevice};

/// The second GPU's handle is the first's with the lowest bit set.
pub fn real(gpu: PhysicalDevice) -> PhysicalDevice {
    PhysicalDevice::from_raw(gpu.as_raw() & !1)
}

pub unsafe extern "system" fn enumerate(
    _: vk::Instance,
    count: *mut u32,
    out: *mut PhysicalDevice,
) -> vk::Result {
    code(instance().enumerate_physical_devices().map(|mut list| {
        if quirk("two_gpus") {
            list.push(PhysicalDevice::from_raw(list[0].as_raw() | 1));
        }
        fill(&list, count, out);
    }))
}

pub unsafe extern "system" fn extensions(
    gpu: PhysicalDevice,
    _: *const (),
    count: *mut u32,
    out: *mut vk::ExtensionProperties,
) -> vk::Result {
    code(instance().enumerate_device_extension_properties(real(gpu), None).map(|mut list| {
        list.retain(|offer| !quirk(&offer.extension_name.to_string()));
        if quirk("portability") {
            list.push(*vk::ExtensionProperties::builder().extension_name(SUBSET));
        }
        fill(&list, count, out);
    }))
}

pub unsafe extern "system" fn properties(
    gpu: PhysicalDevice,
    out: *mut vk::PhysicalDeviceProperties,
) {
    let mut properties = instance().get_physical_device_properties(real(gpu));
    if gpu != real(gpu) {
        properties.device_type = vk::PhysicalDeviceType::DISCRETE_GPU;
    }
    if quirk("vulkan_1_1") {
        properties.api_version = vk::API_VERSION_1_1;
    }
    if quirk("few_indices") {
        properties.limits.max_draw_indexed_index_value = 3;
    }
    out.write(properties);
}

fn withhold(features: &mut vk::PhysicalDeviceFeatures) {
    features.tessellation_shader &= u32::from(!quirk("no_tessellation"));
    features.fill_mode_non_solid &= u32::from(!quirk("no_wireframe"));
    features.sampler_anisotropy &= u32::from(!quirk("no_anisotropy"));
    features.shader_sampled_image_array_dynamic_indexing &=
        u32::from(!quirk("no_dynamic_indexing"));
}

pub unsafe extern "system" fn features(gpu: PhysicalDevice, out: *mut vk::PhysicalDeviceFeatures) {
    let mut features = instance().get_physical_device_features(real(gpu));
    withhold(&mut features);
    out.write(features);
}

pub unsafe extern "system" fn features2(
    gpu: PhysicalDevice,
    out: &mut vk::PhysicalDeviceFeatures2,
) {
    instance().get_physical_device_features2(real(gpu), out);
    withhold(&mut out.features);
    if let Some(features) = chain::find_mut::<vk::PhysicalDeviceVulkan13Features>(out) {
        features.dynamic_rendering &= u32::from(!quirk("no_dynamic_rendering"));
    }
}

pub unsafe extern "system" fn format(
    gpu: PhysicalDevice,
    format: vk::Format,
    out: *mut vk::FormatProperties,
) {
    let real = instance().get_physical_device_format_properties(real(gpu), format);
    out.write(if quirk(&format!("{format:?}")) { Default::default() } else { real });
}

/// The family that stands for lavapipe's only one.
pub fn graphics_family() -> u32 {
    if quirk("discrete") { 2 } else { 0 }
}

pub unsafe extern "system" fn families(
    gpu: PhysicalDevice,
    count: *mut u32,
    out: *mut vk::QueueFamilyProperties,
) {
    let mut list = instance().get_physical_device_queue_family_properties(real(gpu));
    if quirk("two_families") {
        list = vec![list[0], vk::QueueFamilyProperties { queue_count: 1, ..Default::default() }];
    }
    if quirk("discrete") {
        let with = |queue_flags| vk::QueueFamilyProperties { queue_flags, ..list[0] };
        list = vec![with(vk::QueueFlags::TRANSFER), with(vk::QueueFlags::COMPUTE), list[0]];
    }
    fill(&list, count, out);
}
