//! What Android's loader calls. It reads no manifest and does not negotiate, but asks the library.
//!
//! # Safety
//!
//! Each function is a Vulkan command after its first argument, and must be called as the
//! specification says. All calls must name the same layer.

#![allow(clippy::missing_safety_doc)]

use super::declaration::{Declaration, Extensions};
use super::offer::{answer, is_named, properties};
use super::{device, instance};
use crate::vk;
use alloc::ffi::CString;
use core::ffi::c_char;

pub unsafe fn list_instance_layers(
    layer: &'static Declaration,
    count: *mut u32,
    list: *mut vk::LayerProperties,
) -> vk::Result {
    let [name, description] = [layer.name, layer.description]
        .map(|text| CString::new(text.split('\0').next().unwrap_or(text)).unwrap_or_default());
    let own = vk::LayerProperties::builder()
        .layer_name(&name)
        .spec_version(vk::HEADER_VERSION_COMPLETE)
        .implementation_version(layer.version)
        .description(&description);
    // SAFETY: passed on to the caller.
    unsafe { answer(&[*own], count, list) }
}

/// The layer is in the device chain only if this answer is the same as the instance's, to the byte.
pub unsafe fn list_device_layers(
    layer: &'static Declaration,
    _: vk::PhysicalDevice,
    count: *mut u32,
    list: *mut vk::LayerProperties,
) -> vk::Result {
    // SAFETY: passed on to the caller.
    unsafe { list_instance_layers(layer, count, list) }
}

pub unsafe fn list_instance_extensions(
    layer: &'static Declaration,
    name: *const c_char,
    count: *mut u32,
    list: *mut vk::ExtensionProperties,
) -> vk::Result {
    // SAFETY: passed on to the caller.
    unsafe { list_own(layer, layer.instance_extensions, name, count, list) }
}

/// The physical device is null.
pub unsafe fn list_device_extensions(
    layer: &'static Declaration,
    _: vk::PhysicalDevice,
    name: *const c_char,
    count: *mut u32,
    list: *mut vk::ExtensionProperties,
) -> vk::Result {
    // SAFETY: passed on to the caller.
    unsafe { list_own(layer, layer.device_extensions, name, count, list) }
}

unsafe fn list_own(
    layer: &Declaration,
    own: Extensions,
    name: *const c_char,
    count: *mut u32,
    list: *mut vk::ExtensionProperties,
) -> vk::Result {
    // SAFETY: passed on to the caller.
    unsafe {
        match is_named(layer, name) {
            true => answer(&properties(own), count, list),
            false => vk::Result::ERROR_LAYER_NOT_PRESENT,
        }
    }
}

pub unsafe fn get_instance_proc_addr(
    layer: &'static Declaration,
    handle: vk::Instance,
    name: *const c_char,
) -> vk::PFN_vkVoidFunction {
    layer.install();
    // SAFETY: passed on to the caller.
    unsafe { instance::find(handle, name) }
}

/// A device has an instance, so the layer is installed.
pub unsafe fn get_device_proc_addr(
    _: &'static Declaration,
    handle: vk::Device,
    name: *const c_char,
) -> vk::PFN_vkVoidFunction {
    // SAFETY: passed on to the caller.
    unsafe { device::find(handle, name) }
}
