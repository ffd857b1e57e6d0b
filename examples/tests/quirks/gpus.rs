//! What the GPUs and their surfaces say about themselves.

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
    out.write(properties);
}

pub unsafe extern "system" fn features(gpu: PhysicalDevice, out: *mut vk::PhysicalDeviceFeatures) {
    let mut features = instance().get_physical_device_features(real(gpu));
    features.tessellation_shader &= u32::from(!quirk("no_tessellation"));
    features.fill_mode_non_solid &= u32::from(!quirk("no_wireframe"));
    out.write(features);
}

pub unsafe extern "system" fn features2(
    gpu: PhysicalDevice,
    out: &mut vk::PhysicalDeviceFeatures2,
) {
    instance().get_physical_device_features2(real(gpu), out);
    if let Some(features) = chain::find_mut::<vk::PhysicalDeviceVulkan13Features>(out) {
        features.dynamic_rendering &= u32::from(!quirk("no_dynamic_rendering"));
    }
}

pub unsafe extern "system" fn memory(
    gpu: PhysicalDevice,
    out: *mut vk::PhysicalDeviceMemoryProperties,
) {
    out.write(instance().get_physical_device_memory_properties(real(gpu)));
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
    fill(&list, count, out);
}

pub unsafe extern "system" fn surface_support(
    gpu: PhysicalDevice,
    family: u32,
    surface: vk::SurfaceKHR,
    out: *mut vk::Bool32,
) -> vk::Result {
    let presents = family == u32::from(quirk("two_families"));
    let real = instance().get_physical_device_surface_support_khr(real(gpu), 0, surface);
    code(real.map(|real| out.write((real && presents).into())))
}

pub unsafe extern "system" fn surface_limits(
    gpu: PhysicalDevice,
    surface: vk::SurfaceKHR,
    out: *mut vk::SurfaceCapabilitiesKHR,
) -> vk::Result {
    let square = |side| vk::Extent2D { width: side, height: side };
    code(instance().get_physical_device_surface_capabilities_khr(real(gpu), surface).map(
        |mut limits| {
            let extents = [
                &mut limits.current_extent,
                &mut limits.min_image_extent,
                &mut limits.max_image_extent,
            ];
            let sides = if quirk("minimize") && extents[0].width == 77 {
                crate::log("no_area".into());
                Some([0; 3])
            } else {
                quirk("no_fixed_extent").then_some([u32::MAX, 1, 4096])
            };
            for (extent, side) in extents.into_iter().zip(sides.into_iter().flatten()) {
                *extent = square(side);
            }
            if quirk("no_copy") {
                limits.supported_usage_flags = vk::ImageUsageFlags::COLOR_ATTACHMENT;
            }
            out.write(limits);
        },
    ))
}
