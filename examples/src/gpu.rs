// ANCHOR: gpu
//! A device with its queues.

use crate::{Candidate, Result, Vulkan};
use std::sync::Arc;
use vulkan_rust::vk::{self, AsStructs};
use vulkan_rust::{Device, ExtensionList, Instance};

/// A clone is cheap, and the device is destroyed with the last one.
#[derive(Clone)]
pub struct Gpu {
    pub instance: Instance,
    pub physical: vk::PhysicalDevice,
    pub device: Device,
    pub graphics: Queue,
    /// Usually the same as `graphics`.
    pub present: Queue,
    owner: Arc<DeviceOwner>,
}

#[derive(Clone, Copy)]
pub struct Queue {
    pub family: u32,
    pub handle: vk::Queue,
}

struct DeviceOwner {
    device: Device,
    extensions: ExtensionList,
    vulkan: Arc<Vulkan>,
}

impl Drop for DeviceOwner {
    fn drop(&mut self) {
        // SAFETY: whatever was made from the device held a `Gpu`, and is gone.
        unsafe { self.device.destroy_device(None) };
    }
}

impl Gpu {
    pub fn vulkan(&self) -> &Arc<Vulkan> {
        &self.owner.vulkan
    }

    /// Those that are enabled.
    pub fn extensions(&self) -> &ExtensionList {
        &self.owner.extensions
    }
}
// ANCHOR_END: gpu

// ANCHOR: create
impl Candidate {
    /// Adds the queues and the extensions to `info`, and creates the device.
    ///
    /// # Safety
    ///
    /// The GPU must have any features that `info` asks for.
    pub unsafe fn create_gpu(&self, info: vk::DeviceCreateInfoBuilder) -> Result<Gpu> {
        let queue = vk::DeviceQueueCreateInfo::builder().queue_priorities(&[1.0]);
        let mut queues = vec![queue.queue_family_index(self.graphics_family)];
        // A family may be listed only once.
        if self.present_family != self.graphics_family {
            queues.push(queue.queue_family_index(self.present_family));
        }
        let info =
            info.queue_create_infos(queues.as_structs()).enabled_extension_names(&self.extensions);
        let device = self.vulkan.instance.create_device(self.physical, &info, None)?;

        let (extensions, vulkan) = (self.extensions.clone(), self.vulkan.clone());
        let first_of = |family| Queue { family, handle: device.get_device_queue(family, 0) };
        Ok(Gpu {
            instance: self.vulkan.instance.clone(),
            physical: self.physical,
            device: device.clone(),
            graphics: first_of(self.graphics_family),
            present: first_of(self.present_family),
            owner: Arc::new(DeviceOwner { device, extensions, vulkan }),
        })
    }
}
// ANCHOR_END: create
