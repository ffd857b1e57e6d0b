//! The codes that are easiest to get wrong, with the results written out.

use crate::handle;
use fake_driver::Fake;
use fake_driver::driver::{Call, answering};
use vulkan_rust::vk::{self, Result as Code};

#[test]
fn a_timeout_is_an_error() {
    let device = Fake::complete().device;
    let wait = || unsafe { device.wait_for_fences(&[handle(1)], true, 0) };
    assert_eq!(answering("vkWaitForFences", |_| Code::TIMEOUT, wait), Err(Code::TIMEOUT));
    // This one lists it as an error, though it is positive.
    let lock = || unsafe { device.acquire_profiling_lock_khr(&Default::default()) };
    assert_eq!(answering("vkAcquireProfilingLockKHR", |_| Code::TIMEOUT, lock), Err(Code::TIMEOUT));
}

#[test]
fn a_status_is_a_bool() {
    let device = Fake::complete().device;
    let fence = |code| {
        answering("vkGetFenceStatus", |_| code, || unsafe { device.get_fence_status(handle(1)) })
    };
    let event = |code| {
        answering("vkGetEventStatus", |_| code, || unsafe { device.get_event_status(handle(1)) })
    };
    let lost = Code::ERROR_DEVICE_LOST;
    assert_eq!([Code::SUCCESS, Code::NOT_READY, lost].map(fence), [Ok(true), Ok(false), Err(lost)]);
    assert_eq!(
        [Code::EVENT_SET, Code::EVENT_RESET, lost].map(event),
        [Ok(true), Ok(false), Err(lost)]
    );
}

#[test]
fn an_image_is_acquired_only_if_the_code_says_so() {
    let device = Fake::complete().device;
    for (code, index) in [
        (Code::SUCCESS, Ok(2)),
        (Code::SUBOPTIMAL, Ok(2)),
        (Code::TIMEOUT, Err(Code::TIMEOUT)),
        (Code::NOT_READY, Err(Code::NOT_READY)),
        (Code::ERROR_OUT_OF_DATE, Err(Code::ERROR_OUT_OF_DATE)),
    ] {
        let acquire = |call: &Call| {
            unsafe { *call.output::<u32>("pImageIndex") = 2 };
            code
        };
        answering("vkAcquireNextImageKHR", acquire, || unsafe {
            let (swapchain, semaphore, fence) = (handle(1), handle(2), handle(0));
            assert_eq!(device.acquire_next_image_khr(swapchain, 0, semaphore, fence), index);
            let both = device.acquire_next_image_khr_with_status(swapchain, 0, semaphore, fence);
            assert_eq!(both, index.map(|index| (index, code)));
        });
    }
}

#[test]
fn a_suboptimal_present_is_ok_and_the_twin_says_so() {
    let device = Fake::complete().device;
    let (queue, info) = (vk::Queue::null(), vk::PresentInfoKHR::default());
    let present = || unsafe {
        (device.queue_present_khr(queue, &info), device.queue_present_khr_with_status(queue, &info))
    };
    let results = answering("vkQueuePresentKHR", |_| Code::SUBOPTIMAL, present);
    assert_eq!(results, (Ok(()), Ok(Code::SUBOPTIMAL)));
}

#[test]
fn any_other_success_code_is_returned() {
    let device = Fake::complete().device;
    for code in [Code::SUCCESS, Code::THREAD_IDLE_KHR, Code::THREAD_DONE_KHR] {
        let join = || unsafe { device.deferred_operation_join_khr(handle(1)) };
        assert_eq!(answering("vkDeferredOperationJoinKHR", |_| code, join), Ok(code));
    }
}
