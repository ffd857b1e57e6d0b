//! The one way down the chain.
//!
//! The loader does things for a program's calls that it cannot do for a layer's, since it never
//! sees them. So every pointer that the layer's code gets comes from [`guarded`]. The layer's
//! `Instance` and `Device` are loaded with the look-ups here, which serves their methods,
//! `get_…_proc_addr` and `to_ash`, and [`routes`] serves `forward`.
//!
//! # Safety
//!
//! Each `extern` function is a Vulkan command, and must be called as the specification says.

use super::command::{Pointer, cast};
use super::commands::{Level, SLOTS, slot};
use super::declaration::{fail, report};
use super::link::{BySlot, Dispatchable, Link, Routes};
use crate::vk::{Handle, PFN_vkVoidFunction};
use crate::{Device, Instance, LibloadingLoader, Loader, vk};
use core::array;
use core::ffi::{CStr, c_char, c_void};
use core::ptr::fn_addr_eq;
use core::sync::atomic::AtomicUsize;
use core::sync::atomic::Ordering::{Acquire, Relaxed};
use std::sync::LazyLock;

/// What the layer calls for `name`, where the next layer has `next`.
fn guarded(name: &CStr, next: PFN_vkVoidFunction) -> PFN_vkVoidFunction {
    let guard = match name.to_bytes() {
        b"vkGetInstanceProcAddr" => find_in_instance as *const (),
        b"vkGetDeviceProcAddr" => find_in_device as _,
        b"vkCreateDevice" => refuse_to_create as _,
        b"vkDestroyInstance" => destroy_instance as _,
        b"vkDestroyDevice" => destroy_device as _,
        _ if next.is_none() => return None,
        // Physical devices get the loader's data at its own end of the chain.
        b"vkAllocateCommandBuffers" => allocate_command_buffers as _,
        b"vkGetDeviceQueue" => get_queue as _,
        b"vkGetDeviceQueue2" => get_queue2 as _,
        b"vkCreateExternalComputeQueueNV" => create_external_queue as _,
        _ => return next,
    };
    // SAFETY: each function has the signature of its command.
    unsafe { cast(guard) }
}

/// `own` gives the binding's part in a command of the program's, which comes after the hook.
pub fn routes(
    next: BySlot<PFN_vkVoidFunction>,
    is_available: BySlot<bool>,
    own: fn(&CStr) -> PFN_vkVoidFunction,
) -> Routes {
    let forward = |slot: usize| own(SLOTS[slot].name).or(guarded(SLOTS[slot].name, next[slot]));
    Routes { forward: array::from_fn(forward), next, is_available }
}

/// The `vkGetInstanceProcAddr` of the layer's `Instance`.
pub unsafe extern "system" fn find_in_instance(
    handle: vk::Instance,
    name: *const c_char,
) -> PFN_vkVoidFunction {
    // SAFETY: the arguments are valid.
    unsafe {
        let (link, name) = (Instance::link(handle.as_raw()), CStr::from_ptr(name));
        let next = match slot(name).map(|slot| (slot, SLOTS[slot].level)) {
            Some((_, Level::Entry)) => return is_global(name).then(|| find_global(name))?,
            // Once `vkCreateInstance` has returned, the loader's end of the chain answers for these
            // with the *first* layer's commands.
            Some((slot, Level::Instance)) => link?.routes.next[slot],
            _ => (link?.below.find)(handle, name.as_ptr()),
        };
        guarded(name, next)
    }
}

/// The `vkGetDeviceProcAddr` of the layer's `Device`.
pub unsafe extern "system" fn find_in_device(
    handle: vk::Device,
    name: *const c_char,
) -> PFN_vkVoidFunction {
    // SAFETY: the arguments are valid.
    unsafe {
        let (link, name) = (Device::link(handle.as_raw())?, CStr::from_ptr(name));
        let known = slot(name).and_then(|slot| link.routes.next[slot]);
        guarded(name, known.or_else(|| (link.below.find)(handle, name.as_ptr())))
    }
}

/// The handle of the newest instance while it lives, and otherwise 0.
pub static NEWEST: AtomicUsize = AtomicUsize::new(0);

/// Whether `name` is one of the three `vkEnumerateInstance…` commands, which take no instance.
pub fn is_global(name: &CStr) -> bool {
    name != c"vkCreateInstance" && slot(name).is_some_and(|it| SLOTS[it].level == Level::Entry)
}

