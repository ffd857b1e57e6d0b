//! A stand-in for `libvulkan.so.1` that passes all on to the real one, so the validation layer and
//! lavapipe still do the work. It logs some calls, and plays what lavapipe never does.
//!
//! `QUIRKS_LOADER` is the real library, `QUIRKS_LOG` the log's file, and `QUIRKS` a list:
//!
//! | Quirk | Effect |
//! | --- | --- |
//! | an extension's or a format's name | It is not offered, by the GPU or by the surface |
//! | `no_tessellation`, `no_wireframe`, `no_anisotropy`, `no_dynamic_rendering`, `no_dynamic_indexing` | The feature is missing |
//! | `vulkan_1_1` | The GPU has that version |
//! | `few_indices` | The highest index that can be drawn is 3 |
//! | `portability` | The GPU offers `VK_KHR_portability_subset` |
//! | `two_gpus` | A discrete GPU follows the real one |
//! | `two_families` | Family 0 cannot present, and family 1 can do nothing else |
//! | `discrete` | Family 0 only copies, 1 computes and presents, and 2 draws. Memory types differ as on a card with memory of its own, and a wrong one ends the program |
//! | `turn` | The screen turns at the third present. From then on, presents from an upright swapchain are suboptimal |
//! | `never_upright` | The surface is turned, and supports no other transform |
//! | `no_fixed_extent` | The surface takes its swapchain's size |
//! | `minimize` | The surface has no area while the window is 77 pixels wide |
//! | `no_copy` | The surface's images cannot be copied from |
//! | `shuffle` | Images are acquired in an uneven order, where lavapipe on X11 gives only the first |
//! | `stale` | Acquires and presents are out of date or suboptimal, each once |
//! | `lost_at_limits`, `_swapchain`, `_acquire`, `_present` | That call loses the first surface, or with `lost_for_good` all |
//! | `device_lost` | The third acquire fails |
//! | `leak`, `weak_barriers` | Pipelines are not destroyed; barriers wait for nothing |
//!
//! # Safety
//!
//! Each function is called as the Vulkan command that it stands in for.

#![allow(unsafe_op_in_unsafe_fn)]

mod frames;
mod gpus;
mod memory;
mod surfaces;

use std::ffi::{CStr, c_char};
use std::io::Write;
use std::sync::{LazyLock, OnceLock};
use std::{env, fs, mem, slice};
use vulkan_rust::vk::{self, extension_names::KHR_PORTABILITY_SUBSET_EXTENSION_NAME as SUBSET};
use vulkan_rust::{Device, Entry, Instance, LibloadingLoader, VkResult};

// SAFETY: the tests name the real loader, which then stays loaded.
static ENTRY: LazyLock<Entry> = LazyLock::new(|| unsafe {
    let path = env::var_os("QUIRKS_LOADER").unwrap();
    Entry::new(LibloadingLoader::from_path(path).unwrap()).unwrap()
});
static INSTANCE: OnceLock<Instance> = OnceLock::new();
static DEVICE: OnceLock<Device> = OnceLock::new();

fn instance() -> &'static Instance {
    INSTANCE.get().unwrap()
}

fn device() -> &'static Device {
    DEVICE.get().unwrap()
}

fn quirk(name: &str) -> bool {
    env::var("QUIRKS").unwrap().split(' ').any(|quirk| quirk == name)
}

fn log(line: String) {
    let file = fs::File::options().append(true).open(env::var_os("QUIRKS_LOG").unwrap());
    file.unwrap().write_all((line + "\n").as_bytes()).unwrap();
}

fn code(result: VkResult<()>) -> vk::Result {
    result.err().unwrap_or(vk::Result::SUCCESS)
}

unsafe fn items<'a, T>(first: *const T, count: u32) -> &'a [T] {
    if count == 0 { &[] } else { slice::from_raw_parts(first, count as usize) }
}

unsafe fn names(first: *const *const c_char, count: u32) -> String {
    let names = items(first, count).iter().map(|&name| CStr::from_ptr(name).to_str().unwrap());
    names.collect::<Vec<_>>().join(",")
}

/// Answers either call of a count-then-fill.
unsafe fn fill<T: Copy>(list: &[T], count: *mut u32, out: *mut T) {
    if !out.is_null() {
        assert!(*count as usize >= list.len());
        out.copy_from_nonoverlapping(list.as_ptr(), list.len());
    }
    *count = list.len() as u32;
}

