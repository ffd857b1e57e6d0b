//! Fences, events and timelines. Without each wait here, the layer would report a hazard.

use crate::support::*;
use vk::{AccessFlags2 as Access2, PipelineStageFlags2 as Stage2};

scenarios![
    wait_for_one_fence_or_for_all,
    reuse_a_fence,
    split_a_barrier,
    split_a_barrier_with_the_second_commands,
    pace_the_queue_with_a_timeline,
    pace_the_queue_with_the_second_submit
];

const WORD: vk::BufferCopy = vk::BufferCopy { src_offset: 0, dst_offset: 0, size: 4 };
const MILLISECOND: u64 = 1_000_000;

unsafe fn wait_for_one_fence_or_for_all() {
    let gpu = open(V1_1);
    let both = [vk::FenceCreateFlags::SIGNALED, vk::FenceCreateFlags::empty()]
        .map(|flags| gpu.own(gpu.create_fence(&vk::FenceCreateInfo::builder().flags(flags), None)));
    assert_eq!(both.map(|fence| gpu.get_fence_status(fence)), [Ok(true), Ok(false)]);
    assert_eq!(gpu.wait_for_fences(&both, true, MILLISECOND), Err(vk::Result::TIMEOUT));
    assert_eq!(gpu.wait_for_fences(&both, false, PATIENCE), Ok(()));

    gpu.queue_submit(gpu.queue, &[], both[1]).unwrap();
    assert_eq!(gpu.wait_for_fences(&both, true, PATIENCE), Ok(()));
    gpu.reset_fences(&both).unwrap();
    assert_eq!(both.map(|fence| gpu.get_fence_status(fence)), [Ok(false); 2]);
}

unsafe fn reuse_a_fence() {
    let gpu = open(V1_1);
    let (word, fence) = (gpu.buffer(&[0]), gpu.own(gpu.create_fence(&Default::default(), None)));
    for frame in 1..3 {
        assert_eq!(gpu.wait_for_fences(&[fence], true, 0), Err(vk::Result::TIMEOUT));
        let commands =
            [gpu.record(|commands| gpu.cmd_fill_buffer(commands, word.handle, 0, 4, frame))];
        gpu.queue_submit(
            gpu.queue,
            one(&vk::SubmitInfo::builder().command_buffers(&commands)),
            fence,
        )
        .unwrap();
        gpu.wait_for_fences(&[fence], true, PATIENCE).unwrap();
        assert_eq!((gpu.get_fence_status(fence), gpu.read(word)), (Ok(true), [frame]));
        gpu.reset_fences(&[fence]).unwrap();
    }
}

unsafe fn open_for_events(version: vulkan_rust::Version) -> Gpu {
    need_portable("events", |it| it.events);
    open(version)
}

unsafe fn split_a_barrier() {
    let gpu = open_for_events(V1_1);
    let event = gpu.own(gpu.create_event(&Default::default(), None));
    assert_eq!(gpu.get_event_status(event), Ok(false));
    gpu.set_event(event).unwrap();
    assert_eq!(gpu.get_event_status(event), Ok(true));
    gpu.reset_event(event).unwrap();
    assert_eq!(gpu.get_event_status(event), Ok(false));

    let (source, target) = (gpu.buffer(&[0]).handle, gpu.buffer(&[0]));
    let transfer = vk::PipelineStageFlags::TRANSFER;
    let barrier = vk::BufferMemoryBarrier::builder()
        .src_access_mask(vk::AccessFlags::TRANSFER_WRITE)
        .dst_access_mask(vk::AccessFlags::TRANSFER_READ)
        .buffer(source)
        .size(vk::WHOLE_SIZE);
    let global = vk::MemoryBarrier::builder()
        .src_access_mask(barrier.src_access_mask)
        .dst_access_mask(barrier.dst_access_mask);
    gpu.run(|commands| {
        gpu.cmd_fill_buffer(commands, source, 0, 4, 42);
        gpu.cmd_set_event(commands, event, transfer);
        gpu.cmd_wait_events(
            commands,
            &[event],
            transfer,
            transfer,
            one(&global),
            one(&barrier),
            &[],
        );
        gpu.cmd_copy_buffer(commands, source, target.handle, &[WORD]);
    });
    assert_eq!((gpu.get_event_status(event), gpu.read(target)), (Ok(true), [42]));
    gpu.run(|commands| gpu.cmd_reset_event(commands, event, transfer));
    assert_eq!(gpu.get_event_status(event), Ok(false));
}