/// The next layer's answer for a command that [`is_global`].
///
/// A layer learns of the next one only in `vkCreateInstance`, and a layer above may ask before it
/// passes that call on. Then the loader's own command stands in.
pub fn find_global(name: &CStr) -> PFN_vkVoidFunction {
    static LOADER: LazyLock<Option<LibloadingLoader>> =
        LazyLock::new(|| LibloadingLoader::new().ok());
    let handle = vk::Instance::from_raw(NEWEST.load(Acquire));
    // SAFETY: the next layer stays loaded while its instance lives, and `LOADER` is never closed.
    unsafe {
        let Some(Link { below, .. }) = Instance::link(handle.as_raw()) else {
            return cast(LOADER.as_ref()?.load(name));
        };
        let (null, name) = (vk::Instance::null(), name.as_ptr());
        if (below.find)(handle, c"vkCreateInstance".as_ptr()).is_none() {
            return (below.find)(null, name);
        }
        // The next layer does not tell a live instance from a null one, so it may crash on that, as
        // the validation layer 1.3.239 does. But the loader of that release takes the name for a
        // device command if the instance is live, so what comes from there is asked for again.
        let found = (below.find)(handle, name)?;
        let is_loaders = (below.find_at_end)(handle, name).is_some_and(|it| fn_addr_eq(it, found));
        if is_loaders { (below.find_at_end)(null, name) } else { Some(found) }
    }
}

/// The loader's end of the chain would crash on a call that did not start at its own beginning.
unsafe extern "system" fn refuse_to_create(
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

pub unsafe extern "system" fn destroy_instance(
    handle: vk::Instance,
    allocator: *const vk::AllocationCallbacks,
) {
    let _ = NEWEST.compare_exchange(handle.as_raw(), 0, Relaxed, Relaxed);
    // SAFETY: the arguments are valid.
    unsafe { destroy::<Instance, _>(c"vkDestroyInstance", handle, allocator) }
}

pub unsafe extern "system" fn destroy_device(
    handle: vk::Device,
    allocator: *const vk::AllocationCallbacks,
) {
    // SAFETY: the arguments are valid.
    unsafe { destroy::<Device, _>(c"vkDestroyDevice", handle, allocator) }
}

/// # Safety
///
/// The arguments must be valid for the command `name`, which destroys an `L`.
unsafe fn destroy<L: Dispatchable, H: Handle<Repr = usize>>(
    name: &CStr,
    handle: H,
    allocator: *const vk::AllocationCallbacks,
) {
    type Destroy<H> = Option<unsafe extern "system" fn(H, *const vk::AllocationCallbacks)>;
    // SAFETY: passed on to the caller.
    unsafe {
        let Some(link) = L::link(handle.as_raw()) else { return };
        link.unlist();
        if let Some(destroy) = cast::<_, Destroy<H>>(slot(name).and_then(|it| link.routes.next[it]))
        {
            destroy(handle, allocator);
        }
    }
}

/// Defines the guard of a command that gives dispatchable objects, of which `$count` tells how many
/// it gave. They get the loader's data, without which no layer below can find their device.
///
/// Structs are `c_void`, since trimmed bindings may lack them.
macro_rules! adopting {
    (
        $function:ident, $name:literal, ($($argument:ident: $Type:ty),*) -> $Output:ty,
        |$result:pat_param| $count:expr
    ) => {
        unsafe extern "system" fn $function(
            handle: vk::Device,
            $($argument: $Type,)*
            output: *mut *mut usize,
        ) -> $Output {
            type Command = unsafe extern "system" fn(vk::Device, $($Type,)* *mut *mut usize) -> $Output;
            // SAFETY: the arguments are valid, and the command writes as many outputs as are read.
            unsafe {
                let found = Device::link(handle.as_raw())
                    .and_then(|link| Some((link, link.routes.next[const { slot($name) }?]?)));
                let Some((link, command)) = found else {
                    fail(&$name.to_string_lossy(), "was called on a device that lacks it, or is destroyed")
                };
                let result = cast::<Pointer, Command>(command)(handle, $($argument,)* output);
                let $result = result;
                (0..$count).for_each(|position| adopt(link, handle, *output.add(position)));
                result
            }
        }
    };
}

adopting!(
    allocate_command_buffers, c"vkAllocateCommandBuffers",
    (info: *const vk::CommandBufferAllocateInfo) -> vk::Result,
    |result| if result == vk::Result::SUCCESS { (*info).command_buffer_count as usize } else { 0 }
);
adopting!(get_queue, c"vkGetDeviceQueue", (family: u32, index: u32) -> (), |()| 1);
adopting!(get_queue2, c"vkGetDeviceQueue2", (info: *const c_void) -> (), |()| 1);
adopting!(
    create_external_queue, c"vkCreateExternalComputeQueueNV",
    (info: *const c_void, allocator: *const vk::AllocationCallbacks) -> vk::Result,
    |result| usize::from(result == vk::Result::SUCCESS)
);

/// # Safety
///
/// `object` must be null, or a dispatchable object of `device`, whose link this is.
unsafe fn adopt(link: &Link<Device>, device: vk::Device, object: *mut usize) {
    // SAFETY: passed on to the caller.
    unsafe {
        // A queue that has the data may be in use on another thread.
        if object.is_null() || *object == link.key {
            return;
        }
        // Without a callback, the interface says to copy the key.
        let set = link.below.set_loader_data;
        if set.is_none_or(|set| set(device, object.cast()) != vk::Result::SUCCESS) {
            *object = link.key;
        }
    }
}
