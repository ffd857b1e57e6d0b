//! The layer's part in the instance chain: creation, look-ups and destruction.
//!
//! # Safety
//!
//! Each `extern` function is a Vulkan command, and must be called as the specification and the
//! loader's interface say.

use super::commands::SLOTS;
use super::interface::{InstanceLink, LINK_INFO, loader_info};
use super::link::{Dispatchable, LAYER, Link, Pointers, cast, hook, report, slot};
use super::map::Map;
use super::{NewInstance, device};
use crate::table::Table;
use crate::vk::commands::{DEVICE, Enabled, INSTANCE};
use crate::vk::{Handle, PFN_vkVoidFunction};
use crate::{Instance, call, vk};
use alloc::vec;
use core::ffi::{CStr, c_char};
use core::mem::MaybeUninit;

type Find = unsafe extern "system" fn(vk::Instance, *const c_char) -> PFN_vkVoidFunction;

pub struct Below {
    find: Find,
    find_for_physical_device: Option<Find>,
    destroy: vk::PFN_vkDestroyInstance,
    /// The application's version.
    pub api_version: u32,
    pub enabled: Enabled,
}

static LINKS: Map<Link<Instance>> = Map::new();

impl Dispatchable for Instance {
    type Below = Below;

    #[inline]
    fn links() -> &'static Map<Link<Self>> {
        &LINKS
    }
}

/// `vkCreateInstance`, below the layer's hook.
pub unsafe extern "system" fn create(
    info: *const vk::InstanceCreateInfo,
    allocator: *const vk::AllocationCallbacks,
    output: *mut vk::Instance,
) -> vk::Result {
    // SAFETY: the arguments are valid, and the loader lets each layer move the list of links on.
    unsafe {
        let s_type = vk::StructureType::LOADER_INSTANCE_CREATE_INFO;
        let list = loader_info::<*mut InstanceLink>((*info).p_next, s_type, LINK_INFO);
        let Some((list, own)) = list.and_then(|list| Some((list, (*list).as_ref()?))) else {
            report("vkCreateInstance", "lacks the loader's link in the chain of its create info");
            return vk::Result::ERROR_INITIALIZATION_FAILED;
        };
        let next = own.get_instance_proc_addr.and_then(|find| {
            let create = find(vk::Instance::null(), c"vkCreateInstance".as_ptr());
            Some((find, cast::<_, vk::PFN_vkCreateInstance>(create)?, LAYER.get()?))
        });
        let Some((find, create, layer)) = next else {
            report("vkCreateInstance", "is missing from the next layer");
            return vk::Result::ERROR_INITIALIZATION_FAILED;
        };

        // The loader passes data to its own end of the chain in the output. That and the list are
        // put back, so that a hook can try again.
        let before = (*list, output.cast::<MaybeUninit<vk::Instance>>().read());
        *list = own.p_next;
        let result = create(info, allocator, output);
        *list = before.0;
        if result != vk::Result::SUCCESS {
            output.cast::<MaybeUninit<vk::Instance>>().write(before.1);
            return result;
        }

        let (handle, info) = (*output, &*info);
        Link::open(
            handle.as_raw(),
            load(handle, info, find, own.get_physical_device_proc_addr),
            |instance| (layer.new_instance)(&NewInstance { instance, info }),
            // The loader cleans up after a failure, and would free twice what this destroyed.
            |_| {},
        )
    }
}

