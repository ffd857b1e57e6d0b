//! The extensions that the probe implements.

use crate::{Probe, ProbeDevice};
use std::ffi::CStr;
use vulkan_rust::layer::commands::*;
use vulkan_rust::layer::{Hook, Next};
use vulkan_rust::{chain, vk};

pub const OF_DEVICES: &[(&CStr, u32)] = &[
    // Every lavapipe has the first, 22.3 lacks the next two, and none has the last.
    (c"VK_EXT_calibrated_timestamps", 2),
    (c"VK_EXT_memory_priority", 1),
    (c"VK_EXT_pageable_device_local_memory", 1),
    (c"VK_NV_scissor_exclusive", 1),
];

type ExternalFormat = GetPhysicalDeviceExternalImageFormatPropertiesNV;

impl Hook<ExternalFormat> for Probe {
    unsafe fn hook(&self, call: ExternalFormat, _: Next<ExternalFormat>) -> vk::Result {
        println!("probe: external {:?}", call.format);
        vk::Result::ERROR_FORMAT_NOT_SUPPORTED
    }
}

impl Hook<GetPhysicalDeviceFeatures2> for Probe {
    unsafe fn hook(
        &self,
        call: GetPhysicalDeviceFeatures2,
        next: Next<GetPhysicalDeviceFeatures2>,
    ) {
        type Pageable = vk::PhysicalDevicePageableDeviceLocalMemoryFeaturesEXT;
        unsafe {
            next.forward(call);
            if let Some(own) = chain::find_mut::<Pageable>(&mut *call.p_features) {
                own.pageable_device_local_memory = vk::TRUE;
            }
        }
    }
}

impl Hook<SetDeviceMemoryPriorityEXT> for ProbeDevice {
    unsafe fn hook(
        &self,
        call: SetDeviceMemoryPriorityEXT,
        next: Next<SetDeviceMemoryPriorityEXT>,
    ) {
        let is_below = next.commands().set_device_memory_priority_ext.is_some();
        println!("probe: priority {}, also below: {is_below}", call.priority);
        if is_below {
            unsafe { next.forward(call) }
        }
    }
}
