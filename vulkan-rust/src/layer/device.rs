//! The layer's part in the device chain: creation, look-ups, destruction, and the loader's data
//! for the layer's own queues and command buffers.
//!
//! # Safety
//!
//! Each `extern` function is a Vulkan command, and must be called as the specification and the
//! loader's interface say.

use super::NewDevice;
use super::commands::SLOTS;
use super::interface::{DATA_CALLBACK, DeviceLink, LINK_INFO, SetLoaderData, loader_info};
use super::link::{Dispatchable, LAYER, Link, Pointers, cast, fail, hook, key, report, slot};
use super::map::Map;
use crate::table::Table;
use crate::vk::commands::DEVICE;
use crate::vk::{Handle, PFN_vkVoidFunction};
use crate::{Device, Instance, call, vk};
use core::ffi::{CStr, c_char, c_void};
use core::mem::MaybeUninit;
use core::ptr;

type Find = unsafe extern "system" fn(vk::Device, *const c_char) -> PFN_vkVoidFunction;
/// `PFN_vkGetDeviceQueue2`, which bindings that are trimmed to Vulkan 1.0 lack.
type GetQueue2 = unsafe extern "system" fn(vk::Device, *const c_void, *mut vk::Queue);

pub struct Below {
    find: Find,
    destroy: vk::PFN_vkDestroyDevice,
    set_loader_data: SetLoaderData,
}

static LINKS: Map<Link<Device>> = Map::new();

impl Dispatchable for Device {
    type Below = Below;

    #[inline]
    fn links() -> &'static Map<Link<Self>> {
        &LINKS
    }
}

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
        let Some((parent, state, layer)) =
            parent.and_then(|parent| Some((parent, parent.any_state()?, LAYER.get()?)))
        else {
            return refuse("got a physical device of no instance that has this layer");
        };
        let s_type = vk::StructureType::LOADER_DEVICE_CREATE_INFO;
        let list = loader_info::<*mut DeviceLink>((*info).p_next, s_type, LINK_INFO);
        let Some((list, own)) = list.and_then(|list| Some((list, (*list).as_ref()?))) else {
            return refuse("lacks the loader's link in the chain of its create info");
        };
        let instance = &parent.level;
        let create = own.get_instance_proc_addr.and_then(|find| {
            cast::<_, vk::PFN_vkCreateDevice>(find(instance.handle, c"vkCreateDevice".as_ptr()))
        });
        let Some((create, find)) = create.zip(own.get_device_proc_addr) else {
            return refuse("is missing from the next layer");
        };

        // The loader passes data to its own end of the chain in the output. That and the list are
        // put back, so that a hook can try again.
        let before = (*list, output.cast::<MaybeUninit<vk::Device>>().read());
        *list = own.p_next;
        let result = create(physical_device, info, allocator, output);
        *list = before.0;
        if result != vk::Result::SUCCESS {
            output.cast::<MaybeUninit<vk::Device>>().write(before.1);
            return result;
        }

        let (handle, info) = (*output, &*info);
        let below = Below {
            find,
            destroy: cast(find(handle, c"vkDestroyDevice".as_ptr())),
            set_loader_data: loader_info(info.p_next, s_type, DATA_CALLBACK).and_then(|set| *set),
        };
        let (device, next) = load(parent, physical_device, handle, info, find);
        Link::open(
            handle.as_raw(),
            (device, below, next),
            |device| {
                (layer.new_device)(state, &NewDevice { instance, physical_device, device, info })
            },
            |device| device.destroy_device(allocator.as_ref()),
        )
    }
}

/// What `Instance::create_device` calls in a layer. The loader's end of the chain would crash on
/// a call that did not start at its own beginning.
pub unsafe extern "system" fn refuse_to_create(
    _: vk::PhysicalDevice,
    _: *const vk::DeviceCreateInfo,
    _: *const vk::AllocationCallbacks,
    _: *mut vk::Device,
) -> vk::Result {
    report(
        "Instance::create_device",
        "cannot be used in a layer: forward the program's CreateDevice",
    );
    vk::Result::ERROR_INITIALIZATION_FAILED
}

/// # Safety
///
/// The next layer, whose function `find` is, must have just created `handle` from the others.
unsafe fn load(
    parent: &Link<Instance>,
    physical_device: vk::PhysicalDevice,
    handle: vk::Device,
    info: &vk::DeviceCreateInfo,
    find: Find,
) -> (Device, Pointers) {
    // SAFETY: the next layer has just read the same pointers, and each cast is by the command's name.
    unsafe {
        let offered = parent.level.get_physical_device_properties(physical_device).api_version;
        let extensions = call::names(info.pp_enabled_extension_names, info.enabled_extension_count);
        let mut enabled = call::enabled(offered.min(parent.below.api_version), extensions);
        enabled.add_instance_extensions(&parent.below.enabled);

        let mut next: Pointers = [None; SLOTS.len()];
        let table = Table::load(&DEVICE, &enabled, None, &mut |name| {
            let slot = slot(name)?;
            let found = find(handle, name.as_ptr());
            let destroy = cast::<vk::PFN_vkDestroyDevice, _>(Some(destroy_below));
            next[slot] = match name.to_bytes() {
                b"vkDestroyDevice" => destroy,
                b"vkGetDeviceProcAddr" => cast(Some(find_below as Find)),
                // The hook may have been handed out by the instance.
                _ => found.or(parent.next[slot]),
            };
            // What the method of `Device` calls.
            match name.to_bytes() {
                b"vkDestroyDevice" => destroy,
                b"vkGetDeviceProcAddr" => cast(Some(find)),
                b"vkAllocateCommandBuffers" => {
                    found.and(cast::<vk::PFN_vkAllocateCommandBuffers, _>(Some(allocate)))
                }
                b"vkGetDeviceQueue" => {
                    found.and(cast::<vk::PFN_vkGetDeviceQueue, _>(Some(get_queue)))
                }
                b"vkGetDeviceQueue2" => found.and(cast(Some(get_queue2 as GetQueue2))),
                _ => found,
            }
        });
        (Device { handle, table }, next)
    }
}

