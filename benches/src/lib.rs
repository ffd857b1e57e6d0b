//! What the benchmarks on lavapipe share.

use vulkan_rust::vk::AsStructs;
use vulkan_rust::{Device, Entry, Instance, vk};

/// A Vulkan 1.3 device on lavapipe, with dynamic rendering. It lives until the process ends.
pub fn lavapipe() -> (Entry, Instance, Device) {
    // SAFETY: every input outlives its call.
    unsafe {
        let entry = Entry::load().unwrap_or_else(|error| panic!("{error}"));
        let application = vk::ApplicationInfo::builder().api_version(vk::API_VERSION_1_3);
        let info = vk::InstanceCreateInfo::builder().application_info(&application);
        let instance = entry.create_instance(&info, None).unwrap_or_else(|error| panic!("{error}"));
        let is_lavapipe = |gpu: &vk::PhysicalDevice| {
            instance
                .get_physical_device_properties(*gpu)
                .device_name
                .to_bytes()
                .starts_with(b"llvmpipe")
        };
        let gpu = instance.enumerate_physical_devices().unwrap().into_iter().find(is_lavapipe);
        let gpu = gpu.expect("lavapipe is not installed: install mesa-vulkan-drivers");
        let queues = [vk::DeviceQueueCreateInfo::builder().queue_priorities(&[1.0])];
        let mut features = vk::PhysicalDeviceVulkan13Features::builder().dynamic_rendering(true);
        let info = vk::DeviceCreateInfo::builder().queue_create_infos(queues.as_structs());
        let device = instance.create_device(gpu, &info.push_next(&mut features), None).unwrap();
        (entry, instance, device)
    }
}

pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}
