//! Creates an instance and a device with ash. `device_*.rs` are the same program.

use ash::{Entry, vk};

fn main() {
    // SAFETY: every input outlives its call, and both objects are destroyed in order.
    unsafe {
        let entry = Entry::load().expect("no Vulkan library");
        let application = vk::ApplicationInfo::default().api_version(vk::API_VERSION_1_3);
        let info = vk::InstanceCreateInfo::default().application_info(&application);
        let instance = entry.create_instance(&info, None).expect("no instance");
        let gpu = instance.enumerate_physical_devices().expect("no GPU")[0];
        let queues = [vk::DeviceQueueCreateInfo::default().queue_priorities(&[1.0])];
        let info = vk::DeviceCreateInfo::default().queue_create_infos(&queues);
        let device = instance.create_device(gpu, &info, None).expect("no device");
        device.destroy_device(None);
        instance.destroy_instance(None);
    }
    println!("done");
}
