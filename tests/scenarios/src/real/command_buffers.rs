//! The life of command buffers and their pools.

use crate::support::*;
use std::sync::Barrier;
use std::thread;
use vk::CommandBufferLevel as Level;
use vulkan_rust::Device;

scenarios![
    record_again_after_each_kind_of_reset,
    run_secondary_buffers_in_order,
    record_on_four_threads_at_once
];

/// Each reset comes while the buffer is recording, when to begin again would be an error.
unsafe fn record_again_after_each_kind_of_reset() {
    let gpu = open(V1_1);
    let info = vk::CommandPoolCreateInfo::builder()
        .queue_family_index(gpu.queue_family)
        .flags(vk::CommandPoolCreateFlags::RESET_COMMAND_BUFFER);
    let (pool, commands) = pool_and_buffer(&gpu, info, Level::PRIMARY);
    gpu.own(Ok(pool));
    let words = gpu.buffer(&[0; 3]);
    let begin_and_set = |word: u64| {
        gpu.begin_command_buffer(commands, &Default::default()).unwrap();
        gpu.cmd_set_device_mask(commands, 1);
        gpu.cmd_fill_buffer(commands, words.handle, 4 * word, 4, 1);
        gpu.barrier(commands);
    };
    begin_and_set(0);
    gpu.reset_command_buffer(commands, vk::CommandBufferResetFlags::RELEASE_RESOURCES).unwrap();
    begin_and_set(1);
    gpu.reset_command_pool(pool, vk::CommandPoolResetFlags::empty()).unwrap();
    begin_and_set(2);
    gpu.end_command_buffer(commands).unwrap();
    gpu.trim_command_pool(pool, vk::CommandPoolTrimFlags::empty());
    gpu.execute(commands);
    gpu.free_command_buffers(pool, &[commands]);
    assert_eq!(gpu.read(words), [0, 0, 1]);
}

/// A secondary command buffer, in a pool of its own.
unsafe fn secondary(
    device: &Device,
    family: u32,
    record: impl FnOnce(vk::CommandBuffer),
) -> (vk::CommandPool, vk::CommandBuffer) {
    let info = vk::CommandPoolCreateInfo::builder().queue_family_index(family);
    let (pool, commands) = pool_and_buffer(device, info, Level::SECONDARY);
    let inheritance = vk::CommandBufferInheritanceInfo::default();
    let begin = vk::CommandBufferBeginInfo::builder().inheritance_info(&inheritance);
    device.begin_command_buffer(commands, &begin).unwrap();
    record(commands);
    device.end_command_buffer(commands).unwrap();
    (pool, commands)
}

unsafe fn execute_all(gpu: &Gpu, parts: &[(vk::CommandPool, vk::CommandBuffer)]) {
    let (pools, parts): (Vec<_>, Vec<_>) = parts.iter().copied().unzip();
    gpu.run(|commands| gpu.cmd_execute_commands(commands, &parts));
    pools.into_iter().for_each(|pool| _ = gpu.own(Ok(pool)));
}

unsafe fn run_secondary_buffers_in_order() {
    let gpu = open(V1_1);
    let words = gpu.buffer(&[0; 3]);
    let parts = [0, 1, 2].map(|index: u32| {
        secondary(&gpu, gpu.queue_family, |part| {
            gpu.cmd_fill_buffer(
                part,
                words.handle,
                4 * u64::from(index),
                vk::WHOLE_SIZE,
                10 + index,
            );
            gpu.barrier(part);
        })
    });
    execute_all(&gpu, &parts);
    assert_eq!(gpu.read(words), [10, 11, 12]);
}

/// Each fills a hundred words with their positions, through the shared device or a clone.
unsafe fn record_on_four_threads_at_once() {
    let (gpu, start) = (open(V1_1), &Barrier::new(4));
    let (shared, family, words) = (&gpu.device, gpu.queue_family, gpu.buffer(&[!0; 400]));
    let parts = thread::scope(|scope| {
        let threads = [0, 1, 2, 3].map(|part: u32| {
            let clone = (part % 2 == 0).then(|| shared.clone());
            scope.spawn(move || {
                let device = clone.as_ref().unwrap_or(shared);
                start.wait();
                secondary(device, family, |commands| {
                    for word in 100 * part..100 * (part + 1) {
                        device.cmd_fill_buffer(
                            commands,
                            words.handle,
                            u64::from(word) * 4,
                            4,
                            word,
                        );
                    }
                })
            })
        });
        threads.map(|thread| thread.join().unwrap())
    });
    execute_all(&gpu, &parts);
    assert_eq!(gpu.words(words), Vec::from_iter(0..400));
}