unsafe fn stand_in(name: *const c_char, real: vk::PFN_vkVoidFunction) -> vk::PFN_vkVoidFunction {
    real?;
    let own = match CStr::from_ptr(name).to_bytes() {
        b"vkGetDeviceProcAddr" => get_device_proc_addr as *const (),
        b"vkEnumerateInstanceExtensionProperties" => instance_extensions as _,
        b"vkCreateInstance" => create_instance as _,
        b"vkDestroyInstance" => destroy_instance as _,
        b"vkCreateDevice" => create_device as _,
        b"vkEnumeratePhysicalDevices" => gpus::enumerate as _,
        b"vkEnumerateDeviceExtensionProperties" => gpus::extensions as _,
        b"vkGetPhysicalDeviceProperties" => gpus::properties as _,
        b"vkGetPhysicalDeviceFeatures" => gpus::features as _,
        b"vkGetPhysicalDeviceFeatures2" => gpus::features2 as _,
        b"vkGetPhysicalDeviceMemoryProperties" => memory::properties as _,
        b"vkGetPhysicalDeviceFormatProperties" => gpus::format as _,
        b"vkGetPhysicalDeviceQueueFamilyProperties" => gpus::families as _,
        b"vkGetPhysicalDeviceSurfaceSupportKHR" => surfaces::support as _,
        b"vkGetPhysicalDeviceSurfaceCapabilitiesKHR" => surfaces::limits as _,
        b"vkGetPhysicalDeviceSurfaceFormatsKHR" => surfaces::formats as _,
        b"vkCreateXlibSurfaceKHR" => surfaces::create_xlib as _,
        b"vkDestroySurfaceKHR" => surfaces::destroy as _,
        b"vkCreateImage" => memory::create_image as _,
        b"vkCreateBuffer" => memory::create_buffer as _,
        b"vkGetBufferMemoryRequirements" if quirk("discrete") => memory::buffer_needs as _,
        b"vkGetImageMemoryRequirements" if quirk("discrete") => memory::image_needs as _,
        b"vkAllocateMemory" if quirk("discrete") => memory::allocate as _,
        b"vkMapMemory" if quirk("discrete") => memory::map as _,
        b"vkBindBufferMemory" if quirk("discrete") => memory::bind_buffer as _,
        b"vkBindImageMemory" if quirk("discrete") => memory::bind_image as _,
        b"vkCreateCommandPool" => frames::create_command_pool as _,
        b"vkDestroySwapchainKHR" => frames::destroy_swapchain as _,
        b"vkGetDeviceQueue" => frames::get_queue as _,
        b"vkCreateSwapchainKHR" => frames::create_swapchain as _,
        b"vkAcquireNextImageKHR" => frames::acquire as _,
        b"vkQueuePresentKHR" => frames::present as _,
        b"vkWaitForFences" => frames::wait as _,
        b"vkDeviceWaitIdle" => frames::wait_idle as _,
        b"vkCmdBeginDebugUtilsLabelEXT" => frames::begin_label as _,
        b"vkCmdPipelineBarrier2" => frames::barrier as _,
        b"vkDestroyPipeline" if quirk("leak") => frames::keep_pipeline as _,
        _ => return real,
    };
    mem::transmute::<*const (), vk::PFN_vkVoidFunction>(own)
}

#[unsafe(export_name = "vkGetInstanceProcAddr")]
unsafe extern "system" fn get_instance_proc_addr(
    instance: vk::Instance,
    name: *const c_char,
) -> vk::PFN_vkVoidFunction {
    stand_in(name, ENTRY.get_instance_proc_addr().unwrap()(instance, name))
}

unsafe extern "system" fn get_device_proc_addr(
    device: vk::Device,
    name: *const c_char,
) -> vk::PFN_vkVoidFunction {
    stand_in(name, ENTRY.get_device_proc_addr().unwrap()(device, name))
}

unsafe extern "system" fn instance_extensions(
    _: *const c_char,
    count: *mut u32,
    out: *mut vk::ExtensionProperties,
) -> vk::Result {
    code(ENTRY.enumerate_instance_extension_properties(None).map(|mut list| {
        list.retain(|offer| !quirk(&offer.extension_name.to_string()));
        fill(&list, count, out);
    }))
}

unsafe extern "system" fn create_instance(
    info: &vk::InstanceCreateInfo,
    _: *const (),
    out: &mut vk::Instance,
) -> vk::Result {
    log(format!(
        "instance flags={} layers={} extensions={}",
        info.flags.as_raw(),
        names(info.pp_enabled_layer_names, info.enabled_layer_count),
        names(info.pp_enabled_extension_names, info.enabled_extension_count),
    ));
    code(
        ENTRY.create_instance(info, None).map(|real| *out = INSTANCE.get_or_init(|| real).handle()),
    )
}

unsafe extern "system" fn destroy_instance(_: vk::Instance, _: *const ()) {
    instance().destroy_instance(None);
    log("destroy_instance".into());
}

unsafe extern "system" fn create_device(
    gpu: vk::PhysicalDevice,
    info: &vk::DeviceCreateInfo,
    _: *const (),
    out: &mut vk::Device,
) -> vk::Result {
    let queues = items(info.p_queue_create_infos, info.queue_create_info_count);
    let families: Vec<_> =
        queues.iter().map(|queue| queue.queue_family_index.to_string()).collect();
    log(format!(
        "device gpu={} families={} extensions={}",
        u8::from(gpu != gpus::real(gpu)),
        families.join(","),
        names(info.pp_enabled_extension_names, info.enabled_extension_count),
    ));

    let mut extensions =
        items(info.pp_enabled_extension_names, info.enabled_extension_count).to_vec();
    extensions.retain(|&name| !quirk("portability") || CStr::from_ptr(name) != SUBSET);
    let queue = vk::DeviceQueueCreateInfo { queue_family_index: 0, ..queues[0] };
    let info = vk::DeviceCreateInfo {
        queue_create_info_count: 1,
        p_queue_create_infos: &queue,
        enabled_extension_count: extensions.len() as u32,
        pp_enabled_extension_names: extensions.as_ptr(),
        ..*info
    };
    let real = instance().create_device(gpus::real(gpu), &info, None);
    code(real.map(|real| *out = DEVICE.get_or_init(|| real).handle()))
}
