//! The types of the interface between the loader and a layer, version 2. The registry lacks them.
//! A test compares their layout with `vk_layer.h`.

use crate::vk;
use core::ffi::c_void;

/// `CURRENT_LOADER_LAYER_INTERFACE_VERSION`.
pub const INTERFACE_VERSION: u32 = 2;
/// `LAYER_NEGOTIATE_INTERFACE_STRUCT`.
pub const NEGOTIATION: u32 = 1;
/// `VK_LAYER_LINK_INFO`.
pub const LINK_INFO: u32 = 0;
/// `VK_LOADER_DATA_CALLBACK`.
pub const DATA_CALLBACK: u32 = 1;

/// `PFN_vkSetDeviceLoaderData`.
pub type SetLoaderData = Option<unsafe extern "system" fn(vk::Device, *mut c_void) -> vk::Result>;

/// `VkNegotiateLayerInterface`.
#[repr(C)]
pub struct Negotiation {
    pub s_type: u32,
    pub p_next: *mut c_void,
    pub version: u32,
    pub get_instance_proc_addr: vk::PFN_vkGetInstanceProcAddr,
    pub get_device_proc_addr: vk::PFN_vkGetDeviceProcAddr,
    pub get_physical_device_proc_addr: vk::PFN_vkGetInstanceProcAddr,
}

/// `VkLayerInstanceLink`.
#[repr(C)]
pub struct InstanceLink {
    pub p_next: *mut Self,
    pub get_instance_proc_addr: vk::PFN_vkGetInstanceProcAddr,
    pub get_physical_device_proc_addr: vk::PFN_vkGetInstanceProcAddr,
}

/// `VkLayerDeviceLink`.
#[repr(C)]
pub struct DeviceLink {
    pub p_next: *mut Self,
    pub get_instance_proc_addr: vk::PFN_vkGetInstanceProcAddr,
    pub get_device_proc_addr: vk::PFN_vkGetDeviceProcAddr,
}

/// `VkLayerInstanceCreateInfo` or `VkLayerDeviceCreateInfo`, up to the end of the member of their
/// union that `function` selects.
#[repr(C)]
pub struct LoaderInfo<T> {
    pub s_type: vk::StructureType,
    pub p_next: *const c_void,
    pub function: u32,
    pub value: T,
}

/// `VkEnumerateInstanceVersionChain` and its two kin. `next` takes `next_link`, and then the
/// command's arguments.
#[repr(C)]
pub struct PreInstanceChain {
    pub header: [u32; 3],
    pub next: vk::PFN_vkVoidFunction,
    pub next_link: *const Self,
}

/// The value in the loader's struct for `function`, in the chain that starts with `next`.
///
/// # Safety
///
/// The chain must be valid, and `T` must be what `function` selects.
pub(super) unsafe fn loader_info<T>(
    mut next: *const c_void,
    s_type: vk::StructureType,
    function: u32,
) -> Option<*mut T> {
    while !next.is_null() {
        let info = next.cast::<LoaderInfo<T>>().cast_mut();
        // SAFETY: every struct of a chain has the first two fields, and the loader's have all.
        unsafe {
            if (*info).s_type == s_type && (*info).function == function {
                return Some(&raw mut (*info).value);
            }
            next = (*info).p_next;
        }
    }
    None
}
