//! What the device has to tell: fixed lists, which the scenarios expect to find.

use super::{copy, list, overrides};
use std::ffi::{CStr, c_int};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use vulkan_rust::vk;

pub const CRASH_DUMP: &[u8] =
    b"the state of a device at the time of its loss, in the vendor's format";
pub const FAULT_ADDRESSES: [u64; 2] = [0xDEAD_0000, 0xBEEF_0000];
pub const TIME_DOMAINS: [(vk::TimeDomainKHR, u64); 2] =
    [(vk::TimeDomainKHR::PRESENT_STAGE_LOCAL_EXT, 70), (vk::TimeDomainKHR::CLOCK_MONOTONIC, 71)];
pub const REFRESH: u64 = 16_666_667;
pub const PRESENT_TIMES: [u64; 2] = [1000, 2000];
pub const DMA_BUF_TYPES: u32 = 0b10;
pub const COMMITTED: u64 = 4096;
/// Of each buffer, and of each allocation.
pub const OPAQUE_ADDRESSES: [u64; 2] = [1 << 40, 1 << 41];
pub const ASSEMBLY: &[u8] = b"ret\0";

/// Set this, and the next wait for a queue finds the device lost.
pub static LOSE_DEVICE: AtomicBool = AtomicBool::new(false);

pub unsafe fn find(name: &CStr) -> vk::PFN_vkVoidFunction {
    overrides! { name;
        PFN_vkQueueWaitIdle wait_idle
        PFN_vkGetDeviceFaultInfoEXT fault_info
        PFN_vkGetDeviceFaultReportsKHR fault_reports
        PFN_vkGetDeviceFaultDebugInfoKHR crash_dump
        PFN_vkGetSwapchainTimeDomainPropertiesEXT time_domains
        PFN_vkGetSwapchainTimingPropertiesEXT refresh
        PFN_vkGetPastPresentationTimingEXT past_timings
        PFN_vkGetPipelineExecutablePropertiesKHR executables
        PFN_vkGetPipelineExecutableInternalRepresentationsKHR assembly
        PFN_vkRegisterCustomBorderColorEXT border_color
        PFN_vkGetDeviceGroupPeerMemoryFeatures peer_memory
        PFN_vkGetDeviceMemoryCommitment commitment
        PFN_vkGetMemoryFdPropertiesKHR dma_buf
        PFN_vkGetBufferOpaqueCaptureAddress buffer_address
        PFN_vkGetDeviceMemoryOpaqueCaptureAddress memory_address
    }
}

unsafe extern "system" fn wait_idle(_: vk::Queue) -> vk::Result {
    match LOSE_DEVICE.swap(false, Relaxed) {
        true => vk::Result::ERROR_DEVICE_LOST,
        false => vk::Result::SUCCESS,
    }
}

unsafe extern "system" fn fault_info(
    _: vk::Device,
    counts: *mut vk::DeviceFaultCountsEXT,
    info: *mut vk::DeviceFaultInfoEXT,
) -> vk::Result {
    let (counts, info) = (&mut *counts, info.as_ref().copied().unwrap_or_default());
    (counts.vendor_info_count, counts.vendor_binary_size) = (0, 0);
    list(&FAULT_ADDRESSES, &mut counts.address_info_count, info.p_address_infos, |it, &address| {
        it.reported_address = address;
    })
}

unsafe extern "system" fn fault_reports(
    _: vk::Device,
    _: u64,
    count: *mut u32,
    room: *mut vk::DeviceFaultInfoKHR,
) -> vk::Result {
    list(&FAULT_ADDRESSES, count, room, |it, &address| {
        it.fault_address_info.reported_address = address
    })
}

unsafe extern "system" fn crash_dump(
    _: vk::Device,
    info: *mut vk::DeviceFaultDebugInfoKHR,
) -> vk::Result {
    list(CRASH_DUMP, &raw mut (*info).vendor_binary_size, (*info).p_vendor_binary_data.cast(), copy)
}

