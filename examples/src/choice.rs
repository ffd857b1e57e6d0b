// ANCHOR: candidate
//! Choosing a GPU, and saying why each of the others will not do.

use crate::{INSTALL_A_DRIVER, Result, Vulkan};
use std::ffi::CStr;
use std::sync::Arc;
use vulkan_rust::vk::{self, extension_names::*};
use vulkan_rust::{ExtensionList, Version};

/// A GPU that has the version, the extensions and the queues that we need.
pub struct Candidate {
    pub vulkan: Arc<Vulkan>,
    pub physical: vk::PhysicalDevice,
    pub extensions: ExtensionList,
    pub graphics_family: u32,
    pub present_family: u32,
}

impl Candidate {
    /// `presents` tells whether a queue family can show images in the window.
    ///
    /// # Safety
    ///
    /// The physical device must be of this instance.
    pub unsafe fn examine(
        vulkan: &Arc<Vulkan>,
        physical: vk::PhysicalDevice,
        needed: &[&CStr],
        presents: impl Fn(u32) -> bool,
    ) -> Result<Self> {
        let Vulkan { instance, version, .. } = &**vulkan;
        let has = Version::from_raw(instance.get_physical_device_properties(physical).api_version);
        if has < *version {
            let Version { major, minor, .. } = version;
            return Err(format!("Vulkan {major}.{minor} is missing (it has {has})").into());
        }

        let offered = instance.enumerate_device_extension_properties(physical, None)?;
        let offers = |name: &CStr| offered.iter().any(|offer| offer.extension_name == name);
        let missing = needed.iter().filter(|name| !offers(name)).map(|name| name.to_string_lossy());
        let lacks: Vec<_> =
            missing.map(|name| format!("the extension {name} is missing")).collect();
        if !lacks.is_empty() {
            return Err(lacks.join(", ").into());
        }
        let subset = Some(KHR_PORTABILITY_SUBSET_EXTENSION_NAME).filter(|name| offers(name));
        let extensions = needed.iter().copied().chain(subset).collect();

        let families = instance.get_physical_device_queue_family_properties(physical);
        let all = || 0..families.len() as u32;
        let work = vk::QueueFlags::GRAPHICS | vk::QueueFlags::COMPUTE;
        let draws = |family: u32| families[family as usize].queue_flags.contains(work);
        let both = all().find(|&family| draws(family) && presents(family));
        let graphics = both.or_else(|| all().find(|&family| draws(family)));
        let present = both.or_else(|| all().find(|&family| presents(family)));
        Ok(Self {
            vulkan: vulkan.clone(),
            physical,
            extensions,
            graphics_family: graphics.ok_or("no queue can draw and compute")?,
            present_family: present.ok_or("no queue can present to the window")?,
        })
    }
}
// ANCHOR_END: candidate

// ANCHOR: pick
/// Offers each GPU to `attempt`, the most promising first, until one is taken.
pub fn pick_gpu<T>(
    vulkan: &Vulkan,
    mut attempt: impl FnMut(vk::PhysicalDevice) -> Result<T>,
) -> Result<T> {
    let instance = &vulkan.instance;
    // SAFETY: each physical device is one of this instance's.
    let mut gpus: Vec<_> = unsafe {
        // Where no driver finds its hardware, some loaders fail and others return an empty list.
        let all = instance.enumerate_physical_devices().unwrap_or_default();
        all.into_iter().map(|gpu| (gpu, instance.get_physical_device_properties(gpu))).collect()
    };
    gpus.sort_by_key(|(_, properties)| match properties.device_type {
        vk::PhysicalDeviceType::DISCRETE_GPU => 0,
        vk::PhysicalDeviceType::INTEGRATED_GPU => 1,
        vk::PhysicalDeviceType::VIRTUAL_GPU => 2,
        _ => 3,
    });

    let mut refusals = Vec::new();
    for (physical, properties) in gpus {
        let (name, version) = (properties.device_name, Version::from_raw(properties.api_version));
        match attempt(physical) {
            Ok(gpu) => {
                println!("GPU: {name}, Vulkan {version}");
                return Ok(gpu);
            }
            Err(reason) => refusals.push(format!("on {name}, {reason}")),
        }
    }
    let why = if refusals.is_empty() { INSTALL_A_DRIVER } else { &refusals.join("; ") };
    Err(format!("no GPU can run this program: {why}").into())
}
// ANCHOR_END: pick
