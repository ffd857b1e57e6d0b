//! Opens a device on the first GPU. Tests and scripts run it to see how Vulkan is found.

use std::error::Error;
use std::process::ExitCode;
use vulkan_rust::Entry;
use vulkan_rust::vk::{self, AsStructs};

fn open_device() -> Result<(), Box<dyn Error>> {
    // SAFETY: every GPU has a first queue family, and each object is destroyed after its last use.
    unsafe {
        let entry = Entry::load()?;
        println!("Vulkan {}", entry.version()?);
        let instance = entry.create_instance(&vk::InstanceCreateInfo::builder(), None)?;
        let gpu = *instance.enumerate_physical_devices()?.first().ok_or("there is no GPU")?;
        let queues = [vk::DeviceQueueCreateInfo::builder().queue_priorities(&[1.0])];
        let info = vk::DeviceCreateInfo::builder().queue_create_infos(queues.as_structs());
        let device = instance.create_device(gpu, &info, None)?;
        device.device_wait_idle()?;
        println!("Opened {}", instance.get_physical_device_properties(gpu).device_name);
        device.destroy_device(None);
        instance.destroy_instance(None);
    }
    Ok(())
}

fn main() -> ExitCode {
    open_device()
        .inspect_err(|error| eprintln!("error: {error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
