//! What the overlay knows of the program's device.

use std::collections::HashMap;
use std::sync::Mutex;
use vulkan_rust::layer::NewDevice;
use vulkan_rust::{Device, Instance, vk};

pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// What the renderer needs.
pub fn features() -> vk::PhysicalDeviceDynamicRenderingFeatures {
    *vk::PhysicalDeviceDynamicRenderingFeatures::builder().dynamic_rendering(true)
}

/// A struct's array, whose pointer may be null if it is empty.
pub unsafe fn slice<'a, T>(first: *const T, count: u32) -> &'a [T] {
    // SAFETY: the caller vouches for the array.
    if count == 0 { &[] } else { unsafe { std::slice::from_raw_parts(first, count as usize) } }
}

pub struct Gpu {
    pub instance: Instance,
    pub physical: vk::PhysicalDevice,
    pub device: Device,
    /// The family of each of the program's queues that can draw.
    pub families: HashMap<vk::Queue, u32>,
    has_features: bool,
    /// Semaphores that a present on that queue may still wait for. No fence tells when it is done.
    retired: Mutex<Vec<(vk::Queue, vk::Semaphore)>>,
}

impl Gpu {
    pub fn new(created: &NewDevice) -> Self {
        let NewDevice { instance, physical_device: physical, device, info, .. } = *created;
        let mut families = HashMap::new();
        // SAFETY: the device was created with these queues, and with flags only from Vulkan 1.1 on.
        unsafe {
            let properties = instance.get_physical_device_queue_family_properties(physical);
            for queues in slice(info.p_queue_create_infos, info.queue_create_info_count) {
                let family = queues.queue_family_index;
                if !properties[family as usize].queue_flags.contains(vk::QueueFlags::GRAPHICS) {
                    continue;
                }
                for index in 0..queues.queue_count {
                    let which = vk::DeviceQueueInfo2::builder()
                        .flags(queues.flags)
                        .queue_family_index(family)
                        .queue_index(index);
                    let queue = if queues.flags.is_empty() {
                        device.get_device_queue(family, index)
                    } else {
                        device.get_device_queue2(&which)
                    };
                    families.insert(queue, family);
                }
            }
        }
        let (instance, device) = (instance.clone(), device.clone());
        let has_features = created.has_features(&features());
        Self { instance, physical, device, families, has_features, retired: Mutex::default() }
    }

    /// Gives the cause, if the overlay cannot draw to such a swapchain.
    pub fn check(&self, info: &vk::SwapchainCreateInfoKHR) -> Result<()> {
        use vk::PresentModeKHR as Mode;
        let shared = [Mode::SHARED_DEMAND_REFRESH, Mode::SHARED_CONTINUOUS_REFRESH];
        // SAFETY: the GPU belongs to the instance.
        let format = unsafe {
            self.instance.get_physical_device_format_properties(self.physical, info.image_format)
        };
        let blend = vk::FormatFeatureFlags::COLOR_ATTACHMENT_BLEND;
        Err(if !self.has_features {
            "its device lacks dynamic rendering".into()
        } else if info.image_color_space != vk::ColorSpaceKHR::SRGB_NONLINEAR {
            format!("its colour space is {:?}, and not sRGB", info.image_color_space).into()
        } else if !format.optimal_tiling_features.contains(blend) {
            format!("the GPU cannot blend in its format, {:?}", info.image_format).into()
        } else if info.image_array_layers != 1 {
            "its images have several layers".into()
        } else if info.flags.contains(vk::SwapchainCreateFlagsKHR::PROTECTED) {
            "it is protected".into()
        } else if shared.contains(&info.present_mode) {
            "its image is shared with the display".into()
        } else {
            return Ok(());
        })
    }

    pub fn retire(&self, queue: vk::Queue, semaphore: vk::Semaphore) {
        self.retired.lock().unwrap().push((queue, semaphore));
    }

    /// Destroys the retired semaphores of the queues for which `is_idle` holds, as it must.
    pub unsafe fn destroy_retired(&self, is_idle: impl Fn(vk::Queue) -> bool) {
        self.retired.lock().unwrap().retain(|&(queue, semaphore)| {
            if is_idle(queue) {
                // SAFETY: only that queue has used it.
                unsafe { self.device.destroy_semaphore(semaphore, None) };
            }
            !is_idle(queue)
        });
    }
}
