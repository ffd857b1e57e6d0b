//! The extensions that the layer implements: which commands they bring, how they are listed, and
//! how they are kept from a driver that lacks them.

use super::commands::{SLOTS, slot};
use super::copy::ChainCopy;
use super::declaration::{Declaration, Extensions, LAYER, report};
use super::features;
use super::gpu::Gpu;
use super::link::{BySlot, Dispatchable, Link};
use super::structs::FeatureStruct;
use crate::vk::Handle;
use crate::vk::commands::{DEVICE, Enabled, INSTANCE};
use crate::{Instance, Version, call, vk};
use alloc::vec::Vec;
use alloc::{format, vec};
use core::ffi::{CStr, c_char};
use core::{array, ptr};

/// The instance and device commands that `enabled` provides.
pub fn provided(enabled: &Enabled) -> BySlot<bool> {
    let mut is_provided = [false; SLOTS.len()];
    for layout in [&INSTANCE, &DEVICE] {
        layout.load(&mut vec![None; layout.slots], enabled, &mut |name| {
            is_provided[slot(name)?] = true;
            None
        });
    }
    is_provided
}

/// The commands that `extensions` would lack without the chosen ones among them.
pub fn added(
    version: Version,
    extensions: &[&CStr],
    is_chosen: impl Fn(&CStr) -> bool,
) -> BySlot<bool> {
    let (version, all) = (version.to_raw(), extensions.iter().copied());
    let without = provided(&call::enabled(version, all.clone().filter(|name| !is_chosen(name))));
    let with = provided(&call::enabled(version, all));
    array::from_fn(|slot| with[slot] && !without[slot])
}

pub fn properties(extensions: Extensions) -> Vec<vk::ExtensionProperties> {
    let properties = vk::ExtensionProperties::builder();
    extensions.iter().map(|own| *properties.extension_name(own.0).spec_version(own.1)).collect()
}

/// Whether the `pLayerName` of an enumeration is that of `layer`.
///
/// # Safety
///
/// `name` must be null, or a C string.
pub unsafe fn is_named(layer: &Declaration, name: *const c_char) -> bool {
    // SAFETY: passed on to the caller.
    !name.is_null() && unsafe { CStr::from_ptr(name) }.to_bytes() == layer.name.as_bytes()
}

/// Answers either call of an enumeration.
///
/// # Safety
///
/// `count` must be writable, and `list` be null or have room for that many.
pub unsafe fn answer<T: Copy>(all: &[T], count: *mut u32, list: *mut T) -> vk::Result {
    // SAFETY: passed on to the caller.
    unsafe {
        let mut len = all.len();
        if !list.is_null() {
            len = len.min(*count as usize);
            ptr::copy_nonoverlapping(all.as_ptr(), list, len);
        }
        *count = call::count(len);
        if len < all.len() { vk::Result::INCOMPLETE } else { vk::Result::SUCCESS }
    }
}

/// `vkEnumerateDeviceExtensionProperties`, below the layer's hook.
///
/// # Safety
///
/// As for that command.
pub unsafe extern "system" fn enumerate(
    gpu: vk::PhysicalDevice,
    name: *const c_char,
    count: *mut u32,
    list: *mut vk::ExtensionProperties,
) -> vk::Result {
    // SAFETY: passed on to the caller.
    unsafe {
        let ready = Instance::link(gpu.as_raw()).and_then(Link::ready);
        let Some(((instance, _), layer)) = ready.zip(LAYER.get()) else {
            return vk::Result::ERROR_INITIALIZATION_FAILED;
        };
        let mut own = properties(layer.device_extensions);
        if is_named(layer, name) {
            return answer(&own, count, list);
        }
        let other = (!name.is_null()).then(|| CStr::from_ptr(name));
        let mut all = match instance.enumerate_device_extension_properties(gpu, other) {
            Ok(all) => all,
            Err(error) => return error,
        };
        if other.is_none() {
            own.retain(|own| all.iter().all(|theirs| theirs.extension_name != own.extension_name));
            all.append(&mut own);
        }
        answer(&all, count, list)
    }
}

/// `info` without those of the layer's extensions that the driver lacks, if there are any.
///
/// # Safety
///
/// `info` must be valid.
pub unsafe fn withhold<'a>(
    layer: &Declaration,
    gpu: &Gpu,
    info: &'a vk::DeviceCreateInfo,
) -> Option<ChainCopy<'a, vk::DeviceCreateInfo>> {
    // SAFETY: passed on to the caller, and the copy stays as valid.
    unsafe {
        // The loader lists an implicit layer's extensions among the driver's, so the features tell too.
        let lacks_feature = |row: &'static FeatureStruct| {
            let wanted = features::on_in(info, row);
            !wanted.is_empty()
                && gpu.features(row).is_ok_and(|has| !wanted.iter().all(|it| has.contains(it)))
        };
        let (withheld, kept): (Vec<_>, Vec<_>) =
            features::extensions(info).into_iter().partition(|&name| {
                layer.implements(name)
                    && (!gpu.offers(name) || FeatureStruct::of_extension(name).any(lacks_feature))
            });
        if withheld.is_empty() {
            return None;
        }
        let mut copy = ChainCopy::new(info);
        features::set_extensions(&mut copy, &kept);
        for row in withheld.into_iter().flat_map(FeatureStruct::of_extension) {
            if gpu.provides(&copy, row) {
                continue;
            }
            if let Err(error) = copy.remove_by_type(row.s_type) {
                report("vkCreateDevice", &format!("passes {:?} on: {error}", row.s_type));
            }
        }
        Some(copy)
    }
}
