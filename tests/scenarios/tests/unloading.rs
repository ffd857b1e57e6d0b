//! When the Vulkan library is closed. This takes a process in which nothing else has opened it.

#![cfg(target_os = "linux")]

use std::fs;
use test_support::{Log, V1_3, create_device, create_instance, find_physical_device};
use vulkan_rust::{Entry, LibloadingLoader};

#[test]
fn a_device_alone_keeps_the_library_loaded() {
    let is_loaded = || fs::read_to_string("/proc/self/maps").unwrap().contains("/libvulkan.so");
    assert!(!is_loaded());
    let log = Log::default();
    // SAFETY: each object is destroyed once, and the device before its instance.
    unsafe {
        let entry = Entry::new(LibloadingLoader::from_path("libvulkan.so.1").unwrap()).unwrap();
        let instance = create_instance(&entry, V1_3, &[], &log.callback, None);
        let gpu = find_physical_device(&instance);
        let device = create_device(&instance, gpu, Default::default(), None).unwrap();
        let (handle, destroy) = (instance.handle(), instance.commands().destroy_instance.unwrap());
        drop((entry, instance));

        assert!(is_loaded());
        device.device_wait_idle().unwrap();
        device.destroy_device(None);
        destroy(handle, std::ptr::null());
    }
    assert!(!is_loaded());
    log.assert_empty("while the library was held by the device");
}
