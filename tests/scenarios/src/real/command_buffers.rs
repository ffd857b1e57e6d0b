//! The life of command buffers and their pools.

use crate::support::*;

scenarios! {
    REAL: record_again_after_each_kind_of_reset, run_secondary_buffers_in_order;
}

unsafe fn allocate(
    gpu: &Gpu,
    pool: vk::CommandPool,
    level: vk::CommandBufferLevel,
    count: u32,
) -> Vec<vk::CommandBuffer> {
    let info = vk::CommandBufferAllocateInfo::builder()
        .command_pool(pool)
        .level(level)
        .command_buffer_count(count);
    gpu.allocate_command_buffers(&info).unwrap()
}

/// Each reset comes while the buffer is recording, when to begin again would be an error.
unsafe fn record_again_after_each_kind_of_reset() {
    let gpu = open();
    let info = vk::CommandPoolCreateInfo::builder()
        .flags(vk::CommandPoolCreateFlags::RESET_COMMAND_BUFFER);
    let pool = gpu.own(gpu.create_command_pool(&info, None));
    let commands = allocate(&gpu, pool, vk::CommandBufferLevel::PRIMARY, 1)[0];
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

unsafe fn run_secondary_buffers_in_order() {
    let gpu = open();
    let pool = gpu.own(gpu.create_command_pool(&Default::default(), None));
    let parts = allocate(&gpu, pool, vk::CommandBufferLevel::SECONDARY, 3);
    let words = gpu.buffer(&[0; 3]);
    let inheritance = vk::CommandBufferInheritanceInfo::default();
    for (index, &part) in (0..).zip(&parts) {
        gpu.begin_command_buffer(
            part,
            &vk::CommandBufferBeginInfo::builder().inheritance_info(&inheritance),
        )
        .unwrap();
        gpu.cmd_fill_buffer(part, words.handle, 4 * u64::from(index), vk::WHOLE_SIZE, 10 + index);
        gpu.barrier(part);
        gpu.end_command_buffer(part).unwrap();
    }
    gpu.run(|commands| gpu.cmd_execute_commands(commands, &parts));
    assert_eq!(gpu.read(words), [10, 11, 12]);
}
