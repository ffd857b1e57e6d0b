//! Records a frame of 10,000 draws on lavapipe, through the method and through the bare pointer.
//! Prints the two medians in microseconds.

use std::time::Instant;
use vulkan_rust::{Device, vk};
use vulkan_rust_benches::{lavapipe, median};

const DRAWS: u32 = 10_000;
const ROUNDS: usize = 200;

/// The draws are recorded and never run, so they do without a pipeline.
fn record(device: &Device, bare: bool) -> f64 {
    // SAFETY: the pool is this function's own. Lavapipe only queues a recorded command.
    unsafe {
        let pool = device.create_command_pool(&vk::CommandPoolCreateInfo::builder(), None).unwrap();
        let info =
            vk::CommandBufferAllocateInfo::builder().command_pool(pool).command_buffer_count(1);
        let commands = device.allocate_command_buffers(&info).unwrap()[0];
        let draw = device.commands().cmd_draw.unwrap();
        device.begin_command_buffer(commands, &vk::CommandBufferBeginInfo::builder()).unwrap();
        let started = Instant::now();
        if bare {
            (0..DRAWS).for_each(|first| draw(commands, 3, 1, first, 0));
        } else {
            (0..DRAWS).for_each(|first| device.cmd_draw(commands, 3, 1, first, 0));
        }
        let time = started.elapsed();
        device.end_command_buffer(commands).unwrap();
        device.destroy_command_pool(pool, None);
        time.as_secs_f64() * 1e6
    }
}

fn main() {
    let (_entry, _instance, device) = lavapipe();
    // The first frame undoes what the case before did to the driver's heap.
    let warm_frame = |bare| [(); 2].map(|()| record(&device, bare))[1];
    let rounds: Vec<_> = (0..ROUNDS).map(|_| [false, true].map(warm_frame)).collect();
    for case in 0..2 {
        println!("{}", median(rounds.iter().map(|round| round[case]).collect()));
    }
}
