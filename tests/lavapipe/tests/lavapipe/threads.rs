//! Recording from several threads.

use std::sync::Barrier;
use std::thread;
use test_support::Gpu;
use vulkan_rust::{Device, vk};

const THREADS: u32 = 4;
const WORDS_EACH: u32 = 100;

/// Records, in a pool of its own, the filling of one part of `buffer` with each word's position.
unsafe fn record_part(
    device: &Device,
    buffer: vk::Buffer,
    part: u32,
) -> (vk::CommandPool, vk::CommandBuffer) {
    unsafe {
        let pool = device.create_command_pool(&Default::default(), None).unwrap();
        let info = vk::CommandBufferAllocateInfo::builder()
            .command_pool(pool)
            .level(vk::CommandBufferLevel::SECONDARY)
            .command_buffer_count(1);
        let commands = device.allocate_command_buffers(&info).unwrap()[0];
        let inheritance = vk::CommandBufferInheritanceInfo::default();
        let begin = vk::CommandBufferBeginInfo::builder().inheritance_info(&inheritance);
        device.begin_command_buffer(commands, &begin).unwrap();
        for word in part * WORDS_EACH..(part + 1) * WORDS_EACH {
            device.cmd_fill_buffer(commands, buffer, u64::from(word) * 4, 4, word);
        }
        device.end_command_buffer(commands).unwrap();
        (pool, commands)
    }
}

#[test]
fn threads_record_at_once_through_a_shared_device_or_a_clone() {
    let (gpu, start) = (Gpu::plain(), &Barrier::new(THREADS as usize));
    unsafe {
        let (shared, buffer) = (&gpu.device, gpu.buffer(&[!0; (THREADS * WORDS_EACH) as usize]));
        let (pools, parts): (Vec<_>, Vec<_>) = thread::scope(|scope| {
            let threads = Vec::from_iter((0..THREADS).map(|part| {
                let clone = (part % 2 == 0).then(|| shared.clone());
                scope.spawn(move || {
                    start.wait();
                    record_part(clone.as_ref().unwrap_or(shared), buffer.handle, part)
                })
            }));
            threads.into_iter().map(|thread| thread.join().unwrap()).unzip()
        });
        gpu.run(|commands| gpu.cmd_execute_commands(commands, &parts));
        pools.into_iter().for_each(|pool| gpu.destroy_command_pool(pool, None));
        assert_eq!(gpu.words(buffer), Vec::from_iter(0..THREADS * WORDS_EACH));
    }
}
