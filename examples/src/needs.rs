//! Finding a GPU for an example. `dynamic_rendering.rs` explains each step.

use crate::{Gpu, INSTALL_A_DRIVER, Result, Surface, can_present};
use std::ffi::CStr;
use vulkan_rust::vk::{self, AsStructs, extension_names::*};
use vulkan_rust::{ExtensionList, Instance, Version};

/// What an example needs beyond Vulkan 1.3, which always has dynamic rendering and
/// synchronization2.
#[derive(Default)]
pub struct Needs<'a> {
    pub features: vk::PhysicalDeviceFeatures,
    pub extensions: &'a [&'a CStr],
}

impl Needs<'_> {
    /// Takes the first GPU that fits. If none does, the error says what each lacks.
    ///
    /// # Safety
    ///
    /// The surface must be of this instance, and the instance for Vulkan 1.3.
    pub unsafe fn create_gpu(&self, instance: &Instance, surface: Option<&Surface>) -> Result<Gpu> {
        let mut refusals = Vec::new();
        for physical in instance.enumerate_physical_devices().unwrap_or_default() {
            match self.create_on(instance, physical, surface) {
                Ok(gpu) => return Ok(gpu),
                Err(reason) => {
                    let name = instance.get_physical_device_properties(physical).device_name;
                    refusals.push(format!("on {name}, {reason}"));
                }
            }
        }
        if refusals.is_empty() {
            refusals.push(INSTALL_A_DRIVER.to_owned());
        }
        Err(format!("no GPU can run this example: {}", refusals.join("; ")).into())
    }

    /// # Safety
    ///
    /// As for `create_gpu`, and the physical device must be of this instance.
    unsafe fn create_on(
        &self,
        instance: &Instance,
        physical: vk::PhysicalDevice,
        surface: Option<&Surface>,
    ) -> Result<Gpu> {
        let version =
            Version::from_raw(instance.get_physical_device_properties(physical).api_version);
        if version < Version::new(1, 3, 0) {
            return Err(format!("Vulkan 1.3 is missing (it has {version})").into());
        }
        let supported = instance.get_physical_device_features(physical);
        if let Some(feature) = self.features.missing_from(&supported).next() {
            return Err(format!("the feature {feature} is missing").into());
        }

        let offered = instance.enumerate_device_extension_properties(physical, None)?;
        let offers = |name: &&CStr| offered.iter().any(|offer| offer.extension_name == *name);
        let mut wanted = self.extensions.to_vec();
        wanted.extend(surface.map(|_| KHR_SWAPCHAIN_EXTENSION_NAME));
        wanted.extend(Some(KHR_PORTABILITY_SUBSET_EXTENSION_NAME).filter(offers));
        if let Some(name) = wanted.iter().find(|name| !offers(name)) {
            return Err(format!("the extension {} is missing", name.to_string_lossy()).into());
        }
        let extensions: ExtensionList = wanted.into_iter().collect();

        let families = instance.get_physical_device_queue_family_properties(physical);
        let work = vk::QueueFlags::GRAPHICS | vk::QueueFlags::COMPUTE;
        let graphics = families.iter().position(|family| family.queue_flags.contains(work));
        let graphics = graphics.ok_or("no queue can draw and compute")? as u32;
        let present = std::iter::once(graphics)
            .chain(0..families.len() as u32)
            .find(|&family| surface.is_none_or(|surface| can_present(surface, physical, family)))
            .ok_or("no queue can present to the window")?;

        let queue = vk::DeviceQueueCreateInfo::builder().queue_priorities(&[1.0]);
        let mut queues =
            Vec::from([graphics, present].map(|family| queue.queue_family_index(family)));
        queues.dedup_by_key(|queue| queue.queue_family_index);
        let mut features = vk::PhysicalDeviceVulkan13Features::builder()
            .dynamic_rendering(true)
            .synchronization2(true);
        let info = vk::DeviceCreateInfo::builder()
            .enabled_features(&self.features)
            .enabled_extension_names(&extensions)
            .queue_create_infos(queues.as_structs())
            .push_next(&mut features);
        let device = instance.create_device(physical, &info, None)?;
        Ok(Gpu::adopt(instance, physical, &device, graphics, present))
    }
}
