//! The layer's part in the instance chain, as the loader and the layers above see it.
//!
//! # Safety
//!
//! Each `extern` function is a Vulkan command, and must be called as the specification and the
//! loader's interface say.

use super::command::cast;
use super::commands::{Level, SLOTS, slot};
use super::declaration::{Declaration, LAYER, hook, report};
use super::interface::{InstanceLink, LINK_INFO, loader_info, pass_on};
use super::link::{BelowInstance, Dispatchable, Find, Link, Routes};
use super::state::NewInstance;
use super::{device, down, offer};
use crate::vk::{Handle, PFN_vkVoidFunction};
use crate::{Instance, Version, call, vk};
use alloc::vec::Vec;
use core::array;
use core::ffi::{CStr, c_char};
use core::sync::atomic::AtomicBool;
use core::sync::atomic::Ordering::{Relaxed, Release};

/// The loader has version 2 of the interface. Android's does not negotiate.
pub static HAS_NEGOTIATED: AtomicBool = AtomicBool::new(false);

/// `vkCreateInstance`, below the layer's hook.
pub unsafe extern "system" fn create(
    info: *const vk::InstanceCreateInfo,
    allocator: *const vk::AllocationCallbacks,
    output: *mut vk::Instance,
) -> vk::Result {
    let refuse = |problem| {
        report("vkCreateInstance", problem);
        vk::Result::ERROR_INITIALIZATION_FAILED
    };
    // SAFETY: the arguments are valid, and the loader lets each layer move the list of links on.
    unsafe {
        let (info, s_type) = (&*info, vk::StructureType::LOADER_INSTANCE_CREATE_INFO);
        let list = loader_info::<*mut InstanceLink>(info.p_next, s_type, LINK_INFO);
        let Some((list, own)) = list.map(|list| (list, *list)).filter(|it| !it.1.is_null()) else {
            return refuse("lacks the loader's link in the chain of its create info");
        };
        let next = (*own).get_instance_proc_addr.and_then(|find| {
            let create = find(vk::Instance::null(), c"vkCreateInstance".as_ptr());
            Some((find, cast::<_, vk::PFN_vkCreateInstance>(create)?, LAYER.get()?))
        });
        let Some((find, create, layer)) = next else {
            return refuse("is missing from the next layer");
        };
        // The layer's own extensions stay in the list: what a driver offers cannot be asked from
        // here, and the loader's end of the chain gives each driver only those that it has.
        let result = pass_on(list, (*own).p_next, output, || create(info, allocator, output));
        if result != vk::Result::SUCCESS {
            return result;
        }

        let (handle, version) = (*output, requested_version(info));
        let names = call::names(info.pp_enabled_extension_names, info.enabled_extension_count);
        let names = Vec::from_iter(names);
        let find_for_physical_device =
            if HAS_NEGOTIATED.load(Relaxed) { (*own).get_physical_device_proc_addr } else { None };
        let mut last = own;
        while !(*last).p_next.is_null() {
            last = (*last).p_next;
        }
        let find_at_end = (*last).get_instance_proc_addr.unwrap_or(find);
        let extensions = names.iter().copied().collect();
        let below =
            BelowInstance { find, find_for_physical_device, find_at_end, version, extensions };
        let routes = routes(layer, handle, &below);
        let make = || {
            down::NEWEST.store(handle.as_raw(), Release);
            let find = Some(down::find_in_instance as _);
            let instance = Instance::from_raw_parts_with(handle, find, version, &names);
            let state = (layer.new_instance)(&NewInstance { instance: &instance, info })?;
            Ok((instance, state))
        };
        // The loader cleans up after a failure, and would free twice what this destroyed.
        Link::open(handle.as_raw(), below, routes, make, || down::NEWEST.store(0, Relaxed))
    }
}

/// # Safety
///
/// `info` must be valid.
pub unsafe fn requested_version(info: &vk::InstanceCreateInfo) -> Version {
    // SAFETY: passed on to the caller.
    let version = unsafe { info.p_application_info.as_ref() }.map_or(0, |it| it.api_version);
    Version::from_raw(version).max(Version::new(1, 0, 0))
}

