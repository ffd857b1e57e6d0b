//! The tutorial's first step: an instance with validation, a GPU, a device and a queue.
//!
//! It prints what it has made, destroys it, and ends.

// ANCHOR: imports_1
pub use std::{error::Error, ffi::CStr, process::ExitCode};

pub use vulkan_rust::vk::{self, AsStructs, Handle, extension_names::*};
pub use vulkan_rust::{DebugCallback, Device, Entry, Instance, Version};

pub type Result<T> = std::result::Result<T, Box<dyn Error>>;
// ANCHOR_END: imports_1

// ANCHOR: vulkan
/// The instance, and the messenger through which the validation layer reports mistakes.
pub struct Vulkan {
    pub instance: Instance,
    pub messenger: vk::DebugUtilsMessengerEXT,
    pub callback: DebugCallback,
}

impl Drop for Vulkan {
    fn drop(&mut self) {
        // SAFETY: all else that was made from the instance is dropped before it.
        unsafe {
            if !self.messenger.is_null() {
                self.instance.destroy_debug_utils_messenger_ext(self.messenger, None);
            }
            self.instance.destroy_instance(None);
        }
    }
}
// ANCHOR_END: vulkan

// ANCHOR: create_instance
pub fn create_instance(window_extensions: &[&CStr]) -> Result<Vulkan> {
    const VALIDATION: &CStr = c"VK_LAYER_KHRONOS_validation";
    // SAFETY: the optional layer and extensions are enabled, and used, only if they are offered.
    unsafe {
        let entry = Entry::load()?;

        let mut layers = Vec::new();
        let installed = entry.enumerate_instance_layer_properties()?;
        if cfg!(debug_assertions) && installed.iter().any(|layer| layer.layer_name == VALIDATION) {
            layers.push(VALIDATION.as_ptr());
        }

        let offered = entry.enumerate_instance_extension_properties(None)?;
        let offers = |name: &CStr| offered.iter().any(|offer| offer.extension_name == name);
        if let Some(name) = window_extensions.iter().find(|name| !offers(name)) {
            Err(format!("no Vulkan driver offers {name:?}: {INSTALL_A_DRIVER}"))?;
        }
        let mut extensions: Vec<_> = window_extensions.iter().map(|name| name.as_ptr()).collect();

        // Without this, the loader hides drivers that sit on another API, as MoltenVK does on Metal.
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
        let types = vk::DebugUtilsMessageTypeFlagsEXT::VALIDATION
            | vk::DebugUtilsMessageTypeFlagsEXT::PERFORMANCE;
        let mut while_creating = callback.create_info().message_type(types);

        // The version is the highest that we may use. A GPU can still have a lower one.
        let application = vk::ApplicationInfo::builder()
            .application_name(c"vulkan-rust example")
            .api_version(vk::API_VERSION_1_3);
        let mut info = vk::InstanceCreateInfo::builder()
            .flags(flags)
            .application_info(&application)
            .enabled_layer_names(&layers)
            .enabled_extension_names(&extensions);
        if debug_utils {
            info = info.push_next(&mut while_creating);
        }
        let instance = entry.create_instance(&info, None)?;

        let mut vulkan = Vulkan { instance, messenger: Default::default(), callback };
        if debug_utils {
            let info = vulkan.callback.create_info().message_type(types);
            vulkan.messenger = vulkan.instance.create_debug_utils_messenger_ext(&info, None)?;
        }
        Ok(vulkan)
    }
}
// ANCHOR_END: create_instance

// ANCHOR: pick_gpu
pub const INSTALL_A_DRIVER: &str =
    "install your GPU's driver, or lavapipe (on Debian and Ubuntu, mesa-vulkan-drivers)";

/// The first GPU that has a queue family which can draw and which `suits`, and that family.
pub fn pick_gpu(
    instance: &Instance,
    suits: impl Fn(vk::PhysicalDevice, u32) -> bool,
) -> Result<(vk::PhysicalDevice, u32)> {
    // SAFETY: each physical device is one of this instance's.
    unsafe {
        // Where no driver finds its hardware, some loaders fail and others return an empty list.
        for physical in instance.enumerate_physical_devices().unwrap_or_default() {
            let families = instance.get_physical_device_queue_family_properties(physical);
            for (family, properties) in (0..).zip(families) {
                let draws = properties.queue_flags.contains(vk::QueueFlags::GRAPHICS);
                if draws && suits(physical, family) {
                    return Ok((physical, family));
                }
            }
        }
    }
    Err(format!("no GPU can draw with Vulkan here: {INSTALL_A_DRIVER}").into())
}
// ANCHOR_END: pick_gpu

// ANCHOR: gpu
/// The chosen GPU, the device that is our connection to it, and one of its queues.
pub struct Gpu {
    pub physical: vk::PhysicalDevice,
    pub family: u32,
    pub device: Device,
    pub queue: vk::Queue,
}

impl Drop for Gpu {
    fn drop(&mut self) {
        // SAFETY: all that was made from the device is dropped before it.
        unsafe { self.device.destroy_device(None) };
    }
}
// ANCHOR_END: gpu

// ANCHOR: create_device
pub fn create_device(
    instance: &Instance,
    (physical, family): (vk::PhysicalDevice, u32),
    extensions: &[&CStr],
) -> Result<Gpu> {
    // SAFETY: `pick_gpu` found the physical device and its family, and a family has a queue 0.
    unsafe {
        let offered = instance.enumerate_device_extension_properties(physical, None)?;
        let offers = |name: &CStr| offered.iter().any(|offer| offer.extension_name == name);
        if let Some(name) = extensions.iter().find(|name| !offers(name)) {
            Err(format!("the GPU does not offer {name:?}: {INSTALL_A_DRIVER}"))?;
        }
        let mut extensions: Vec<_> = extensions.iter().map(|name| name.as_ptr()).collect();
        // A driver that offers this lacks a few corners of Vulkan, and we must say that we know.
        if offers(KHR_PORTABILITY_SUBSET_EXTENSION_NAME) {
            extensions.push(KHR_PORTABILITY_SUBSET_EXTENSION_NAME.as_ptr());
        }

        let queues = [vk::DeviceQueueCreateInfo::builder()
            .queue_family_index(family)
            .queue_priorities(&[1.0])];
        let info = vk::DeviceCreateInfo::builder()
            .queue_create_infos(queues.as_structs())
            .enabled_extension_names(&extensions);
        let device = instance.create_device(physical, &info, None)?;
        let queue = device.get_device_queue(family, 0);
        Ok(Gpu { physical, family, device, queue })
    }
}
// ANCHOR_END: create_device

// ANCHOR: describe_gpu
pub fn describe_gpu(instance: &Instance, gpu: &Gpu) {
    // SAFETY: the physical device is one of this instance's.
    let properties = unsafe { instance.get_physical_device_properties(gpu.physical) };
    let version = Version::from_raw(properties.api_version);
    println!("GPU: {}, Vulkan {version}", properties.device_name);
    println!("Queue: {:?}, of family {}", gpu.queue, gpu.family);
}
// ANCHOR_END: describe_gpu

// ANCHOR: run
fn run() -> Result<()> {
    // Variables are dropped from the last to the first, which is the order that Vulkan asks for.
    let vulkan = create_instance(&[])?;
    let choice = pick_gpu(&vulkan.instance, |_, _| true)?;
    let gpu = create_device(&vulkan.instance, choice, &[])?;
    describe_gpu(&vulkan.instance, &gpu);
    Ok(())
}
// ANCHOR_END: run

// ANCHOR: main
fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
// ANCHOR_END: main