unsafe extern "system" fn destroy(handle: vk::Device, allocator: *const vk::AllocationCallbacks) {
    // SAFETY: the arguments are valid, and the hook has the command's signature.
    unsafe {
        let hook: vk::PFN_vkDestroyDevice = cast(hook(c"vkDestroyDevice"));
        Link::<Device>::close(handle.as_raw(), || hook.unwrap_or(destroy_below)(handle, allocator));
    }
}

unsafe extern "system" fn destroy_below(
    handle: vk::Device,
    allocator: *const vk::AllocationCallbacks,
) {
    // SAFETY: the arguments are valid.
    unsafe {
        let Some(link) = Device::link(handle.as_raw()) else { return };
        link.unlist();
        if let Some(destroy) = link.below.destroy {
            destroy(handle, allocator);
        }
    }
}

/// The device commands that every layer takes part in.
pub fn own(name: &CStr) -> PFN_vkVoidFunction {
    // SAFETY: each cast is by the command's name.
    unsafe {
        match name.to_bytes() {
            b"vkDestroyDevice" => cast::<vk::PFN_vkDestroyDevice, _>(Some(destroy)),
            b"vkGetDeviceProcAddr" => cast(Some(find as Find)),
            _ => None,
        }
    }
}

/// `vkGetDeviceProcAddr`.
pub unsafe extern "system" fn find(handle: vk::Device, name: *const c_char) -> PFN_vkVoidFunction {
    // SAFETY: the arguments are valid, and the hook has the command's signature.
    unsafe {
        let has_state = Device::link(handle.as_raw()).and_then(Link::any_state).is_some();
        let hook: Option<Find> = cast(hook(c"vkGetDeviceProcAddr"));
        hook.filter(|_| has_state).unwrap_or(find_below)(handle, name)
    }
}

unsafe extern "system" fn find_below(
    handle: vk::Device,
    name: *const c_char,
) -> PFN_vkVoidFunction {
    // SAFETY: the arguments are valid.
    unsafe {
        let name = CStr::from_ptr(name);
        own(name).or_else(|| {
            let link = Device::link(handle.as_raw())?;
            let found = (link.below.find)(handle, name.as_ptr())?;
            link.hook(name).or(Some(found))
        })
    }
}

/// The next layer's command `name`, and a function that gives a new object the loader's data. The
/// loader does that for the program's objects, and never sees the layer's.
///
/// # Safety
///
/// `handle` must be a live device, and `F` the command's type. The function must be given null or
/// a dispatchable handle of that device.
unsafe fn creator<F>(handle: vk::Device, name: &CStr) -> (F, impl Fn(usize)) {
    // SAFETY: passed on to the caller. Without a callback, the interface says to copy the key.
    unsafe {
        let found = Device::link(handle.as_raw()).and_then(|link| {
            Some((link.next[slot(name)?]?, link.below.set_loader_data, key(handle.as_raw())?))
        });
        let Some((command, set, key)) = found else {
            fail(&name.to_string_lossy(), "was called on a device that is destroyed")
        };
        let adopt = move |object| {
            let object = ptr::with_exposed_provenance_mut::<usize>(object);
            if !object.is_null()
                && set.is_none_or(|set| set(handle, object.cast()) != vk::Result::SUCCESS)
            {
                *object = key;
            }
        };
        (cast(command), adopt)
    }
}

unsafe extern "system" fn allocate(
    handle: vk::Device,
    info: *const vk::CommandBufferAllocateInfo,
    output: *mut vk::CommandBuffer,
) -> vk::Result {
    type Command = unsafe extern "system" fn(
        vk::Device,
        *const vk::CommandBufferAllocateInfo,
        *mut vk::CommandBuffer,
    ) -> vk::Result;
    // SAFETY: the arguments are valid, and after a success the outputs are written.
    unsafe {
        let (allocate, adopt) = creator::<Command>(handle, c"vkAllocateCommandBuffers");
        let result = allocate(handle, info, output);
        if result == vk::Result::SUCCESS {
            (0..(*info).command_buffer_count as usize)
                .for_each(|i| adopt((*output.add(i)).as_raw()));
        }
        result
    }
}

unsafe extern "system" fn get_queue(
    handle: vk::Device,
    family: u32,
    index: u32,
    output: *mut vk::Queue,
) {
    type Command = unsafe extern "system" fn(vk::Device, u32, u32, *mut vk::Queue);
    // SAFETY: the arguments are valid, and the command writes the output.
    unsafe {
        let (get, adopt) = creator::<Command>(handle, c"vkGetDeviceQueue");
        get(handle, family, index, output);
        adopt((*output).as_raw());
    }
}

unsafe extern "system" fn get_queue2(
    handle: vk::Device,
    info: *const c_void,
    output: *mut vk::Queue,
) {
    // SAFETY: the arguments are valid, and the command writes the output.
    unsafe {
        let (get, adopt) = creator::<GetQueue2>(handle, c"vkGetDeviceQueue2");
        get(handle, info, output);
        adopt((*output).as_raw());
    }
}
