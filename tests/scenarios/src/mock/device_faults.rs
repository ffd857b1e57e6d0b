//! Asking a lost device what went wrong.

use super::DONE;
use super::device::reports::{CRASH_DUMP, FAULT_ADDRESSES, LOSE_DEVICE};
use crate::support::*;
use std::sync::atomic::Ordering::Relaxed;

scenarios![ask_the_ext_extension, ask_the_khr_extension];

unsafe fn lose(gpu: &Gpu) {
    LOSE_DEVICE.store(true, Relaxed);
    assert_eq!(gpu.queue_wait_idle(gpu.queue), Err(vk::Result::ERROR_DEVICE_LOST));
}

/// The arrays are in one struct, and their counts in another.
unsafe fn ask_the_ext_extension() {
    need_stand_in();
    let gpu = open_with(
        V1_3,
        &[EXT_DEVICE_FAULT_EXTENSION_NAME],
        features!(PhysicalDeviceFaultFeaturesEXT { device_fault }),
    );
    lose(&gpu);
    let mut counts = vk::DeviceFaultCountsEXT::default();
    assert_eq!(gpu.get_device_fault_info_ext(&mut counts, None), DONE);
    let mut addresses =
        vec![vk::DeviceFaultAddressInfoKHR::default(); counts.address_info_count as usize];
    let mut info = vk::DeviceFaultInfoEXT::builder().address_infos(&mut addresses);
    assert_eq!(gpu.get_device_fault_info_ext(&mut counts, Some(&mut info)), DONE);
    counts.address_info_count = 1;
    assert_eq!(
        gpu.get_device_fault_info_ext(&mut counts, Some(&mut info)),
        Ok(vk::Result::INCOMPLETE)
    );
    assert_eq!(Vec::from_iter(addresses.iter().map(|it| it.reported_address)), FAULT_ADDRESSES);
}

unsafe fn ask_the_khr_extension() {
    need_stand_in();
    let gpu = open_with(
        V1_3,
        &[KHR_DEVICE_FAULT_EXTENSION_NAME],
        features!(PhysicalDeviceFaultFeaturesKHR { device_fault, device_fault_vendor_binary }),
    );
    lose(&gpu);
    let reports = gpu.get_device_fault_reports_khr(PATIENCE).unwrap();
    assert_eq!(
        Vec::from_iter(reports.iter().map(|it| it.fault_address_info.reported_address)),
        FAULT_ADDRESSES
    );

    let mut counted = vk::DeviceFaultDebugInfoKHR::default();
    assert_eq!(gpu.get_device_fault_debug_info_khr(&mut counted), DONE);
    let mut dump = vec![0; counted.vendor_binary_size as usize];
    let mut info = vk::DeviceFaultDebugInfoKHR::builder().vendor_binary_data(&mut dump);
    assert_eq!(gpu.get_device_fault_debug_info_khr(&mut info), DONE);
    assert_eq!(dump, CRASH_DUMP);
}
