//! The types of the interface between the loader and a layer, version 2. The registry lacks them.
//! A test compares their layout with `vk_layer.h`.

use crate::vk;
use core::ffi::c_void;
use core::mem::MaybeUninit;

/// `CURRENT_LOADER_LAYER_INTERFACE_VERSION`.
pub const INTERFACE_VERSION: u32 = 2;
/// `LAYER_NEGOTIATE_INTERFACE_STRUCT`.
pub const NEGOTIATION: u32 = 1;
/// `VK_LAYER_LINK_INFO`.
pub const LINK_INFO: u32 = 0;
/// `VK_LOADER_DATA_CALLBACK`.
pub const DATA_CALLBACK: u32 = 1;
/// `VK_LOADER_LAYER_CREATE_DEVICE_CALLBACK`, whose value is two pointers.
pub const CREATE_DEVICE_CALLBACK: u32 = 2;
/// `VK_LOADER_FEATURES`.
pub const LOADER_FEATURES: u32 = 3;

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
    /// A loader that does not negotiate, such as Android's, may end the struct before this.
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

/// The bytes in use in one of the loader's structs, whose union has not the same size in every
/// loader. `None` for any other struct, and for a `function` that is newer than these.
///
/// # Safety
///
/// `header` must point at a struct of the type that it names.
pub(super) unsafe fn loader_info_size(header: *const vk::BaseInStructure) -> Option<usize> {
    let info = header.cast::<LoaderInfo<usize>>();
    // SAFETY: passed on to the caller.
    match unsafe { is_loaders((*header).s_type).then(|| (*info).function) }? {
        LINK_INFO | DATA_CALLBACK | LOADER_FEATURES => Some(size_of::<LoaderInfo<usize>>()),
        CREATE_DEVICE_CALLBACK => Some(size_of::<LoaderInfo<[usize; 2]>>()),
        _ => None,
    }
}

pub(super) fn is_loaders(s_type: vk::StructureType) -> bool {
    s_type == vk::StructureType::LOADER_INSTANCE_CREATE_INFO
        || s_type == vk::StructureType::LOADER_DEVICE_CREATE_INFO
}

/// Runs the next layer's `vkCreateInstance` or `vkCreateDevice`, with `list` moved on to `rest`.
///
/// The loader passes data to its own end of the chain in the output. After a failure that and the
/// list are as before, so that a hook can try again.
///
/// # Safety
///
/// Both pointers must be writable.
pub(super) unsafe fn pass_on<L, H>(
    list: *mut *mut L,
    rest: *mut L,
    output: *mut H,
    create: impl FnOnce() -> vk::Result,
) -> vk::Result {
    let output = output.cast::<MaybeUninit<H>>();
    // SAFETY: passed on to the caller.
    unsafe {
        let (own, before) = (list.replace(rest), output.read());
        let result = create();
        *list = own;
        if result != vk::Result::SUCCESS {
            output.write(before);
        }
        result
    }
}
