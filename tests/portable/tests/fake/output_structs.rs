//! Output structs that point at the caller's arrays: one call sizes them, and a second fills them.

use crate::handle;
use fake_driver::Fake;
use fake_driver::driver::{Call, answering};
use vulkan_rust::vk::{self, AsStructs};

/// Plays a driver that has three elements, and passes each that fits to `write`.
fn offer_three<T>(count: &mut u32, array: *mut T, write: impl Fn(&mut T, u64)) -> vk::Result {
    *count = if array.is_null() { 3 } else { 3.min(*count) };
    for index in (0..*count as usize).filter(|_| !array.is_null()) {
        write(unsafe { &mut *array.add(index) }, index as u64 + 1);
    }
    if *count < 3 { vk::Result::INCOMPLETE } else { vk::Result::SUCCESS }
}

#[test]
fn device_fault_info() {
    let device = Fake::complete().device;
    let driver = |call: &Call| unsafe {
        let counts = call.output::<vk::DeviceFaultCountsEXT>("pFaultCounts");
        let info = call.pointer::<vk::DeviceFaultInfoEXT>("pFaultInfo").as_ref();
        let addresses = info.map_or(std::ptr::null_mut(), |info| info.p_address_infos);
        offer_three(&mut counts.address_info_count, addresses, |a, n| a.reported_address = n)
    };
    answering("vkGetDeviceFaultInfoEXT", driver, || unsafe {
        let mut counts = vk::DeviceFaultCountsEXT::default();
        assert_eq!(device.get_device_fault_info_ext(&mut counts, None), Ok(vk::Result::SUCCESS));
        assert_eq!(counts.address_info_count, 3);
        for (room, code) in [(3, vk::Result::SUCCESS), (2, vk::Result::INCOMPLETE)] {
            counts.address_info_count = room as u32;
            let mut addresses = vec![vk::DeviceFaultAddressInfoEXT::default(); room];
            let mut info = vk::DeviceFaultInfoEXT::builder().address_infos(&mut addresses);
            assert_eq!(device.get_device_fault_info_ext(&mut counts, Some(&mut info)), Ok(code));
            assert!(addresses.iter().map(|a| a.reported_address).eq(1..=room as u64));
        }
    });
}

#[test]
fn latency_timings() {
    let device = Fake::complete().device;
    let driver = |call: &Call| {
        let info = unsafe { call.output::<vk::GetLatencyMarkerInfoNV>("pLatencyMarkerInfo") };
        _ = offer_three(&mut info.timing_count, info.p_timings, |timing, n| timing.present_id = n);
    };
    answering("vkGetLatencyTimingsNV", driver, || unsafe {
        let mut info = vk::GetLatencyMarkerInfoNV::default();
        device.get_latency_timings_nv(handle(1), &mut info);
        let mut timings = vec![Default::default(); info.timing_count as usize];
        let mut info = vk::GetLatencyMarkerInfoNV::builder().timings(&mut timings);
        device.get_latency_timings_nv(handle(1), &mut info);
        assert!(timings.iter().map(|timing| timing.present_id).eq(1..=3));
    });
}

#[test]
fn pipeline_binaries() {
    let device = Fake::complete().device;
    let driver = |call: &Call| {
        let info = unsafe { call.output::<vk::PipelineBinaryHandlesInfoKHR>("pBinaries") };
        offer_three(&mut info.pipeline_binary_count, info.p_pipeline_binaries, |b, n| {
            *b = handle(n)
        })
    };
    let create = |binaries: &mut [vk::PipelineBinaryKHR]| unsafe {
        let mut info = vk::PipelineBinaryHandlesInfoKHR::builder().pipeline_binaries(binaries);
        let result = device.create_pipeline_binaries_khr(&Default::default(), None, &mut info);
        (result, info.pipeline_binary_count)
    };
    answering("vkCreatePipelineBinariesKHR", driver, || {
        let mut binaries = [vk::PipelineBinaryKHR::null(); 3];
        assert_eq!(create(&mut []), (Ok(vk::Result::SUCCESS), 3));
        assert_eq!(create(&mut binaries[..2]), (Ok(vk::Result::INCOMPLETE), 2));
        assert_eq!(binaries, [1, 2, 0].map(handle));
        assert_eq!(create(&mut binaries), (Ok(vk::Result::SUCCESS), 3));
        assert_eq!(binaries, [1, 2, 3].map(handle));
    });
}

#[test]
fn past_presentation_timings_and_their_stages() {
    type Properties = vk::PastPresentationTimingPropertiesEXT;
    let device = Fake::complete().device;
    let driver = |call: &Call| unsafe {
        let all = call.output::<Properties>("pPastPresentationTimingProperties");
        offer_three(&mut all.presentation_timing_count, all.p_presentation_timings, |timing, n| {
            assert_eq!(timing.present_stage_count, 1);
            (*timing.p_present_stages).time = n;
        })
    };
    let query = |timings: &mut [vk::PastPresentationTimingEXT]| unsafe {
        let mut all = Properties::builder().presentation_timings(timings);
        let result = device.get_past_presentation_timing_ext(&Default::default(), &mut all);
        (result, all.presentation_timing_count)
    };
    answering("vkGetPastPresentationTimingEXT", driver, || {
        assert_eq!(query(&mut []), (Ok(vk::Result::SUCCESS), 3));
        let mut stages = [[vk::PresentStageTimeEXT::default()]; 2];
        let mut timings =
            stages.each_mut().map(|s| vk::PastPresentationTimingEXT::builder().present_stages(s));
        assert_eq!(query(timings.as_structs_mut()), (Ok(vk::Result::INCOMPLETE), 2));
        assert_eq!(stages.map(|[stage]| stage.time), [1, 2]);
    });
}

#[test]
fn internal_representations_get_their_buffers_on_a_second_pass() {
    type Representation = vk::PipelineExecutableInternalRepresentationKHR;
    let device = Fake::complete().device;
    let driver = |call: &Call| unsafe {
        *call.output::<u32>("pInternalRepresentationCount") = 1;
        if let Some(one) = call.pointer::<Representation>("pInternalRepresentations").as_mut() {
            match one.p_data.is_null() {
                true => one.data_size = 4,
                false => one.p_data.copy_from(c"mov".as_ptr().cast(), one.data_size),
            }
        }
    };
    answering("vkGetPipelineExecutableInternalRepresentationsKHR", driver, || unsafe {
        let info = vk::PipelineExecutableInfoKHR::default();
        let sized = device.get_pipeline_executable_internal_representations_khr(&info).unwrap();
        let mut text = vec![0; sized[0].data_size];
        let mut all = [Representation::builder().data(&mut text)];
        let filled = device
            .get_pipeline_executable_internal_representations_khr_into(&info, all.as_structs_mut());
        assert_eq!((filled, &text[..]), (Ok(1), &b"mov\0"[..]));
    });
}
