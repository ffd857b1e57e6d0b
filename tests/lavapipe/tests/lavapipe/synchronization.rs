//! Fences, events and semaphores.

use std::{slice, thread};
use test_support::{Gpu, PATIENCE};
use vulkan_rust::vk;
use vulkan_rust::vk::{AccessFlags as Access, AsStructs, PipelineStageFlags as Stage};

const MILLISECOND: u64 = 1_000_000;

#[test]
fn a_fence_that_times_out_is_an_error() {
    let gpu = Gpu::plain();
    unsafe {
        let signaled = vk::FenceCreateInfo::builder().flags(vk::FenceCreateFlags::SIGNALED);
        let done = gpu.create_fence(&signaled, None).unwrap();
        let pending = gpu.create_fence(&Default::default(), None).unwrap();
        let both = [done, pending];
        assert_eq!(both.map(|fence| gpu.get_fence_status(fence)), [Ok(true), Ok(false)]);
        assert_eq!(gpu.wait_for_fences(&[pending], true, 0), Err(vk::Result::TIMEOUT));
        assert_eq!(gpu.wait_for_fences(&both, true, MILLISECOND), Err(vk::Result::TIMEOUT));
        assert_eq!(gpu.wait_for_fences(&both, false, PATIENCE), Ok(()));

        gpu.queue_submit(gpu.queue, &[], pending).unwrap();
        assert_eq!(gpu.wait_for_fences(&both, true, PATIENCE), Ok(()));
        gpu.reset_fences(&both).unwrap();
        assert_eq!(both.map(|fence| gpu.get_fence_status(fence)), [Ok(false); 2]);
        both.into_iter().for_each(|fence| gpu.destroy_fence(fence, None));
    }
}

#[test]
fn an_event_is_set_by_the_host_and_by_the_queue() {
    let gpu = Gpu::plain();
    unsafe {
        let event = gpu.create_event(&Default::default(), None).unwrap();
        assert_eq!(gpu.get_event_status(event), Ok(false));
        gpu.set_event(event).unwrap();
        assert_eq!(gpu.get_event_status(event), Ok(true));
        gpu.reset_event(event).unwrap();
        assert_eq!(gpu.get_event_status(event), Ok(false));

        let (source, target) = (gpu.buffer(&[0; 2]), gpu.buffer(&[0; 2]));
        let barrier = [vk::MemoryBarrier::builder()
            .src_access_mask(Access::TRANSFER_WRITE)
            .dst_access_mask(Access::TRANSFER_READ)];
        gpu.run(|commands| {
            let stage = Stage::TRANSFER;
            gpu.cmd_fill_buffer(commands, source.handle, 0, 8, 42);
            gpu.cmd_set_event(commands, event, stage);
            gpu.cmd_wait_events(commands, &[event], stage, stage, barrier.as_structs(), &[], &[]);
            let region = vk::BufferCopy { size: 8, ..Default::default() };
            gpu.cmd_copy_buffer(commands, source.handle, target.handle, &[region]);
        });
        assert_eq!(gpu.get_event_status(event), Ok(true));
        assert_eq!([gpu.words(source), gpu.words(target)], [[42; 2]; 2]);
        gpu.destroy_event(event, None);
    }
}

pub unsafe fn create_timeline(gpu: &Gpu, initial: u64) -> vk::Semaphore {
    let mut timeline = vk::SemaphoreTypeCreateInfo::builder()
        .semaphore_type(vk::SemaphoreType::TIMELINE)
        .initial_value(initial);
    let info = vk::SemaphoreCreateInfo::builder().push_next(&mut timeline);
    unsafe { gpu.create_semaphore(&info, None) }.unwrap()
}

#[test]
fn a_timeline_holds_the_queue_back_until_another_thread_signals() {
    // Above 32 bits, so that a narrowed value shows.
    const START: u64 = 5 << 32;
    let mut features = vk::PhysicalDeviceVulkan12Features::builder().timeline_semaphore(true);
    let gpu = Gpu::with(vk::DeviceCreateInfo::builder().push_next(&mut features));
    unsafe {
        let semaphore = create_timeline(&gpu, START);
        let (timeline, opened, finished) = ([semaphore], [START + 1], [START + 2]);
        let buffer = gpu.buffer(&[0]);
        let commands =
            [gpu.record(|commands| gpu.cmd_fill_buffer(commands, buffer.handle, 0, 4, 9))];
        let mut values = vk::TimelineSemaphoreSubmitInfo::builder()
            .wait_semaphore_values(&opened)
            .signal_semaphore_values(&finished);
        let submit = vk::SubmitInfo::builder()
            .wait_semaphores(&timeline)
            .wait_dst_stage_mask(&[Stage::TRANSFER])
            .command_buffers(&commands)
            .signal_semaphores(&timeline)
            .push_next(&mut values);
        gpu.queue_submit(gpu.queue, slice::from_ref(&submit), vk::Fence::null()).unwrap();

        let wait = vk::SemaphoreWaitInfo::builder().semaphores(&timeline).values(&finished);
        assert_eq!(gpu.wait_semaphores(&wait, MILLISECOND), Err(vk::Result::TIMEOUT));
        assert_eq!(gpu.get_semaphore_counter_value(semaphore), Ok(START));
        let signal = vk::SemaphoreSignalInfo::builder().semaphore(semaphore).value(opened[0]);
        let device = gpu.device.clone();
        thread::spawn(move || device.signal_semaphore(&signal)).join().unwrap().unwrap();
        assert_eq!(gpu.wait_semaphores(&wait, PATIENCE), Ok(()));
        assert_eq!(gpu.get_semaphore_counter_value(semaphore), Ok(finished[0]));

        gpu.device_wait_idle().unwrap();
        assert_eq!(gpu.words(buffer), [9]);
        gpu.destroy_semaphore(semaphore, None);
    }
}

#[test]
fn synchronization_validation_is_on() {
    let gpu = Gpu::plain();
    unsafe {
        let buffer = gpu.buffer(&[0]);
        gpu.record(|commands| {
            gpu.cmd_fill_buffer(commands, buffer.handle, 0, 4, 1);
            gpu.cmd_fill_buffer(commands, buffer.handle, 0, 4, 2);
        });
        gpu.host.log.expect("SYNC-HAZARD-WRITE");
    }
}

#[test]
#[should_panic(expected = "not been destroyed")]
fn a_message_that_no_test_expects_fails_it() {
    unsafe { Gpu::plain().create_event(&Default::default(), None).unwrap() };
}
