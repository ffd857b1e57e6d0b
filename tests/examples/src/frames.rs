//! The commands of a device.

use crate::gpus::graphics_family;
use crate::surfaces::{HAS_TURNED, current_transform, is_lost};
use crate::{code, device, items, log, quirk};
use std::sync::Mutex;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use vulkan_rust::VkResult;
use vulkan_rust::vk::{self, AsStructs, Handle};

/// The `pre_transform` of the newest swapchain.
static TRANSFORM: AtomicU32 = AtomicU32::new(0);

/// A queue's handle carries its family in the lowest two bits, in such a way that only the graphics
/// queue's is the real one. Work that is submitted to another crashes.
pub unsafe extern "system" fn get_queue(
    _: vk::Device,
    family: u32,
    index: u32,
    out: *mut vk::Queue,
) {
    let mark = (family ^ graphics_family()) as usize;
    out.write(vk::Queue::from_raw(device().get_device_queue(0, index).as_raw() | mark));
}

pub unsafe extern "system" fn create_command_pool(
    _: vk::Device,
    info: &vk::CommandPoolCreateInfo,
    _: *const (),
    out: *mut vk::CommandPool,
) -> vk::Result {
    assert_eq!(info.queue_family_index, graphics_family(), "a pool for a family that cannot draw");
    let real = vk::CommandPoolCreateInfo { queue_family_index: 0, ..*info };
    code(device().create_command_pool(&real, None).map(|pool| out.write(pool)))
}

pub unsafe extern "system" fn destroy_swapchain(
    _: vk::Device,
    swapchain: vk::SwapchainKHR,
    _: *const (),
) {
    device().destroy_swapchain_khr(swapchain, None);
    log("destroy_swapchain".into());
}

pub unsafe extern "system" fn create_swapchain(
    _: vk::Device,
    info: &vk::SwapchainCreateInfoKHR,
    _: *const (),
    out: *mut vk::SwapchainKHR,
) -> vk::Result {
    if is_lost("swapchain", 1) {
        return vk::Result::ERROR_SURFACE_LOST;
    }
    let shared = match info.image_sharing_mode {
        vk::SharingMode::CONCURRENT => {
            items(info.p_queue_family_indices, info.queue_family_index_count)
        }
        _ => &[],
    };
    TRANSFORM.store(info.pre_transform.as_raw(), Relaxed);
    let real = vk::SwapchainCreateInfoKHR {
        image_sharing_mode: vk::SharingMode::EXCLUSIVE,
        pre_transform: vk::SurfaceTransformFlagsKHR::IDENTITY,
        ..*info
    };
    code(device().create_swapchain_khr(&real, None).map(|swapchain| {
        log(format!(
            "swapchain size={}x{} handle={} old={} shared={} transform={:?} format={:?}",
            info.image_extent.width,
            info.image_extent.height,
            swapchain.as_raw(),
            info.old_swapchain.as_raw(),
            shared.iter().map(u32::to_string).collect::<Vec<_>>().join(","),
            info.pre_transform,
            info.image_format,
        ));
        out.write(swapchain);
    }))
}

pub unsafe extern "system" fn acquire(
    handle: vk::Device,
    swapchain: vk::SwapchainKHR,
    timeout: u64,
    semaphore: vk::Semaphore,
    fence: vk::Fence,
    out: *mut u32,
) -> vk::Result {
    static CALLS: AtomicU32 = AtomicU32::new(1);
    let real = || {
        device().commands().acquire_next_image_khr.unwrap()(
            handle, swapchain, timeout, semaphore, fence, out,
        )
    };
    match CALLS.fetch_add(1, Relaxed) {
        _ if is_lost("acquire", 3) => vk::Result::ERROR_SURFACE_LOST,
        3 if quirk("device_lost") => vk::Result::ERROR_DEVICE_LOST,
        5 if quirk("stale") => played(vk::Result::SUCCESS, vk::Result::ERROR_OUT_OF_DATE),
        8 if quirk("stale") => played(real(), vk::Result::SUBOPTIMAL),
        _ if quirk("shuffle") => code(shuffled(swapchain, semaphore).map(|index| out.write(index))),
        _ => real(),
    }
}

