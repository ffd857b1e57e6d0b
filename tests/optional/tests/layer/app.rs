//! The program's part, on a real loader.

use crate::harness::library;
use probe_layer::Script;
use std::ffi::{CStr, CString, c_char, c_int, c_void};
use std::ptr;
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};
use vulkan_rust::vk::AsStructs;
use vulkan_rust::{Device, Entry, ExtensionList, Instance, LibloadingLoader, Loader, VkResult, vk};

pub const IDLE: Script = Script { instance: &|_| {}, device: &|_| {}, created: &|_| {} };

/// Has the probe follow `script` during `work`. That holds for the whole process.
pub unsafe fn scripted<T>(mut script: Script, work: impl FnOnce() -> T) -> T {
    unsafe {
        let probe = LibloadingLoader::from_path(library("probe_layer")).unwrap();
        let slot = &*probe.load(c"PROBE_SCRIPT").cast::<AtomicPtr<Script>>();
        slot.store(&mut script, Relaxed);
        let outcome = work();
        slot.store(ptr::null_mut(), Relaxed);
        outcome
    }
}

/// For Vulkan 1.0.
pub unsafe fn instance(name: &str, extensions: &[&CStr]) -> VkResult<Instance> {
    unsafe { instance_for(vk::API_VERSION_1_0, name, extensions) }
}

pub unsafe fn instance_for(version: u32, name: &str, extensions: &[&CStr]) -> VkResult<Instance> {
    let (name, extensions) =
        (CString::new(name).unwrap(), ExtensionList::from_iter(extensions.iter().copied()));
    let application = vk::ApplicationInfo::builder().application_name(&name).api_version(version);
    let info = vk::InstanceCreateInfo::builder().application_info(&application);
    unsafe {
        Entry::load().unwrap().create_instance(&info.enabled_extension_names(&extensions), None)
    }
}

/// One that draws with the CPU, whatever else the machine has.
pub unsafe fn gpu(instance: &Instance) -> vk::PhysicalDevice {
    unsafe {
        let kind = |gpu| instance.get_physical_device_properties(gpu).device_type;
        let gpus = instance.enumerate_physical_devices().unwrap();
        let found = gpus.into_iter().find(|&gpu| kind(gpu) == vk::PhysicalDeviceType::CPU);
        found.expect("lavapipe is in mesa-vulkan-drivers")
    }
}

pub unsafe fn device(instance: &Instance, extensions: &[&CStr]) -> VkResult<Device> {
    unsafe { device_from(instance, Default::default(), extensions) }
}

/// `base` has the features and the chain.
pub unsafe fn device_from(
    instance: &Instance,
    base: vk::DeviceCreateInfo,
    extensions: &[&CStr],
) -> VkResult<Device> {
    let extensions = ExtensionList::from_iter(extensions.iter().copied());
    let queues = [vk::DeviceQueueCreateInfo::builder().queue_priorities(&[1.0])];
    let info = vk::DeviceCreateInfoBuilder::from(base).queue_create_infos(queues.as_structs());
    unsafe {
        instance.create_device(gpu(instance), &info.enabled_extension_names(&extensions), None)
    }
}

pub unsafe fn record(device: &Device, commands: impl FnOnce(vk::CommandPool, vk::CommandBuffer)) {
    unsafe {
        let pool = device.create_command_pool(&vk::CommandPoolCreateInfo::builder(), None).unwrap();
        let info =
            vk::CommandBufferAllocateInfo::builder().command_pool(pool).command_buffer_count(1);
        let buffer = device.allocate_command_buffers(&info).unwrap()[0];
        device.begin_command_buffer(buffer, &vk::CommandBufferBeginInfo::builder()).unwrap();
        commands(pool, buffer);
        device.end_command_buffer(buffer).unwrap();
        device.destroy_command_pool(pool, None);
    }
}

/// Creates and destroys an instance and a device.
pub unsafe fn life(name: &str) -> VkResult<()> {
    unsafe {
        let instance = instance(name, &[])?;
        let outcome = device(&instance, &[]).map(|device| device.destroy_device(None));
        instance.destroy_instance(None);
        outcome
    }
}

/// The file that a command's code is in.
pub unsafe fn owner(command: vk::PFN_vkVoidFunction) -> Option<String> {
    unsafe extern "C" {
        fn dladdr(address: *const c_void, info: *mut [*const c_char; 4]) -> c_int;
    }
    unsafe {
        let mut info = [ptr::null(); 4];
        assert_ne!(dladdr(command? as *const c_void, &mut info), 0);
        Some(CStr::from_ptr(info[0]).to_str().unwrap().rsplit('/').next().unwrap().to_owned())
    }
}