unsafe extern "system" fn time_domains(
    _: vk::Device,
    _: vk::SwapchainKHR,
    all: *mut vk::SwapchainTimeDomainPropertiesEXT,
    counter: *mut u64,
) -> vk::Result {
    if let Some(counter) = counter.as_mut() {
        *counter = 1;
    }
    let count = &raw mut (*all).time_domain_count;
    let _ = list(&TIME_DOMAINS.map(|it| it.0), count, (*all).p_time_domains, copy);
    list(&TIME_DOMAINS.map(|it| it.1), count, (*all).p_time_domain_ids, copy)
}

unsafe extern "system" fn refresh(
    _: vk::Device,
    _: vk::SwapchainKHR,
    all: *mut vk::SwapchainTimingPropertiesEXT,
    counter: *mut u64,
) -> vk::Result {
    ((*all).refresh_duration, *counter) = (REFRESH, 1);
    vk::Result::SUCCESS
}

unsafe extern "system" fn past_timings(
    _: vk::Device,
    _: *const vk::PastPresentationTimingInfoEXT,
    all: *mut vk::PastPresentationTimingPropertiesEXT,
) -> vk::Result {
    let count = &raw mut (*all).presentation_timing_count;
    list(&[1], count, (*all).p_presentation_timings, |it, &id| {
        (it.present_id, it.report_complete) = (id, vk::TRUE);
        let _ = list(
            &PRESENT_TIMES,
            &mut it.present_stage_count,
            it.p_present_stages,
            |stage, &time| stage.time = time,
        );
    })
}

unsafe extern "system" fn executables(
    _: vk::Device,
    _: *const vk::PipelineInfoKHR,
    count: *mut u32,
    room: *mut vk::PipelineExecutablePropertiesKHR,
) -> vk::Result {
    list(&[vk::ShaderStageFlags::COMPUTE], count, room, |it, &stages| it.stages = stages)
}

unsafe extern "system" fn assembly(
    _: vk::Device,
    _: *const vk::PipelineExecutableInfoKHR,
    count: *mut u32,
    room: *mut vk::PipelineExecutableInternalRepresentationKHR,
) -> vk::Result {
    list(&[ASSEMBLY], count, room, |it, text| {
        let mut size = it.data_size as u32;
        let _ = list(text, &mut size, it.p_data.cast(), copy);
        (it.data_size, it.is_text) = (size as usize, vk::TRUE);
    })
}

/// The first free index is always 5.
unsafe extern "system" fn border_color(
    _: vk::Device,
    _: *const vk::SamplerCustomBorderColorCreateInfoEXT,
    is_requested: vk::Bool32,
    index: *mut u32,
) -> vk::Result {
    if is_requested == vk::FALSE {
        *index = 5;
    }
    vk::Result::SUCCESS
}

unsafe extern "system" fn peer_memory(
    _: vk::Device,
    _: u32,
    _: u32,
    _: u32,
    features: *mut vk::PeerMemoryFeatureFlags,
) {
    *features = vk::PeerMemoryFeatureFlags::COPY_DST;
}

unsafe extern "system" fn commitment(_: vk::Device, _: vk::DeviceMemory, bytes: *mut u64) {
    *bytes = COMMITTED;
}

unsafe extern "system" fn dma_buf(
    _: vk::Device,
    _: vk::ExternalMemoryHandleTypeFlags,
    _: c_int,
    allowed: *mut vk::MemoryFdPropertiesKHR,
) -> vk::Result {
    (*allowed).memory_type_bits = DMA_BUF_TYPES;
    vk::Result::SUCCESS
}

unsafe extern "system" fn buffer_address(
    _: vk::Device,
    _: *const vk::BufferDeviceAddressInfo,
) -> u64 {
    OPAQUE_ADDRESSES[0]
}

unsafe extern "system" fn memory_address(
    _: vk::Device,
    _: *const vk::DeviceMemoryOpaqueCaptureAddressInfo,
) -> u64 {
    OPAQUE_ADDRESSES[1]
}
