//! The layer's part in the device chain, as the loader and the layers above see it.
//!
//! # Safety
//!
//! Each `extern` function is a Vulkan command, and must be called as the specification and the
//! loader's interface say.

use super::command::cast;
use super::commands::{Level, SLOTS};
use super::declaration::{LAYER, hook, report};
use super::gpu::Gpu;
use super::interface::{DATA_CALLBACK, DeviceLink, LINK_INFO, loader_info, pass_on};
use super::link::{BelowDevice, BySlot, Dispatchable, Find, Link, Routes};
use super::state::NewDevice;
use super::{down, features, offer};
use crate::vk::{Handle, PFN_vkVoidFunction};
use crate::{Device, Instance, call, vk};
use alloc::vec::Vec;
use core::ffi::{CStr, c_char};

/// `vkCreateDevice`, below the layer's hook.
pub unsafe extern "system" fn create(
    physical_device: vk::PhysicalDevice,
    info: *const vk::DeviceCreateInfo,
    allocator: *const vk::AllocationCallbacks,
    output: *mut vk::Device,
) -> vk::Result {
    let refuse = |problem| {
        report("vkCreateDevice", problem);
        vk::Result::ERROR_INITIALIZATION_FAILED
    };
    // SAFETY: the arguments are valid, and the loader lets each layer move the list of links on.
    unsafe {
        let parent = Instance::link(physical_device.as_raw());
        let Some((parent, (instance, state), layer)) =
            parent.and_then(|parent| Some((parent, parent.ready()?, LAYER.get()?)))
        else {
            return refuse("got a physical device of no instance that has this layer");
        };
        let (info, gpu) = (&*info, Gpu::new(instance, &parent.below, physical_device));
        let copy = offer::withhold(layer, &gpu, info);
        let passed = copy.as_deref().unwrap_or(info);

        let s_type = vk::StructureType::LOADER_DEVICE_CREATE_INFO;
        let list = loader_info::<*mut DeviceLink>(passed.p_next, s_type, LINK_INFO);
        let Some((list, own)) = list.and_then(|list| Some((list, (*list).as_ref()?))) else {
            return refuse("lacks the loader's link in the chain of its create info");
        };
        let create = own.get_instance_proc_addr.and_then(|find| {
            cast::<_, vk::PFN_vkCreateDevice>(find(instance.handle(), c"vkCreateDevice".as_ptr()))
        });
        let Some((create, find)) = create.zip(own.get_device_proc_addr) else {
            return refuse("is missing from the next layer");
        };
        let create = || create(physical_device, passed, allocator, output);
        let result = pass_on(list, own.p_next, output, create);
        if result != vk::Result::SUCCESS {
            return result;
        }

        let handle = *output;
        let [above, below] = [info, passed].map(|info| {
            Vec::from_iter(parent.below.extensions.names().chain(features::extensions(info)))
        });
        let is_own = offer::added(gpu.version, &above, |name| layer.implements(name));
        let enabled = call::enabled(gpu.version.to_raw(), below.iter().copied());
        let of_instance =
            offer::added(gpu.version, &below, |it| parent.below.extensions.contains(it));
        let ask = |slot: usize| find(handle, SLOTS[slot].name.as_ptr());
        // The device commands of an instance extension may be in the instance chain alone.
        let otherwise = |slot: usize| parent.routes.next[slot].filter(|_| of_instance[slot]);
        let routes = routes(offer::provided(&enabled), is_own, ask, otherwise);
        let make = || {
            let find = Some(down::find_in_device as _);
            let device = Device::from_raw_parts_with(handle, find, gpu.version, &below);
            let created = NewDevice { instance, physical_device, device: &device, info };
            let state = (layer.new_device)(state, &created)?;
            Ok((device, state))
        };
        let set_loader_data = loader_info(info.p_next, s_type, DATA_CALLBACK).and_then(|set| *set);
        let destroy = || down::destroy_device(handle, allocator);
        Link::open(handle.as_raw(), BelowDevice { find, set_loader_data }, routes, make, destroy)
    }
}

/// `is_enabled` is for the layers below, and `is_own` for the extensions of this one.
fn routes(
    is_enabled: BySlot<bool>,
    is_own: BySlot<bool>,
    ask: impl Fn(usize) -> PFN_vkVoidFunction,
    otherwise: impl Fn(usize) -> PFN_vkVoidFunction,
) -> Routes {
    let (mut next, mut is_available) = ([None; SLOTS.len()], is_own);
    for slot in (0..SLOTS.len()).filter(|&it| SLOTS[it].level == Level::Device && is_enabled[it]) {
        let found = ask(slot);
        is_available[slot] |= found.is_some();
        next[slot] = found.or(otherwise(slot));
    }
    down::routes(next, is_available, |name| match name.to_bytes() {
        // SAFETY: the cast is by the command's name.
        b"vkGetDeviceProcAddr" => unsafe { cast(find_for_program as Find<_>) },
        _ => None,
    })
}

unsafe extern "system" fn destroy(handle: vk::Device, allocator: *const vk::AllocationCallbacks) {
    // SAFETY: the arguments are valid, and the hook has the command's signature.
    unsafe {
        let hook: vk::PFN_vkDestroyDevice = cast(hook(c"vkDestroyDevice"));
        let destroy = || hook.unwrap_or(down::destroy_device)(handle, allocator);
        Link::<Device>::close(handle.as_raw(), destroy);
    }
}

/// The device commands that every layer takes part in.
pub fn own(name: &CStr) -> PFN_vkVoidFunction {
    // SAFETY: each cast is by the command's name.
    unsafe {
        match name.to_bytes() {
            b"vkDestroyDevice" => cast::<vk::PFN_vkDestroyDevice, _>(Some(destroy)),
            b"vkGetDeviceProcAddr" => cast(find as Find<_>),
            _ => None,
        }
    }
}

/// `vkGetDeviceProcAddr`.
pub unsafe extern "system" fn find(handle: vk::Device, name: *const c_char) -> PFN_vkVoidFunction {
    // SAFETY: the arguments are valid, and the hook has the command's signature.
    unsafe {
        let has_state = Device::link(handle.as_raw()).and_then(Link::ready).is_some();
        let hook: Option<Find<_>> = cast(hook(c"vkGetDeviceProcAddr"));
        hook.filter(|_| has_state).unwrap_or(find_for_program)(handle, name)
    }
}

/// The answer for the program, which has the layer's hooks in it.
unsafe extern "system" fn find_for_program(
    handle: vk::Device,
    name: *const c_char,
) -> PFN_vkVoidFunction {
    // SAFETY: the arguments are valid.
    unsafe {
        let name = CStr::from_ptr(name);
        own(name).or_else(|| {
            let link = Device::link(handle.as_raw())?;
            link.hook(name).or_else(|| (link.below.find)(handle, name.as_ptr()))
        })
    }
}
