//! Waiting for a presentation, and learning when it happened.

use super::DONE;
use super::device::reports::{PRESENT_TIMES, REFRESH, TIME_DOMAINS};
use crate::support::*;
use std::ffi::CStr;

scenarios![time_a_presentation, wait_for_a_presentation, watch_a_shared_image];

unsafe fn open_for_presenting(extensions: &[&CStr], features: FeatureNeeds) -> Gpu {
    open_with(V1_3, &[&Screen::HEADLESS, extensions].concat(), features)
}

unsafe fn screen<'a>(gpu: &'a Gpu, info: vk::SwapchainCreateInfoKHRBuilder) -> Screen<'a> {
    Screen::new(
        gpu,
        gpu.instance.create_headless_surface_ext(&Default::default(), None).unwrap(),
        info,
    )
}

unsafe fn time_a_presentation() {
    use vk::{PresentStageFlagsEXT as Moment, SwapchainCreateFlagsKHR as Flags};
    need_stand_in();
    let gpu = open_for_presenting(
        &[
            EXT_PRESENT_TIMING_EXTENSION_NAME,
            KHR_CALIBRATED_TIMESTAMPS_EXTENSION_NAME,
            KHR_PRESENT_ID_2_EXTENSION_NAME,
            KHR_PRESENT_WAIT_2_EXTENSION_NAME,
        ],
        features!(
            PhysicalDevicePresentTimingFeaturesEXT { present_timing },
            PhysicalDevicePresentId2FeaturesKHR { present_id2 },
            PhysicalDevicePresentWait2FeaturesKHR { present_wait2 }
        ),
    );
    let flags = Flags::PRESENT_TIMING_EXT | Flags::PRESENT_ID_2 | Flags::PRESENT_WAIT_2;
    let screen = screen(&gpu, vk::SwapchainCreateInfoKHR::builder().flags(flags));
    let swapchain = screen.swapchain;
    gpu.set_swapchain_present_timing_queue_size_ext(swapchain, 4).unwrap();
    let mut refresh = vk::SwapchainTimingPropertiesEXT::default();
    assert_eq!(gpu.get_swapchain_timing_properties_ext(swapchain, &mut refresh), Ok(1));
    assert_eq!(refresh.refresh_duration, REFRESH);

    let mut counted = vk::SwapchainTimeDomainPropertiesEXT::default();
    assert_eq!(
        gpu.get_swapchain_time_domain_properties_ext(swapchain, &mut counted),
        Ok((1, vk::Result::SUCCESS))
    );
    let count = counted.time_domain_count as usize;
    let (mut domains, mut ids) = (vec![vk::TimeDomainKHR::DEVICE; count], vec![0; count]);
    for (room, status) in [(1, vk::Result::INCOMPLETE), (count, vk::Result::SUCCESS)] {
        let mut lists = vk::SwapchainTimeDomainPropertiesEXT::builder()
            .time_domains(&mut domains[..room])
            .time_domain_ids(&mut ids[..room]);
        assert_eq!(
            gpu.get_swapchain_time_domain_properties_ext(swapchain, &mut lists),
            Ok((1, status))
        );
    }
    assert_eq!(Vec::from_iter(domains.into_iter().zip(ids)), TIME_DOMAINS);

    let timing = vk::PresentTimingInfoEXT::builder()
        .time_domain_id(TIME_DOMAINS[1].1)
        .present_stage_queries(Moment::QUEUE_OPERATIONS_END | Moment::REQUEST_DEQUEUED);
    let timings = vk::PresentTimingsInfoEXT::builder().timing_infos(one(&timing));
    screen.show([0; 3], (timings, vk::PresentId2KHR::builder().present_ids(&[1])));
    let wait = vk::PresentWait2InfoKHR::builder().present_id(1).timeout(PATIENCE);
    assert_eq!(gpu.wait_for_present2_khr_with_status(swapchain, &wait), DONE);

    // Each element of this list holds a list of its own.
    let mut stages = [[vk::PresentStageTimeEXT::default(); 2]; 3];
    let mut past =
        stages.each_mut().map(|it| vk::PastPresentationTimingEXT::builder().present_stages(it));
    let mut all = vk::PastPresentationTimingPropertiesEXT::builder()
        .presentation_timings(past.as_structs_mut());
    let info = vk::PastPresentationTimingInfoEXT::builder().swapchain(swapchain);
    assert_eq!(gpu.get_past_presentation_timing_ext(&info, &mut all), DONE);
    assert_eq!(all.presentation_timing_count, 1);
    assert_eq!(past[0].present_id, 1);
    assert_eq!(stages[0].map(|stage| stage.time), PRESENT_TIMES);
}

unsafe fn wait_for_a_presentation() {
    let gpu = open_for_presenting(
        &[KHR_PRESENT_ID_EXTENSION_NAME, KHR_PRESENT_WAIT_EXTENSION_NAME],
        features!(
            PhysicalDevicePresentIdFeaturesKHR { present_id },
            PhysicalDevicePresentWaitFeaturesKHR { present_wait }
        ),
    );
    let screen = Screen::headless(&gpu);
    screen.show([0; 3], vk::PresentIdKHR::builder().present_ids(&[1 << 40]));
    assert_eq!(gpu.wait_for_present_khr(screen.swapchain, 1 << 40, PATIENCE), Ok(()));
}

unsafe fn watch_a_shared_image() {
    need_stand_in();
    let gpu = open_for_presenting(&[KHR_SHARED_PRESENTABLE_IMAGE_EXTENSION_NAME], features!());
    let mode = vk::PresentModeKHR::SHARED_CONTINUOUS_REFRESH;
    let screen = screen(&gpu, vk::SwapchainCreateInfoKHR::builder().present_mode(mode));
    assert_eq!(gpu.get_swapchain_status_khr_with_status(screen.swapchain), DONE);
}
