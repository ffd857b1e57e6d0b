// ANCHOR: needs
//! A GPU with the features that a scene needs.

use crate::{Candidate, Gpu, Result, Surface, Vulkan, pick_gpu};
use std::ffi::CStr;
use std::sync::Arc;
use vulkan_rust::{Chain, Members, vk};

/// What a scene needs beyond dynamic rendering and synchronization2.
#[derive(Default)]
pub struct Needs<'a> {
    pub features: vk::PhysicalDeviceFeatures,
    pub features13: vk::PhysicalDeviceVulkan13Features,
    pub extensions: &'a [&'a CStr],
}

impl Candidate {
    /// Fills the feature structs with what this GPU has, and gives the features of Vulkan 1.0.
    ///
    /// # Safety
    ///
    /// The GPU must have the version or the extension that each struct belongs to.
    pub unsafe fn query_features(
        &self,
        structs: impl Members<vk::PhysicalDeviceFeatures2>,
    ) -> vk::PhysicalDeviceFeatures {
        let (instance, mut head) = (&self.vulkan.instance, vk::PhysicalDeviceFeatures2::default());
        instance
            .get_physical_device_features2(self.physical, Chain::new(&mut head, structs).link());
        head.features
    }
}

/// Makes an error of the names from a `missing_from`, if there are any.
pub fn require<'a>(missing: impl Iterator<Item = &'a str>) -> Result<()> {
    let lacks: Vec<_> = missing.map(|name| format!("the feature {name} is missing")).collect();
    if lacks.is_empty() { Ok(()) } else { Err(lacks.join(", ").into()) }
}
// ANCHOR_END: needs

// ANCHOR: create
impl Needs<'_> {
    /// Takes the best GPU that fits. If none does, the error says what each lacks.
    ///
    /// # Safety
    ///
    /// The instance must be for Vulkan 1.3 or later, and the surface be of it.
    pub unsafe fn create_gpu(
        &self,
        vulkan: &Arc<Vulkan>,
        surface: Option<&Surface>,
    ) -> Result<Gpu> {
        self.create_gpu_with(vulkan, surface, |candidate, info| candidate.create_gpu(info))
    }

    /// The same, but `finish` creates the device, and so can check and chain further features.
    ///
    /// # Safety
    ///
    /// As for `create_gpu`.
    pub unsafe fn create_gpu_with(
        &self,
        vulkan: &Arc<Vulkan>,
        surface: Option<&Surface>,
        mut finish: impl FnMut(&Candidate, vk::DeviceCreateInfoBuilder) -> Result<Gpu>,
    ) -> Result<Gpu> {
        pick_gpu(vulkan, |physical| {
            // The version comes first, since an older GPU must not be asked about a newer struct.
            let candidate = Candidate::for_surface(vulkan, physical, self.extensions, surface)?;
            let mut supported13 = vk::PhysicalDeviceVulkan13Features::default();
            let supported = candidate.query_features(&mut supported13);

            let (features, mut features13) = (self.features, self.features13);
            features13.dynamic_rendering = vk::TRUE;
            features13.synchronization2 = vk::TRUE;
            let missing = features.missing_from(&supported);
            require(missing.chain(features13.missing_from(&supported13)))?;
            // Welcome but not needed: these are on wherever they are supported.
            let features = vk::PhysicalDeviceFeatures {
                full_draw_index_uint32: supported.full_draw_index_uint32,
                sampler_anisotropy: supported.sampler_anisotropy,
                fill_mode_non_solid: supported.fill_mode_non_solid,
                ..features
            };

            let info = vk::DeviceCreateInfo::builder().enabled_features(&features);
            finish(&candidate, Chain::new(info, &features13).link())
        })
    }
}
// ANCHOR_END: create
