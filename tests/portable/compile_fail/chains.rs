//! Chains that Vulkan does not allow.

use vulkan_rust::{chain, vk};

pub fn a_struct_that_extends_another(mut features: vk::PhysicalDeviceVulkan13Features) {
    _ = vk::DeviceCreateInfo::builder().push_next(&mut features);
    #[cfg(wrong)]
    //~ E0277 PhysicalDeviceVulkan13Features does not extend InstanceCreateInfo
    let _ = vk::InstanceCreateInfo::builder().push_next(&mut features);
}

pub fn a_builder_that_extends_another(mut timeline: vk::SemaphoreTypeCreateInfoBuilder) {
    _ = vk::SemaphoreCreateInfo::builder().push_next(&mut timeline);
    #[cfg(wrong)]
    //~ E0277 SemaphoreTypeCreateInfo does not extend FenceCreateInfo
    let _ = vk::FenceCreateInfo::builder().push_next(&mut timeline);
}

pub fn properties_in_a_query_for_features(mut driver: vk::PhysicalDeviceDriverProperties) {
    _ = vk::PhysicalDeviceProperties2::builder().push_next(&mut driver);
    #[cfg(wrong)]
    //~ E0277 PhysicalDeviceDriverProperties does not extend PhysicalDeviceFeatures2
    let _ = vk::PhysicalDeviceFeatures2::builder().push_next(&mut driver);
}

pub fn a_struct_without_a_header(mut features: vk::PhysicalDeviceFeatures2) {
    _ = vk::DeviceCreateInfo::builder().push_next(&mut features);
    #[cfg(wrong)]
    //~ E0277 PhysicalDeviceFeatures does not extend DeviceCreateInfo
    let _ = vk::DeviceCreateInfo::builder().push_next(&mut features.features);
}

pub unsafe fn joining_is_checked_too(mut features: vk::PhysicalDeviceFeatures2) {
    _ = unsafe { vk::DeviceCreateInfo::builder().push_chain(&mut features) };
    #[cfg(wrong)]
    //~ E0277 does not extend BufferCreateInfo
    let _ = unsafe { vk::BufferCreateInfo::builder().push_chain(&mut features) };
}

pub fn a_struct_that_nothing_extends(mut features: vk::PhysicalDeviceVulkan13Features) {
    _ = vk::PhysicalDeviceFeatures2::builder().push_next(&mut features);
    #[cfg(wrong)]
    //~ E0599 push_next
    let _ = vk::PhysicalDeviceVulkan12Features::builder().push_next(&mut features);
}

pub fn a_shared_reference(mut features: vk::PhysicalDeviceVulkan13Features) {
    _ = vk::DeviceCreateInfo::builder().push_next(&mut features);
    #[cfg(wrong)]
    //~ E0308
    let _ = vk::DeviceCreateInfo::builder().push_next(&features);
}

pub unsafe fn finding_what_has_no_s_type(info: &vk::DeviceCreateInfo) {
    _ = unsafe { chain::find::<vk::PhysicalDeviceFeatures2>(info) };
    #[cfg(wrong)]
    //~ E0277 PhysicalDeviceFeatures
    let _ = unsafe { chain::find::<vk::PhysicalDeviceFeatures>(info) };
}