unsafe fn split_a_barrier_with_the_second_commands() {
    let gpu = open_for_events(V1_3);
    let event = gpu.own(gpu.create_event(&Default::default(), None));
    let (source, target) = (gpu.buffer(&[0]).handle, gpu.buffer(&[0]));
    let barrier = vk::MemoryBarrier2::builder()
        .src_stage_mask(Stage2::ALL_TRANSFER)
        .src_access_mask(Access2::TRANSFER_WRITE)
        .dst_stage_mask(Stage2::COPY)
        .dst_access_mask(Access2::TRANSFER_READ);
    let dependency = vk::DependencyInfo::builder().memory_barriers(one(&barrier));
    gpu.run(|commands| {
        gpu.cmd_fill_buffer(commands, source, 0, 4, 42);
        gpu.cmd_set_event2(commands, event, &dependency);
        gpu.cmd_wait_events2(commands, &[event], one(&dependency));
        gpu.cmd_copy_buffer(commands, source, target.handle, &[WORD]);
    });
    assert_eq!((gpu.get_event_status(event), gpu.read(target)), (Ok(true), [42]));
    gpu.run(|commands| gpu.cmd_reset_event2(commands, event, Stage2::COPY));
    assert_eq!(gpu.get_event_status(event), Ok(false));
}

/// Above 32 bits, so that a narrowed value shows.
const START: u64 = 5 << 32;

/// `submit` must wait for `START + 1`, which another thread signals, and signal `START + 2`.
unsafe fn pace(gpu: &Gpu, submit: impl FnOnce(vk::Semaphore, vk::CommandBuffer)) {
    let mut kind = vk::SemaphoreTypeCreateInfo::builder()
        .semaphore_type(vk::SemaphoreType::TIMELINE)
        .initial_value(START);
    let info = vk::SemaphoreCreateInfo::builder().push_next(&mut kind);
    let (timeline, word) = (gpu.own(gpu.create_semaphore(&info, None)), gpu.buffer(&[0]));
    submit(timeline, gpu.record(|commands| gpu.cmd_fill_buffer(commands, word.handle, 0, 4, 9)));

    let wait = vk::SemaphoreWaitInfo::builder().semaphores(one(&timeline)).values(&[START + 2]);
    assert_eq!(gpu.wait_semaphores(&wait, MILLISECOND), Err(vk::Result::TIMEOUT));
    assert_eq!(gpu.get_semaphore_counter_value(timeline), Ok(START));
    let signal = vk::SemaphoreSignalInfo::builder().semaphore(timeline).value(START + 1);
    let device = gpu.device.clone();
    std::thread::spawn(move || device.signal_semaphore(&signal)).join().unwrap().unwrap();
    assert_eq!(gpu.wait_semaphores(&wait, PATIENCE), Ok(()));
    assert_eq!((gpu.get_semaphore_counter_value(timeline), gpu.read(word)), (Ok(START + 2), [9]));
}

unsafe fn pace_the_queue_with_a_timeline() {
    let gpu = open(V1_2);
    pace(&gpu, |timeline, commands| {
        let mut values = vk::TimelineSemaphoreSubmitInfo::builder()
            .wait_semaphore_values(&[START + 1])
            .signal_semaphore_values(&[START + 2]);
        let submit = vk::SubmitInfo::builder()
            .wait_semaphores(one(&timeline))
            .wait_dst_stage_mask(&[vk::PipelineStageFlags::TRANSFER])
            .command_buffers(one(&commands))
            .signal_semaphores(one(&timeline))
            .push_next(&mut values);
        gpu.queue_submit(gpu.queue, one(&submit), vk::Fence::null()).unwrap();
    });
}

unsafe fn pace_the_queue_with_the_second_submit() {
    let gpu = open(V1_3);
    pace(&gpu, |timeline, commands| {
        let commands = vk::CommandBufferSubmitInfo::builder().command_buffer(commands);
        let at =
            vk::SemaphoreSubmitInfo::builder().semaphore(timeline).stage_mask(Stage2::ALL_COMMANDS);
        let (opened, finished) = (at.value(START + 1), at.value(START + 2));
        let submit = vk::SubmitInfo2::builder()
            .wait_semaphore_infos(one(&opened))
            .command_buffer_infos(one(&commands))
            .signal_semaphore_infos(one(&finished));
        gpu.queue_submit2(gpu.queue, one(&submit), vk::Fence::null()).unwrap();
    });
}
