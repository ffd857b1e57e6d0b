//! The probe under a stand-in for Android's loader, which reads no manifest and does not negotiate.

use crate::fake_loader::{CALLS, Chain, LACKS, object};
use crate::harness::{child, library, run};
use std::ffi::{CStr, c_char};
use std::mem::{transmute, zeroed};
use std::ptr::{null, null_mut};
use vulkan_rust::layer::support::Negotiation;
use vulkan_rust::vk::Handle;
use vulkan_rust::{Device, LibloadingLoader, Loader, vk};

const NAME: &CStr = c"VK_LAYER_TEST_probe";

fn open() -> LibloadingLoader {
    unsafe { LibloadingLoader::from_path(library("probe_layer")) }.unwrap()
}

/// Both calls of an enumeration.
fn list<T: Default + Clone>(enumerate: impl Fn(*mut u32, *mut T) -> vk::Result) -> Vec<T> {
    let mut count = 0;
    assert_eq!(enumerate(&mut count, null_mut()), vk::Result::SUCCESS);
    let mut list = vec![T::default(); count as usize];
    assert_eq!(enumerate(&mut 0, list.as_mut_ptr()), vk::Result::INCOMPLETE);
    assert_eq!(enumerate(&mut count, list.as_mut_ptr()), vk::Result::SUCCESS);
    list
}

/// The loader opens the library, asks it about itself, and closes it.
unsafe fn discover() {
    unsafe {
        let (library, gpu) = (open(), vk::PhysicalDevice::null());
        let layers: vk::PFN_vkEnumerateInstanceLayerProperties =
            transmute(library.load(c"vkEnumerateInstanceLayerProperties"));
        let extensions: vk::PFN_vkEnumerateInstanceExtensionProperties =
            transmute(library.load(c"vkEnumerateInstanceExtensionProperties"));
        let device_layers: vk::PFN_vkEnumerateDeviceLayerProperties =
            transmute(library.load(c"vkEnumerateDeviceLayerProperties"));
        let device_extensions: vk::PFN_vkEnumerateDeviceExtensionProperties =
            transmute(library.load(c"vkEnumerateDeviceExtensionProperties"));

        let [own] = list(|count, list| layers.unwrap()(count, list))[..] else { panic!() };
        assert!(own.layer_name == NAME && own.description == c"Says \"what\" it sees");
        assert_eq!(
            (own.implementation_version, own.spec_version),
            (7, vk::HEADER_VERSION_COMPLETE)
        );
        let [again] = list(|count, list| device_layers.unwrap()(gpu, count, list))[..] else {
            panic!()
        };
        let bytes = transmute::<vk::LayerProperties, [u8; 520]>;
        assert_eq!(bytes(own), bytes(again), "the layer would be left out of devices");

        let name: *const c_char = NAME.as_ptr();
        let of_instance = list(|count, list| extensions.unwrap()(name, count, list));
        let of_device = list(|count, list| device_extensions.unwrap()(gpu, name, count, list));
        assert!(of_instance[0].extension_name == c"VK_NV_external_memory_capabilities");
        assert_eq!((of_instance.len(), of_device.len(), of_device[0].spec_version), (1, 4, 2));
        for other in [null(), c"VK_LAYER_TEST_other".as_ptr()] {
            let result = extensions.unwrap()(other, &mut 0, null_mut());
            assert_eq!(result, vk::Result::ERROR_LAYER_NOT_PRESENT);
        }
    }
}

#[test]
fn the_layer_is_found_and_chained_in_androids_order() {
    let outcome = run(child(&[], || unsafe {
        discover();
        let library = open();
        let get_instance_proc_addr: vk::PFN_vkGetInstanceProcAddr =
            transmute(library.load(c"vkGetInstanceProcAddr"));
        let get_device_proc_addr: vk::PFN_vkGetDeviceProcAddr =
            transmute(library.load(c"vkGetDeviceProcAddr"));
        let layer = Negotiation { get_instance_proc_addr, get_device_proc_addr, ..zeroed() };
        let (chain, key) = (Chain::new(layer, vk::API_VERSION_1_1, &[]), object(0));
        // Android's loader closes it with the instance.
        drop(library);
        LACKS.set(c"vkSetDeviceMemoryPriorityEXT");
        let handle = chain.device(key, &[c"VK_EXT_pageable_device_local_memory"]);
        let device = Device::from_raw_parts(handle, chain.layer.get_device_proc_addr);
        device.cmd_set_line_width(Handle::from_raw(object(key)), 2.0);
        assert_eq!(CALLS.take().len(), 1);
        device.set_device_memory_priority_ext(Handle::null(), 0.5);
        device.destroy_device(None);
        let destroy: vk::PFN_vkDestroyInstance = transmute(chain.of_instance(c"vkDestroyInstance"));
        destroy.unwrap()(chain.instance, null());
    }))
    .passed();
    let expected = [
        "priority 0.5, also below: false",
        "device of  dropped after 1 lines",
        "instance of  dropped",
    ];
    assert_eq!(outcome.probe(), expected);
}
