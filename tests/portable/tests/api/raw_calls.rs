//! What a program uses beside raw function pointers and packed numbers.

use std::ffi::{CStr, c_char};
use std::mem::transmute;
use test_support::{assert_says, panic_text};
use vulkan_rust::{Entry, Version, vk};

#[test]
fn only_success_is_ok() {
    assert_eq!(vk::Result::SUCCESS.result(), Ok(()));
    for code in [vk::Result::SUBOPTIMAL, vk::Result::TIMEOUT, vk::Result::ERROR_DEVICE_LOST] {
        assert_eq!(code.result(), Err(code));
    }
}

#[test]
fn a_version_with_no_variant_keeps_ten_bits_of_its_major_number() {
    for parts @ (major, minor, patch) in [(0, 0, 0), (1, 2, 3), (535, 54, 3), (1023, 1023, 4095)] {
        let raw = vk::make_version(major, minor, patch);
        assert_eq!((vk::version_major(raw), vk::version_minor(raw), vk::version_patch(raw)), parts);
    }
}

#[test]
fn an_entry_loads_through_a_bare_pointer() {
    unsafe extern "system" fn version(out: *mut u32) -> vk::Result {
        unsafe { out.write(vk::make_version(1, 2, 345)) };
        vk::Result::SUCCESS
    }
    unsafe extern "system" fn find(_: vk::Instance, name: *const c_char) -> vk::PFN_vkVoidFunction {
        let is_known = unsafe { CStr::from_ptr(name) } == c"vkEnumerateInstanceVersion";
        let command: vk::PFN_vkEnumerateInstanceVersion =
            if is_known { Some(version) } else { None };
        unsafe { transmute(command) }
    }
    let entry = unsafe { Entry::from_raw_parts(Some(find)) };
    assert_eq!(entry.version(), Ok(Version::new(1, 2, 345)));
    assert!(entry.get_instance_proc_addr().is_some() && entry.get_device_proc_addr().is_none());
    assert_says(panic_text(|| unsafe { Entry::from_raw_parts(None) }), &["vkGetInstanceProcAddr"]);
}