/// Looks everything up at once. After `vkCreateInstance` has returned, the loader's end of the
/// chain answers with the *first* layer's commands.
///
/// # Safety
///
/// The next layer, whose functions these are, must have just created `handle` from `info`.
unsafe fn load(
    handle: vk::Instance,
    info: &vk::InstanceCreateInfo,
    find: Find,
    find_for_physical_device: Option<Find>,
) -> (Instance, Below, Pointers) {
    // SAFETY: the next layer has just read the same pointers, and each cast is by the command's name.
    unsafe {
        let api_version = info.p_application_info.as_ref().map_or(0, |info| info.api_version);
        let extensions = call::names(info.pp_enabled_extension_names, info.enabled_extension_count);
        let mut enabled = call::enabled(api_version, extensions);
        enabled.add_all_device_extensions();

        let mut next: Pointers = [None; SLOTS.len()];
        let mut instance = Instance::load(handle, Some(find), api_version, enabled, None);
        instance.table = Table::load(&INSTANCE, &enabled, None, &mut |name| {
            let slot = slot(name)?;
            // Where a hook's call is forwarded to, and what the method of `Instance` calls.
            let (forward, method) = match name.to_bytes() {
                b"vkCreateDevice" => (
                    cast::<vk::PFN_vkCreateDevice, _>(Some(device::create)),
                    cast::<vk::PFN_vkCreateDevice, _>(Some(device::refuse_to_create)),
                ),
                b"vkDestroyInstance" => {
                    let destroy = cast::<vk::PFN_vkDestroyInstance, _>(Some(destroy_below));
                    (destroy, destroy)
                }
                b"vkGetInstanceProcAddr" => {
                    (cast(Some(find_below as Find)), cast::<_, PFN_vkVoidFunction>(Some(find)))
                }
                _ => {
                    // The next layer may have a physical-device command by this way alone.
                    let second = find_for_physical_device.filter(|_| SLOTS[slot].is_physical);
                    let found =
                        find(handle, name.as_ptr()).or_else(|| second?(handle, name.as_ptr()));
                    (found, found)
                }
            };
            next[slot] = forward;
            method
        });
        // The loader asks the instance chain for some device commands, such as debug labels.
        DEVICE.load(&mut vec![None; DEVICE.slots], &enabled, &mut |name| {
            next[slot(name)?] = hook(name).and_then(|_| find(handle, name.as_ptr()));
            None
        });

        let destroy = cast(find(handle, c"vkDestroyInstance".as_ptr()));
        (instance, Below { find, find_for_physical_device, destroy, api_version, enabled }, next)
    }
}

unsafe extern "system" fn destroy(handle: vk::Instance, allocator: *const vk::AllocationCallbacks) {
    // SAFETY: the arguments are valid, and the hook has the command's signature.
    unsafe {
        let hook: vk::PFN_vkDestroyInstance = cast(hook(c"vkDestroyInstance"));
        Link::<Instance>::close(handle.as_raw(), || {
            hook.unwrap_or(destroy_below)(handle, allocator)
        });
    }
}

unsafe extern "system" fn destroy_below(
    handle: vk::Instance,
    allocator: *const vk::AllocationCallbacks,
) {
    // SAFETY: the arguments are valid.
    unsafe {
        let Some(link) = Instance::link(handle.as_raw()) else { return };
        link.unlist();
        if let Some(destroy) = link.below.destroy {
            destroy(handle, allocator);
        }
    }
}

/// `vkGetInstanceProcAddr`.
pub unsafe extern "system" fn find(
    handle: vk::Instance,
    name: *const c_char,
) -> PFN_vkVoidFunction {
    // SAFETY: the arguments are valid, and the hook has the command's signature.
    unsafe {
        // For this one name the handle may be anything.
        let has_state = CStr::from_ptr(name) != c"vkCreateInstance"
            && Instance::link(handle.as_raw()).and_then(Link::any_state).is_some();
        let hook: Option<Find> = cast(hook(c"vkGetInstanceProcAddr"));
        hook.filter(|_| has_state).unwrap_or(find_below)(handle, name)
    }
}

unsafe extern "system" fn find_below(
    handle: vk::Instance,
    name: *const c_char,
) -> PFN_vkVoidFunction {
    // SAFETY: the arguments are valid, and each cast is by the command's name.
    unsafe {
        let name = CStr::from_ptr(name);
        match name.to_bytes() {
            b"vkCreateInstance" => hook(name).or(cast::<vk::PFN_vkCreateInstance, _>(Some(create))),
            b"vkCreateDevice" => {
                hook(name).or(cast::<vk::PFN_vkCreateDevice, _>(Some(device::create)))
            }
            b"vkDestroyInstance" => cast::<vk::PFN_vkDestroyInstance, _>(Some(destroy)),
            b"vkGetInstanceProcAddr" => cast(Some(find as Find)),
            b"vk_layerGetPhysicalDeviceProcAddr" => cast(Some(find_for_physical_device as Find)),
            _ => device::own(name).or_else(|| {
                let link = Instance::link(handle.as_raw())?;
                link.hook(name).or_else(|| (link.below.find)(handle, name.as_ptr()))
            }),
        }
    }
}

/// `vk_layerGetPhysicalDeviceProcAddr`, by which the loader tells whether a command that it does
/// not know takes a physical device.
pub unsafe extern "system" fn find_for_physical_device(
    handle: vk::Instance,
    name: *const c_char,
) -> PFN_vkVoidFunction {
    // SAFETY: the arguments are valid.
    unsafe {
        let (link, name) = (Instance::link(handle.as_raw())?, CStr::from_ptr(name));
        if slot(name).is_some_and(|slot| !SLOTS[slot].is_physical) {
            return None;
        }
        if name == c"vkCreateDevice" {
            return find_below(handle, name.as_ptr());
        }
        link.hook(name).or_else(|| link.below.find_for_physical_device?(handle, name.as_ptr()))
    }
}
