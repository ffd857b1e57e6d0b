//! An entry, an instance and a device that both bindings use.

use ash::vk as theirs;
use test_support::Gpu;
use vulkan_rust::{Device, Entry, Instance, vk};

#[test]
fn ash_works_on_our_objects() {
    let gpu = Gpu::plain();
    let buffer = gpu.buffer(&[0; 4]);
    unsafe {
        let (entry, instance, device) =
            (gpu.entry.to_ash(), gpu.instance.to_ash(), gpu.device.to_ash());
        let version = gpu.entry.version().unwrap().to_raw();
        assert_eq!(entry.try_enumerate_instance_version(), Ok(Some(version)));

        // The driver fills each binding's own struct, so the two can agree only by one layout.
        let properties = instance.get_physical_device_properties(gpu.physical_device.into());
        let ours = gpu.instance.get_physical_device_properties(gpu.physical_device);
        assert_eq!(
            format!("{:?}", vk::PhysicalDeviceProperties::from(properties)),
            format!("{ours:?}")
        );

        gpu.run(|commands| device.cmd_fill_buffer(commands.into(), buffer.handle.into(), 4, 8, 7));
        assert_eq!(gpu.read(buffer), [0, 7, 7, 0]);

        // ash's extension objects load through the converted pair.
        let debug = ash::ext::debug_utils::Device::new(&instance, &device);
        let name = theirs::DebugUtilsObjectNameInfoEXT::default()
            .object_handle(theirs::Buffer::from(buffer.handle))
            .object_name(c"named by ash");
        debug.set_debug_utils_object_name(&name).unwrap();
        gpu.cmd_fill_buffer(gpu.commands, buffer.handle, 0, 32, 0);
        let message = gpu.host.log.expect("size-00027");
        assert!(
            message.objects.iter().any(|object| object.name.as_deref() == Some("named by ash"))
        );
    }
}

#[test]
fn we_work_on_ashs_objects() {
    let _one_test_at_a_time = test_support::entry();
    unsafe {
        let ash_entry = ash::Entry::load().unwrap();
        let ash_instance = ash_entry.create_instance(&Default::default(), None).unwrap();
        let instance = Instance::from_ash(&ash_entry, &ash_instance);
        let physical_device = test_support::find_physical_device(&instance);
        let queues = [theirs::DeviceQueueCreateInfo::default().queue_priorities(&[1.0])];
        let info = theirs::DeviceCreateInfo::default().queue_create_infos(&queues);
        let ash_device = ash_instance.create_device(physical_device.into(), &info, None).unwrap();

        let device = Device::from_ash(&ash_instance, &ash_device);
        let event = device.create_event(&vk::EventCreateInfo::builder(), None).unwrap();
        assert_eq!(ash_device.get_event_status(event.into()), Ok(false));
        device.set_event(event).unwrap();
        assert_eq!(ash_device.get_event_status(event.into()), Ok(true));
        ash_device.destroy_event(event.into(), None);
        device.destroy_device(None);
        instance.destroy_instance(None);
    }
}

#[test]
fn an_entry_from_ash_creates_an_instance() {
    let _one_test_at_a_time = test_support::entry();
    unsafe {
        let entry = Entry::from_ash(&ash::Entry::load().unwrap());
        let instance = entry.create_instance(&vk::InstanceCreateInfo::builder(), None).unwrap();
        assert!(!instance.enumerate_physical_devices().unwrap().is_empty());
        instance.destroy_instance(None);
    }
}
