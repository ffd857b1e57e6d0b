// ANCHOR: vulkan
//! The instance, with validation and portability where they are to be had.

use crate::Result;
use std::ffi::CStr;
use std::sync::Arc;
use vulkan_rust::vk::{self, extension_names::*};
use vulkan_rust::{Chain, DebugCallback, Entry, Instance, Version};

pub struct Vulkan {
    pub instance: Instance,
    /// The version that the program is written for.
    pub version: Version,
    /// `None` where `VK_EXT_debug_utils` is not offered.
    pub messenger: Option<vk::DebugUtilsMessengerEXT>,
    callback: DebugCallback,
}

impl Drop for Vulkan {
    fn drop(&mut self) {
        // SAFETY: whatever else was made from the instance held an `Arc` of this, and is gone.
        unsafe {
            if let Some(messenger) = self.messenger {
                self.instance.destroy_debug_utils_messenger_ext(messenger, None);
            }
            self.instance.destroy_instance(None);
        }
    }
}
// ANCHOR_END: vulkan

// ANCHOR: create
pub const INSTALL_A_DRIVER: &str =
    "install your GPU's driver, or lavapipe (on Debian and Ubuntu, mesa-vulkan-drivers)";

pub fn create_instance(version: Version, needed: &[&CStr]) -> Result<Arc<Vulkan>> {
    const VALIDATION: &CStr = c"VK_LAYER_KHRONOS_validation";
    // SAFETY: a layer or an extension is enabled, and used, only if it is offered.
    unsafe {
        let entry = Entry::load()?;

        let mut layers = Vec::new();
        let installed = entry.enumerate_instance_layer_properties()?;
        if cfg!(debug_assertions) && installed.iter().any(|layer| layer.layer_name == VALIDATION) {
            layers.push(VALIDATION.as_ptr());
        } else if cfg!(debug_assertions) {
            eprintln!("note: the validation layer is not installed, so mistakes go unreported");
        }

        let offered = entry.enumerate_instance_extension_properties(None)?;
        let offers = |name: &CStr| offered.iter().any(|offer| offer.extension_name == name);
        if let Some(name) = needed.iter().find(|name| !offers(name)) {
            return Err(format!("no Vulkan driver offers {name:?}: {INSTALL_A_DRIVER}").into());
        }
        let mut extensions: Vec<_> = needed.iter().map(|name| name.as_ptr()).collect();
        let mut flags = vk::InstanceCreateFlags::empty();
        if offers(KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME) {
            extensions.push(KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME.as_ptr());
            flags |= vk::InstanceCreateFlags::ENUMERATE_PORTABILITY;
        }
        let debug_utils = offers(EXT_DEBUG_UTILS_EXTENSION_NAME);
        if debug_utils {
            extensions.push(EXT_DEBUG_UTILS_EXTENSION_NAME.as_ptr());
        }

        let callback = DebugCallback::new(|message| eprintln!("{message}"));
        // The third type, GENERAL, is mostly the loader's remarks on drivers that we do not use.
        let types = vk::DebugUtilsMessageTypeFlagsEXT::VALIDATION
            | vk::DebugUtilsMessageTypeFlagsEXT::PERFORMANCE;
        let early_messenger = debug_utils.then(|| callback.create_info().message_type(types));

        let application = vk::ApplicationInfo::builder().api_version(version.to_raw());
        let info = vk::InstanceCreateInfo::builder()
            .flags(flags)
            .application_info(&application)
            .enabled_layer_names(&layers)
            .enabled_extension_names(&extensions);
        let instance = entry.create_instance(&Chain::new(info, early_messenger).link(), None)?;

        let mut vulkan = Vulkan { instance, version, messenger: None, callback };
        if debug_utils {
            let info = vulkan.callback.create_info().message_type(types);
            vulkan.messenger = Some(vulkan.instance.create_debug_utils_messenger_ext(&info, None)?);
        }
        Ok(Arc::new(vulkan))
    }
}
// ANCHOR_END: create