/// Keeps one image in hand, and gives out now that one and now a fresh one.
unsafe fn shuffled(swapchain: vk::SwapchainKHR, semaphore: vk::Semaphore) -> VkResult<u32> {
    static HELD: Mutex<(u64, u32, u32)> = Mutex::new((0, 0, 0));
    let device = device();
    let fresh = || {
        let fence = device.create_fence(&Default::default(), None)?;
        let index = device.acquire_next_image_khr(swapchain, u64::MAX, Handle::null(), fence)?;
        device.wait_for_fences(&[fence], true, u64::MAX)?;
        device.destroy_fence(fence, None);
        VkResult::Ok(index)
    };
    let (owner, held, calls) = &mut *HELD.lock().unwrap();
    if *owner != swapchain.as_raw() {
        (*owner, *held) = (swapchain.as_raw(), fresh()?);
    }
    let mut index = fresh()?;
    *calls += 1;
    if *calls % 3 != 0 {
        std::mem::swap(held, &mut index);
    }
    let signals = [semaphore];
    let submits = [vk::SubmitInfo::builder().signal_semaphores(&signals)];
    device.queue_submit(device.get_device_queue(0, 0), submits.as_structs(), Handle::null())?;
    Ok(index)
}

pub unsafe extern "system" fn present(queue: vk::Queue, info: &vk::PresentInfoKHR) -> vk::Result {
    static CALLS: AtomicU32 = AtomicU32::new(1);
    let real = device().commands().queue_present_khr.unwrap()(
        vk::Queue::from_raw(queue.as_raw() & !3),
        info,
    );
    log(format!(
        "present family={} swapchain={} image={} semaphore={}",
        queue.as_raw() as u32 & 3 ^ graphics_family(),
        (*info.p_swapchains).as_raw(),
        *info.p_image_indices,
        (*info.p_wait_semaphores).as_raw(),
    ));
    match CALLS.fetch_add(1, Relaxed) {
        _ if is_lost("present", 3) => vk::Result::ERROR_SURFACE_LOST,
        10 if quirk("stale") => played(real, vk::Result::ERROR_OUT_OF_DATE),
        13 if quirk("stale") => played(real, vk::Result::SUBOPTIMAL),
        3 if quirk("turn") => {
            HAS_TURNED.store(true, Relaxed);
            real
        }
        // As on Android.
        _ if TRANSFORM.load(Relaxed) != current_transform().as_raw() => vk::Result::SUBOPTIMAL,
        _ => real,
    }
}

fn played(real: vk::Result, instead: vk::Result) -> vk::Result {
    assert_eq!(real, vk::Result::SUCCESS);
    log("stale".into());
    instead
}

pub unsafe extern "system" fn wait(
    _: vk::Device,
    count: u32,
    fences: *const vk::Fence,
    all: vk::Bool32,
    timeout: u64,
) -> vk::Result {
    log(format!("wait fence={}", (*fences).as_raw()));
    code(device().wait_for_fences(items(fences, count), all != 0, timeout))
}

pub unsafe extern "system" fn wait_idle(_: vk::Device) -> vk::Result {
    log("wait_idle".into());
    code(device().device_wait_idle())
}

pub unsafe extern "system" fn begin_label(
    commands: vk::CommandBuffer,
    label: &vk::DebugUtilsLabelEXT,
) {
    log(format!(
        "label name={}",
        label.label_name_as_c_str().unwrap().to_str().unwrap().replace(' ', "_")
    ));
    device().cmd_begin_debug_utils_label_ext(commands, label);
}

pub unsafe extern "system" fn barrier(commands: vk::CommandBuffer, info: &vk::DependencyInfo) {
    let mut barriers =
        items(info.p_image_memory_barriers, info.image_memory_barrier_count).to_vec();
    for barrier in &mut barriers {
        let families = [barrier.src_queue_family_index, barrier.dst_queue_family_index];
        assert_eq!(families, [vk::QUEUE_FAMILY_IGNORED; 2], "no image changes its owner");
        if quirk("weak_barriers") {
            barrier.src_stage_mask = vk::PipelineStageFlags2::NONE;
            barrier.src_access_mask = vk::AccessFlags2::NONE;
        }
    }
    let info = vk::DependencyInfo { p_image_memory_barriers: barriers.as_ptr(), ..*info };
    device().cmd_pipeline_barrier2(commands, &info);
}

pub extern "system" fn keep_pipeline(_: vk::Device, _: vk::Pipeline, _: *const ()) {}