/// # Safety
///
/// The next layer must have just created `handle`, and `vkCreateInstance` must still be running.
unsafe fn routes(layer: &Declaration, handle: vk::Instance, below: &BelowInstance) -> Routes {
    let mut names = Vec::from_iter(below.extensions.names());
    let of_instance = offer::added(below.version, &names, |_| true);
    let mut enabled = call::enabled(below.version.to_raw(), names.iter().copied());
    enabled.add_all_device_extensions();
    let is_enabled = offer::provided(&enabled);
    names.extend(layer.device_extensions.iter().map(|own| own.0));
    let is_own = offer::added(below.version, &names, |name| layer.implements(name));

    let next = array::from_fn(|slot| {
        let name = SLOTS[slot].name;
        let is_needed = match SLOTS[slot].level {
            Level::Entry => false,
            Level::Instance => true,
            // The loader asks the instance chain for some device commands, such as debug labels.
            Level::Device => of_instance[slot] || is_enabled[slot] && layer.hook(name).is_some(),
        };
        // The next layer may have a physical-device command by this way alone.
        let second = below.find_for_physical_device.filter(|_| SLOTS[slot].is_physical);
        // SAFETY: passed on to the caller.
        let ask = |find: Find<_>| unsafe { find(handle, name.as_ptr()) };
        is_needed.then(|| ask(below.find).or_else(|| ask(second?))).flatten()
    });
    let is_available = |slot: usize| is_own[slot] || is_enabled[slot] && next[slot].is_some();
    down::routes(next, array::from_fn(is_available), |name| match name.to_bytes() {
        // SAFETY: the cast is by the command's name.
        b"vkGetInstanceProcAddr" => unsafe { cast(find_for_program as Find<_>) },
        _ => own_for_physical_device(name),
    })
}

/// The physical-device commands that the binding takes part in, below any hook.
fn own_for_physical_device(name: &CStr) -> PFN_vkVoidFunction {
    let own = match name.to_bytes() {
        b"vkCreateDevice" => device::create as *const (),
        b"vkEnumerateDeviceExtensionProperties" if !LAYER.get()?.device_extensions.is_empty() => {
            offer::enumerate as _
        }
        _ => return None,
    };
    // SAFETY: each function has the signature of its command.
    unsafe { cast(own) }
}

unsafe extern "system" fn destroy(handle: vk::Instance, allocator: *const vk::AllocationCallbacks) {
    // SAFETY: the arguments are valid, and the hook has the command's signature.
    unsafe {
        let hook: vk::PFN_vkDestroyInstance = cast(hook(c"vkDestroyInstance"));
        let destroy = || hook.unwrap_or(down::destroy_instance)(handle, allocator);
        Link::<Instance>::close(handle.as_raw(), destroy);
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
            && Instance::link(handle.as_raw()).and_then(Link::ready).is_some();
        let hook: Option<Find<_>> = cast(hook(c"vkGetInstanceProcAddr"));
        hook.filter(|_| has_state).unwrap_or(find_for_program)(handle, name)
    }
}

/// The answer for the program, which has the layer's hooks in it.
unsafe extern "system" fn find_for_program(
    handle: vk::Instance,
    name: *const c_char,
) -> PFN_vkVoidFunction {
    // SAFETY: the arguments are valid, and each cast is by the command's name.
    unsafe {
        let name = CStr::from_ptr(name);
        match name.to_bytes() {
            b"vkCreateInstance" => hook(name).or(cast::<vk::PFN_vkCreateInstance, _>(Some(create))),
            b"vkCreateDevice" => hook(name).or(own_for_physical_device(name)),
            b"vkDestroyInstance" => cast::<vk::PFN_vkDestroyInstance, _>(Some(destroy)),
            b"vkGetInstanceProcAddr" => cast(find as Find<_>),
            b"vk_layerGetPhysicalDeviceProcAddr" => cast(find_for_physical_device as Find<_>),
            _ if down::is_global(name) => down::find_global(name),
            _ => device::own(name).or_else(|| {
                let link = Instance::link(handle.as_raw())?;
                let own = link.hook(name).or(own_for_physical_device(name));
                own.or_else(|| (link.below.find)(handle, name.as_ptr()))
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
        if own_for_physical_device(name).is_some() {
            return find_for_program(handle, name.as_ptr());
        }
        link.hook(name).or_else(|| link.below.find_for_physical_device?(handle, name.as_ptr()))
    }
}
